package ingest

import (
	"cmp"
	"regexp"
	"slices"

	"fairroam/internal/table"
	"fairroam/internal/value"
	"fairroam/internal/words"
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
	if f == fQuantity && !l.has(fUnit) && l.holdsMoney(column) {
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

var money = regexp.MustCompile(`[.,](?:\d\d|\d{4})$|^0[.,]|€|EUR`)

func (l *Layout) holdsMoney(column int) bool {
	return l.headings[column].measure.says(saysAmount) && l.sample.some(column, money.MatchString)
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
	var unused anyOf
	for _, service := range rules.Services() {
		l.quantities.from[service] = l.sourcesOf(service, rows)
		l.compareSources(service, rows[service])
	}
	for _, f := range anyQuantity {
		read := f
		if f == fDownlink {
			read = fUplink
		}
		if !slices.ContainsFunc(l.quantities.from[:], func(from anyOf) bool { return from.includes(read) }) {
			unused = append(unused, f)
		}
	}
	l.release(unused)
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
		switch {
		case f == fUplink && l.hasAny(anyOf{fUplink, fDownlink}) && (l.mapping.states(fUplink) || l.mapping.states(fDownlink)):
			stated = append(stated, f)
		case l.has(f) && l.mapping.states(f):
			stated = append(stated, f)
		case l.has(f), f == fUplink && l.has(fDownlink):
			own = append(own, f)
		}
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
	sampled := len(rows[service]) > 0
	if l.has(fUnit) && f != fQuantity && l.unitColumnServes(f, service, rows[service]) {
		return true
	}
	if l.isOfOtherKind(f, service) {
		// Only bytes get so large, so the heading is not to be taken at its word.
		takesAll := l.headingOf(f).measure.timed() && largest(rules.Data) > mostSeconds
		return takesAll || l.mapping.states(fQuantity) && f == fQuantity && largest(service) > 1
	}
	if of == inMessages {
		// Beside a duration, a volume is data's.
		return f != fData && f != fMessages && !(l.has(fDuration) && l.hasAny(ownFields(rules.Data))) || f == fData && !l.has(fDuration)
	}
	if l.unreadColumnHints(of) && !l.mapping.states(f) {
		return false
	}
	if of == inBytes && f == fMessages {
		return !sampled || largest(service) >= leastBytes
	}
	return !sampled || largest(service) > 1 || f == fQuantity && largest(service) > 0
}

// unitColumnServes reports whether a field is the only quantity, and the unit column gives it a service's units.
func (l *Layout) unitColumnServes(f field, service rules.Service, rows sample) bool {
	return l.isOnlyQuantity(f) && (len(rows) == 0 || rows.some(l.columns[fUnit], func(text string) bool {
		u, known := units.find(text)
		return known && u.dimension() == dimensionOf(service)
	}))
}

// unreadColumnHints reports whether a column of numbers that is not understood has to do with a dimension.
func (l *Layout) unreadColumnHints(of dimension) bool {
	return slices.ContainsFunc(l.freeColumns(), func(column int) bool {
		return l.headings[column].measure.hints(of) && l.sample.mostly(column, looksLikeNumber)
	})
}

// amounts reads a field in some rows of a service. A cell that has no single reading gives -1.
func (l *Layout) amounts(f field, service rules.Service, rows sample) []int64 {
	d := l.probe()
	amounts := make([]int64, len(rows))
	for i, row := range rows {
		d.begin(row)
		d.hints = formatHints{}
		n, filled := d.quantityIn(f, service)
		if d.hints.neededMark && d.fault != nil {
			n, _ = value.Digits(value.Key(d.text(f))) // A whole number, so 1.500 is over a thousand.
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
	lenient := l.headingOf(first).key == fQuantity.String()
	for _, f := range from[1:] {
		if farApart(l.amounts(first, service, rows), l.amounts(f, service, rows), lenient) {
			l.open = l.askWhichQuantity(service, l.choiceOfSource(service, first), l.choiceOfSource(service, f))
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

func (l *Layout) choiceOfSource(service rules.Service, f field) Choice {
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

func isTimeStamp(text string) bool {
	return len(text) > len("20260901") && !isDigits(text) && isDate(text)
}

func isDigits(text string) bool {
	_, ok := value.Digits(text)
	return ok
}

// callsAreShort reports whether the sample's middle call is shorter than real calls are in seconds.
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
