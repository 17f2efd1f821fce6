package month

import (
	"context"
	"errors"
	"io"
	"maps"
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/input/listing"
	"fairroam/internal/input/value"
	"fairroam/internal/office"
	"fairroam/internal/report/csvfiles"
	"fairroam/internal/system/disk"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/rules"
)

// unsent returns, by month, of how many listed messages nothing says whether they went out. It leaves out a month that has only cap notices which the network sends.
func unsent(ctx context.Context, d office.Desk) (map[rules.Month]int, error) {
	all, err := d.Store.ListedMessages(ctx)
	counts, matter := map[rules.Month]int{}, map[rules.Month]bool{}
	for _, m := range all {
		if month := m.AsOf.Month(); m.Listed.Last == rules.Never && m.RecordedIn == "" && m.Number != "" && !m.Failed() {
			counts[month]++
			matter[month] = matter[month] || m.Kind == rules.WarningSent || d.Policy.CapNotice == rules.NoticeRequired
		}
	}
	maps.DeleteFunc(counts, func(month rules.Month, _ int) bool { return !matter[month] })
	return counts, err
}

// askAboutSending asks whether each sms.csv has gone out, before an analysis changes it.
func (r *Routine) askAboutSending(ctx context.Context, d office.Desk) error {
	counts, err := unsent(ctx, d)
	for _, month := range slices.Sorted(maps.Keys(counts)) {
		if err := choose(ctx, d, words.T("Was %v sent (%v SMS), and when?", "Wurde %v gesendet (%v SMS), und wann?", filepath.Join(r.FolderOf(month), "sms.csv"), counts[month]),
			prompt.Option[deed]{Label: words.T("Not yet, or I will load the gateway's log", "Noch nicht, oder ich lade das Protokoll des Gateways"), Value: func() error { return nil }},
			prompt.Option[deed]{Label: words.T("Yes, today", "Ja, heute"), Value: func() error { return Sent(ctx, d, Sending{Month: month, On: d.Today()}) }},
			prompt.Option[deed]{Label: words.T("Yes, on an earlier day", "Ja, an einem früheren Tag"), Value: func() error { return askForDay(ctx, d, month) }},
		); err != nil {
			return err
		}
	}
	return err
}

func askForDay(ctx context.Context, d office.Desk, month rules.Month) error {
	for {
		text, err := d.Prompt().OptionalLine(ctx, words.T("On which day? Type it as 5.10.2026, or nothing to answer later.", "An welchem Tag? Etwa 5.10.2026, oder nichts, um später zu antworten."))
		if err != nil || text == "" {
			return err
		}
		stamp, _, err := value.Date(text, 0)
		if err != nil {
			d.Warn(words.T("%q is not a date with its year.", "%q ist kein Datum mit Jahr.", text))
			continue
		}
		err = Sent(ctx, d, Sending{Month: month, On: stamp.Date})
		if refused, is := errors.AsType[office.Refused](err); is {
			d.Warn(refused.Text)
			continue
		}
		return err
	}
}

// relistClosed brings the sms.csv of each closed month up to date. Once a later month is analysed, that file has nothing
// left. It returns the results of the months that still have messages to send.
func (r *Routine) relistClosed(ctx context.Context, d office.Desk, calendar analysis.Calendar) (results []*analysis.Result, err error) {
	all, err := d.Store.ListedMessages(ctx)
	if err != nil {
		return nil, err
	}
	counts, err := unsent(ctx, d)
	if err != nil {
		return nil, err
	}
	for _, month := range calendar.Closed {
		listed := slices.DeleteFunc(slices.Clone(all), func(m listing.Message) bool { return m.AsOf.Month() != month || m.Listed.Last != rules.Never })
		isLast := month == calendar.Next-1
		if len(listed) == 0 || isLast && counts[month] == 0 && !slices.ContainsFunc(listed, func(m listing.Message) bool { return m.RecordedIn != "" }) {
			continue
		}
		result := &analysis.Result{Basis: analysis.Basis{Run: rules.Run{AsOf: month.Last()}}}
		if isLast {
			closed, err := analysis.Analyse(ctx, d.Store, d.Request(office.Period{AsOf: month.Last()}))
			if _, purged := errors.AsType[analysis.Incomplete](err); err != nil && !purged {
				return nil, err
			} else if !purged {
				result, results = closed, append(results, closed)
			}
		}
		if err := relist(ctx, d, result, filepath.Join(r.FolderOf(month), "sms.csv")); err != nil {
			return nil, err
		}
	}
	return results, nil
}

// relist writes an sms.csv anew, if it is still there.
func relist(ctx context.Context, d office.Desk, r *analysis.Result, path string) error {
	messages, err := sms.List(r)
	if err != nil || d.Store.IsProtected() {
		return err
	}
	if disk.Exists(path) {
		if err := disk.Write(disk.Output{Path: path, Write: func(w io.Writer) error { return csvfiles.SMS(w, messages) }}); err != nil {
			return err
		}
	}
	return recordListed(ctx, d, r, messages)
}

func recordListed(ctx context.Context, d office.Desk, r *analysis.Result, messages []sms.Message) error {
	listed := make([]listing.Message, len(messages))
	for i, m := range messages {
		listed[i] = listing.Message{Subscriber: m.Subscriber, Number: m.Number, AsOf: r.AsOf, Kind: m.Purpose.SentEvent(), Text: m.Text}
	}
	return d.Store.RecordMessages(ctx, r.AsOf.Month(), listed, d.Today())
}
