package overview

import (
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Agenda is the team's work in one folder, as it stands today.
type Agenda struct {
	analysis.Calendar
	Today rules.Day
	// Results are of the open months, and of a closed one whose messages are still to be sent. The earliest is first.
	Results []*analysis.Result
	Dir     string
	// Workspace is set if there is no menu, so that each step names its command.
	Workspace string
}

// Steps returns what is to be done, the most urgent first. There is always at least one step.
func (a Agenda) Steps() []words.Text {
	var steps []words.Text
	for _, step := range []func(*analysis.Result) words.Text{a.loadMissing, a.decide, a.send, a.requestProof, a.lookInto, a.close} {
		for _, r := range a.Results {
			steps = append(steps, step(r))
		}
	}
	return slices.DeleteFunc(append(steps, a.loadNext(), a.erase()), words.Text.IsZero)
}

// withCommand adds to a step what a script runs for it.
func (a Agenda) withCommand(step, command words.Text) words.Text {
	if a.Workspace == "" {
		return step
	}
	return words.T("%v Command: fairroam %v --workspace %q", "%v Befehl: fairroam %v --workspace %q", step, command, filepath.ToSlash(a.Workspace))
}

func (a Agenda) inbox() string { return filepath.Join(a.Dir, "inbox") }

func (a Agenda) loadMissing(r *analysis.Result) words.Text {
	if len(r.Quality.MissingFeeds) == 0 {
		return words.Text{}
	}
	return words.T("%v is not complete: put %v into %v, and start again.", "%v ist nicht vollständig: Legen Sie %v in %v und starten Sie noch einmal.",
		r.AsOf.Month(), words.Some(r.Quality.MissingFeeds), a.inbox())
}

func (a Agenda) decide(r *analysis.Result) words.Text {
	held := PendingOf(r).Held
	if held == 0 || !r.ClosedAt.IsZero() || len(r.Quality.MissingFeeds) > 0 {
		return words.Text{}
	}
	return words.T("%v has %v on the sheet %v. Mend the data, or decide in the yellow cells.", "%v: %v im Blatt %v. Berichtigen Sie die Daten oder entscheiden Sie in den gelben Zellen.",
		r.AsOf.Month(), words.Subscribers(held), SheetHeld)
}

func (a Agenda) send(r *analysis.Result) words.Text {
	p, month := PendingOf(r), r.AsOf.Month()
	if p.Warnings+p.CapNotices == 0 || len(r.Quality.MissingFeeds) > 0 {
		return words.Text{}
	}
	all, again := 0, 0
	for i := range r.Findings {
		f := &r.Findings[i]
		all += countOf([]bool{sms.WarningToSend(r, f), sms.CapNoticeToSend(r, f)}, func(due bool) bool { return due })
		if sms.WarningToSend(r, f) && r.Unsent[f.Contract.Subscriber].ListedFor != 0 {
			again++
		}
	}
	texts := []words.Text{words.T("%v is here, with %v SMS to send. Review the workbook, and give %v to the SMS gateway.",
		"%v ist da, mit %v SMS zum Senden. Prüfen Sie die Arbeitsmappe und geben Sie %v an das SMS-Gateway.", month, all, filepath.Join(a.Dir, month.String(), "sms.csv"))}
	if p.Warnings > 0 {
		texts = append(texts, words.T("Sent today, the grace period ends on %v.", "Bei Versand heute endet die Frist am %v.", r.Policy.Grace(r.Today).Last))
	}
	if again > 0 {
		texts = append(texts, words.T("An earlier list had %v of them. What went out then needs only its day recorded.",
			"Eine frühere Liste enthielt schon %v davon. Was damals hinausging, braucht nur noch seinen Tag.", again))
	}
	return a.withCommand(words.Sentences(texts...), words.T("sent --month %v --on DATE", "sent --month %v --on DATUM", month.String()))
}

func (a Agenda) requestProof(r *analysis.Result) words.Text {
	due := len(r.Proof().Due)
	if due == 0 || !r.ClosedAt.IsZero() {
		return words.Text{}
	}
	return words.T("Ask %v for proof of a link to Austria, and enter the day on the sheet %v. fairroam writes the letters.",
		"Fordern Sie von %v den Nachweis des Inlandsbezugs an; der Tag kommt ins Blatt %v. fairroam schreibt die Briefe.",
		words.Count(due, words.T("subscriber", "Teilnehmer"), words.T("subscribers", "Teilnehmern")), SheetProof)
}

func (a Agenda) lookInto(r *analysis.Result) words.Text {
	if len(r.Billing.Checks) == 0 || !r.ClosedAt.IsZero() {
		return words.Text{}
	}
	return words.T("For %v, billing has charged %v another amount than is allowed; see the sheet %v.", "Für %v weicht die Abrechnung bei %v vom Erlaubten ab; siehe Blatt %v.",
		r.AsOf.Month(), words.Count(len(r.Billing.Checks), words.T("subscriber", "Teilnehmer"), words.T("subscribers", "Teilnehmern")), SheetBillingCheck)
}

func (a Agenda) close(r *analysis.Result) words.Text {
	month := r.AsOf.Month()
	if !r.ClosedAt.IsZero() || len(r.Quality.MissingFeeds) > 0 {
		return words.Text{}
	}
	step := words.T("%v can be closed now.", "%v kann jetzt abgeschlossen werden.", month)
	if until := r.Quality.LateUntil; until != rules.Never && !r.Superseded {
		step = words.T("Review the workbook, and close %v as late as billing allows. Late roaming records are likely until %v.",
			"Schließen Sie %v so spät ab, wie es die Abrechnung erlaubt. Bis %v sind noch Roaming-Datensätze zu erwarten.", month, until)
	}
	return a.withCommand(step, words.Plain("close --month "+month.String()))
}

func (a Agenda) loadNext() words.Text {
	switch {
	case a.Today > a.Next.Last() && len(a.Missing) > 0:
		return words.T("%v is over, and %v has not come for it. Put that into %v, and start again.",
			"%v ist vorbei, und dafür fehlt noch %v. Legen Sie das in %v und starten Sie noch einmal.", a.Next, words.Some(a.Missing), a.inbox())
	case a.Today > a.Next.Last():
		return words.T("%v is over, and its usage in Austria is not loaded up to %v. Put that into %v, and start again.",
			"%v ist vorbei, und die Inlandsnutzung ist nicht bis %v geladen. Legen Sie sie in %v und starten Sie noch einmal.", a.Next, a.Next.Last(), a.inbox())
	case len(a.Open) == 0:
		return words.T("Once %v is over, put its exports into %v, and start again.",
			"Wenn %v vorbei ist, legen Sie die Exporte des Monats in %v und starten Sie noch einmal.", a.Next, a.inbox())
	default:
		return words.Text{}
	}
}

func (a Agenda) erase() words.Text {
	if a.PurgeBefore == rules.Always {
		return words.Text{}
	}
	return a.withCommand(words.T("Erase the records before %v, if their bills are paid and have gone three months without objection.",
		"Löschen Sie die Datensätze vor dem %v, wenn ihre Rechnungen bezahlt und seit drei Monaten unbeeinsprucht sind.", a.PurgeBefore),
		words.Plain("purge --before "+a.PurgeBefore.String()))
}

// Alerts returns what needs attention in the open months. What several months share stands once, as the latest has it.
func (a Agenda) Alerts() []words.Text {
	var alerts []words.Text
	told := map[string]bool{}
	for _, r := range slices.Backward(a.Results) {
		var topics []string
		for _, w := range Headlines(ResultWarnings(r)) {
			topic, text := w.Topic.Error(), w.Text.Error()
			isOwn := w.Holds || topic == topicBilling.Error()
			if !r.ClosedAt.IsZero() || told[text] || told[topic] && !isOwn {
				continue
			}
			if topics, told[text] = append(topics, topic), true; len(a.Open) > 1 && (w.Holds || len(r.Quality.MissingFeeds) > 0) {
				w.Text = words.T("%v: %v", "%v: %v", r.AsOf.Month(), w.Text)
			}
			alerts = append(alerts, w.Text)
		}
		for _, topic := range topics {
			told[topic] = true
		}
	}
	return alerts
}

// InShort gives a month's money in one sentence.
func InShort(r *analysis.Result) words.Text {
	text := words.T("%v: charges of %v net for %v.", "%v: Aufschläge von %v netto für %v.", r.AsOf.Month(), wording.Euros(r.Totals.NetEUR), words.Subscribers(r.Totals.Charged))
	if r.Totals.Charged == 0 {
		text = words.T("%v: no charges.", "%v: keine Aufschläge.", r.AsOf.Month())
	}
	if refunded, netEUR := ledger.Total(r.Billing.Lines, ledger.Refund); refunded > 0 {
		text = words.Sentences(text, words.T("Refunds of %v net.", "Gutschriften von %v netto.", wording.Euros(netEUR)))
	}
	return text
}
