package dossier

import (
	"slices"

	"fairroam/analysis"
	"fairroam/internal/advice/dispute"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/render/pdf"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// notices says when the subscriber was told of what the months charge for, and where that is not on record.
func (p report) notices() {
	p.Subsection(words.T("When the subscriber was told", "Wann der Teilnehmer informiert wurde"), 8)
	var texts []words.Text
	for _, n := range bearingNotices(p.CaseFile) {
		texts = append(texts, words.Sentences(words.T("%v: %v.", "%v: %v.", n.Date, wording.EventName(n.Kind)), deliveryText(n), p.withdrawnText(n.Event)))
	}
	unproven := slices.ContainsFunc(p.Months, func(e *analysis.Explanation) bool { return wording.HasCharge(&e.Working.Finding, rules.ChargeNoProof) })
	for _, event := range p.Events() {
		if unproven && event.Kind == rules.ProofRequested {
			texts = append(texts, words.T("%v: %v.", "%v: %v.", event.Date, wording.EventName(event.Kind)))
		}
	}
	for _, untold := range gathered(p.Months, func(e *analysis.Explanation) []words.Text {
		if !dispute.IsCapUntold(p.CaseFile, e) {
			return nil
		}
		return []words.Text{words.T("We have no record of a notice within the month that the allowance was used up.",
			"Ein Hinweis innerhalb des Monats, dass die Nutzungsgrenze erreicht war, ist bei uns nicht erfasst.")}
	}) {
		texts = append(texts, untold.among(len(p.Months)))
	}
	if len(texts) == 0 {
		texts = append(texts, words.T("No notice is on record.", "Es ist kein Hinweis erfasst."))
	}
	for _, text := range texts {
		p.Paragraph(pdf.Body, text)
	}
}

// bearingNotices returns the notices that bear on a case file's months.
func bearingNotices(file *analysis.CaseFile) []analysis.Notice {
	first := file.Months[0]
	since := first.AsOf.Month().First()
	warnedSince := first.Window().First
	for _, c := range first.Working.Cases {
		if c.ClosedOn >= since {
			warnedSince = min(warnedSince, first.Policy.SentAround(c.WarnedOn).First)
		}
	}
	return slices.DeleteFunc(file.Notices(), func(n analysis.Notice) bool {
		return n.Date < warnedSince || n.Kind == rules.CapNoticeSent && n.Date < since
	})
}

func deliveryText(n analysis.Notice) words.Text {
	switch {
	case n.DeliveredOn != rules.Never:
		return words.T("Our SMS gateway reports it as delivered on %v.", "Unser SMS-Gateway meldet die Zustellung am %v.", n.DeliveredOn)
	case n.Failed():
		return words.T("Our SMS gateway reports that it was not delivered (%v).", "Laut unserem SMS-Gateway wurde die Nachricht nicht zugestellt (%v).", n.FailedOn)
	default:
		return words.T("We have no delivery report.", "Ein Zustellbericht liegt uns nicht vor.")
	}
}

func issuedText(n analysis.Notice) words.Text {
	var quoted []words.Text
	for _, m := range n.Issued {
		quoted = append(quoted, words.T("“%v”", "„%v“", m.Text))
	}
	switch len(quoted) {
	case 0:
		return words.T("Its text is not on record.", "Der Wortlaut ist nicht erfasst.")
	case 1:
		return words.T("The text that we issued for it: %v", "Der dafür ausgegebene Wortlaut: %v", quoted[0])
	default:
		return words.T("We issued it in several wordings, and have no record of which was sent: %v", "Wir haben ihn in mehreren Fassungen ausgegeben; welche gesendet wurde, ist nicht erfasst: %v", words.Sentences(quoted...))
	}
}

func (p report) withdrawnText(event rules.Event) words.Text {
	for _, withdrawn := range p.Withdrawn {
		if withdrawn.Kind == event.Kind && withdrawn.Date == event.Date && withdrawn.Until == event.Until {
			return words.T("We have since withdrawn this entry%v.", "Diesen Eintrag haben wir inzwischen zurückgezogen%v.", wording.InBrackets(withdrawn.Note))
		}
	}
	return words.Text{}
}

// recordedLateText names the last month that was closed without an event of its time.
func (p report) recordedLateText(event rules.Event) words.Text {
	if !p.withdrawnText(event).IsZero() {
		return words.Text{}
	}
	for _, e := range slices.Backward(p.Months) {
		if event.Date <= e.AsOf && !e.ClosedAt.IsZero() && !e.HasEvent(event) {
			return words.T("Recorded only after %v was closed.", "Erst nach dem Abschluss von %v erfasst.", e.AsOf.Month())
		}
	}
	return words.Text{}
}

func (p report) timeline() {
	const dayWidth = 24
	p.Section(wording.HeadingTimeline, 25)
	entries := slices.Concat([]wording.TimelineEntry{wording.Activation(p.Last().Working.Contract)}, p.eventEntries(), p.milestones(), p.closings())
	for _, entry := range wording.InOrder(entries) {
		p.Row(pdf.Cell{Width: dayWidth, Style: pdf.Table, Text: words.Value(entry.Day)}, pdf.Cell{Width: pdf.TextWidth - dayWidth, Style: pdf.Table, Text: entry.Text})
	}
}

func (p report) eventEntries() []wording.TimelineEntry {
	var entries []wording.TimelineEntry
	add := func(event rules.Event, more ...words.Text) {
		entries = append(entries, wording.TimelineEntry{
			Day:  event.Date,
			Text: words.Sentences(wording.EventText(event), p.recordedLateText(event), p.withdrawnText(event), words.Sentences(more...)),
		})
	}
	notices := p.Notices()
	for _, n := range notices {
		add(n.Event, deliveryText(n), issuedText(n))
	}
	for _, event := range p.Events() {
		if !analysis.IsNotice(event) {
			add(event)
		}
	}
	for _, failed := range p.Undelivered {
		if !slices.ContainsFunc(notices, func(n analysis.Notice) bool { return n.Failed() && n.Kind == failed.Kind && n.FailedOn == failed.Date }) {
			entries = append(entries, wording.TimelineEntry{Day: failed.Date, Text: words.T("%v. Our SMS gateway reports that this attempt failed, wholly or in part.",
				"%v. Laut unserem SMS-Gateway ist dieser Versuch ganz oder teilweise gescheitert.", wording.EventName(failed.Kind))})
		}
	}
	return entries
}

// milestones returns the milestones of all months, each once. Where a later month has found something else for earlier days,
// the entry says so.
func (p report) milestones() []wording.TimelineEntry {
	var known, entries []wording.TimelineEntry
	for i, e := range p.Months {
		for _, entry := range wording.Milestones(e) {
			foreseen := entry.Day > e.AsOf && e != p.Last()
			if foreseen || slices.ContainsFunc(known, func(k wording.TimelineEntry) bool { return k.Day == entry.Day && sameText(k.Text, entry.Text) }) {
				continue
			}
			known = append(known, entry)
			if i > 0 && entry.Day <= p.Months[i-1].AsOf {
				entry.Text = words.Sentences(entry.Text, words.T("Found with the data of %v.", "Festgestellt mit den Daten von %v.", e.AsOf.Month()))
			}
			entries = append(entries, entry)
		}
	}
	return entries
}

func (p report) closings() []wording.TimelineEntry {
	var entries []wording.TimelineEntry
	for _, e := range p.Months {
		if e.ClosedAt.IsZero() {
			continue
		}
		var ids []words.Text
		for _, line := range e.Account.Lines {
			if line.Kind == ledger.Charge {
				ids = append(ids, words.Plain(line.ID))
			}
		}
		text := words.T("%v is closed.", "%v wird abgeschlossen.", e.AsOf.Month())
		if len(ids) > 0 {
			text = words.Sentences(text, words.T("Passed to billing: %v.", "An die Abrechnung übergeben: %v.", words.Join(", ", ids...)))
		}
		entries = append(entries, wording.TimelineEntry{Day: rules.DayOf(e.ClosedAt), Text: text})
	}
	return entries
}
