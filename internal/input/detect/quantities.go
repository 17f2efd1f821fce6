package detect

import (
	"cmp"
	"regexp"
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/decode"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/heading"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/rules"
)

// otherQuantityRank is the rank of a heading that is not on a field's list, but whose words describe a quantity.
const otherQuantityRank field.Rank = 10

// rankAsQuantity returns how well a heading names a field for a quantity, if it does. A finer unit ranks better.
func (g *guess) rankAsQuantity(f field.Field, column int) (field.Rank, bool) {
	h := &g.Parsed[column]
	if r, ok := field.Quantity.Rank(h.Key); ok {
		return r, f == field.Quantity
	}
	if named, ok := g.quantityNamedBy(column); !ok || named != f || g.misfits(f, column) {
		return 0, false
	}
	if f == field.Quantity && g.containsMoney(column) {
		return 0, false
	}
	u := max(h.Unit(unit.InSeconds), h.Unit(unit.InBytes))
	switch {
	case f == field.Messages && h.Measure.Says(heading.SaysSMS):
		return otherQuantityRank - 1, true
	case u == unit.None:
		return otherQuantityRank + 1, true
	case u == unit.Seconds, u == unit.Bytes:
		return otherQuantityRank, true
	default:
		return otherQuantityRank + 1 + field.Rank(u), true
	}
}

// quantityNamedBy returns the quantity that a column's heading describes. The "in" of bytes_in_kb is a direction only if
// there is also a bytes_out_kb.
func (g *guess) quantityNamedBy(column int) (field.Field, bool) {
	h := &g.Parsed[column]
	m := h.Measure
	if !m.Understood {
		return 0, false
	}
	own := h.Words()
	if i := slices.Index(own, "in"); i >= 0 {
		own[i] = "out"
		if slices.ContainsFunc(g.Parsed, func(other heading.Heading) bool { return slices.Equal(other.Words(), own) }) {
			m = m.Incoming()
		}
	}
	return m.Field()
}

// money matches a number with cents or a euro sign, and the 0.00 of what was free.
var money = regexp.MustCompile(`[.,](?:[1-9]\d?|0[1-9]|\d{4,})$|^0[.,]|€|EUR`)

// containsMoney reports whether a column called "amount" has prices, and not quantities.
func (g *guess) containsMoney(column int) bool {
	hasUnits := g.Has(field.Unit) || g.Mapping.Units.Voice != "" || g.Mapping.Units.Data != ""
	return !hasUnits && g.Parsed[column].Measure.Says(heading.SaysAmount) && g.Sample.Any(column, money.MatchString)
}

// isPlainQuantity reports whether a column is called quantity, Menge or the like.
func (g *guess) isPlainQuantity() bool {
	_, named := field.Quantity.Rank(g.HeadingOf(field.Quantity).Key)
	return named
}

// ownFields returns the fields that are only for calls, only for messages or only for data, whichever the service is. The
// most specific comes first. [field.Uplink] stands for the sum of both directions.
func ownFields(service rules.Service) field.Set {
	switch service {
	case rules.VoiceOut:
		return field.Set{field.VoiceOut, field.Duration}
	case rules.VoiceIn:
		return field.Set{field.VoiceIn, field.Duration}
	case rules.SMSOut:
		return field.Set{field.SMSOut, field.Messages}
	case rules.SMSIn:
		return field.Set{field.SMSIn, field.Messages}
	case rules.Data:
		return field.Set{field.Data, field.Uplink}
	default:
		return nil
	}
}

// planQuantities chooses the columns and units of each service's quantity, and frees the columns that no service reads.
func (g *guess) planQuantities() {
	if !g.Has(field.Service) {
		g.unassign(field.Set{field.Quantity, field.Duration, field.Messages})
	}
	for _, f := range field.AnyQuantity {
		h := g.HeadingOf(f)
		g.Quantities.Units[f][unit.InSeconds] = h.Unit(unit.InSeconds)
		g.Quantities.Units[f][unit.InBytes] = h.Unit(unit.InBytes)
	}
	g.Quantities.MappedUnits[unit.InSeconds], _ = unit.Names.Find(g.Mapping.Units.Voice)
	g.Quantities.MappedUnits[unit.InBytes], _ = unit.Names.Find(g.Mapping.Units.Data)
	var rows rowsByService
	if !g.hasOnlyPlainQuantity() {
		rows = g.sampleByService()
	}
	var read field.Set
	for _, service := range rules.Services() {
		g.Quantities.From[service] = g.sourcesOf(service, rows)
		g.compareSources(service, rows[service])
		for _, f := range g.Quantities.From[service] {
			read = append(read, partsOf(f)...)
		}
	}
	g.unassign(slices.DeleteFunc(slices.Clone(field.AnyQuantity), read.Includes))
	g.Quantities.MayBeMinutes = g.callsAreShort(rows)
}

// hasOnlyPlainQuantity reports whether the table has one column of whole quantities, as the manual describes. Its sample
// then has nothing to decide.
func (g *guess) hasOnlyPlainQuantity() bool {
	return g.isPlainQuantity() && g.IsOnlyQuantity(field.Quantity) && !g.Sample.Any(g.Columns[field.Quantity], value.HasFraction)
}

// findPlainColumns marks the columns whose digits the decoder may take as they stand, which is faster. They need no unit,
// sum, translation or watch.
func (g *guess) findPlainColumns() {
	plan := &g.Quantities
	for service, from := range plan.From {
		plan.PlainColumn[service] = columns.Absent
		if len(from) == 0 || from[0] == field.Uplink || g.Translations[from[0]] != nil || g.HasAny(field.Set{field.Unit, field.GigawordsIn, field.GigawordsOut}) || g.Watches != nil {
			continue
		}
		of := unit.DimensionOf(rules.Service(service))
		if cmp.Or(plan.MappedUnits[of], plan.Units[from[0]][of]).Size(g.Policy.Kilo) == 1 {
			plan.PlainColumn[service] = g.Columns[from[0]]
		}
	}
}

func (g *guess) unassign(fields field.Set) {
	for _, f := range fields {
		g.Columns[f] = columns.Absent
	}
}

type rowsByService [rules.Attach + 1]columns.Sample

func (g *guess) sampleByService() rowsByService {
	if !g.Has(field.Service) {
		return rowsByService{rules.VoiceOut: g.Sample, rules.VoiceIn: g.Sample, rules.Data: g.Sample}
	}
	return decode.ByService(&g.Layout, g.Sample)
}

// sourcesOf returns the fields to read for a service's quantity. It prefers those that the mapping names, then a plain
// "quantity", then the service's [ownFields], and last any other that can serve.
func (g *guess) sourcesOf(service rules.Service, rows rowsByService) field.Set {
	var stated, own field.Set
	for _, f := range ownFields(service) {
		parts := partsOf(f)
		switch {
		case !g.HasAny(parts):
		case slices.ContainsFunc(parts, g.Mapping.States):
			stated = append(stated, f)
		default:
			own = append(own, f)
		}
	}
	if service == rules.Data && g.halvesAreFiner() {
		slices.Reverse(own)
	}
	general := g.Has(field.Quantity) && (g.Mapping.States(field.Quantity) || g.isPlainQuantity())
	switch {
	case len(stated) > 0:
		return stated
	case general && !g.hasOtherDimension(field.Quantity, service):
		return append(field.Set{field.Quantity}, own...)
	case len(own) > 0, !g.Has(field.Service):
		return own
	case general && unit.DimensionOf(service) != unit.InMessages:
		return field.Set{field.Quantity}
	}
	for _, f := range []field.Field{field.Quantity, field.Data, field.Messages, field.Duration} {
		if g.Has(f) && g.canServe(f, service, rows) {
			return field.Set{f}
		}
	}
	return nil
}

func partsOf(f field.Field) field.Set {
	if f == field.Uplink {
		return field.Set{field.Uplink, field.Downlink}
	}
	return field.Set{f}
}

// halvesAreFiner reports whether the total volume is in a larger unit than uplink and downlink, and so is rounded.
func (g *guess) halvesAreFiner() bool {
	unitOf := func(f field.Field) unit.Unit { return max(unit.Bytes, g.Quantities.Units[f][unit.InBytes]) }
	return g.Has(field.Uplink) && g.Has(field.Downlink) && unitOf(field.Uplink) < unitOf(field.Data)
}

// hasOtherDimension reports whether a field's heading names a duration or a volume, while the service is counted in something else.
func (g *guess) hasOtherDimension(f field.Field, service rules.Service) bool {
	h := g.HeadingOf(f)
	named, _ := h.Measure.Field()
	switch named {
	case field.Duration:
		return unit.DimensionOf(service) != unit.InSeconds
	case field.Data:
		return unit.DimensionOf(service) != unit.InBytes && !h.IsBareVolume()
	default:
		return false
	}
}

// canServe reports whether a service's quantity can be read from a column that is not named for that service. Some
// exports put every quantity under one heading, such as "Anzahl" or "Dauer".
func (g *guess) canServe(f field.Field, service rules.Service, rows rowsByService) bool {
	const leastBytes, mostSeconds = 100, 2 * 24 * 60 * 60
	of := unit.DimensionOf(service)
	largest := func(s rules.Service) int64 { return slices.Max(append(decode.Quantities(&g.Layout, f, s, rows[s]), 0)) }
	switch {
	case (f == field.Quantity || g.IsOnlyQuantity(f)) && g.hasUnitsFor(service, rows[service]):
		return true
	case g.hasOtherDimension(f, service) && f == field.Quantity:
		// The mapping names this column as the quantity, but the duration 0 of a message is no count.
		return largest(service) > 1
	case g.hasOtherDimension(f, service):
		// No call lasts so long, so the column has bytes too, although it is called a duration.
		return f == field.Duration && largest(rules.Data) > mostSeconds
	case of == unit.InMessages && g.Has(field.Duration):
		// Calls have their own column, so a "volume" is for data alone. If data has its own column too, no other column
		// is taken to count messages.
		return f == field.Quantity && !g.HasAny(ownFields(rules.Data))
	case of == unit.InMessages:
		return f == field.Quantity || f == field.Data
	case g.hasUnreadColumnAbout(of) && !g.Mapping.States(f):
		return false
	case len(rows[service]) == 0:
		return true
	case of == unit.InBytes && (f == field.Messages || !g.IsOnlyQuantity(f)):
		// Small numbers are more likely sessions or billing units than bytes.
		return largest(service) >= leastBytes
	case f == field.Quantity:
		return largest(service) > 0
	default:
		return largest(service) > 1
	}
}

// hasUnitsFor reports whether the mapping or a unit column gives a service's rows a unit that fits.
func (g *guess) hasUnitsFor(service rules.Service, rows columns.Sample) bool {
	of := unit.DimensionOf(service)
	if g.Quantities.MappedUnits[of] != unit.None {
		return true
	}
	return g.Has(field.Unit) && (len(rows) == 0 || rows.Any(g.Columns[field.Unit], func(text string) bool {
		u, known := unit.Names.Find(text)
		return known && u.Dimension() == of
	}))
}

// hasUnreadColumnAbout reports whether a column of numbers that is not understood has to do with a dimension.
func (g *guess) hasUnreadColumnAbout(of unit.Dimension) bool {
	return slices.ContainsFunc(g.FreeColumns(), func(column int) bool {
		return g.Parsed[column].Measure.Concerns(of) && g.Sample.Mostly(column, value.LooksLikeNumber)
	})
}
