package analysis

import (
	"context"
	"slices"
	"strings"

	"fairroam/internal/store"
	"fairroam/internal/words"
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
	return Incomplete{text}
}

func closingOf(closings []store.Closing, month rules.Month) (store.Closing, bool) {
	i := slices.IndexFunc(closings, func(c store.Closing) bool { return c.Month == month })
	if i < 0 {
		return store.Closing{}, false
	}
	return closings[i], true
}

// onBasis calls a function while the store shows what a request is to be answered
// from. With a subscriber, a closed month reaches as far back as their records do.
func onBasis(ctx context.Context, s *store.Store, closings []store.Closing, request Request, subscriber rules.SubscriberID, use func(Basis) error) error {
	closing, closed := closingOf(closings, request.AsOf.Month())
	closed = closed && request.AsOf == closing.Month.Last()
	horizon, err := s.Horizon(ctx)
	if err == nil && subscriber != "" && (closed || request.AsOf <= horizon.SettledThrough) {
		horizon, err = s.HorizonOf(ctx, subscriber)
	}
	if err != nil {
		return err
	}
	read := func() error {
		basis, err := completeBasis(ctx, s, request, horizon)
		if err != nil {
			return err
		}
		if closed {
			basis.ClosedAt = closing.ClosedAt
		}
		return use(basis)
	}
	if !closed {
		return read()
	}
	if request, err = requestOf(closing); err != nil {
		return err
	}
	return s.AsClosed(ctx, closing.Month, read)
}

// requestOf returns the request that a month was closed with.
func requestOf(closing store.Closing) (Request, error) {
	policy, err := rules.RestorePolicy(closing.Policy)
	return Request{Policy: policy, AsOf: closing.Month.Last(), AcceptGaps: closing.AcceptGaps}, err
}

// completeBasis refuses a day whose window is not covered.
func completeBasis(ctx context.Context, s *store.Store, request Request, horizon store.Horizon) (Basis, error) {
	if err := request.Policy.CheckDay(request.AsOf); err != nil {
		return Basis{}, Incomplete{words.Plain(err.Error())}
	}
	if window := request.Policy.Window(request.AsOf); request.AsOf <= horizon.SettledThrough || window.First < horizon.ErasedBefore {
		return Basis{}, Incomplete{words.T("the observation period of %v starts on %v, and the records before %v have been purged; only later days can be analysed",
			"der Beobachtungszeitraum zum %v beginnt am %v, die Datensätze vor dem %v wurden aber gelöscht; nur spätere Stichtage lassen sich auswerten", request.AsOf, window.First, horizon.ErasedBefore)}
	}
	basis, err := newBasis(ctx, s, request, horizon)
	if err == nil && len(basis.Gaps) > 0 && !request.AcceptGaps {
		err = errGaps(basis.Window(), basis.Gaps)
	}
	return basis, err
}

func newBasis(ctx context.Context, s *store.Store, request Request, horizon store.Horizon) (Basis, error) {
	feeds, err := s.NetworkDays(ctx)
	if err != nil {
		return Basis{}, err
	}
	products, err := s.Products(ctx)
	if err != nil {
		return Basis{}, err
	}
	p := request.Policy
	basis := Basis{AcceptGaps: request.AcceptGaps, Run: rules.Run{
		Policy: p, AsOf: request.AsOf, Covered: coveredDays(p, feeds, horizon), Catalogue: p.Catalogue(products), SettledThrough: horizon.SettledThrough,
	}}
	basis.Gaps = basis.Covered.Missing(basis.Window())
	if request.AcceptGaps {
		basis.Covered = rules.Spans{{First: horizon.ErasedBefore, Last: rules.Never}}
	}
	return basis, nil
}

// coveredDays returns the days that have a home record of anyone, and are not erased.
func coveredDays(policy *rules.Policy, feeds []store.NetworkDay, horizon store.Horizon) rules.Spans {
	var covered rules.Spans
	for _, feed := range feeds {
		if feed.Day >= horizon.ErasedBefore && policy.Place(feed.Network) == rules.Austria && !covered.Contains(feed.Day) {
			covered = covered.With(feed.Day)
		}
	}
	return covered
}
