package dossier

import (
	"io"

	"github.com/shopspring/decimal"

	"fairroam/internal/report/render/pdf"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// WriteProofRequest asks a subscriber for proof of a link to Austria, and names the documents that FUP point 1 accepts.
func WriteProofRequest(w io.Writer, policy *rules.Policy, contract rules.Contract, today rules.Day) error {
	heading := words.T("Please show your link to Austria", "Bitte weisen Sie Ihren Bezug zu Österreich nach")
	p, err := pdf.New(LetterLanguage(policy, contract), today, heading, given(policy.Operator.Name))
	if err != nil {
		return err
	}
	letterhead(p, policy.Operator.Name, policy.Operator.Address)
	p.Ln(2)
	p.Paragraph(pdf.Title, heading)
	p.Paragraph(pdf.Small, words.T("%v, %v", "%v, %v", whose(contract), today))
	why := words.T("We ask you for proof of your residence or of such a link.", "Wir bitten Sie um einen Nachweis Ihres Wohnsitzes oder einer solchen Bindung.")
	if contract.Type == rules.Prepaid && !contract.Registered {
		why = words.T("A prepaid SIM must also be registered. Please register yours, and send us proof.",
			"Eine Wertkarte muss außerdem registriert sein. Bitte registrieren Sie Ihre und senden Sie uns einen Nachweis.")
	}
	section(p, words.T("Why we ask", "Warum wir fragen"), words.Sentences(words.T(
		"Roaming in the EU at domestic prices needs a home in Austria, or a stable link that brings you here regularly, also as a cross-border commuter (point 1 of our Fair Use Policy).",
		"Roaming in der EU zu Inlandspreisen setzt einen festen Wohnsitz in Österreich voraus oder eine stabile Bindung, die Sie regelmäßig hierher führt, auch als Grenzgänger (Punkt 1 unserer Fair Use Policy)."), why))
	section(p, words.T("What we accept", "Was wir anerkennen"),
		words.T("A copy of one of these is enough. Other documents that show such a link count too.", "Eine Kopie eines dieser Dokumente genügt. Auch andere Unterlagen, die eine solche Bindung zeigen, zählen."),
		words.T("– An official confirmation of residence (Meldezettel)", "– Ein amtlicher Meldezettel"),
		words.T("– A long-term contract of employment in Austria", "– Ein längerfristiger Arbeitsvertrag in Österreich"),
		words.T("– A confirmation of university studies in Austria", "– Eine Bestätigung über ein Hochschulstudium in Österreich"),
		words.T("– For a SIM that is used for business: an extract from the companies register (Firmenbuchauszug), or a billing address in Austria for services provided here",
			"– Bei einer geschäftlich genutzten SIM: ein Firmenbuchauszug oder eine inländische Rechnungsadresse für Dienstleistungen in Österreich"))
	prices, _ := policy.PricesOn(min(today, policy.Validity().Last))
	gross := func(net decimal.Decimal) words.Text { return wording.Euros(policy.WithVAT(net)) }
	section(p, words.T("If we get no proof", "Wenn wir keinen Nachweis erhalten"), words.T(
		"We may then add a surcharge to your use in the EU, until the day on which you provide the proof. Today that is, with VAT, %v a GB, %v a minute for calls made, %v a minute for calls received, and %v an SMS. Proof does not end a surcharge of which we have warned you for lasting use abroad.",
		"Dann dürfen wir für Ihre Nutzung in der EU einen Aufschlag verrechnen, bis Sie den Nachweis erbringen. Er beträgt heute inklusive USt. %v je GB, %v je Minute abgehend, %v je Minute ankommend und %v je SMS. Einen Aufschlag wegen dauerhafter Nutzung im Ausland, vor dem wir Sie gewarnt haben, beendet der Nachweis nicht.",
		gross(prices.Data), gross(prices.VoiceOut), gross(prices.VoiceIn), gross(prices.SMSOut)))
	section(p, words.T("Where to send it", "Wohin Sie ihn senden"), words.T(
		"Send it to the address above, and name your phone number. For questions, call our service line, %v.",
		"Senden Sie ihn an die Anschrift oben und nennen Sie Ihre Rufnummer. Bei Fragen rufen Sie unsere Serviceline an: %v.", policy.SMS.ServiceLine))
	return p.Write(w)
}
