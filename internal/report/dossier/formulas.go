package dossier

import (
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// step is a row of the Result sheet: a heading, a setting, or a figure with its formula.
type step struct {
	label   words.Text
	format  render.Format
	value   render.Cell
	heading bool
}

// settings are the addresses of the cells on the Result sheet that other sheets refer to. A setting that does not apply has
// an empty address.
type settings struct{ kilo, vat, firstSeconds, allowance, block, notice, limit string }

// add appends a row, and returns its value's address.
func (c *calculation) add(label words.Text, format render.Format, value render.Cell) string {
	c.steps = append(c.steps, step{label: label, format: format, value: value})
	return fmt.Sprintf("$B$%d", rowOf(len(c.steps)-1))
}

func (c *calculation) addHeading(label words.Text) {
	c.steps = append(c.steps, step{label: label, heading: true})
}

// addSetting appends a row, and returns its value's address for other sheets.
func (c *calculation) addSetting(label words.Text, format render.Format, value render.Cell) string {
	return xlsx.Ref(c.Say(c.own(sheetResult)), c.add(label, format, value))
}

func (c *calculation) addSettings(file *analysis.CaseFile) settings {
	p := c.Policy
	c.addHeading(words.Join(" | ", wording.MonthTitle(c.AsOf), words.Plain(string(c.Working.Contract.Subscriber))))
	for _, line := range senderLines(file) {
		c.add(line, render.AsLabel, render.Cell{})
	}
	s := settings{
		kilo:         c.addSetting(words.T("Bytes in a kB", "Byte je kB"), render.AsCount, render.Count(p.Kilo)),
		vat:          c.addSetting(words.T("VAT in percent", "USt in Prozent"), render.AsDecimal, render.Amount(p.VATPercent)),
		firstSeconds: c.addSetting(words.T("Least seconds of a call made", "Mindestsekunden eines abgehenden Anrufs"), render.AsCount, render.Count(p.Increments.MinCallSeconds)),
	}
	if c.Working.Allowance.Capped {
		c.addAllowance(&s)
	}
	if c.Working.Limit.Applies {
		c.addLimit(&s)
	}
	return s
}

func (c *calculation) itemCells(column string) string {
	return c.cells(sheetItems, column, len(c.Working.Items))
}

func (c *calculation) addAllowance(s *settings) {
	a := c.Working.Allowance
	c.addHeading(wording.HeadingAllowance)
	s.allowance = c.addSetting(words.T("Allowance in bytes", "Nutzungsgrenze in Byte"), render.AsCount, c.allowanceBytes(a.Bytes, productDays, *s))
	s.block = c.addSetting(words.T("Block in bytes", "Block in Byte"), render.AsCount,
		render.Count(a.BlockBytes).WithFormula("MIN(%s)*%s", c.cells(sheetProducts, productBlock, len(a.Holdings)), s.kilo))
	c.add(words.T("Bytes drawn", "Byte verbraucht"), render.AsCount, render.Count(a.DrawnBytes).WithFormula("SUM(%s)", c.itemCells(itemBlocks)))
	if c.Policy.CapNotice == rules.NoticeRequired {
		notice := render.Date(a.NoticeOn)
		if a.NoticeOn == rules.Never {
			notice = render.Text(words.T("none", "keiner"))
		}
		s.notice = c.addSetting(words.T("Day of the notice, after which the excess is charged", "Tag des Hinweises, nach dem die Überschreitung verrechnet wird"), render.AsDate, notice)
	}
}

func (c *calculation) addLimit(s *settings) {
	limit := c.Working.Limit
	c.addHeading(wording.HeadingLimit)
	s.limit = c.addSetting(words.T("Limit for data: net EUR", "Grenze für Daten: netto EUR"), render.AsDecimal, render.Amount(limit.NetEUR))
	c.add(words.T("Spared: kB", "Erlassen: kB"), render.AsCount, render.Count(limit.SparedKB).WithFormula("SUM(%s)", c.itemCells(itemSpared)))
	c.add(words.T("Spared: net EUR", "Erlassen: netto EUR"), render.AsDecimal,
		render.Amount(limit.SparedEUR).WithFormula("ROUNDDOWN(ROUND(SUMPRODUCT(%s,%s)/%s^2,10),2)", c.itemCells(itemSpared), c.itemCells(itemPrice), s.kilo))
}

func (c *calculation) addCharges(s settings) {
	f := &c.Working.Finding
	of := c.itemCells
	c.addHeading(wording.ChargesHeading(c.Explanation))
	lines := []string{"0"}
	for _, line := range f.Charges {
		name := words.Join(", ", wording.ChargeGroundName(line.Ground), wording.ServiceName(line.Service))
		sum := func(column string) string {
			return fmt.Sprintf("SUMIFS(%s,%s,%q,%s,%q)", of(column), of(itemGround), line.Ground, of(itemService), line.Service)
		}
		unit, _ := wording.ChargedUnits(line.Service)
		c.add(words.T("%v: %v", "%v: %v", name, unit), render.AsCount, render.Count(line.Quantity).WithFormula("%s", sum(itemCharged)))
		// The inner ROUND takes out the error of binary fractions before the cent is cut off.
		lines = append(lines, c.add(words.T("%v: net EUR", "%v: netto EUR", name), render.AsDecimal,
			render.Amount(line.NetEUR).WithFormula("ROUNDDOWN(ROUND(%s/%d,10),2)", sum(itemWorth), c.Policy.UnitsPerPrice(line.Service))))
	}
	net := c.add(words.T("Total net EUR", "Summe netto EUR"), render.AsDecimal, render.Amount(f.NetEUR()).WithFormula("ROUND(SUM(%s),2)", strings.Join(lines, ",")))
	c.add(words.T("Total gross EUR", "Summe brutto EUR"), render.AsDecimal, render.Amount(c.Policy.GrossEUR(f.NetEUR())).WithFormula("ROUND(ROUND(%s*(1+%s/100),10),2)", net, s.vat))
	c.netCell = xlsx.Ref(c.Say(c.own(sheetResult)), net)
	c.addAccount()
}

// addAccount states what was billed and refunded, where that is not the total.
func (c *calculation) addAccount() {
	if billed := c.Account.BilledEUR; billed.Valid || !c.Hold.Charges.Leaves() && !c.ClosedAt.IsZero() {
		c.add(words.T("Billed: net EUR", "Verrechnet: netto EUR"), render.AsDecimal, render.Amount(billed.Decimal))
	}
	if c.Account.RefundedEUR.IsPositive() {
		c.add(words.T("Refunded since: net EUR", "Seither gutgeschrieben: netto EUR"), render.AsDecimal, render.Amount(c.Account.RefundedEUR))
	}
	if c.Account.RefundDueEUR.IsPositive() {
		c.add(words.T("Still to be refunded: net EUR", "Noch gutzuschreiben: netto EUR"), render.AsDecimal, render.Amount(c.Account.RefundDueEUR))
	}
	if dropped := wording.DroppedSinceText(c.Explanation); !dropped.IsZero() {
		c.add(dropped, render.AsLabel, render.Cell{})
	}
}

// testCells are the addresses of a test's figures.
type testCells struct {
	first, last, euDays, domesticDays, share string
	// column returns a column of the calendar that the test is about, and inSpan the criteria for its days.
	column func(string) string
	inSpan string
}

func (c *calculation) addTest(x wording.TitledTest) {
	c.addHeading(x.Title)
	t, sheet := x.Tally, sheetDays
	if wording.Pooled(x.Ground) {
		sheet = sheetAllSIMs
	}
	at := testCells{column: func(column string) string { return c.cells(sheet, column, len(c.Working.Calendar)) }}
	at.first = c.add(words.T("First day", "Erster Tag"), render.AsDate, render.Date(t.Span.First))
	at.last = c.add(words.T("Last day", "Letzter Tag"), render.AsDate, render.Date(t.Span.Last))
	at.inSpan = fmt.Sprintf(`%[1]s,">="&%s,%[1]s,"<="&%[3]s`, at.column(dayDate), at.first, at.last)
	daysOf := func(class rules.DayClass) string {
		return fmt.Sprintf("COUNTIFS(%s,%s,%q)", at.inSpan, at.column(dayClass), class)
	}
	at.euDays = c.add(words.T("EU days", "EU-Tage"), render.AsCount, render.Count(t.EUDays).WithFormula("%s", daysOf(rules.ClassEU)))
	at.domesticDays = c.add(words.T("Domestic days", "Inlandstage"), render.AsCount,
		render.Count(t.DomesticDays).WithFormula("%s+%s+%s", daysOf(rules.ClassHome), daysOf(rules.ClassMixed), daysOf(rules.ClassThird)))
	c.add(words.T("Silent days", "Inaktive Tage"), render.AsCount, render.Count(t.SilentDays).WithFormula("%s", daysOf(rules.ClassSilent)))
	at.share = c.addShare(t, at)

	var met []string
	yes, no := c.Say(wording.Verdict(true)), c.Say(wording.Verdict(false))
	for _, check := range x.Checks {
		demand := wording.Condition(x.Test, check).Demand
		formula := c.conditionFormula(check, at)
		met = append(met, fmt.Sprintf("%s=%q", c.add(demand, render.AsLabel, render.Text(wording.Verdict(check.Met)).WithFormula("IF(%s,%q,%q)", formula, yes, no)), yes))
	}
	c.add(words.T("All conditions", "Alle Voraussetzungen"), render.AsLabel, render.Text(wording.Verdict(x.Checks.Met())).WithFormula("IF(AND(%s),%q,%q)", strings.Join(met, ","), yes, no))
}

func (c *calculation) addShare(t rules.Tally, at testCells) string {
	p, all := c.Policy, t.EUUse.Plus(t.DomesticUse)
	worth := p.Worth(t.Span.Last)
	var euWorth, allWorth, shares []string
	for i, u := range []struct {
		name    words.Text
		eu, all int64
		worth   decimal.Decimal
		units   int64
	}{
		{name: words.T("Seconds", "Sekunden"), eu: t.EUUse.VoiceSeconds, all: all.VoiceSeconds, worth: worth.VoiceOut, units: p.UnitsPerPrice(rules.VoiceOut)},
		{name: words.Plain("SMS"), eu: t.EUUse.SMS, all: all.SMS, worth: worth.SMSOut, units: 1},
		{name: words.T("Bytes", "Byte"), eu: t.EUUse.DataBytes, all: all.DataBytes, worth: worth.Data, units: p.BytesPerGB()},
	} {
		zone1 := fmt.Sprintf("SUMIFS(%s,%s", at.column(xlsx.ColumnName(dayZone1Use+i)), at.inSpan)
		onEUDays := fmt.Sprintf(",%s,%q", at.column(dayClass), rules.ClassEU)
		if p.MixedDayUsage == rules.ByNetwork {
			onEUDays = ""
		}
		eu := c.add(words.T("%v in the EU", "%v im EU-Ausland", u.name), render.AsCount, render.Count(u.eu).WithFormula("%s%s)", zone1, onEUDays))
		whole := c.add(words.T("%v in all", "%v insgesamt", u.name), render.AsCount,
			render.Count(u.all).WithFormula("%s)+SUMIFS(%s,%s)", zone1, at.column(xlsx.ColumnName(dayOtherUse+i)), at.inSpan))
		euWorth = append(euWorth, fmt.Sprintf("%s*%s/%d", eu, u.worth, u.units))
		allWorth = append(allWorth, fmt.Sprintf("%s*%s/%d", whole, u.worth, u.units))
		shares = append(shares, fmt.Sprintf("IF(%[2]s=0,1,%[1]s/%[2]s)", eu, whole))
	}
	total := strings.Join(allWorth, "+")
	formula := fmt.Sprintf("(%s)/(%s)", strings.Join(euWorth, "+"), total)
	if p.Consumption == rules.EveryService {
		formula = fmt.Sprintf("MIN(%s)", strings.Join(shares, ","))
	}
	formula = fmt.Sprintf("IF(%s=0,0,%s)", total, formula)
	c.add(words.T("EU share of use (%v)", "EU-Anteil der Nutzung (%v)", wording.ConsumptionName(p.Consumption)), render.AsPercent,
		render.Amount(t.Share.Percent().Decimal.Shift(-2)).WithFormula("ROUND(%s,4)", formula))
	return formula
}

// conditionFormula adds any figure that a check needs, and returns the formula of its truth.
func (c *calculation) conditionFormula(check rules.Check, at testCells) string {
	figure := func(label words.Text, formula string, args ...any) string {
		return c.add(label, render.AsCount, render.Count(check.Value).WithFormula(formula, args...))
	}
	ownClass := c.cells(sheetDays, dayClass, len(c.Working.Calendar))
	switch check.Condition {
	case rules.OldEnough:
		return fmt.Sprintf("%s<=%s", c.add(words.T("Activated on", "Aktiviert am"), render.AsDate, render.Date(rules.Day(check.Value))),
			c.add(words.T("Start of the observation period", "Beginn des Beobachtungszeitraums"), render.AsDate, render.Date(rules.Day(check.Limit))))
	case rules.ManyEUDays:
		return fmt.Sprintf("%s>%d", at.euDays, check.Limit)
	case rules.EUDaysAfterwards:
		return fmt.Sprintf("%s>=%d", at.euDays, check.Limit)
	case rules.MostDaysAbroad:
		return fmt.Sprintf("%s>%s", at.euDays, at.domesticDays)
	case rules.MostUseAbroad:
		return fmt.Sprintf("ROUND(%s,14)>%d/100", at.share, check.Limit)
	case rules.OwnTurn:
		return fmt.Sprintf("%s>=%d", figure(words.T("EU days of this SIM alone", "EU-Tage nur dieser SIM"), `COUNTIFS(%s,%s,"eu",%s,1)`, at.inSpan, ownClass, at.column(dayExtra)), check.Limit)
	case rules.FewSharedDays:
		return fmt.Sprintf("%s<=%d", figure(words.T("Shared EU days", "Gemeinsame EU-Tage"), `COUNTIFS(%s,%s,">1")`, at.inSpan, at.column(dayExtra)), check.Limit)
	case rules.LongSilence:
		return fmt.Sprintf("%s>=%d", figure(words.T("Silent days just before the first day", "Inaktive Tage unmittelbar vor dem ersten Tag"),
			`COUNTIFS(%[1]s,">="&(%[2]s-%[3]d),%[1]s,"<"&%[2]s,%[4]s,"silent")`, at.column(dayDate), at.first, check.Value, ownClass), check.Limit)
	case rules.AnotherTurn:
		return fmt.Sprintf("%s>=%d", c.add(words.T("Other SIMs with a turn", "Weitere SIM-Karten mit eigenen EU-Tagen"), render.AsCount, render.Count(check.Value)), check.Limit)
	case rules.ContractActive, rules.NotWaived, rules.WindowCovered: // The workbook leaves out the general conditions.
	}
	c.Check(fmt.Errorf("condition %d has no formula; this is a fault in fairroam", check.Condition))
	return "FALSE"
}

// The looks of a form's first row, and of its headings.
var (
	top  = xlsx.Style{Bold: true, Colour: render.White, Fill: render.Ink}
	band = xlsx.Style{Bold: true, Wrap: true, Colour: render.Ink, Fill: render.LightGrey}
)

// writeResult writes each formula beside the decided figure, and a check that they agree.
func (c *calculation) writeResult() {
	form := c.AddForm(c.own(sheetResult), 80, 22, 22, 12)
	yes, no := words.YesNo(true), words.YesNo(false)
	form.Add(top, top, words.T("Figure", "Größe"), render.Text(words.T("Recomputed", "Nachgerechnet")), render.Text(words.T("Decided", "Entschieden")), render.Text(words.T("Agrees", "Stimmt")))
	for i, s := range c.steps {
		switch {
		case s.heading:
			form.Add(band, band, s.label, render.Cell{}, render.Cell{}, render.Cell{})
		case s.value.Formula == "":
			form.Add(c.StyleOf(render.AsProse), c.StyleOf(s.format), s.label, s.value, render.Cell{}, render.Cell{})
		default:
			decided := s.value
			decided.Formula = ""
			agrees := render.Text(yes).WithFormula("IF(B%[1]d=C%[1]d,%q,%q)", rowOf(i), c.Say(yes), strings.ToUpper(c.Say(no)))
			form.Add(c.StyleOf(render.AsProse), c.StyleOf(s.format), s.label, s.value, decided, agrees)
		}
	}
	form.Done()
}
