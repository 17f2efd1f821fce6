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

// shouldDetect reports whether to look for a field's column. There is no need if the mapping or another column already
// gives the same information.
func (g *guess) shouldDetect(f field.Field) bool {
	statesAny := func(group field.Set) bool { return group.Includes(f) && slices.ContainsFunc(group, g.Mapping.States) }
	switch {
	case g.Mapping.States(f), statesAny(field.AnyNetwork), g.Kind != parsed.Subscribers && statesAny(field.AnyAddressee):
		return false
	case f == field.Recipient:
		return !g.HasAny(field.AnyName)
	case f == field.Time:
		return !g.isCanonical(field.Timestamp)
	case f == field.MCC:
		return !g.isCanonical(field.Network) || g.misfits(field.Network, g.Columns[field.Network])
	case f == field.MNC:
		return g.Has(field.MCC)
	case f == field.Zone:
		return g.Mapping.TimeZone.Location == nil
	case f == field.Direction:
		return g.Has(field.Service)
	case f == field.Session:
		// Alone, a session's id does not say that its records are running totals.
		return g.Has(field.Stage)
	case f == field.RecordPart:
		// A charging id stands for a whole session, which has a record for each rating group.
		return g.HeadingOf(field.RecordID).Key == "chargingid"
	default:
		return true
	}
}

// detect gives a field the free column that suits it best.
func (g *guess) detect(f field.Field) {
	candidates := g.candidates(f)
	if len(candidates) > 1 {
		candidates = g.orderByValues(f, candidates)
	}
	if len(candidates) == 0 {
		return
	}
	best := candidates[0]
	g.Columns[f] = best.column
	// A list of subscriptions has a tariff too, so that column says nothing for a subscriber list.
	if best.rank < field.VagueRank && f != field.Tariff {
		g.Known++
	}
	for _, other := range candidates[1:] {
		if g.isRival(f, best, other) {
			g.watchRival(f, other.column)
		}
		if f == field.Network && g.SpareNetwork == columns.Absent && g.agreeInSample(f, best.column, other.column) {
			g.SpareNetwork = other.column
		}
	}
}

// candidates returns the free columns that could give a field, those with the best heading first.
func (g *guess) candidates(f field.Field) []candidate {
	var found []candidate
	for column := range g.Parsed {
		r, names := g.rankOf(f, column)
		if !names || !g.IsFree(column) {
			continue
		}
		if g.needsFittingValues(f, r) && (g.IsFilter(column) || !g.valuesProve(f, column)) {
			continue
		}
		found = append(found, candidate{column: column, rank: r})
	}
	if len(found) == 0 && g.isToldByValuesAlone(f) {
		for _, column := range g.FreeColumns() {
			if g.valuesProve(f, column) {
				found = append(found, candidate{column: column, rank: field.VagueRank})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) })
	return found
}

func (g *guess) rankOf(f field.Field, column int) (field.Rank, bool) {
	h := &g.Parsed[column]
	if g.Kind == parsed.Usage && field.AnyQuantity.Includes(f) {
		return g.rankAsQuantity(f, column)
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

// isToldByValuesAlone reports whether a field's values, such as MOC or DELIVRD, are so distinctive that a column of them
// is taken under any heading.
func (g *guess) isToldByValuesAlone(f field.Field) bool {
	switch f {
	case field.Service:
		return g.Kind == parsed.Usage && g.HasAny(field.AnyNetwork)
	case field.Outcome, field.Stage:
		return g.HasAny(field.AnyNetwork)
	case field.Delivered:
		return g.HasAny(field.Set{field.Date, field.DeliveredOn}) && (g.Mapping.States(field.Event) || g.namesColumn(field.Event) || g.Has(field.Text))
	default:
		return false
	}
}

// needsFittingValues reports whether a heading of this rank is too weak a sign by itself, so that the column's values
// must also prove that it gives the field.
func (g *guess) needsFittingValues(f field.Field, r field.Rank) bool {
	switch {
	case r >= field.VagueRank, f == field.Outcome, f == field.Stage, f == field.Direction, f == field.Text, f == field.Recipient:
		return true
	case f == field.Service && g.Kind == parsed.Usage:
		return slices.ContainsFunc(field.PerService, g.Mapping.States)
	case f == field.Service, f == field.Quantity && g.Kind == parsed.Billed:
		return r != field.CanonicalRank
	case f == field.Unit:
		return g.Mapping.Units.Voice != "" || g.Mapping.Units.Data != ""
	default:
		return false
	}
}

// orderByValues drops the candidates whose values cannot be the field's, and sorts the rest by their heading and by
// whether they are filled. If no candidate has fitting values, it changes nothing.
func (g *guess) orderByValues(f field.Field, candidates []candidate) []candidate {
	if !slices.ContainsFunc(candidates, func(c candidate) bool { return g.fits(f, c.column) }) {
		return candidates
	}
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return g.misfits(f, c.column) })
	// An optional field's column may rightly be empty: no end, no customer. These fields cannot be.
	mustBeFilled := field.Set{field.Timestamp, field.Network, field.Service, field.Date}.Includes(f) || field.AnyQuantity.Includes(f)
	emptiness := func(c candidate) int {
		if g.Sample.IsEmpty(c.column) {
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

// isRival reports whether a second column is as likely to be the field as the best one.
func (g *guess) isRival(f field.Field, best, other candidate) bool {
	switch f {
	case field.Note, field.Direction, field.RecordPart, field.Tariff, field.Outcome, field.Session, field.Part:
		return false
	case field.Network:
		// A column called only "network" may be the subscriber's home network, so a "visited" one is always a rival.
		return other.rank == best.rank || saysVisited.MatchString(g.Parsed[other.column].Key)
	default:
		return other.rank == best.rank
	}
}
