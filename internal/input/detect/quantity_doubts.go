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

// compareSources sets the open question if two columns both claim to be a service's quantity, and their values are far apart.
func (g *guess) compareSources(service rules.Service, rows columns.Sample) {
	from := g.Quantities.From[service]
	if len(from) == 0 || unit.DimensionOf(service) == unit.InMessages || g.Mapping.States(from[0]) {
		return
	}
	first := from[0]
	// The manual defines the heading "quantity", so that column is doubted only if it plainly counts rows.
	lenient := first == field.Quantity && g.isCanonical(first)
	for _, f := range from[1:] {
		if farApart(decode.Quantities(&g.Layout, first, service, rows), decode.Quantities(&g.Layout, f, service, rows), lenient) {
			g.OpenQuestion = g.AskWhichQuantity(service, g.choiceOfSource(first), g.choiceOfSource(f))
		}
	}
	if first == field.Quantity || first == field.Uplink || g.Quantities.Units[first][unit.DimensionOf(service)] != unit.None {
		return
	}
	for _, other := range g.candidates(first) {
		with := *g
		with.Columns[first] = other.column
		with.Quantities.Units[first][unit.DimensionOf(service)] = g.Parsed[other.column].Unit(unit.DimensionOf(service))
		if farApart(decode.Quantities(&g.Layout, first, service, rows), decode.Quantities(&with.Layout, first, service, rows), false) {
			g.OpenQuestion = g.AskWhichQuantity(service, g.ChoiceOfColumn(first, g.Columns[first]), g.ChoiceOfColumn(first, other.column))
		}
	}
}

// farApart reports whether one reading of the rows sums to more than twice the other. Rounding, or the time for which a
// phone rang, stays below that. With onlyIfCount, the chosen reading must also average at most 1 a row.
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

func (g *guess) choiceOfSource(f field.Field) columns.Choice {
	if f == field.Uplink {
		f = g.FirstOf(field.Set{field.Uplink, field.Downlink})
	}
	choice := g.ChoiceOfColumn(f, g.Columns[f])
	if f == field.Uplink && g.Has(field.Downlink) {
		choice.Label = words.T("the sum of %q and %q", "die Summe aus %q und %q", g.Headings[g.Columns[field.Uplink]], g.Headings[g.Columns[field.Downlink]])
	}
	return choice
}

// callsAreShort reports whether three in four of the sample's calls would last under 15 seconds, which suggests that they
// are in minutes.
func (g *guess) callsAreShort(rows rowsByService) bool {
	const shortSeconds = 15
	var lengths []int64
	for _, service := range []rules.Service{rules.VoiceOut, rules.VoiceIn} {
		if from := g.Quantities.From[service]; len(from) > 0 {
			lengths = append(lengths, decode.Quantities(&g.Layout, from[0], service, rows[service])...)
		}
	}
	lengths = slices.DeleteFunc(lengths, func(n int64) bool { return n < 0 })
	slices.Sort(lengths)
	return len(lengths) > 0 && lengths[len(lengths)*3/4] < shortSeconds
}
