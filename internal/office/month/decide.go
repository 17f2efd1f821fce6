package month

import (
	"context"
	"slices"
	"strings"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/rules"
)

// Decision is a verdict on charges and warnings of one month.
type Decision struct {
	office.Period // the month that is due, unless it names a day
	// Names are ids, IMSIs or phone numbers. Without any, the verdict is on all that is held for the Cause.
	Names   []string
	Cause   holds.Cause
	Verdict holds.Verdict
	Reason  string
}

// Decide stores a decision for all whom it names, or for none of them.
func Decide(ctx context.Context, d office.Desk, decision Decision) error {
	if len(decision.Names) == 0 && decision.Cause == "" {
		return office.WrongCall{Text: words.T("name a subscriber, or a cause with --cause", "nennen Sie einen Teilnehmer oder mit --cause eine Ursache")}
	}
	reason := strings.ToValidUTF8(strings.TrimSpace(decision.Reason), "?")
	if reason == "" {
		who := slices.DeleteFunc(slices.Concat(decision.Names, []string{string(decision.Cause)}), func(name string) bool { return name == "" })
		return office.WrongCall{Text: words.T("--reason must say why; nothing was decided for %v", "--reason muss den Grund nennen; für %v wurde nichts entschieden", words.Some(who))}
	}
	period, err := d.OrDue(ctx, decision.Period)
	if err != nil {
		return err
	}
	decisions, err := analysis.Decide(ctx, d.Store, d.Request(period), decision.Names, decision.Cause, decision.Verdict, reason)
	if err != nil {
		return err
	}
	answers, err := d.Store.Decide(ctx, decisions)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(decisions, func(d holds.Decision) bool { return d.Overtaken }) {
		d.Warn(words.T("Since the last analysis, a higher amount or a further sign has come. That stays held: analyse the month again, and look at it.",
			"Seit der letzten Auswertung ist ein höherer Betrag oder ein weiteres Anzeichen hinzugekommen. Das bleibt zurückgehalten: Werten Sie den Monat neu aus und sehen Sie es sich an."))
	}
	return console.Decisions(d.Out, d.Language, decisions.OnSubscribers(), answers)
}

// Withdraw takes back a subscriber's events of one kind and date.
func Withdraw(ctx context.Context, d office.Desk, name string, kind rules.EventKind, date rules.Day, reason string) error {
	if strings.TrimSpace(reason) == "" {
		return office.WrongCall{Text: words.T("--reason must say why", "--reason muss den Grund nennen")}
	}
	events, err := importer.Withdraw(ctx, d.Store, name, kind, date, strings.ToValidUTF8(reason, "?"))
	if err != nil {
		return err
	}
	return console.Events(d.Out, d.Language, events)
}
