// Package reports shows findings as workbooks, CSV, SMS texts, PDF and terminal
// output, in English or German. It decides nothing.
//
// It is the public face of the packages in internal/report, which do the work.
package reports
