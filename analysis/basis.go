package analysis

import (
	"context"
	"errors"
	"slices"
	"strings"

	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Incomplete says that the workspace or the policy lacks what a request needs.
type Incomplete struct{ words.Text }

func errNoSubscribers() error {
	return Incomplete{words.T("the workspace has no subscribers; import a list with the columns subscriber and activated (`fairroam init` writes a template)",
		"der Arbeitsbereich hat keine Teilnehmer; importieren Sie eine Liste mit den Spalten subscriber und activated (`fairroam init` schreibt eine Vorlage)")}
}

func errGaps(window rules.Span, gaps rules.Spans) error {
	// A few days are named one by one, so that each can be searched for.
	const singly = 7
	var english, german []string
	for _, gap := range gaps {
		if gap.Len() > singly {
			english, german = append(english, gap.String()), append(german, gap.First.String()+" bis "+gap.Last.String())
			continue
		}
		for d := range gap.Days() {
			english, german = append(english, d.String()), append(german, d.String())
		}
	}
	text := words.T("the observation period %v to %v has %v without any home records: %v.\nWithout them, holidaymakers would look like permanent roamers. Load the domestic usage of those days with `fairroam import`, or go on with --accept-gaps",
		"im Beobachtungszeitraum %v bis %v gibt es %v ohne Inlandsdatensätze: %v.\nOhne sie sähen Urlauber wie Dauerroamer aus. Laden Sie die Inlandsnutzung dieser Tage mit `fairroam import` oder fahren Sie mit --accept-gaps fort",
		window.First.String(), window.Last.String(), words.Days(gaps.Len()), words.Stored(strings.Join(english, ", "), strings.Join(german, ", ")))
	if last := gaps[len(gaps)-1]; last.Last == window.Last && last.First > window.Last.Month().First() {
		text = words.T("%v.\nTo analyse the month so far, use --as-of %v", "%v.\nDen bisherigen Monat werten Sie mit --as-of %v aus", text, (last.First - 1).String())
	}
	return Incomplete{words.Value(gapError{text})}
}

type gapError struct{ words.Text }

// IsGap reports whether an error is one that accepting gaps would lift.
func IsGap(err error) bool {
	_, is := errors.AsType[gapError](err)
	return is
}

// sparedRun is the run for subscribers whom a purge has spared, whose records reach further back.
type sparedRun struct {
	rules.Run
	subscribers []rules.SubscriberID
}

// basisFor returns the basis from which a request is answered. The request's
// window must lie within a horizon: the workspace's, or a subscriber's own.
func (w *workspace) basisFor(ctx context.Context, request Request, horizon store.Horizon) (Basis, error) {
	closing, closed := w.closing(request.AsOf.Month())
	if !closed || request.AsOf != closing.Month.Last() {
		return w.completeBasis(ctx, w.Present(), request, horizon, w.closings)
	}
	request, err := requestOf(closing)
	if err != nil {
		return Basis{}, err
	}
	// Under the first rules, an accepted gap was forgotten with its month.
	earlier := slices.DeleteFunc(slices.Clone(w.closings), func(c store.Closing) bool {
		return c.Sequence >= closing.Sequence || !request.Policy.Revision.HasLimits()
	})
	basis, err := w.completeBasis(ctx, w.AsClosed(closing.Month), request, horizon, earlier)
	basis.ClosedAt = closing.ClosedAt
	return basis, err
}

// requestOf returns the request that a month was closed with.
func requestOf(closing store.Closing) (Request, error) {
	policy, err := rules.RestorePolicy(closing.Policy)
	return Request{Policy: policy, AsOf: closing.Month.Last(), AcceptGaps: closing.AcceptGaps}, err
}

// reaches reports whether no purge has erased a part of a day's window.
func reaches(horizon store.Horizon, p *rules.Policy, asOf rules.Day) bool {
	return asOf > horizon.SettledThrough && p.Window(asOf).First >= horizon.ErasedBefore
}

// completeBasis is newBasis, but refuses a day whose window is erased, or has gaps that nobody has accepted.
func (w *workspace) completeBasis(ctx context.Context, edition store.Edition, request Request, horizon store.Horizon, closings []store.Closing) (Basis, error) {
	if err := request.Policy.CheckDay(request.AsOf); err != nil {
		return Basis{}, Incomplete{words.Value(err)}
	}
	if !reaches(horizon, request.Policy, request.AsOf) {
		return Basis{}, Incomplete{words.T("the observation period of %v starts on %v, and the records before %v have been purged; only later days can be analysed",
			"der Beobachtungszeitraum zum %v beginnt am %v, die Datensätze vor dem %v wurden aber gelöscht; nur spätere Stichtage lassen sich auswerten",
			request.AsOf, request.Policy.Window(request.AsOf).First, horizon.ErasedBefore)}
	}
	basis, err := w.newBasis(ctx, edition, request, horizon, closings)
	if err != nil {
		return basis, err
	}
	if unaccepted := basis.Covered.Missing(basis.Window()); len(unaccepted) > 0 {
		return basis, errGaps(basis.Window(), unaccepted)
	}
	return basis, nil
}

// newBasis returns the basis for a request. It counts as covered the days that have home records,
// and the gaps that the request or one of the closings accepts.
func (w *workspace) newBasis(ctx context.Context, edition store.Edition, request Request, horizon store.Horizon, closings []store.Closing) (Basis, error) {
	p := request.Policy
	days, err := edition.NetworkDays(ctx)
	if err != nil {
		return Basis{}, err
	}
	products, err := edition.Products(ctx)
	if err != nil {
		return Basis{}, err
	}
	recorded := homeDays(p, days)
	covered := slices.Concat(recorded, w.acceptedGaps(p, closings)).Joined()
	if request.AcceptGaps {
		covered = rules.Spans{{First: rules.Always, Last: rules.Never}}
	}
	runWithin := func(h store.Horizon) rules.Run {
		return rules.Run{Policy: p, AsOf: request.AsOf, Covered: daysFrom(h.ErasedBefore, covered), Catalogue: p.Catalogue(products), SettledThrough: h.SettledThrough}
	}
	basis := Basis{Run: runWithin(horizon), AcceptGaps: request.AcceptGaps, edition: edition, recorded: daysFrom(horizon.ErasedBefore, recorded)}
	basis.Gaps = basis.recorded.Missing(basis.Window())
	for own, subscribers := range w.spared {
		basis.spared = append(basis.spared, sparedRun{Run: runWithin(own), subscribers: subscribers})
	}
	return basis, nil
}

// withRuns returns a copy of the basis in which a function has changed the main run, and the run of each spared group.
func (b Basis) withRuns(change func(*rules.Run)) Basis {
	change(&b.Run)
	b.spared = slices.Clone(b.spared)
	for i := range b.spared {
		change(&b.spared[i].Run)
	}
	return b
}

// homeDays returns the days that have, or had until a purge, a home record of anyone.
func homeDays(policy *rules.Policy, days []store.NetworkDay) rules.Spans {
	var covered rules.Spans
	for _, day := range days {
		if policy.IsHome(day.Network) && !covered.Contains(day.Day) {
			covered = covered.With(day.Day)
		}
	}
	return covered
}

// daysFrom returns a set of days without those before the first.
func daysFrom(first rules.Day, days rules.Spans) rules.Spans {
	var later rules.Spans
	for _, span := range days {
		if span.Last >= first {
			later = append(later, rules.Span{First: max(first, span.First), Last: span.Last})
		}
	}
	return later
}
