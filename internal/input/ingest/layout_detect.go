package ingest

import (
	"cmp"
	"regexp"
	"slices"
)

// candidate is a column whose heading names a field.
type candidate struct {
	column int
	rank   rank
}

// detects reports whether to look for a field's column. We do not if the
// mapping, or another column, already provides what it would.
func (l *Layout) detects(f field) bool {
	statesAny := func(group anyOf) bool { return group.includes(f) && slices.ContainsFunc(group, l.mapping.states) }
	switch {
	case l.mapping.states(f), statesAny(anyNetwork), l.Kind != Subscribers && statesAny(anyName):
		return false
	case f == fTime:
		return !l.isCanonical(fTimestamp)
	case f == fMCC:
		return !l.isCanonical(fNetwork) || l.misfits(fNetwork, l.columns[fNetwork])
	case f == fMNC:
		return l.has(fMCC)
	case f == fZone:
		return l.mapping.TimeZone.location == nil
	case f == fDirection:
		return l.has(fService)
	case f == fRecordPart:
		// A charging id stands for a whole session, which has a record for each rating group.
		return l.headingOf(fRecordID).key == "chargingid"
	default:
		return true
	}
}

// detect gives a field the free column that suits it best.
func (l *Layout) detect(f field) {
	candidates := l.candidates(f)
	if len(candidates) > 1 {
		candidates = l.weigh(f, candidates)
	}
	if len(candidates) == 0 {
		return
	}
	best := candidates[0]
	l.columns[f] = best.column
	if best.rank < vagueRank {
		l.known++
	}
	for _, other := range candidates[1:] {
		if l.contests(f, best, other) {
			l.watchRival(f, other.column)
		}
		if f == fNetwork && l.spareNetwork == absent && l.agreeInSample(f, best.column, other.column) {
			l.spareNetwork = other.column
		}
	}
}

// candidates returns the columns that could hold a field, the best named first.
func (l *Layout) candidates(f field) []candidate {
	var found []candidate
	for column := range l.headings {
		r, names := l.rankOf(f, column)
		if !names || !l.isFree(column) {
			continue
		}
		if l.needsProof(f, r) && (l.isFilter(column) || !l.proves(f, column)) {
			continue
		}
		found = append(found, candidate{column: column, rank: r})
	}
	if len(found) == 0 && l.goesByValuesAlone(f) {
		for _, column := range l.freeColumns() {
			if l.proves(f, column) {
				found = append(found, candidate{column: column, rank: vagueRank})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) })
	return found
}

func (l *Layout) rankOf(f field, column int) (rank, bool) {
	h := &l.headings[column]
	if l.Kind == Usage && anyQuantity.includes(f) {
		return l.rankAsQuantity(f, column)
	}
	r, names := h.rankFor(f)
	switch {
	case names && f == fMonthlyFee:
		return r, h.basis() != net
	case names && f == fCostLimit:
		return r, h.basis() != gross
	case names && f == fNetEUR:
		return r, h.basis() == net
	default:
		return r, names
	}
}

// goesByValuesAlone reports whether a field's words are so much its own that any heading will do.
func (l *Layout) goesByValuesAlone(f field) bool {
	switch f {
	case fService:
		return l.Kind == Usage && l.hasAny(anyNetwork)
	case fDelivered:
		return l.hasAny(anyOf{fDate, fDeliveredOn}) && (l.mapping.states(fEvent) || l.namesColumn(fEvent))
	default:
		return false
	}
}

// needsProof reports whether a heading of some rank is too little without values that fit.
func (l *Layout) needsProof(f field, r rank) bool {
	switch {
	case r >= vagueRank, f == fDirection:
		return true
	case f == fService && l.Kind == Usage:
		return slices.ContainsFunc(perService, l.mapping.states)
	case f == fService, f == fQuantity && l.Kind == Billed:
		return r != canonicalRank
	case f == fUnit:
		return l.mapping.Units.Voice != "" || l.mapping.Units.Data != ""
	default:
		return false
	}
}

// weigh lets the values decide among several candidates. Where they cannot, the order stays.
func (l *Layout) weigh(f field, candidates []candidate) []candidate {
	if !slices.ContainsFunc(candidates, func(c candidate) bool { return l.fits(f, c.column) }) {
		return candidates
	}
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return l.misfits(f, c.column) })
	// An empty column of an optional field is an answer: no end, no customer.
	mustBeFilled := anyOf{fTimestamp, fNetwork, fService, fDate}.includes(f) || anyQuantity.includes(f)
	emptiness := func(c candidate) int {
		if l.sample.isEmpty(c.column) {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		byValues, byName := cmp.Compare(emptiness(a), emptiness(b)), cmp.Compare(a.rank, b.rank)
		if mustBeFilled {
			return cmp.Or(byValues, byName)
		}
		return cmp.Or(byName, byValues)
	})
	return candidates
}

var saysVisited = regexp.MustCompile(`^(visited|serving|besucht|vplmn|vpmn|aufenthalt|roaming)`)

// contests reports whether another column has as good a claim to a field as the best.
func (l *Layout) contests(f field, best, other candidate) bool {
	switch f {
	case fNote, fDirection, fRecordPart:
		return false
	case fNetwork:
		// A plain "network" may be the subscriber's own.
		return other.rank == best.rank || saysVisited.MatchString(l.headings[other.column].key)
	default:
		return other.rank == best.rank
	}
}
