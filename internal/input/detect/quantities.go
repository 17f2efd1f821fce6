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

// otherQuantityRank is that of a heading that is no name of ours, but is understood.
const otherQuantityRank field.Rank = 10

// rankAsQuantity prefers the column that states the finest unit.
func (l *guess) rankAsQuantity(f field.Field, column int) (field.Rank, bool) {
	h := &l.Parsed[column]
	if r, ok := field.Quantity.Rank(h.Key); ok {
		return r, f == field.Quantity
	}
	if named, ok := l.quantityNamedBy(column); !ok || named != f || l.misfits(f, column) {
		return 0, false
	}
	if f == field.Quantity && l.containsMoney(column) {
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

// quantityNamedBy knows that bytes_in_kb has a direction if there is a bytes_out_kb.
func (l *guess) quantityNamedBy(column int) (field.Field, bool) {
	h := &l.Parsed[column]
	m := h.Measure
	if !m.Understood {
		return 0, false
	}
	own := h.Words()
	if i := slices.Index(own, "in"); i >= 0 {
		own[i] = "out"
		if slices.ContainsFunc(l.Parsed, func(other heading.Heading) bool { return slices.Equal(other.Words(), own) }) {
			m = m.Incoming()
		}
	}
	return m.Field()
}

// money matches cents, and the 0.00 of what was free.
var money = regexp.MustCompile(`[.,](?:[1-9]\d?|0[1-9]|\d{4,})$|^0[.,]|€|EUR`)

func (l *guess) containsMoney(column int) bool {
	hasUnits := l.Has(field.Unit) || l.Mapping.Units.Voice != "" || l.Mapping.Units.Data != ""
	return !hasUnits && l.Parsed[column].Measure.Says(heading.SaysAmount) && l.Sample.Any(column, money.MatchString)
}

// isPlainQuantity reports whether a column is called quantity, Menge or the like.
func (l *guess) isPlainQuantity() bool {
	_, named := field.Quantity.Rank(l.HeadingOf(field.Quantity).Key)
	return named
}

// ownFields returns the fields that can hold a service's quantity and no other
// kind of service's, the most specific first. fUplink stands for both directions.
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

func (l *guess) planQuantities() {
	if !l.Has(field.Service) {
		l.unassign(field.Set{field.Quantity, field.Duration, field.Messages})
	}
	for _, f := range field.AnyQuantity {
		h := l.HeadingOf(f)
		l.Quantities.Units[f][unit.InSeconds] = h.Unit(unit.InSeconds)
		l.Quantities.Units[f][unit.InBytes] = h.Unit(unit.InBytes)
	}
	l.Quantities.MappedUnits[unit.InSeconds], _ = unit.Names.Find(l.Mapping.Units.Voice)
	l.Quantities.MappedUnits[unit.InBytes], _ = unit.Names.Find(l.Mapping.Units.Data)
	var rows rowsByService
	if !l.hasOnlyPlainQuantity() {
		rows = l.sampleByService()
	}
	var read field.Set
	for _, service := range rules.Services() {
		l.Quantities.From[service] = l.sourcesOf(service, rows)
		l.compareSources(service, rows[service])
		for _, f := range l.Quantities.From[service] {
			read = append(read, partsOf(f)...)
		}
	}
	l.unassign(slices.DeleteFunc(slices.Clone(field.AnyQuantity), read.Includes))
	l.Quantities.MayBeMinutes = l.callsAreShort(rows)
}

// hasOnlyPlainQuantity recognises the canonical table, in which values have nothing to decide.
func (l *guess) hasOnlyPlainQuantity() bool {
	return l.isPlainQuantity() && l.IsOnlyQuantity(field.Quantity) && !l.Sample.Any(l.Columns[field.Quantity], value.HasFraction)
}

// findPlainColumns opens the quick way for the services that need no unit, sum, translation or watch.
func (l *guess) findPlainColumns() {
	plan := &l.Quantities
	for service, from := range plan.From {
		plan.PlainColumn[service] = columns.Absent
		if len(from) == 0 || from[0] == field.Uplink || l.Translations[from[0]] != nil || l.Has(field.Unit) || l.Watches != nil {
			continue
		}
		of := unit.DimensionOf(rules.Service(service))
		if cmp.Or(plan.MappedUnits[of], plan.Units[from[0]][of]).Size(l.Policy.Kilo) == 1 {
			plan.PlainColumn[service] = l.Columns[from[0]]
		}
	}
}

func (l *guess) unassign(fields field.Set) {
	for _, f := range fields {
		l.Columns[f] = columns.Absent
	}
}

type rowsByService [rules.Attach + 1]columns.Sample

func (l *guess) sampleByService() rowsByService {
	if !l.Has(field.Service) {
		return rowsByService{rules.VoiceOut: l.Sample, rules.VoiceIn: l.Sample, rules.Data: l.Sample}
	}
	return decode.ByService(&l.Layout, l.Sample)
}

// sourcesOf chooses a service's columns: what the mapping says, then a plain
// "quantity", then the service's own, and at last whatever can serve.
func (l *guess) sourcesOf(service rules.Service, rows rowsByService) field.Set {
	var stated, own field.Set
	for _, f := range ownFields(service) {
		parts := partsOf(f)
		switch {
		case !l.HasAny(parts):
		case slices.ContainsFunc(parts, l.Mapping.States):
			stated = append(stated, f)
		default:
			own = append(own, f)
		}
	}
	if service == rules.Data && l.halvesAreFiner() {
		slices.Reverse(own)
	}
	general := l.Has(field.Quantity) && (l.Mapping.States(field.Quantity) || l.isPlainQuantity())
	switch {
	case len(stated) > 0:
		return stated
	case general && !l.hasOtherDimension(field.Quantity, service):
		return append(field.Set{field.Quantity}, own...)
	case len(own) > 0, !l.Has(field.Service):
		return own
	case general && unit.DimensionOf(service) != unit.InMessages:
		return field.Set{field.Quantity}
	}
	for _, f := range []field.Field{field.Quantity, field.Data, field.Messages, field.Duration} {
		if l.Has(f) && l.canServe(f, service, rows) {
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

// halvesAreFiner reports whether a total is in a larger unit than its two directions, and so is rounded.
func (l *guess) halvesAreFiner() bool {
	unitOf := func(f field.Field) unit.Unit { return max(unit.Bytes, l.Quantities.Units[f][unit.InBytes]) }
	return l.Has(field.Uplink) && l.Has(field.Downlink) && unitOf(field.Uplink) < unitOf(field.Data)
}

// hasOtherDimension reports whether a field's heading names a duration or a volume, and the service has none.
func (l *guess) hasOtherDimension(f field.Field, service rules.Service) bool {
	h := l.HeadingOf(f)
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

// canServe judges a column that is not the service's own, since some exports
// put every quantity under one heading, be it "Anzahl" or "Dauer".
func (l *guess) canServe(f field.Field, service rules.Service, rows rowsByService) bool {
	const leastBytes, mostSeconds = 100, 2 * 24 * 60 * 60
	of := unit.DimensionOf(service)
	largest := func(s rules.Service) int64 { return slices.Max(append(decode.Amounts(&l.Layout, f, s, rows[s]), 0)) }
	switch {
	case (f == field.Quantity || l.IsOnlyQuantity(f)) && l.hasUnitsFor(service, rows[service]):
		return true
	case l.hasOtherDimension(f, service) && f == field.Quantity:
		// The mapping has named it, but a message's duration of 0 is no count.
		return largest(service) > 1
	case l.hasOtherDimension(f, service):
		// Only bytes get so large, so the heading is not to be taken at its word.
		return f == field.Duration && largest(rules.Data) > mostSeconds
	case of == unit.InMessages && l.Has(field.Duration):
		// Where calls have a column, a volume is data's, and with both the rest is no quantity.
		return f == field.Quantity && !l.HasAny(ownFields(rules.Data))
	case of == unit.InMessages:
		return f == field.Quantity || f == field.Data
	case l.hasUnreadColumnAbout(of) && !l.Mapping.States(f):
		return false
	case len(rows[service]) == 0:
		return true
	case of == unit.InBytes && (f == field.Messages || !l.IsOnlyQuantity(f)):
		// A few of them are sessions or billing units.
		return largest(service) >= leastBytes
	case f == field.Quantity:
		return largest(service) > 0
	default:
		return largest(service) > 1
	}
}

// hasUnitsFor reports whether the mapping or a unit column gives a service's rows a unit that fits.
func (l *guess) hasUnitsFor(service rules.Service, rows columns.Sample) bool {
	of := unit.DimensionOf(service)
	if l.Quantities.MappedUnits[of] != unit.None {
		return true
	}
	return l.Has(field.Unit) && (len(rows) == 0 || rows.Any(l.Columns[field.Unit], func(text string) bool {
		u, known := unit.Names.Find(text)
		return known && u.Dimension() == of
	}))
}

// hasUnreadColumnAbout reports whether a column of numbers that is not understood has to do with a dimension.
func (l *guess) hasUnreadColumnAbout(of unit.Dimension) bool {
	return slices.ContainsFunc(l.FreeColumns(), func(column int) bool {
		return l.Parsed[column].Measure.Concerns(of) && l.Sample.Mostly(column, value.LooksLikeNumber)
	})
}
