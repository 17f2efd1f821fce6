// Package evidence writes and checks dossiers: ZIP files with one subscriber's
// finding and all that it depends on. docs/disputes.md specifies the format.
package evidence

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"fairroam/analysis"
	"fairroam/internal/report/csvfiles"
	"fairroam/internal/report/dossier"
	"fairroam/internal/words"
	"fairroam/rules"
)

// memberName is the name of a file in a dossier.
type memberName string

const (
	manifestFile      memberName = "dossier.toml"
	policyFile        memberName = "policy.toml"
	contractsFile     memberName = "contracts.csv"
	recordsFile       memberName = "records.csv"
	sourcesFile       memberName = "sources.csv"
	productsFile      memberName = "products.csv"
	subscriptionsFile memberName = "subscriptions.csv"
	eventsFile        memberName = "events.csv"
	settledFile       memberName = "settled-cases.csv"
	endedFile         memberName = "ended-cases.csv"
	coveredFile       memberName = "covered-days.csv"
	findingsFile      memberName = "findings.csv"
	chargesFile       memberName = "charges.csv"
	notBilledFile     memberName = "not-billed.csv"
	reportFile        memberName = "report.pdf"
	calculationFile   memberName = "calculation.xlsx"
	checksumsFile     memberName = "SHA256SUMS"
)

// members are a dossier's files.
type members map[memberName][]byte

func (m members) names() []memberName { return slices.Sorted(maps.Keys(m)) }

// write adds a member.
func (m members) write(name memberName, write func(io.Writer) error) error {
	var content bytes.Buffer
	err := write(&content)
	m[name] = content.Bytes()
	return err
}

// checksums lists the members as sha256sum does.
func (m members) checksums() []byte {
	var list []byte
	for _, name := range m.names() {
		list = fmt.Appendf(list, "%x  %s\n", sha256.Sum256(m[name]), name)
	}
	return list
}

// Write returns the dossier of an explanation. The same explanation, language
// and program give the same bytes.
//
// The reports are made from the inputs as they are read back, so a dossier
// cannot depend on anything that it does not hold.
func Write(e *analysis.Explanation, language rules.Language, program string) ([]byte, error) {
	m, err := encode(e, language, program)
	if err != nil {
		return nil, err
	}
	read, err := decode(m)
	if err != nil {
		return nil, err
	}
	decided, err := results(e)
	if err != nil {
		return nil, err
	}
	derived, err := results(read.Explanation)
	if err != nil {
		return nil, err
	}
	if err := addReports(derived, read, m); err != nil {
		return nil, err
	}
	for name, content := range decided {
		if !bytes.Equal(content, derived[name]) {
			return nil, fmt.Errorf("the dossier's records do not give the workspace's %s; this is a fault in fairroam, and no dossier was written", name)
		}
	}
	maps.Copy(m, derived)
	m[checksumsFile] = m.checksums()
	return m.zip(e.AsOf)
}

// results returns the members that state a finding. As in the monthly outputs, charges.csv has nothing that is held or dropped.
func results(e *analysis.Explanation) (members, error) {
	m := members{}
	findings := []rules.Finding{e.Working.Finding}
	if err := m.write(findingsFile, func(w io.Writer) error { return csvfiles.Findings(w, e.Policy, findings, true) }); err != nil {
		return nil, err
	}
	if formatOf(e.Policy) >= limitsFormat {
		var notBilled []rules.Finding
		if !e.Hold.Charges.Leaves() {
			notBilled = findings
		}
		if err := m.write(notBilledFile, func(w io.Writer) error { return csvfiles.Charges(w, notBilled) }); err != nil {
			return nil, err
		}
	}
	return m, m.write(chargesFile, func(w io.Writer) error { return csvfiles.Charges(w, []rules.Finding{e.Billable()}) })
}

// addReports prints the digest of the inputs in the PDF, which ties a paper copy to them.
func addReports(m members, d *decoded, inputs members) error {
	imprint := words.T("Written by fairroam %v. Fingerprint of the inputs: %v", "Erstellt mit fairroam %v. Fingerabdruck der Eingaben: %v",
		d.manifest.Program, fmt.Sprintf("%x", sha256.Sum256(inputs.checksums())))
	language := d.manifest.Language
	if err := m.write(reportFile, func(w io.Writer) error { return dossier.WritePDF(w, language, d.Explanation, imprint) }); err != nil {
		return err
	}
	return m.write(calculationFile, func(w io.Writer) error { return dossier.WriteWorkbook(w, language, d.Explanation) })
}

func (m members) zip(dated rules.Day) ([]byte, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range m.names() {
		member, err := archive.CreateHeader(&zip.FileHeader{Name: string(name), Method: zip.Deflate, Modified: dated.Time()})
		if err != nil {
			return nil, err
		}
		if _, err := member.Write(m[name]); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return packed.Bytes(), err
}

// FileName returns a name for a subscriber's dossier that is safe on every
// system. Ids that differ never share one, even where letter case is ignored.
func FileName(id rules.SubscriberID, month rules.Month) string {
	const longest = 60
	safe := strings.Map(func(r rune) rune {
		if r == '-' || r == '+' || r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return r
		}
		return '_'
	}, string(id))
	if safe = safe[:min(len(safe), longest)]; strings.ToLower(safe) != string(id) {
		digest := sha256.Sum256([]byte(id))
		safe += fmt.Sprintf(".%x", digest[:4])
	}
	return fmt.Sprintf("dossier-%s-%s.zip", month, safe)
}
