// Package reports shows findings as workbooks, CSV, SMS texts, PDF and terminal
// output, in English or German. It decides nothing.
package reports
