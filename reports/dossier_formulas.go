package reports

import (
	"fmt"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"fairroam/internal/words"
	"fairroam/rules"
)

// step is a row of the Result sheet: a heading, a setting, or a figure with its formula.
type step struct {
	label   words.Text
	kind    cellKind
	value   cell
	heading bool
}

// settings are the cells of the Result sheet that other sheets use.
type settings struct{ kilo, vat, firstSeconds, allowance, block string }

// add appends a row, and returns its value's address.
func (c *calculation) add(label words.Text, kind cellKind, value cell) string {
	c.steps = append(c.steps, step{label: label, kind: kind, value: value})
	return fmt.Sprintf("$B$%d", rowOf(len(c.steps)-1))
}

func (c *calculation) addHeading(label words.Text) {
	c.steps = append(c.steps, step{label: label, heading: true})
}

func (c *calculation) addSettings() settings {
	p, a := c.Policy, c.Working.Allowance
	here := func(address string) string { return ref(c.say(sheetResult), address) }
	c.addHeading(words.Join(" | ", monthTitle(c.AsOf), plain(c.Working.Contract.Subscriber).text))
	s := settings{
		kilo:         here(c.add(words.T("Bytes in a kB", "Byte je kB"), countCell, count(p.Kilo))),
		vat:          here(c.add(words.T("VAT in percent", "USt in Prozent"), decimalCell, amount(p.VATPercent))),
		firstSeconds: here(c.add(words.T("Least seconds of a call made", "Mindestsekunden eines abgehenden Anrufs"), countCell, count(p.Increments.MinCallSeconds))),
	}
	if !a.Capped {
		return s
	}
	of := func(column string) string { return c.cells(sheetProducts, column, len(a.Holdings)) }
	c.addHeading(headingAllowance)
	s.allowance = here(c.add(words.T("Allowance in bytes", "Nutzungsgrenze in Byte"), countCell,
		count(a.Bytes).from("ROUNDUP(ROUND(SUMPRODUCT(%s,%s)*%s^3/%d,3),0)", of(productGB), of(productDays), s.kilo, c.AsOf.Month().Span().Len())))
	s.block = here(c.add(words.T("Block in bytes", "Block in Byte"), countCell, count(a.BlockBytes).from("MIN(%s)*%s", of(productBlock), s.kilo)))
	c.add(words.T("Bytes drawn", "Byte verbraucht"), countCell, count(a.DrawnBytes).from("SUM(%s)", c.cells(sheetItems, itemBlocks, len(c.Working.Items))))
	return s
}

func (c *calculation) addCharges(s settings) {
	f := &c.Working.Finding
	of := func(column string) string { return c.cells(sheetItems, column, len(c.Working.Items)) }
	c.addHeading(headingCharges)
	lines := []string{"0"}
	for _, line := range f.Charges {
		name := words.Join(", ", chargeGroundName(line.Ground), serviceName(line.Service))
		sum := func(column string) string {
			return fmt.Sprintf("SUMIFS(%s,%s,%q,%s,%q)", of(column), of(itemGround), line.Ground, of(itemService), line.Service)
		}
		unit, _ := chargedUnits(line.Service)
		c.add(words.T("%v: %v", "%v: %v", name, unit), countCell, count(line.Quantity).from("%s", sum(itemCharged)))
		// The inner ROUND takes out the error of binary fractions before the cent is cut off.
		lines = append(lines, c.add(words.T("%v: net EUR", "%v: netto EUR", name), decimalCell,
			amount(line.NetEUR).from("ROUNDDOWN(ROUND(%s/%d,10),2)", sum(itemWorth), c.Policy.UnitsPerPrice(line.Service))))
	}
	net := c.add(words.T("Total net EUR", "Summe netto EUR"), decimalCell, amount(f.NetEUR()).from("ROUND(SUM(%s),2)", strings.Join(lines, ",")))
	c.add(words.T("Total gross EUR", "Summe brutto EUR"), decimalCell, amount(c.Policy.GrossEUR(f.NetEUR())).from("ROUND(ROUND(%s*(1+%s/100),10),2)", net, s.vat))
}

// testCells are the addresses of a test's figures.
type testCells struct {
	first, last, euDays, domesticDays, share string
	// column returns a column of the calendar that the test is about, and inSpan the criteria for its days.
	column func(string) string
	inSpan string
}

func (c *calculation) addTest(x exhibit) {
	c.addHeading(x.title)
	t, sheet := x.Tally, sheetDays
	if x.Ground == rules.SIMRotation {
		sheet = sheetAllSIMs
	}
	at := testCells{column: func(column string) string { return c.cells(sheet, column, len(c.Working.Calendar)) }}
	at.first, at.last = c.add(words.T("First day", "Erster Tag"), dateCell, date(t.Span.First)), c.add(words.T("Last day", "Letzter Tag"), dateCell, date(t.Span.Last))
	at.inSpan = fmt.Sprintf(`%[1]s,">="&%s,%[1]s,"<="&%[3]s`, at.column(dayDate), at.first, at.last)
	daysOf := func(class rules.DayClass) string {
		return fmt.Sprintf("COUNTIFS(%s,%s,%q)", at.inSpan, at.column(dayClass), class)
	}
	at.euDays = c.add(words.T("EU days", "EU-Tage"), countCell, count(t.EUDays).from("%s", daysOf(rules.ClassEU)))
	at.domesticDays = c.add(words.T("Domestic days", "Inlandstage"), countCell,
		count(t.DomesticDays).from("%s+%s+%s", daysOf(rules.ClassHome), daysOf(rules.ClassMixed), daysOf(rules.ClassThird)))
	c.add(words.T("Silent days", "Inaktive Tage"), countCell, count(t.SilentDays).from("%s", daysOf(rules.ClassSilent)))
	at.share = c.addShare(t, at)

	var met []string
	yes, no := c.say(verdict(true)), c.say(verdict(false))
	for _, check := range x.Checks {
		demand, _, _ := condition(x.Test, check)
		formula := c.conditionFormula(check, at)
		met = append(met, fmt.Sprintf("%s=%q", c.add(demand, labelCell, say(verdict(check.Met)).from("IF(%s,%q,%q)", formula, yes, no)), yes))
	}
	c.add(words.T("All conditions", "Alle Voraussetzungen"), labelCell, say(verdict(x.Checks.Met())).from("IF(AND(%s),%q,%q)", strings.Join(met, ","), yes, no))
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
		{words.T("Seconds", "Sekunden"), t.EUUse.VoiceSeconds, all.VoiceSeconds, worth.VoiceOut, p.UnitsPerPrice(rules.VoiceOut)},
		{words.Plain("SMS"), t.EUUse.SMS, all.SMS, worth.SMSOut, 1},
		{words.T("Bytes", "Byte"), t.EUUse.DataBytes, all.DataBytes, worth.Data, p.BytesPerGB()},
	} {
		zone1 := fmt.Sprintf("SUMIFS(%s,%s", at.column(columnName(dayZone1Use+i)), at.inSpan)
		onEUDays := fmt.Sprintf(",%s,%q", at.column(dayClass), rules.ClassEU)
		if p.MixedDayUsage == rules.ByNetwork {
			onEUDays = ""
		}
		eu := c.add(words.T("%v in the EU", "%v im EU-Ausland", u.name), countCell, count(u.eu).from("%s%s)", zone1, onEUDays))
		whole := c.add(words.T("%v in all", "%v insgesamt", u.name), countCell,
			count(u.all).from("%s)+SUMIFS(%s,%s)", zone1, at.column(columnName(dayOtherUse+i)), at.inSpan))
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
	c.add(words.T("EU share of use (%v)", "EU-Anteil der Nutzung (%v)", consumptionName(p.Consumption)), percentCell,
		amount(t.Share.Percent().Decimal.Shift(-2)).from("ROUND(%s,4)", formula))
	return formula
}

// conditionFormula adds any figure that a check needs, and returns the formula of its truth.
func (c *calculation) conditionFormula(check rules.Check, at testCells) string {
	figure := func(label words.Text, formula string, args ...any) string {
		return c.add(label, countCell, count(check.Value).from(formula, args...))
	}
	ownClass := c.cells(sheetDays, dayClass, len(c.Working.Calendar))
	switch check.Condition {
	case rules.OldEnough:
		return fmt.Sprintf("%s<=%s", c.add(words.T("Activated on", "Aktiviert am"), dateCell, date(rules.Day(check.Value))),
			c.add(words.T("Start of the observation period", "Beginn des Beobachtungszeitraums"), dateCell, date(rules.Day(check.Limit))))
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
	default:
		return fmt.Sprintf("%s>=%d", c.add(words.T("Other SIMs with a turn", "Weitere SIM-Karten mit eigenen EU-Tagen"), countCell, count(check.Value)), check.Limit)
	}
}

// writeResult writes each formula beside the decided figure, and a check that they agree.
func (c *calculation) writeResult() {
	name := c.say(sheetResult)
	c.addSheet(name, 0)
	c.check(c.file.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("portrait")}))
	stream, err := c.file.NewStreamWriter(name)
	if c.check(err); err != nil {
		return
	}
	const labelWidth = 80
	c.check(stream.SetColWidth(4, 4, 12), stream.SetColWidth(3, 3, 22), stream.SetColWidth(2, 2, 22), stream.SetColWidth(1, 1, labelWidth),
		stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	put := func(row int, label, value style, cells ...cell) {
		values := make([]any, len(cells))
		value.horizontal = right
		for i, content := range cells {
			values[i], label = excelize.Cell{StyleID: c.styleID(label), Value: c.value(content), Formula: content.formula}, value
		}
		c.check(stream.SetRow(fmt.Sprint("A", row), values, heightFor(wrappedLines(c.say(cells[0].text), labelWidth-textMargin))))
	}
	top, band := style{bold: true, colour: white, fill: inkColour}, style{bold: true, wrap: true, colour: inkColour, fill: lineColour}
	put(1, top, top, say(words.T("Figure", "Größe")), say(words.T("Recomputed", "Nachgerechnet")), say(words.T("Decided", "Entschieden")), say(words.T("Agrees", "Stimmt")))
	for i, s := range c.steps {
		switch row, decided := rowOf(i), (cell{text: s.value.text, number: s.value.number, numeric: s.value.numeric}); {
		case s.heading:
			put(row, band, band, say(s.label), cell{}, cell{}, cell{})
		case s.value.formula == "":
			put(row, c.styleOf(proseCell), c.styleOf(s.kind), say(s.label), s.value, cell{}, cell{})
		default:
			put(row, c.styleOf(proseCell), c.styleOf(s.kind), say(s.label), s.value, decided,
				say(words.YesNo(true)).from("IF(B%[1]d=C%[1]d,%q,%q)", row, c.say(words.YesNo(true)), strings.ToUpper(c.say(words.YesNo(false)))))
		}
	}
	c.check(stream.Flush(), c.file.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
}
