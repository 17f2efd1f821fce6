package detect

import (
	"cmp"
	"regexp"
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/heading"
)

// candidate is a column whose heading names a field.
type candidate struct {
	column int
	rank   field.Rank
}

// shouldDetect reports whether to look for a field's column. We do not if the
// mapping, or another column, already provides what it would.
func (l *guess) shouldDetect(f field.Field) bool {
	statesAny := func(group field.Set) bool { return group.Includes(f) && slices.ContainsFunc(group, l.Mapping.States) }
	switch {
	case l.Mapping.States(f), statesAny(field.AnyNetwork), l.Kind != parsed.Subscribers && statesAny(field.AnyName):
		return false
	case f == field.Time:
		return !l.isCanonical(field.Timestamp)
	case f == field.MCC:
		return !l.isCanonical(field.Network) || l.misfits(field.Network, l.Columns[field.Network])
	case f == field.MNC:
		return l.Has(field.MCC)
	case f == field.Zone:
		return l.Mapping.TimeZone.Location == nil
	case f == field.Direction:
		return l.Has(field.Service)
	case f == field.RecordPart:
		// A charging id stands for a whole session, which has a record for each rating group.
		return l.HeadingOf(field.RecordID).Key == "chargingid"
	default:
		return true
	}
}

// detect gives a field the free column that suits it best.
func (l *guess) detect(f field.Field) {
	candidates := l.candidates(f)
	if len(candidates) > 1 {
		candidates = l.orderByValues(f, candidates)
	}
	if len(candidates) == 0 {
		return
	}
	best := candidates[0]
	l.Columns[f] = best.column
	if best.rank < field.VagueRank {
		l.Known++
	}
	for _, other := range candidates[1:] {
		if l.isRival(f, best, other) {
			l.watchRival(f, other.column)
		}
		if f == field.Network && l.SpareNetwork == columns.Absent && l.agreeInSample(f, best.column, other.column) {
			l.SpareNetwork = other.column
		}
	}
}

// candidates returns the columns that could hold a field, the best named first.
func (l *guess) candidates(f field.Field) []candidate {
	var found []candidate
	for column := range l.Parsed {
		r, names := l.rankOf(f, column)
		if !names || !l.IsFree(column) {
			continue
		}
		if l.needsFittingValues(f, r) && (l.IsFilter(column) || !l.valuesProve(f, column)) {
			continue
		}
		found = append(found, candidate{column: column, rank: r})
	}
	if len(found) == 0 && l.isToldByValuesAlone(f) {
		for _, column := range l.FreeColumns() {
			if l.valuesProve(f, column) {
				found = append(found, candidate{column: column, rank: field.VagueRank})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) })
	return found
}

func (l *guess) rankOf(f field.Field, column int) (field.Rank, bool) {
	h := &l.Parsed[column]
	if l.Kind == parsed.Usage && field.AnyQuantity.Includes(f) {
		return l.rankAsQuantity(f, column)
	}
	r, names := h.RankFor(f)
	switch {
	case names && f == field.MonthlyFee:
		return r, h.VAT() != heading.Net
	case names && f == field.CostLimit:
		return r, h.VAT() != heading.Gross
	case names && f == field.NetEUR:
		return r, h.VAT() == heading.Net
	default:
		return r, names
	}
}

// isToldByValuesAlone reports whether a field's words are so much its own that any heading will do.
func (l *guess) isToldByValuesAlone(f field.Field) bool {
	switch f {
	case field.Service:
		return l.Kind == parsed.Usage && l.HasAny(field.AnyNetwork)
	case field.Delivered:
		return l.HasAny(field.Set{field.Date, field.DeliveredOn}) && (l.Mapping.States(field.Event) || l.namesColumn(field.Event))
	default:
		return false
	}
}

// needsFittingValues reports whether a heading of some rank is too little without values that fit.
func (l *guess) needsFittingValues(f field.Field, r field.Rank) bool {
	switch {
	case r >= field.VagueRank, f == field.Direction:
		return true
	case f == field.Service && l.Kind == parsed.Usage:
		return slices.ContainsFunc(field.PerService, l.Mapping.States)
	case f == field.Service, f == field.Quantity && l.Kind == parsed.Billed:
		return r != field.CanonicalRank
	case f == field.Unit:
		return l.Mapping.Units.Voice != "" || l.Mapping.Units.Data != ""
	default:
		return false
	}
}

// orderByValues lets the values decide among several candidates. Where they cannot, the order stays.
func (l *guess) orderByValues(f field.Field, candidates []candidate) []candidate {
	if !slices.ContainsFunc(candidates, func(c candidate) bool { return l.fits(f, c.column) }) {
		return candidates
	}
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return l.misfits(f, c.column) })
	// An empty column of an optional field is an answer: no end, no customer.
	mustBeFilled := field.Set{field.Timestamp, field.Network, field.Service, field.Date}.Includes(f) || field.AnyQuantity.Includes(f)
	emptiness := func(c candidate) int {
		if l.Sample.IsEmpty(c.column) {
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

// isRival reports whether another column has as good a claim to a field as the best.
func (l *guess) isRival(f field.Field, best, other candidate) bool {
	switch f {
	case field.Note, field.Direction, field.RecordPart:
		return false
	case field.Network:
		// A plain "network" may be the subscriber's own.
		return other.rank == best.rank || saysVisited.MatchString(l.Parsed[other.column].Key)
	default:
		return other.rank == best.rank
	}
}
