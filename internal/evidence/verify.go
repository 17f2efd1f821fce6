package evidence

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"fairroam/analysis"
	"fairroam/internal/report/dossier"
	"fairroam/internal/system/version"
	"fairroam/internal/words"
)

// Mismatch names what is wrong with a dossier.
type Mismatch struct{ words.Text }

// mismatch lists the first differences, and names the release that wrote the dossier.
func (m members) mismatch(differences []words.Text) error {
	const shown = 20
	if more := len(differences) - shown; more > 0 {
		differences = append(differences[:shown], words.T("and %v more", "und %v weitere", more))
	}
	list := words.T("the dossier does not verify:\n  %v", "das Dossier besteht die Prüfung nicht:\n  %v", words.Join("\n  ", differences...))
	return Mismatch{words.Join("\n", list, m.writer())}
}

// writer is empty if the dossier does not say who wrote it.
func (m members) writer() words.Text {
	var h struct {
		Program string `toml:"program_version"`
	}
	switch err := toml.Unmarshal(m[manifestFile], &h); {
	case err != nil || !releaseName.MatchString(h.Program):
		return words.Text{}
	case h.Program == version.Number:
		return words.T("It says that fairroam %v wrote it, which is this release.", "Nach eigener Angabe stammt es von fairroam %v, also von dieser Version.", h.Program)
	default:
		return words.T("It says that fairroam %v wrote it, and this is fairroam %v. Check it with that release too: a rule may have been corrected in between.",
			"Nach eigener Angabe stammt es von fairroam %v; dies ist fairroam %v. Prüfen Sie es auch mit jener Version: Dazwischen kann eine Regel berichtigt worden sein.", h.Program, version.Number)
	}
}

// Verified is a dossier whose result follows from its inputs.
type Verified struct {
	*analysis.CaseFile
	Program string
	// ReportsCompared is false if the PDF and the workbook have another release's
	// layout. They have then been checked only against their checksums.
	ReportsCompared bool
}

// Verify checks a dossier's checksums, recomputes its result from its inputs,
// and makes its reports again. It returns a [Mismatch] if anything differs.
func Verify(packed io.ReaderAt, size int64) (*Verified, error) {
	m, err := unzip(packed, size, maxBytes)
	if err != nil {
		return nil, m.mismatch([]words.Text{words.T("it cannot be unpacked: %v", "es lässt sich nicht entpacken: %v", err)})
	}
	if differences := m.checkList(); len(differences) > 0 {
		return nil, m.mismatch(differences)
	}
	d, err := decodeFile(m)
	if err != nil {
		return nil, m.mismatch([]words.Text{words.Value(err)})
	}
	if differences := m.checkOutputs(d); len(differences) > 0 {
		return nil, m.mismatch(differences)
	}
	return &Verified{CaseFile: d.CaseFile, Program: d.manifest.Program, ReportsCompared: d.manifest.Layout == dossier.Layout()}, nil
}

// checkOutputs compares the results and the reports with what the inputs give.
func (m members) checkOutputs(d *decodedFile) []words.Text {
	if d.manifest.Layout > dossier.Layout() {
		return []words.Text{words.T("%v states a later layout; if the dossier is genuine, use a newer fairroam", "%v nennt ein neueres Layout; ist das Dossier echt, verwenden Sie ein neueres fairroam", manifestFile)}
	}
	again, err := results(d.CaseFile)
	if err != nil {
		return []words.Text{words.Value(err)}
	}
	var differences []words.Text
	for _, name := range d.manifest.Format.results() {
		differences = append(differences, differingLines(name, m, again)...)
	}
	if len(differences) > 0 || d.manifest.Layout < dossier.Layout() {
		return differences
	}
	if err := addReports(again, d, m.inputs()); err != nil {
		return []words.Text{words.T("its reports cannot be made again: %v", "seine Berichte lassen sich nicht neu erstellen: %v", err)}
	}
	if !samePDF(m[reportFile], again[reportFile]) {
		differences = append(differences, notAsGiven(reportFile))
	}
	if !sameWorkbook(m[calculationFile], again[calculationFile]) {
		differences = append(differences, notAsGiven(calculationFile))
	}
	return differences
}

func notAsGiven(name memberName) words.Text {
	return words.T("%v is not what the dossier's inputs give: it, or one of the CSV and TOML files, was changed",
		"%v ist nicht das, was die Eingaben des Dossiers ergeben: Diese Datei oder eine der CSV- und TOML-Dateien wurde geändert", name)
}

// unzip refuses a member that is larger than its limit.
func unzip(packed io.ReaderAt, size int64, limit func(memberName) uint64) (members, error) {
	archive, err := zip.NewReader(packed, size)
	if err != nil {
		return nil, err
	}
	m := members{}
	left := uint64(maxUnpackedBytes)
	for _, member := range archive.File {
		name := memberName(member.Name)
		if _, twice := m[name]; twice {
			return nil, words.T("it holds %q twice", "es enthält %q zweimal", name)
		}
		if member.UncompressedSize64 > min(left, limit(name)) {
			return nil, words.T("%q is too large for a dossier", "%q ist zu groß für ein Dossier", name)
		}
		left -= member.UncompressedSize64
		content, err := member.Open()
		if err == nil {
			m[name], err = io.ReadAll(content)
		}
		if err != nil {
			return nil, fmt.Errorf("%q: %w", name, err)
		}
	}
	return m, nil
}

// checkList compares the members with the format's list, and with their checksums.
func (m members) checkList() []words.Text {
	stated := m.stated().Format
	if stated > newestFormat {
		return []words.Text{errNewerFormat(stated)}
	}
	allFiles := append(stated.outputs(), m.inputNames()...)
	var differences []words.Text
	for _, name := range allFiles {
		if _, present := m[name]; !present {
			differences = append(differences, words.T("%v is missing", "%v fehlt", name))
		}
	}
	listed := slices.Collect(strings.Lines(string(m[checksumsFile])))
	for _, name := range m.names() {
		switch {
		case !slices.Contains(allFiles, name):
			differences = append(differences, words.T("%q was added", "%q wurde hinzugefügt", name))
		case name != checksumsFile && len(listed) > 0 && !slices.Contains(listed, fmt.Sprintf("%x  %s\n", sha256.Sum256(m[name]), name)):
			differences = append(differences, words.T("%v does not match its checksum in %v", "%v stimmt nicht mit der Prüfsumme in %v überein", name, checksumsFile))
		}
	}
	if len(differences) == 0 && len(listed) != len(allFiles)-1 {
		differences = append(differences, words.T("%v does not have one line for each file", "%v hat nicht genau eine Zeile je Datei", checksumsFile))
	}
	return differences
}

func differingLines(name memberName, stated, recomputed members) []words.Text {
	if bytes.Equal(stated[name], recomputed[name]) {
		return nil
	}
	only := func(these, others members) string {
		known := strings.Split(string(others[name]), "\n")
		return shortened(strings.Join(slices.DeleteFunc(strings.Split(string(these[name]), "\n"), func(line string) bool { return slices.Contains(known, line) }), " | "))
	}
	return []words.Text{words.T("%v states %q, but the dossier's records, contract, events and policy give %q",
		"%v nennt %q, die Datensätze, der Vertrag, die Ereignisse und die Richtlinie des Dossiers ergeben aber %q", name, only(stated, recomputed), only(recomputed, stated))}
}
