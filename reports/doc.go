// Package reports shows findings as workbooks, CSV, SMS texts, PDF and terminal
// output, in English or German. It decides nothing.
//
// It is for programs outside this module, and only forwards to the packages in
// internal/report. The command fairroam uses those packages themselves.
package reports
