package reports

import (
	"io"

	"fairroam/analysis"
	"fairroam/internal/report/csvfiles"
	"fairroam/internal/report/dossier"
	"fairroam/internal/words"
	"fairroam/rules"
)

// FindingsCSV writes findings.csv: the listed findings, or all.
func FindingsCSV(w io.Writer, p *rules.Policy, findings []rules.Finding, all bool) error {
	return csvfiles.Findings(w, p, findings, all)
}

// ChargesCSV writes charges.csv, the lines for billing.
func ChargesCSV(w io.Writer, findings []rules.Finding) error {
	return csvfiles.Charges(w, findings)
}

// DossierPDF writes the report for a conciliation officer. The imprint names
// the program and the inputs that it was made from.
func DossierPDF(w io.Writer, language rules.Language, e *analysis.Explanation, imprint words.Text) error {
	return dossier.WritePDF(w, language, caseFileOf(e), imprint)
}

// DossierWorkbook writes the days and the month's Zone 1 records, with each
// test and charge as a live formula beside the figure that was decided.
func DossierWorkbook(w io.Writer, language rules.Language, e *analysis.Explanation) error {
	return dossier.WriteWorkbook(w, language, caseFileOf(e))
}

func caseFileOf(e *analysis.Explanation) *analysis.CaseFile {
	return &analysis.CaseFile{Months: []*analysis.Explanation{e}, Operator: e.Policy.Operator.Name, Address: e.Policy.Operator.Address, StatedOn: rules.Never}
}
