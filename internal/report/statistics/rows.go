package statistics

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/figures"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// row is a figure with its definition.
type row struct {
	figure           figures.Figure
	name, definition words.Text
	unit             unit
	// source names a stored figure without which this row is unknown. It is empty for a row that is always known.
	source figures.Figure
	// averaged says that the same people count in each month, so that a quarter cannot add them up.
	averaged bool
	// of works out a figure that is not stored.
	of func(figures.Values) decimal.Decimal
}

// unit is how a figure is shown. The CSV file has it undivided.
type unit struct {
	name    words.Text
	stored  string
	divisor int64
	whole   bool
}

var (
	count = unit{name: words.T("number", "Anzahl"), stored: "count", divisor: 1, whole: true}
	euros = unit{name: words.T("net EUR", "EUR netto"), stored: "net_eur", divisor: 1}

	grounds = []rules.ChargeGround{rules.ChargeFairUse, rules.ChargeNoProof, rules.ChargeDataCap}
	// services are the services that can be charged.
	services = []rules.Service{rules.VoiceOut, rules.VoiceIn, rules.SMSOut, rules.Data}
)

// unitOf takes the unit in which data is stored, and how many of it make a GB.
func unitOf(service rules.Service, data string, perGB int64) unit {
	switch service {
	case rules.VoiceOut, rules.VoiceIn:
		return unit{name: words.T("minutes", "Minuten"), stored: "seconds", divisor: 60}
	case rules.Data:
		return unit{name: words.Plain("GB"), stored: data, divisor: perGB}
	case rules.SMSOut, rules.SMSIn, rules.Attach:
	}
	return count
}

func usageRows(p *rules.Policy) []row {
	rows := []row{
		{
			figure: figures.CoveredDays, name: words.T("Days with home records", "Tage mit Inlandsdaten"),
			definition: words.T("Days on which anyone has a record in Austria. With fewer than the period has, its figures are incomplete.",
				"Tage, an denen irgendjemand einen Datensatz in Österreich hat. Sind es weniger als im Zeitraum, sind dessen Zahlen unvollständig."),
		},
		{
			figure: figures.Subscribers, name: words.T("Subscribers", "Teilnehmer"), averaged: true,
			definition: words.T("SIM contracts that are active on at least one day of the month.", "SIM-Verträge, die an mindestens einem Tag des Monats aufrecht sind."),
		},
		{
			figure: figures.Zone1Roamers, name: words.T("Roamers in Zone 1", "Roamingnutzer in Zone 1"), averaged: true,
			definition: words.T("Subscribers with at least one record of any kind in Zone 1: the regulated area on that day, and the EU member states on their contract's date.",
				"Teilnehmer mit mindestens einem Datensatz beliebiger Art in Zone 1: dem regulierten Gebiet an diesem Tag samt den EU-Mitgliedstaaten bei Vertragsabschluss."),
		},
		{
			figure: figures.ThirdRoamers, name: words.T("Roamers elsewhere", "Roamingnutzer anderswo"), averaged: true,
			definition: words.T("The same for all other foreign networks, ships and aircraft too. A subscriber can count in both rows.",
				"Dasselbe für alle anderen fremden Netze, auch Schiffe und Flugzeuge. Ein Teilnehmer kann in beiden Zeilen zählen."),
		},
	}
	for i := range rows {
		rows[i].unit = count
	}
	for _, zone := range []struct {
		zone        rules.Zone
		name, where words.Text
	}{
		{zone: rules.ZoneHome, name: words.T("At home", "Inland"), where: words.T("in Austrian networks", "in österreichischen Netzen")},
		{zone: rules.Zone1, name: words.Plain("Zone 1"), where: words.Plain("in Zone 1")},
		{zone: rules.ZoneThird, name: words.T("Elsewhere", "Anderswo"), where: words.T("in all other networks", "in allen anderen Netzen")},
	} {
		for _, service := range services {
			rows = append(rows, row{
				figure: figures.Usage(zone.zone, service), name: words.Join(": ", zone.name, wording.ServiceName(service)), unit: unitOf(service, "bytes", p.BytesPerGB()),
				definition: words.T("The records %v, unrounded and whether regulated or not. Duplicates, and records outside a contract, are left out.",
					"Die Datensätze %v, ungerundet, ob reguliert oder nicht. Duplikate und Datensätze außerhalb eines Vertrags zählen nicht.", zone.where),
			})
		}
	}
	return withSource(figures.Subscribers, rows)
}

func withSource(source figures.Figure, rows []row) []row {
	for i := range rows {
		rows[i].source = source
	}
	return rows
}

func eventRow(kind rules.EventKind, name words.Text) row {
	return row{
		figure: figures.Events(kind), name: name, unit: count,
		definition: words.T("Subscribers with an event %v that is dated in the month and not withdrawn, whenever it was recorded.",
			"Teilnehmer mit einem Ereignis %v, das in den Monat fällt und nicht zurückgezogen ist, gleich wann es erfasst wurde.", string(kind)),
	}
}

func caseRows(p *rules.Policy) []row {
	closed := []row{
		{
			figure: figures.Cures, name: words.T("Cures", "Behobene Fälle"), unit: count,
			definition: words.T("Cases that closed in the month because the grace period was not mainly abroad.", "Fälle, die im Monat endeten, weil die Frist nicht überwiegend im Ausland lag."),
		},
		{
			figure: figures.CasesEnded, name: words.T("Other cases ended", "Sonst beendete Fälle"), unit: count,
			definition: words.T("Cases that closed in the month for any other reason.", "Fälle, die im Monat aus einem anderen Grund endeten."),
		},
		{
			figure: figures.Charged, name: words.T("Subscribers surcharged", "Teilnehmer mit Aufschlag"), unit: count, averaged: true,
			definition: words.T("Subscribers with a charge at the closing that was neither held nor dropped.", "Teilnehmer mit einem Betrag beim Abschluss, der weder zurückgehalten noch gestrichen war."),
		},
	}
	for _, ground := range grounds {
		for _, service := range services {
			if ground != rules.ChargeDataCap || service == rules.Data {
				closed = append(closed, row{
					figure: figures.Surcharged(ground, service), unit: unitOf(service, "kB", p.UnitsPerPrice(rules.Data)),
					name:       words.T("Surcharged, %v: %v", "Mit Aufschlag, %v: %v", wording.ChargeGroundName(ground), wording.ServiceName(service)),
					definition: words.T("The quantity of those charges, in their increments. Refunds do not lower it.", "Die Menge dieser Beträge, wie getaktet. Gutschriften senken sie nicht."),
				})
			}
		}
	}
	return append([]row{
		eventRow(rules.WarningSent, words.T("Warnings sent", "Gesendete Warnhinweise")),
		eventRow(rules.CapNoticeSent, words.T("Data cap notices sent", "Gesendete Hinweise auf die Nutzungsgrenze")),
		eventRow(rules.DisputeOpened, words.T("Disputes opened", "Eröffnete Streitfälle")),
		eventRow(rules.DisputeClosed, words.T("Disputes closed", "Beendete Streitfälle")),
	}, withSource(figures.Charged, closed)...)
}

func moneyRows() []row {
	all := append(slices.Clone(grounds), rules.NotCharged)
	var rows []row
	byGround := func(name, definition words.Text, figure func(rules.ChargeGround) figures.Figure, total figures.Figure) func(figures.Values) decimal.Decimal {
		for _, ground := range all {
			groundName := wording.ChargeGroundName(ground)
			if ground == rules.NotCharged {
				groundName = words.T("ground not stated by billing", "Grund von der Abrechnung nicht genannt")
			}
			rows = append(rows, row{figure: figure(ground), name: words.Join(": ", name, groundName), definition: definition})
		}
		sum := func(v figures.Values) (netEUR decimal.Decimal) {
			for _, ground := range all {
				netEUR = netEUR.Add(v[figure(ground)])
			}
			return netEUR
		}
		rows = append(rows, row{figure: total, name: words.T("%v in all", "%v insgesamt", name), definition: words.T("The sum of the four rows above.", "Die Summe der vier Zeilen darüber."), of: sum})
		return sum
	}
	billed := byGround(words.T("Billed", "Verrechnet"), words.T("Surcharges for the month: those of its billing file or, where that is loaded, of billing's own export.",
		"Aufschläge für den Monat: laut seiner Abrechnungsdatei oder, wo er geladen ist, laut dem Export der Abrechnung."), figures.Billed, "billed_net_eur")
	refunded := byGround(words.T("Refunded", "Gutgeschrieben"), words.T("What billing files have refunded of that so far. A refund counts in the month that it concerns.",
		"Was Abrechnungsdateien davon bisher gutgeschrieben haben. Eine Gutschrift zählt in dem Monat, den sie betrifft."), figures.Refunded, "refunded_net_eur")
	rows = append(rows,
		row{
			figure: figures.Credited, name: words.T("Credited by billing", "Von der Abrechnung gutgeschrieben"),
			definition: words.T("Credits in billing's export that carry out none of our refunds.", "Gutschriften im Export der Abrechnung, die keine unserer Gutschriften ausführen."),
		},
		row{
			figure: "revenue_net_eur", name: words.T("Revenue", "Erlös"),
			definition: words.T("Billed, less refunded and credited. Refunds that are due and in no billing file yet are not taken off.",
				"Verrechnet, abzüglich aller Gutschriften. Fällige Gutschriften, die noch in keiner Abrechnungsdatei stehen, sind nicht abgezogen."),
			of: func(v figures.Values) decimal.Decimal { return billed(v).Sub(refunded(v)).Sub(v[figures.Credited]) },
		},
		row{
			figure: figures.FileCharges, name: words.T("Billing file: charges", "Abrechnungsdatei: Beträge"),
			definition: words.T("The sum of the charge lines in the month's billing file.", "Die Summe der Beträge in der Abrechnungsdatei des Monats."),
		},
		row{
			figure: figures.FileRefunds, name: words.T("Billing file: refunds", "Abrechnungsdatei: Gutschriften"),
			definition: words.T("The sum of its refund lines, whichever months they concern.", "Die Summe ihrer Gutschriften, gleich welche Monate sie betreffen."),
		})
	for i := range rows {
		rows[i].unit = euros
	}
	return rows
}
