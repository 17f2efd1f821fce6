package ingest

import (
	"cmp"
	"regexp"
	"slices"

	"fairroam/rules"
)

// quantityPlan says where each service's quantity stands.
type quantityPlan struct {
	// from holds the fields to read; the first that is filled counts. With none,
	// a row is one message, or raises a question.
	from [rules.Attach + 1]anyOf
	// units are those that each field's heading names, and mappedUnits the mapping's.
	units       [fieldCount][dimensionCount]unit
	mappedUnits [dimensionCount]unit
	// plainColumn is the column, if any, whose digits are a service's quantity as they stand.
	plainColumn [rules.Attach + 1]int
	// mayBeMinutes marks calls that are too short to be in seconds, if they have fractions.
	mayBeMinutes bool
}

// otherQuantityRank is that of a heading that is no name of ours, but is understood.
const otherQuantityRank rank = 10

// rankAsQuantity prefers the column that states the finest unit.
func (l *Layout) rankAsQuantity(f field, column int) (rank, bool) {
	h := &l.headings[column]
	if r, ok := ranks[fQuantity][h.key]; ok {
		return r, f == fQuantity
	}
	if named, ok := l.quantityNamedBy(column); !ok || named != f || l.misfits(f, column) {
		return 0, false
	}
	if f == fQuantity && l.holdsMoney(column) {
		return 0, false
	}
	u := max(h.unit(inSeconds), h.unit(inBytes))
	switch {
	case f == fMessages && h.measure.says(saysSMS):
		return otherQuantityRank - 1, true
	case u == noUnit:
		return otherQuantityRank + 1, true
	case u == seconds, u == singleBytes:
		return otherQuantityRank, true
	default:
		return otherQuantityRank + 1 + rank(u), true
	}
}

// quantityNamedBy knows that bytes_in_kb has a direction if there is a bytes_out_kb.
func (l *Layout) quantityNamedBy(column int) (field, bool) {
	h := &l.headings[column]
	m := h.measure
	if !m.understood {
		return 0, false
	}
	own := h.words()
	if i := slices.Index(own, "in"); i >= 0 {
		own[i] = "out"
		if slices.ContainsFunc(l.headings, func(other heading) bool { return slices.Equal(other.words(), own) }) {
			m.senses |= saysIn
		}
	}
	return m.field()
}

// money matches cents, and the 0.00 of what was free.
var money = regexp.MustCompile(`[.,](?:[1-9]\d?|0[1-9]|\d{4,})$|^0[.,]|€|EUR`)

func (l *Layout) holdsMoney(column int) bool {
	hasUnits := l.has(fUnit) || l.mapping.Units.Voice != "" || l.mapping.Units.Data != ""
	return !hasUnits && l.headings[column].measure.says(saysAmount) && l.sample.some(column, money.MatchString)
}

// isBareVolume reports whether a heading is a "volume" of no unit, which some exports use for every service.
func (h *heading) isBareVolume() bool {
	return h.measure.senses&^saysNothing == saysVolume && !h.measure.sized()
}

// isPlainQuantity reports whether a column is called quantity, Menge or the like.
func (l *Layout) isPlainQuantity() bool {
	_, named := ranks[fQuantity][l.headingOf(fQuantity).key]
	return named
}

// ownFields returns the fields that can hold a service's quantity and no other
// kind of service's, the most specific first. fUplink stands for both directions.
func ownFields(service rules.Service) anyOf {
	switch service {
	case rules.VoiceOut:
		return anyOf{fVoiceOut, fDuration}
	case rules.VoiceIn:
		return anyOf{fVoiceIn, fDuration}
	case rules.SMSOut:
		return anyOf{fSMSOut, fMessages}
	case rules.SMSIn:
		return anyOf{fSMSIn, fMessages}
	case rules.Data:
		return anyOf{fData, fUplink}
	default:
		return nil
	}
}

func (l *Layout) planQuantities() {
	if !l.has(fService) {
		l.release(anyOf{fQuantity, fDuration, fMessages})
	}
	for _, f := range anyQuantity {
		h := l.headingOf(f)
		l.quantities.units[f][inSeconds] = h.unit(inSeconds)
		l.quantities.units[f][inBytes] = h.unit(inBytes)
	}
	l.quantities.mappedUnits[inSeconds], _ = units.find(l.mapping.Units.Voice)
	l.quantities.mappedUnits[inBytes], _ = units.find(l.mapping.Units.Data)
	var rows rowsByService
	if !l.hasOnlyPlainQuantity() {
		rows = l.sampleByService()
	}
	var read anyOf
	for _, service := range rules.Services() {
		l.quantities.from[service] = l.sourcesOf(service, rows)
		l.compareSources(service, rows[service])
		for _, f := range l.quantities.from[service] {
			read = append(read, partsOf(f)...)
		}
	}
	l.release(slices.DeleteFunc(slices.Clone(anyQuantity), read.includes))
	l.quantities.mayBeMinutes = l.callsAreShort(rows)
}

// hasOnlyPlainQuantity recognises the canonical table, in which values have nothing to decide.
func (l *Layout) hasOnlyPlainQuantity() bool {
	return l.isPlainQuantity() && l.isOnlyQuantity(fQuantity) && !l.sample.some(l.columns[fQuantity], hasFraction)
}

func (l *Layout) isOnlyQuantity(f field) bool {
	return !slices.ContainsFunc(anyQuantity, func(other field) bool { return other != f && l.has(other) })
}

// findPlainColumns opens the quick way for the services that need no unit, sum, translation or watch.
func (l *Layout) findPlainColumns() {
	plan := &l.quantities
	for service, from := range plan.from {
		plan.plainColumn[service] = absent
		if len(from) == 0 || from[0] == fUplink || l.values[from[0]] != nil || l.has(fUnit) || l.watches != nil {
			continue
		}
		of := dimensionOf(rules.Service(service))
		if cmp.Or(plan.mappedUnits[of], plan.units[from[0]][of]).size(l.policy.Kilo) == 1 {
			plan.plainColumn[service] = l.columns[from[0]]
		}
	}
}

func (l *Layout) release(fields anyOf) {
	for _, f := range fields {
		l.columns[f] = absent
	}
}

type rowsByService [rules.Attach + 1]sample

func (l *Layout) sampleByService() (rows rowsByService) {
	if !l.has(fService) {
		return rowsByService{rules.VoiceOut: l.sample, rules.VoiceIn: l.sample, rules.Data: l.sample}
	}
	d := l.probe()
	for _, row := range l.sample {
		d.begin(row)
		if service := d.service(); d.valid() {
			rows[service] = append(rows[service], row)
		}
	}
	return rows
}

// sourcesOf chooses a service's columns: what the mapping says, then a plain
// "quantity", then the service's own, and at last whatever can serve.
func (l *Layout) sourcesOf(service rules.Service, rows rowsByService) anyOf {
	var stated, own anyOf
	for _, f := range ownFields(service) {
		parts := partsOf(f)
		switch {
		case !l.hasAny(parts):
		case slices.ContainsFunc(parts, l.mapping.states):
			stated = append(stated, f)
		default:
			own = append(own, f)
		}
	}
	if service == rules.Data && l.halvesAreFiner() {
		slices.Reverse(own)
	}
	general := l.has(fQuantity) && (l.mapping.states(fQuantity) || l.isPlainQuantity())
	switch {
	case len(stated) > 0:
		return stated
	case general && !l.isOfOtherKind(fQuantity, service):
		return append(anyOf{fQuantity}, own...)
	case len(own) > 0, !l.has(fService):
		return own
	case general && dimensionOf(service) != inMessages:
		return anyOf{fQuantity}
	}
	for _, f := range []field{fQuantity, fData, fMessages, fDuration} {
		if l.has(f) && l.canServe(f, service, rows) {
			return anyOf{f}
		}
	}
	return nil
}

func partsOf(f field) anyOf {
	if f == fUplink {
		return anyOf{fUplink, fDownlink}
	}
	return anyOf{f}
}

// halvesAreFiner reports whether a total is in a larger unit than its two directions, and so is rounded.
func (l *Layout) halvesAreFiner() bool {
	unitOf := func(f field) unit { return max(singleBytes, l.quantities.units[f][inBytes]) }
	return l.has(fUplink) && l.has(fDownlink) && unitOf(fUplink) < unitOf(fData)
}

// isOfOtherKind reports whether a field's heading names a duration or a volume, and the service has none.
func (l *Layout) isOfOtherKind(f field, service rules.Service) bool {
	h := l.headingOf(f)
	named, _ := h.measure.field()
	switch named {
	case fDuration:
		return dimensionOf(service) != inSeconds
	case fData:
		return dimensionOf(service) != inBytes && !h.isBareVolume()
	default:
		return false
	}
}

// canServe judges a column that is not the service's own, since some exports
// put every quantity under one heading, be it "Anzahl" or "Dauer".
func (l *Layout) canServe(f field, service rules.Service, rows rowsByService) bool {
	const leastBytes, mostSeconds = 100, 2 * 24 * 60 * 60
	of := dimensionOf(service)
	largest := func(s rules.Service) int64 { return slices.Max(append(l.amounts(f, s, rows[s]), 0)) }
	switch {
	case (f == fQuantity || l.isOnlyQuantity(f)) && l.hasUnitsFor(service, rows[service]):
		return true
	case l.isOfOtherKind(f, service) && f == fQuantity:
		// The mapping has named it, but a message's duration of 0 is no count.
		return largest(service) > 1
	case l.isOfOtherKind(f, service):
		// Only bytes get so large, so the heading is not to be taken at its word.
		return f == fDuration && largest(rules.Data) > mostSeconds
	case of == inMessages && l.has(fDuration):
		// Where calls have a column, a volume is data's, and with both the rest is no quantity.
		return f == fQuantity && !l.hasAny(ownFields(rules.Data))
	case of == inMessages:
		return f == fQuantity || f == fData
	case l.unreadColumnHints(of) && !l.mapping.states(f):
		return false
	case len(rows[service]) == 0:
		return true
	case of == inBytes && (f == fMessages || !l.isOnlyQuantity(f)):
		// A few of them are sessions or billing units.
		return largest(service) >= leastBytes
	case f == fQuantity:
		return largest(service) > 0
	default:
		return largest(service) > 1
	}
}

// hasUnitsFor reports whether the mapping or a unit column gives a service's rows a unit that fits.
func (l *Layout) hasUnitsFor(service rules.Service, rows sample) bool {
	of := dimensionOf(service)
	if l.quantities.mappedUnits[of] != noUnit {
		return true
	}
	return l.has(fUnit) && (len(rows) == 0 || rows.some(l.columns[fUnit], func(text string) bool {
		u, known := units.find(text)
		return known && u.dimension() == of
	}))
}

// unreadColumnHints reports whether a column of numbers that is not understood has to do with a dimension.
func (l *Layout) unreadColumnHints(of dimension) bool {
	return slices.ContainsFunc(l.freeColumns(), func(column int) bool {
		return l.headings[column].measure.hints(of) && l.sample.mostly(column, looksLikeNumber)
	})
}
