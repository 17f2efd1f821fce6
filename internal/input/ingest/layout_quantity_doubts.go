package ingest

import (
	"slices"

	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// amounts reads a field in some rows of a service. A cell that has no single reading gives -1.
func (l *Layout) amounts(f field, service rules.Service, rows sample) []int64 {
	d := l.probe()
	amounts := make([]int64, len(rows))
	for i, row := range rows {
		d.begin(row)
		d.hints = formatHints{}
		n, filled := d.quantityIn(f, service)
		if d.hints.neededMark && l.quantities.units[f][dimensionOf(service)] == noUnit {
			n, _ = value.Digits(value.Key(d.text(f))) // In bytes or seconds, 1.500 is over a thousand.
		} else if !filled || d.fault != nil || d.hints.neededMark {
			n = -1
		}
		amounts[i] = n
	}
	return amounts
}

// compareSources asks if the column that was chosen and another that claims the same are far apart.
func (l *Layout) compareSources(service rules.Service, rows sample) {
	from := l.quantities.from[service]
	if len(from) == 0 || dimensionOf(service) == inMessages || l.mapping.states(from[0]) {
		return
	}
	first := from[0]
	// The interface gives "quantity" its meaning, so it yields only if it is plainly a count.
	lenient := first == fQuantity && l.isCanonical(first)
	for _, f := range from[1:] {
		if farApart(l.amounts(first, service, rows), l.amounts(f, service, rows), lenient) {
			l.open = l.askWhichQuantity(service, l.choiceOfSource(first), l.choiceOfSource(f))
		}
	}
	if first == fQuantity || first == fUplink || l.quantities.units[first][dimensionOf(service)] != noUnit {
		return
	}
	for _, other := range l.candidates(first) {
		with := *l
		with.columns[first] = other.column
		with.quantities.units[first][dimensionOf(service)] = l.headings[other.column].unit(dimensionOf(service))
		if farApart(l.amounts(first, service, rows), with.amounts(first, service, rows), false) {
			l.open = l.askWhichQuantity(service, l.choiceOfColumn(first, l.columns[first]), l.choiceOfColumn(first, other.column))
		}
	}
}

// farApart compares two readings of the same rows. Rounding, or the time for which a phone rang, is no difference.
func farApart(chosen, other []int64, onlyIfCount bool) bool {
	const factor = 2
	var chosenSum, otherSum, rows int64
	for i := range chosen {
		if chosen[i] >= 0 && other[i] > 0 {
			chosenSum += chosen[i]
			otherSum += other[i]
			rows++
		}
	}
	if onlyIfCount && chosenSum > rows {
		return false
	}
	return chosenSum > factor*otherSum || otherSum > factor*chosenSum
}

func (l *Layout) choiceOfSource(f field) Choice {
	if f == fUplink {
		f = l.firstOf(anyOf{fUplink, fDownlink})
	}
	choice := l.choiceOfColumn(f, l.columns[f])
	if f == fUplink && l.has(fDownlink) {
		choice.Label = words.T("the sum of %q and %q", "die Summe aus %q und %q", l.Headings[l.columns[fUplink]], l.Headings[l.columns[fDownlink]])
	}
	return choice
}

func (l *Layout) askWhichQuantity(service rules.Service, choices ...Choice) *Question {
	return l.question(words.T("which column holds the %v of %v?", "welche Spalte enthält die %v von %v?", dimensionOf(service).noun(), service), choices...)
}

// askForSource is the question for a row of a service that has no column. It offers those with a number.
func (l *Layout) askForSource(service rules.Service, row table.Row) *Question {
	var choices []Choice
	for column := range l.Headings {
		f := l.answeringField(service, column)
		cell := cellOf(row.Cells, column)
		if (l.isFree(column) || f == fQuantity) && looksLikeNumber(cell) && !isTimeStamp(cell) {
			choice := l.choiceOfColumn(f, column)
			choice.Samples = []string{shorten(cell)}
			choices = append(choices, choice)
		}
	}
	skip := Setting{Table: valuesTable + fService.String(), Key: cellOf(row.Cells, l.columns[fService]), Value: rules.Attach.String()}
	choices = append(choices, choiceOfSetting(words.T("none; such rows only show where the SIM was", "keine; solche Zeilen zeigen nur, wo die SIM war"), skip))
	return l.askWhichQuantity(service, choices...)
}

// answeringField returns the field by which a mapping gives a column to a service.
func (l *Layout) answeringField(service rules.Service, column int) field {
	switch {
	case slices.ContainsFunc(anyQuantity, func(f field) bool { return l.columns[f] == column }):
		return fQuantity // It serves another service already.
	case service == rules.Data:
		return fData
	default:
		return fDuration
	}
}

// callsAreShort reports whether three in four of the sample's calls are shorter than real ones are in seconds.
func (l *Layout) callsAreShort(rows rowsByService) bool {
	const shortSeconds = 15
	var lengths []int64
	for _, service := range []rules.Service{rules.VoiceOut, rules.VoiceIn} {
		if from := l.quantities.from[service]; len(from) > 0 {
			lengths = append(lengths, l.amounts(from[0], service, rows[service])...)
		}
	}
	lengths = slices.DeleteFunc(lengths, func(n int64) bool { return n < 0 })
	slices.Sort(lengths)
	return len(lengths) > 0 && lengths[len(lengths)*3/4] < shortSeconds
}
