package analysis

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"fairroam/internal/calendar"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/tap3"
	"fairroam/internal/money/holds"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Quality is what casts doubt on the data of a span of days.
type Quality struct {
	Files   []store.File
	BadRows []store.BadRow
	// Faults are what the detectors of holds have found, a line each.
	Faults []holds.Fault
	// LowHome and LowRoaming are days with far fewer records than usual.
	// NoRoaming are days without any, although most days have roaming records.
	LowHome, LowRoaming, NoRoaming rules.Spans
	// LateUntil is the last day on which roaming records are still likely to
	// arrive, or rules.Never if that has passed.
	LateUntil       rules.Day
	UnknownNetworks []store.NamedCount // with their records
	UnknownProducts []store.NamedCount // with their subscribers
	UnknownHolders  []store.NamedCount
	UnknownEvents   []store.RecordedEvent
	Strays          []store.Stray
	Conflicts       []store.Conflict
	TAPOverlaps     []store.NamedCount
	TAPGaps         []TAPGap
	// IdleWarnings are the warnings that opened no case, and the cases that closed for want of covered days.
	IdleWarnings []IdleWarning
	// Unchecked are closed or billed months that cannot be checked for corrections, because their window is no longer covered.
	Unchecked []rules.Month
	// Misread are files that show a sign of an earlier release's misreading.
	// MaybeMisread are in a format that it could misread without leaving one.
	Misread, MaybeMisread []string
	// NoProductHeld says that products or subscriptions are loaded, and yet nobody has any in the as-of day's month.
	NoProductHeld bool
	// NoPriceList says that subscribers have products, and that no price list is loaded.
	NoPriceList bool
	// MissingFeeds are the usual exports of usage that have not come for the as-of day's month, where records are lacking in that month.
	MissingFeeds []string
	// Left are the files that have left the inbox and still count, without the team having said so.
	Left []store.File
	// Holders counts the subscribers of each product in the as-of day's month.
	Holders map[rules.ProductID]int64
}

// TAPGap is a run of files that a sender's numbers show to be missing.
type TAPGap struct {
	Sender, Recipient string
	tap3.Gap
}

// IdleWarning is a warning that did not run its course.
type IdleWarning struct {
	Subscriber rules.SubscriberID
	rules.Case
	Recent bool // it came to nothing within the window
}

// InspectFiles looks only for missing TAP files, and for traffic that was loaded twice.
func InspectFiles(ctx context.Context, s *store.Store, policy *rules.Policy) (Quality, error) {
	return inspectFiles(ctx, s.Present(), policy, rules.Span{First: rules.Always, Last: rules.Never})
}

func inspectFiles(ctx context.Context, edition store.Edition, policy *rules.Policy, days rules.Span) (q Quality, err error) {
	q = Quality{LateUntil: rules.Never, Holders: map[rules.ProductID]int64{}}
	q.Files, err = edition.Files(ctx)
	if err != nil || !slices.ContainsFunc(q.Files, func(f store.File) bool { return f.Format == parsed.TAP }) {
		return q, err
	}
	q.TAPGaps = tapGaps(q.Files)
	q.TAPOverlaps, err = edition.TAPOverlaps(ctx, policy, days)
	return q, err
}

// inspect looks for what is wrong with the data of a span that ends on the run's as-of day.
func inspect(ctx context.Context, edition store.Edition, run rules.Run, days rules.Span, today rules.Day) (Quality, error) {
	q, err := inspectFiles(ctx, edition, run.Policy, days)
	if err != nil {
		return q, err
	}
	if until := run.AsOf + rules.Day(run.Policy.Review.LateRecordDays); today <= until {
		q.LateUntil = until
	}
	q.BadRows, err = edition.BadRows(ctx)
	if err != nil {
		return q, err
	}
	q.Strays, err = edition.Strays(ctx, days)
	if err != nil {
		return q, err
	}
	q.Conflicts, err = edition.Conflicts(ctx, days)
	if err != nil {
		return q, err
	}
	q.UnknownHolders, err = edition.UnknownHolders(ctx)
	if err != nil {
		return q, err
	}
	networkDays, err := edition.NetworkDays(ctx)
	if err != nil {
		return q, err
	}
	if err := q.addMisread(ctx, edition, days); err != nil {
		return q, err
	}
	inUse, err := edition.ProductsInUse(ctx, run.AsOf.Month().Span())
	q.NoProductHeld = len(inUse) == 0 && slices.ContainsFunc(q.Files, func(f store.File) bool {
		return f.Kind == parsed.Subscriptions || f.Kind == parsed.Products && f.Read > 0
	})
	for _, product := range inUse {
		id := rules.ProductID(product.Name)
		q.Holders[id] = product.Count
		if _, known := run.Catalogue.On(id, run.AsOf.Month().Last()); !known {
			q.UnknownProducts = append(q.UnknownProducts, product)
		}
	}
	q.NoPriceList = len(q.UnknownProducts) > 0 && !slices.ContainsFunc(q.Files, func(f store.File) bool { return f.Kind == parsed.Products })
	q.addDailyLevels(run.Policy, networkDays, days)
	// An export may only have got another name, so it is missing only if records are too.
	if month := run.AsOf.Month(); slices.Concat(q.NoRoaming, q.LowRoaming, q.LowHome).Joined().Missing(month.Span()).Len() < month.Span().Len()/2 {
		_, q.MissingFeeds = feedsOf(q.Files, month)
	}
	return q, err
}

// addDailyLevels notes the days with far fewer records than usual, and the networks that cannot be placed.
func (q *Quality) addDailyLevels(policy *rules.Policy, networkDays []store.NetworkDay, days rules.Span) {
	home, roaming := make([]int64, days.Len()), make([]int64, days.Len())
	unknown := map[rules.Network]int64{}
	for _, n := range networkDays {
		if !days.Contains(n.Day) || n.Network == rules.Forwarded || n.Records == 0 {
			continue
		}
		switch policy.Place(n.Network) {
		case rules.Austria:
			home[n.Day-days.First] += n.Records
		case rules.Unplaced:
			unknown[n.Network] += n.Records
		default:
			roaming[n.Day-days.First] += n.Records
		}
	}
	for _, network := range slices.Sorted(maps.Keys(unknown)) {
		q.UnknownNetworks = append(q.UnknownNetworks, store.NamedCount{Name: string(network), Count: unknown[network]})
	}

	const fewest = 4
	isLow := func(records, usual int64) bool {
		return usual >= fewest && records*100 < usual*int64(policy.Review.LowFeedPercent)
	}
	homeLevels, roamingLevels := levelsOf(home, days), levelsOf(roaming, days)
	for i := range home {
		day := days.First + rules.Day(i)
		// In summer the records that are missing at home are abroad.
		travelling := max(0, roaming[i]-roamingLevels.on(day))
		if home[i] > 0 && isLow(home[i]+travelling, homeLevels.on(day)) {
			q.LowHome = q.LowHome.With(day)
		}
		// The end of the holidays is a fall from the weeks before, but not from the whole window.
		usualRoaming := usualLevel(sameWeekdays(roaming, i))
		switch {
		case roaming[i] == 0 && isLow(0, max(usualRoaming, usualLevel(roaming))):
			q.NoRoaming = q.NoRoaming.With(day)
		case isLow(roaming[i], min(usualRoaming, roamingLevels.on(day))) && !calendar.IsHoliday(day):
			q.LowRoaming = q.LowRoaming.With(day)
		}
	}
}

// levels are a feed's usual records on a working day, and at the weekend.
type levels struct{ working, weekend int64 }

func levelsOf(records []int64, days rules.Span) levels {
	var working, weekends []int64
	for i, n := range records {
		if day := days.First + rules.Day(i); calendar.IsWeekend(day) {
			weekends = append(weekends, n)
		} else {
			working = append(working, n)
		}
	}
	return levels{working: usualLevel(working), weekend: usualLevel(weekends)}
}

// on returns the usual records of a day. A day off may be as quiet as the quieter of the two.
func (l levels) on(day rules.Day) int64 {
	if calendar.IsDayOff(day) {
		return min(l.working, l.weekend)
	}
	return l.working
}

// sameWeekdays returns the records of the three weeks before and after a day,
// on its weekday. Roaming follows the seasons and the working week.
func sameWeekdays(records []int64, day int) []int64 {
	const week = 7
	var near []int64
	for i := day - 3*week; i <= day+3*week; i += week {
		if i >= 0 && i < len(records) && i != day {
			near = append(near, records[i])
		}
	}
	return near
}

// usualLevel returns the median of the days that have records.
func usualLevel(records []int64) int64 {
	sorted := slices.DeleteFunc(slices.Sorted(slices.Values(records)), func(n int64) bool { return n == 0 })
	if len(sorted) == 0 {
		return 0
	}
	return sorted[(len(sorted)-1)/2]
}

func (q *Quality) addEvents(events []store.RecordedEvent, findings []rules.Finding) {
	for _, e := range events {
		if !e.Known && !e.Withdrawn {
			q.UnknownEvents = append(q.UnknownEvents, e)
		}
	}
	for i := range findings {
		for _, c := range findings[i].Cases {
			if !c.Opened() || c.Outcome == rules.CaseUncovered {
				q.IdleWarnings = append(q.IdleWarnings, IdleWarning{Subscriber: findings[i].Contract.Subscriber, Case: c, Recent: findings[i].Window.Span.Contains(c.ClosedOn)})
			}
		}
	}
}

// tapGaps finds the missing numbers of each sender to each recipient. Test files are numbered apart, and left out.
func tapGaps(files []store.File) []TAPGap {
	sequences := map[TAPGap][]int{}
	for _, f := range files {
		if f.Format == parsed.TAP && !f.TAP.Test && f.TAP.Sequence > 0 {
			pair := TAPGap{Sender: f.TAP.Sender, Recipient: f.TAP.Recipient}
			sequences[pair] = append(sequences[pair], f.TAP.Sequence)
		}
	}
	var gaps []TAPGap
	for pair, numbers := range sequences {
		for _, pair.Gap = range tap3.Gaps(numbers) {
			gaps = append(gaps, pair)
		}
	}
	slices.SortFunc(gaps, func(a, b TAPGap) int {
		return cmp.Or(cmp.Compare(a.Sender, b.Sender), cmp.Compare(a.Recipient, b.Recipient), cmp.Compare(a.First, b.First))
	})
	return gaps
}
