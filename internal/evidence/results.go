package evidence

import (
	"crypto/sha256"
	"fmt"
	"io"

	"fairroam/analysis"
	"fairroam/internal/report/csvfiles"
	"fairroam/internal/report/dossier"
	"fairroam/internal/words"
	"fairroam/rules"
)

// results returns the members that state the findings. As in the monthly outputs, charges.csv has nothing that is held or dropped.
func results(file *analysis.CaseFile) (members, error) {
	var billable, notBilled []rules.Finding
	for _, e := range file.Months {
		billable = append(billable, e.Billable())
		if !e.Hold.Charges.Leaves() {
			notBilled = append(notBilled, e.Working.Finding)
		}
	}
	m := members{}
	if err := m.write(findingsFile, func(w io.Writer) error {
		if file.IsRun() {
			return csvfiles.FindingsByMonth(w, file.Months)
		}
		return csvfiles.Findings(w, file.Last().Policy, billable, true)
	}); err != nil {
		return nil, err
	}
	if file.IsRun() || formatOf(file.Last().Policy) >= limitsFormat {
		if err := m.write(notBilledFile, func(w io.Writer) error { return csvfiles.Charges(w, notBilled) }); err != nil {
			return nil, err
		}
	}
	return m, m.write(chargesFile, func(w io.Writer) error { return csvfiles.Charges(w, billable) })
}

// addReports prints the digest of the inputs in the PDF, which ties a paper copy to them.
func addReports(m members, d *decodedFile, inputs members) error {
	imprint := words.T("Written by fairroam %v. Fingerprint of the inputs: %v", "Erstellt mit fairroam %v. Fingerabdruck der Eingaben: %v",
		d.manifest.Program, fmt.Sprintf("%x", sha256.Sum256(inputs.checksums())))
	language := d.manifest.Language
	if err := m.write(reportFile, func(w io.Writer) error { return dossier.WritePDF(w, language, d.CaseFile, imprint) }); err != nil {
		return err
	}
	return m.write(calculationFile, func(w io.Writer) error { return dossier.WriteWorkbook(w, language, d.CaseFile) })
}
