package menu

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"fairroam/internal/office"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/rules"
)

// setting is a key of the policy that the menu asks for. Without choices, its value is typed.
type setting struct {
	key            string
	name, question words.Text
	now            string
	choices        []prompt.Option[string]
}

func choice[T ~string](value T, label words.Text) prompt.Option[string] {
	return prompt.Option[string]{Label: label, Value: string(value)}
}

// firstSettings are those that the first start asks for. The first choice about the network is the one that is safe for the subscriber.
func (m menu) firstSettings() []setting {
	p := m.Policy
	return []setting{
		{key: "operator.name", now: p.Operator.Name, name: words.T("Company", "Unternehmen"), question: words.T("Your company's name:", "Name Ihres Unternehmens:")},
		{key: "operator.address", now: p.Operator.Address, name: words.T("Address", "Anschrift"), question: words.T("Its address, on one line:", "Seine Anschrift, in einer Zeile:")},
		{key: "sms.service_line", now: p.SMS.ServiceLine, name: words.T("Service line", "Serviceline"), question: words.T("The service line that each SMS gives:", "Die Serviceline, die jede SMS nennt:")},
		{
			key: "cap_notice", now: string(p.CapNotice), name: words.T("Network tells of the data cap", "Netz meldet Nutzungsgrenze"),
			question: words.T("Does your network itself tell subscribers when their EU data is used up?", "Informiert Ihr Netz die Teilnehmer selbst, wenn ihr EU-Volumen aufgebraucht ist?"),
			choices: []prompt.Option[string]{
				choice(rules.NoticeRequired, words.T("No, or not sure: data over the cap then stays free as a rule", "Nein oder unsicher: Daten darüber bleiben dann meist gratis")),
				choice(rules.NoticeAssumed, words.T("Yes, at once: data over the cap is surcharged", "Ja, sofort: Für Daten darüber gilt der Aufschlag")),
			},
		},
		{
			key: "cost_limit", now: string(p.CostLimit), name: words.T("Network stops at the cost limit", "Netz stoppt an Kostengrenze"),
			question: words.T("Does your network itself stop data at the cost limit of %v EUR?", "Stoppt Ihr Netz die Daten selbst an der Kostengrenze von %v EUR?", p.Limits.DataNetEUR),
			choices: []prompt.Option[string]{
				choice(rules.On, words.T("No, or not sure: fairroam limits the charge", "Nein oder unsicher: fairroam begrenzt den Betrag")),
				choice(rules.Off, words.T("Yes, unless the subscriber lifts it", "Ja, sofern der Teilnehmer sie nicht aufhebt")),
			},
		},
		{
			key: "billed_by", now: string(p.BilledBy), name: words.T("Who works out surcharges", "Wer Aufschläge berechnet"),
			question: words.T("Who works out the surcharges that go on the bills?", "Wer berechnet die Aufschläge, die auf die Rechnungen kommen?"),
			choices: []prompt.Option[string]{
				choice(rules.ByFairroam, words.T("fairroam: billing charges what is in its billing file", "fairroam: Die Abrechnung verrechnet, was in seiner Datei steht")),
				choice(rules.ByBilling, words.T("Our billing system: fairroam checks it, and works out refunds", "Unser Abrechnungssystem: fairroam prüft und ermittelt Gutschriften")),
				choice("", words.T("Not sure yet", "Noch unklar")),
			},
		},
	}
}

func (m menu) allSettings() []setting {
	prices, _ := m.Policy.PricesOn(m.Today())
	caps, _ := m.Policy.CapsOn(m.Today())
	return append(m.firstSettings(),
		setting{key: "language", now: string(m.Policy.Language), name: words.T("Language", "Sprache"), question: words.Plain("Sprache / Language"),
			choices: []prompt.Option[string]{choice(rules.German, words.Plain("Deutsch")), choice(rules.English, words.Plain("English"))}},
		setting{key: fmt.Sprintf("prices.%s.data_per_gb", m.Today()), now: words.Value(words.Cents(prices.Data)).In(m.Language), name: words.T("Net EUR a GB", "EUR netto je GB"),
			question: words.T("The surcharge for a GB from today on, in EUR without VAT, and at most %v:", "Der Aufschlag je GB ab heute, in EUR ohne USt., höchstens %v:", words.Cents(caps.Data))},
		setting{key: "retention.ended_contract_months", now: fmt.Sprint(m.Policy.Retention.EndedContractMonths), name: words.T("Months that ended contracts stay", "Monate, die beendete Verträge bleiben"),
			question: words.T("After how many months are ended contracts erased? 0 keeps them.", "Nach wie vielen Monaten werden beendete Verträge gelöscht? 0 behält sie.")},
	)
}

// askFor returns the answer as KEY=VALUE.
func (m menu) askFor(ctx context.Context, s setting) (assignment string, err error) {
	var answer string
	if s.choices == nil {
		answer, err = m.Prompt().Line(ctx, s.question)
	} else {
		answer, err = prompt.Choose(ctx, m.Prompt(), s.question, s.choices...)
	}
	if strings.HasPrefix(s.key, "prices.") {
		answer = strings.ReplaceAll(answer, ",", ".")
	}
	return s.key + "=" + answer, err
}

func (m menu) changeSetting(ctx context.Context) error {
	if m.FixedPolicy {
		return words.T("fairroam was started with --policy, so that file has the settings.", "fairroam wurde mit --policy gestartet; die Einstellungen stehen daher in dieser Datei.")
	}
	options := []prompt.Option[*setting]{{Label: back()}}
	for _, s := range m.allSettings() {
		now := s.now
		if i := slices.IndexFunc(s.choices, func(c prompt.Option[string]) bool { return c.Value == s.now }); i >= 0 {
			now, _, _ = strings.Cut(s.choices[i].Label.In(m.Language), ":")
		}
		options = append(options, prompt.Option[*setting]{Label: words.T("%v: %v", "%v: %v", s.name, now), Value: &s})
	}
	chosen, err := prompt.Choose(ctx, m.Prompt(), words.T("Which setting?", "Welche Einstellung?"), options...)
	if err != nil || chosen == nil {
		return err
	}
	assignment, err := m.askFor(ctx, *chosen)
	if err != nil {
		return err
	}
	if err := m.set(ctx, assignment); err != nil {
		return err
	}
	return m.pass(ctx)
}

// set changes settings. The user has just seen them in words, so their keys are not shown.
func (m menu) set(ctx context.Context, assignments ...string) error {
	shown := m.Terminal
	m.Out, m.Err = io.Discard, io.Discard
	defer func() { m.Out, m.Err = shown.Out, shown.Err }()
	return m.Open(ctx, func(d office.Desk) error { return d.Set(ctx, assignments) })
}
