// Package evidence writes and checks dossiers: ZIP files with one subscriber's
// findings and all that they depend on. docs/dossier-format.md specifies the format.
package evidence

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"slices"

	"fairroam/analysis"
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

// Write returns the dossier of a case file. The same case file, language and program give the same bytes. The reports are
// made from the inputs as they are read back, so a dossier cannot depend on anything that it does not contain.
func Write(file *analysis.CaseFile, language rules.Language, program string) ([]byte, error) {
	m, err := encodeFile(file, language, program)
	if err != nil {
		return nil, err
	}
	read, err := decodeFile(m)
	if err != nil {
		return nil, err
	}
	decided, err := results(file)
	if err != nil {
		return nil, err
	}
	derived, err := results(read.CaseFile)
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
	return m.zip(file.Last().AsOf)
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
