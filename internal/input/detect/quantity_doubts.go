package detect

import (
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/decode"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
	"fairroam/rules"
)

// compareSources asks if the column that was chosen and another that claims the same are far apart.
func (l *guess) compareSources(service rules.Service, rows columns.Sample) {
	from := l.Quantities.From[service]
	if len(from) == 0 || unit.DimensionOf(service) == unit.InMessages || l.Mapping.States(from[0]) {
		return
	}
	first := from[0]
	// The interface gives "quantity" its meaning, so it yields only if it is plainly a count.
	lenient := first == field.Quantity && l.isCanonical(first)
	for _, f := range from[1:] {
		if farApart(decode.Amounts(&l.Layout, first, service, rows), decode.Amounts(&l.Layout, f, service, rows), lenient) {
			l.OpenQuestion = l.AskWhichQuantity(service, l.choiceOfSource(first), l.choiceOfSource(f))
		}
	}
	if first == field.Quantity || first == field.Uplink || l.Quantities.Units[first][unit.DimensionOf(service)] != unit.None {
		return
	}
	for _, other := range l.candidates(first) {
		with := *l
		with.Columns[first] = other.column
		with.Quantities.Units[first][unit.DimensionOf(service)] = l.Parsed[other.column].Unit(unit.DimensionOf(service))
		if farApart(decode.Amounts(&l.Layout, first, service, rows), decode.Amounts(&with.Layout, first, service, rows), false) {
			l.OpenQuestion = l.AskWhichQuantity(service, l.ChoiceOfColumn(first, l.Columns[first]), l.ChoiceOfColumn(first, other.column))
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

func (l *guess) choiceOfSource(f field.Field) columns.Choice {
	if f == field.Uplink {
		f = l.FirstOf(field.Set{field.Uplink, field.Downlink})
	}
	choice := l.ChoiceOfColumn(f, l.Columns[f])
	if f == field.Uplink && l.Has(field.Downlink) {
		choice.Label = words.T("the sum of %q and %q", "die Summe aus %q und %q", l.Headings[l.Columns[field.Uplink]], l.Headings[l.Columns[field.Downlink]])
	}
	return choice
}

// callsAreShort reports whether three in four of the sample's calls are shorter than real ones are in seconds.
func (l *guess) callsAreShort(rows rowsByService) bool {
	const shortSeconds = 15
	var lengths []int64
	for _, service := range []rules.Service{rules.VoiceOut, rules.VoiceIn} {
		if from := l.Quantities.From[service]; len(from) > 0 {
			lengths = append(lengths, decode.Amounts(&l.Layout, from[0], service, rows[service])...)
		}
	}
	lengths = slices.DeleteFunc(lengths, func(n int64) bool { return n < 0 })
	slices.Sort(lengths)
	return len(lengths) > 0 && lengths[len(lengths)*3/4] < shortSeconds
}
