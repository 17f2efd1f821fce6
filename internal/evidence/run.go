package evidence

import (
	"maps"
	"path"
	"slices"

	"github.com/pelletier/go-toml/v2"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A run of months has each month's inputs in a folder, as a dossier of that
// month alone would have them. Its results and reports are for all months together.

func inFolder(month rules.Month, name memberName) memberName {
	return memberName(path.Join(month.String(), string(name)))
}

// folder returns a month's inputs by their plain names.
func (m members) folder(month rules.Month) members {
	own := members{}
	for _, name := range newestFormat.inputs() {
		if content, present := m[inFolder(month, name)]; present {
			own[name] = content
		}
	}
	return own
}

// months returns the months of a run. For a dossier of a single month it returns none.
func (h manifest) months() []rules.Month {
	if h.From == nil {
		return nil
	}
	var months []rules.Month
	for month := h.From.Month(); month <= h.AsOf.Month() && len(months) <= MaxMonths; month++ {
		months = append(months, month)
	}
	return months
}

// inputNames returns the members that all others must follow from, as far as the manifests can be read.
func (m members) inputNames() []memberName {
	months := m.stated().months()
	if len(months) == 0 {
		return m.stated().Format.inputs()
	}
	names := []memberName{manifestFile}
	for _, month := range months {
		for _, name := range m.folder(month).stated().Format.inputs() {
			names = append(names, inFolder(month, name))
		}
	}
	return names
}

// inputs returns the members that [members.inputNames] names.
func (m members) inputs() members {
	names, inputs := m.inputNames(), maps.Clone(m)
	maps.DeleteFunc(inputs, func(name memberName, _ []byte) bool { return !slices.Contains(names, name) })
	return inputs
}

// encodeFile writes all that a case file's results and reports depend on.
func encodeFile(file *analysis.CaseFile, language rules.Language, program string) (members, error) {
	head := manifestOf(file.Last(), language, program)
	head.Statement = statementOf(file)
	if !file.IsRun() {
		return encode(file.Last(), head)
	}
	header, err := toml.Marshal(manifest{
		Format: newestFormat, Layout: head.Layout, Program: program, Subscriber: head.Subscriber,
		From: new(file.Months[0].AsOf.Month().First()), AsOf: head.AsOf, Language: language, Statement: head.Statement,
	})
	if err != nil {
		return nil, err
	}
	m := members{manifestFile: header}
	for _, e := range file.Months {
		own, err := encode(e, manifestOf(e, language, program))
		if err != nil {
			return nil, err
		}
		for name, content := range own {
			m[inFolder(e.AsOf.Month(), name)] = content
		}
	}
	return m, nil
}

// decodedFile is a dossier's inputs, and the findings that follow from them.
type decodedFile struct {
	*analysis.CaseFile
	manifest manifest
}

func decodeFile(m members) (*decodedFile, error) {
	head, err := m.manifest()
	if err != nil {
		return nil, err
	}
	file := &decodedFile{CaseFile: head.Statement.caseFile(), manifest: head}
	months := head.months()
	if len(months) == 0 {
		d, err := decode(m, 1)
		if err != nil {
			return nil, err
		}
		file.Months = append(file.Months, d.Explanation)
	}
	for _, month := range months {
		d, err := decode(m.folder(month), len(months))
		if err == nil && (d.manifest.Subscriber != head.Subscriber || d.AsOf != min(month.Last(), head.AsOf)) {
			err = words.T("%v is about another subscriber or day", "%v betrifft einen anderen Teilnehmer oder Tag", manifestFile)
		}
		if err != nil {
			return nil, words.T("%v/%v", "%v/%v", month.String(), err)
		}
		file.Months = append(file.Months, d.Explanation)
	}
	return file, nil
}
