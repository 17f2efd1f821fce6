package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Due is the month to work on: the first after the last closed one or, with
// none closed, the latest whose home records are complete.
type Due struct {
	Month rules.Month
	// Waiting says that no home records have come for the month's end.
	Waiting   bool
	AnyClosed bool
}

// FindDue returns the month that is due.
func FindDue(ctx context.Context, s *store.Store, policy *rules.Policy) (Due, error) {
	v, err := takeCoverage(ctx, s, policy)
	if err != nil {
		return Due{}, err
	}
	return v.due()
}

// lastCovered returns the last day that has home records, or rules.Always.
func (v *Inventory) lastCovered() rules.Day {
	if len(v.Covered) == 0 {
		return rules.Always
	}
	return v.Covered[len(v.Covered)-1].Last
}

func (v *Inventory) due() (Due, error) {
	lastCovered := v.lastCovered()
	var month rules.Month
	switch {
	case len(v.Closed) > 0:
		month = slices.Max(v.Closed) + 1
	case len(v.Ready) > 0:
		month = slices.Max(v.Ready)
	case len(v.Covered) > 0:
		month = (lastCovered + 1).Month() - 1 // Its analysis says which days are missing.
	default:
		return Due{}, Incomplete{words.T("no usage in Austria is loaded yet; the first month needs four months of it", "es ist noch keine Nutzung in Österreich geladen; der erste Monat braucht vier Monate davon")}
	}
	return Due{Month: month, Waiting: lastCovered < month.Last(), AnyClosed: len(v.Closed) > 0}, nil
}

// Checklist says where the team stands in the month that is due.
type Checklist struct {
	Due
	// Come and Missing are the usual feeds of usage, by a file's name without its date.
	Come, Missing []string
	// Result is the month as it stands now. It is nil unless the month has been analysed.
	Result *Result
	// PurgeBefore is the first day that must be kept, if older records can go, and otherwise rules.Always.
	PurgeBefore rules.Day
	// CapFalls is the next day on which the wholesale cap for data falls, or rules.Never.
	// Audits cover the products that anyone has.
	CapFalls rules.Day
	Audits   []rules.Audit
}

// Checklist works out where the team stands. It is nil while no month is due.
func (v *Inventory) Checklist(ctx context.Context, s *store.Store, request Request) (*Checklist, error) {
	due, err := v.due()
	if isIncomplete(err) {
		return nil, nil
	}
	c := &Checklist{Due: due, PurgeBefore: v.purgeBefore(request), CapFalls: rules.Never}
	c.Come, c.Missing = feedsOf(v.Quality.Files, due.Month)
	if request.Policy.CheckDay(request.Today) == nil {
		audits, err := Audit(ctx, s, request.Policy, request.Today)
		if err != nil {
			return nil, err
		}
		for _, audit := range audits {
			c.CapFalls = audit.NextFall
			if v.Quality.Holders[audit.Now.Product.ID] > 0 {
				c.Audits = append(c.Audits, audit)
			}
		}
	}
	drafts, err := s.Drafts(ctx)
	if err != nil || !slices.ContainsFunc(drafts, func(d store.Draft) bool { return d.Month == due.Month }) {
		return c, err
	}
	request.AsOf = due.Month.Last()
	request.AcceptGaps = true // Any gap has a line of its own.
	c.Result, err = Analyse(ctx, s, request)
	if isIncomplete(err) || recordfile.IsDamage(err) {
		c.Result = nil
		return c, nil
	}
	return c, err
}

// purgeBefore returns the first day that must be kept: the start of the window of the first month whose
// bill can still be objected to. It returns rules.Always if there are no older records.
func (v *Inventory) purgeBefore(request Request) rules.Day {
	before := rules.Always
	for _, month := range slices.Sorted(slices.Values(v.Closed)) {
		if month.ObjectionEnds() < request.Today {
			before = request.Policy.Window((month + 1).First()).First
		}
	}
	if before <= v.Days.First {
		return rules.Always
	}
	return before
}

// feedsOf returns which feeds have come for a month, and which are missing. A feed is expected if it had records in the month before.
func feedsOf(files []store.File, month rules.Month) (come, missing []string) {
	lastDays := map[string]rules.Day{}
	for _, f := range files {
		if f.Kind == parsed.Usage && f.Days.Len() > 0 && f.Days.Last >= (month-1).First() {
			lastDays[f.Feed()] = max(lastDays[f.Feed()], f.Days.Last)
		}
	}
	for _, feed := range slices.Sorted(maps.Keys(lastDays)) {
		// An export often has a few records of the next day.
		if middle := month.First() + 14; lastDays[feed] >= middle {
			come = append(come, feed)
		} else {
			missing = append(missing, feed)
		}
	}
	return come, missing
}
