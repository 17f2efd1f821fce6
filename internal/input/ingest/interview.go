package ingest

import (
	"errors"
	"slices"

	"fairroam/internal/words"
)

// Interview returns the questions whose answers could lift a refusal, in the
// order of asking. There are none if the file itself has to be mended.
func Interview(refusal error) []*Question {
	if question, ok := errors.AsType[*Question](refusal); ok {
		return []*Question{question}
	}
	if unknown, ok := errors.AsType[*Unrecognised](refusal); ok && unknown.Layout.whyOurOutput().IsZero() && len(unknown.Layout.Headings) > 1 {
		return unknown.Layout.askWhatItHolds()
	}
	if r, ok := errors.AsType[*Refusal](refusal); ok {
		return askAboutCodes(r.BadRows)
	}
	return nil
}

func (l *Layout) askWhatItHolds() []*Question {
	if l.mapping.Kind == "" {
		return []*Question{l.askForKind()}
	}
	var questions []*Question
	required, _ := l.Kind.schema()
	for _, alternatives := range required {
		if !l.hasAny(alternatives) {
			questions = append(questions, l.askFor(alternatives[0]))
		}
	}
	// Where a heading was not understood, that of a column which may be left out will not be either.
	for _, f := range []field{fMSISDN, fTerminated, fCustomer, fTo, fUntil, fEUGB, fValidFrom, fRecordID} {
		if len(questions) > 0 && l.Kind.fields().includes(f) && !l.has(f) && (f != fMSISDN || l.Kind == Subscribers) {
			questions = append(questions, l.askForOptional(f))
		}
	}
	return questions
}

// askForKind offers first the kind that the table is close to, or else the commonest.
func (l *Layout) askForKind() *Question {
	likely := Usage
	if l.known >= leastKnown {
		likely = l.Kind
	}
	var choices []Choice
	for _, kind := range append([]Kind{likely}, slices.DeleteFunc(Kinds(), func(k Kind) bool { return k == likely })...) {
		choice := choiceOfSetting(kind.meaning(), Setting{Key: "kind", Value: string(kind)})
		if l.lacksHeader() {
			choice.Settings = append(choice.Settings, Setting{Key: "header", Value: "false"})
		}
		choices = append(choices, choice)
	}
	return l.question(words.T("What does the file hold?", "Was enthält die Datei?"), choices...)
}

func (l *Layout) askFor(f field) *Question {
	if f == fQuantity {
		return l.askForQuantities()
	}
	q := l.askForColumn(f)
	for _, code := range sameForAll(f) {
		label := words.T("None; in every row: %v", "Keine; in jeder Zeile: %v", code.meaning)
		q.Choices = append(q.Choices, choiceOfSetting(label, Setting{Table: constantsTable, Key: f.String(), Value: code.value}))
	}
	return q
}

// askForColumn offers the columns that are still free, those whose values fit first.
func (l *Layout) askForColumn(f field, then ...*Question) *Question {
	var fitting, others []Choice
	for _, column := range l.freeColumns() {
		choice := l.choiceOfColumn(f, column)
		choice.Then = then
		if l.fits(f, column) {
			fitting = append(fitting, choice)
		} else {
			others = append(others, choice)
		}
	}
	return l.question(words.T("Which column has %v?", "Welche Spalte enthält %v?", f.meaning()), append(fitting, others...)...)
}

func (l *Layout) askForOptional(f field, then ...*Question) *Question {
	q := l.askForColumn(f, then...)
	q.Choices = slices.Insert(q.Choices, 0, Choice{Label: words.T("None", "Keine")})
	return q
}

func (l *Layout) askForQuantities() *Question {
	inUnit := func(label words.Text, key, unit string) Choice {
		return choiceOfSetting(label, Setting{Table: unitsTable, Key: key, Value: unit})
	}
	dataUnit := l.question(words.T("In which unit is data?", "In welcher Einheit stehen Daten?"),
		inUnit(words.T("Bytes", "Byte"), "data", "bytes"), inUnit(words.Plain("kB"), "data", "kB"), inUnit(words.Plain("MB"), "data", "MB"), inUnit(words.Plain("GB"), "data", "GB"))
	voiceUnit := l.question(words.T("In which unit are calls?", "In welcher Einheit stehen Gespräche?"),
		inUnit(words.T("Seconds", "Sekunden"), "voice", "seconds"), inUnit(words.T("Minutes", "Minuten"), "voice", "minutes"), inUnit(words.T("Milliseconds", "Millisekunden"), "voice", "ms"))
	return l.question(words.T("How does it give the quantities?", "Wie stehen die Mengen darin?"),
		Choice{Label: words.T("In one column for all services", "In einer Spalte für alle Dienste"), Then: []*Question{l.askForColumn(fQuantity), dataUnit, voiceUnit}},
		Choice{Label: words.T("Data and calls have a column each", "Daten und Gespräche haben je eine Spalte"),
			Then: []*Question{l.askForOptional(fData, dataUnit), l.askForOptional(fDuration, voiceUnit), l.askForOptional(fMessages)}})
}

// askAboutCodes asks what the file's own words for a service, an event or a type stand for.
func askAboutCodes(rows []BadRow) []*Question {
	var questions []*Question
	var asked []Setting
	for _, row := range rows {
		theirs := Setting{Table: valuesTable + row.field.String(), Key: row.Value}
		if codesOf(row.field) == nil || row.Value == "" || slices.Contains(asked, theirs) {
			continue
		}
		asked = append(asked, theirs)
		q := &Question{Asks: words.T("What does %q in the column %q mean?", "Was bedeutet %q in der Spalte %q?", row.Value, row.Column)}
		for _, code := range append(codesOf(row.field), code{value: skipValue, meaning: words.T("Nothing that matters; leave such rows out", "Nichts von Belang; solche Zeilen weglassen")}) {
			q.Choices = append(q.Choices, choiceOfSetting(code.meaning, Setting{Table: theirs.Table, Key: theirs.Key, Value: code.value}))
		}
		questions = append(questions, q)
	}
	return questions
}

// Open returns the choices that earlier answers leave: a column holds one field.
func (q *Question) Open(answers []Setting) []Choice {
	return slices.DeleteFunc(slices.Clone(q.Choices), func(c Choice) bool {
		return len(c.Settings) == 1 && c.Settings[0].Table == columnsTable && slices.ContainsFunc(answers, func(given Setting) bool {
			// A phone number may be the subscriber's id as well.
			return given.Table == columnsTable && given.Value == c.Settings[0].Value && c.Settings[0].Key != fMSISDN.String()
		})
	})
}
