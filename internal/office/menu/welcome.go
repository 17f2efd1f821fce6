package menu

import (
	"context"
	"path/filepath"

	"fairroam/internal/office"
	"fairroam/internal/office/demo"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// welcome is the first start: it offers the demo, and adopts the answers to what the policy needs.
// Nothing is stored before the last answer.
func (m menu) welcome(ctx context.Context) error {
	first, err := m.isFirstStart(ctx)
	if err != nil || !first {
		return err
	}
	if !m.FixedLanguage {
		m.Language, m.FixedLanguage = "", true
		m.Language, err = prompt.Choose(ctx, m.Prompt(), words.Plain("Sprache / Language"),
			prompt.Option[rules.Language]{Label: words.Plain("Deutsch"), Value: rules.German},
			prompt.Option[rules.Language]{Label: words.Plain("English"), Value: rules.English})
		if err != nil {
			return err
		}
	}
	if err := m.offerDemo(ctx); err != nil {
		return err
	}
	policy, err := m.askForPolicy(ctx)
	if err != nil {
		return err
	}
	return m.Open(ctx, func(d office.Desk) error { return d.Adopt(ctx, policy, "the first start") })
}

// isFirstStart is false once a month is closed: a policy that was named then must not be replaced unseen.
func (m menu) isFirstStart(ctx context.Context) (bool, error) {
	first := m.DefaultPolicy
	if !first || !store.Exists(m.Workspace) {
		return first, nil
	}
	err := m.Open(ctx, func(d office.Desk) error {
		closings, err := d.Store.Closings(ctx)
		first = m.DefaultPolicy && len(closings) == 0 && d.Store.Condition().Stale() == nil
		return err
	})
	return first, err
}

func (m menu) offerDemo(ctx context.Context) error {
	wanted, err := m.Prompt().YesNo(ctx, words.T("Would you like to see a demo first, with invented data?", "Möchten Sie zuerst eine Demo mit erfundenen Daten sehen?"), false)
	if err != nil || !wanted {
		return err
	}
	workbook, err := demo.Run(ctx, *m.Office, filepath.Join(m.Dir, demo.Folder), demo.Subscribers, demo.Seed)
	if err != nil {
		return err
	}
	return m.offerToOpen(ctx, workbook)
}

func (m menu) askForPolicy(ctx context.Context) (_ *rules.Policy, err error) {
	p, t := *m.Policy, m.Prompt()
	p.Language = m.Language
	for _, q := range []struct {
		answer   *string
		question words.Text
	}{
		{answer: &p.Operator.Name, question: words.T("Your company's name:", "Name Ihres Unternehmens:")},
		{answer: &p.Operator.Address, question: words.T("Its address, on one line:", "Seine Anschrift, in einer Zeile:")},
		{answer: &p.SMS.ServiceLine, question: words.T("The service line that each SMS gives:", "Die Serviceline, die jede SMS nennt:")},
	} {
		*q.answer, err = t.Line(ctx, q.question)
		if err != nil {
			return nil, err
		}
	}
	// The first answer to these two is the one that is safe for the subscriber.
	p.CapNotice, err = prompt.Choose(ctx, t, words.T("Does your network itself tell subscribers when their EU data is used up?", "Informiert Ihr Netz die Teilnehmer selbst, wenn ihr EU-Volumen aufgebraucht ist?"),
		prompt.Option[rules.CapNotice]{Label: words.T("No, or not sure: charge only after a recorded notice", "Nein oder unsicher: erst nach einem erfassten Hinweis verrechnen"), Value: rules.NoticeRequired},
		prompt.Option[rules.CapNotice]{Label: words.T("Yes, at once", "Ja, sofort"), Value: rules.NoticeAssumed})
	if err != nil {
		return nil, err
	}
	p.CostLimit, err = prompt.Choose(ctx, t, words.T("Does your network itself stop data at the cost limit of %v EUR?", "Stoppt Ihr Netz die Daten selbst an der Kostengrenze von %v EUR?", p.Limits.DataNetEUR),
		prompt.Option[rules.Switch]{Label: words.T("No, or not sure: fairroam limits the charge", "Nein oder unsicher: fairroam begrenzt den Betrag"), Value: rules.On},
		prompt.Option[rules.Switch]{Label: words.T("Yes, unless the subscriber lifts it", "Ja, sofern der Teilnehmer sie nicht aufhebt"), Value: rules.Off})
	if err != nil {
		return nil, err
	}
	p.BilledBy, err = prompt.Choose(ctx, t, words.T("Who works out the surcharges that go on the bills?", "Wer berechnet die Aufschläge, die auf die Rechnungen kommen?"),
		prompt.Option[rules.Biller]{Label: words.T("fairroam: billing charges what is in its billing file", "fairroam: Die Abrechnung verrechnet, was in seiner Abrechnungsdatei steht"), Value: rules.ByFairroam},
		prompt.Option[rules.Biller]{Label: words.T("Our billing system: fairroam checks it, and works out refunds", "Unser Abrechnungssystem: fairroam prüft es und ermittelt Gutschriften"), Value: rules.ByBilling},
		prompt.Option[rules.Biller]{Label: words.T("Not sure yet", "Noch unklar")})
	if err != nil {
		return nil, err
	}
	text, _, err := office.PolicyFile(&p, "")
	if err != nil {
		return nil, err
	}
	return rules.ParsePolicy(text)
}
