package reports

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

var (
	sheetResult   = words.T("Result", "Ergebnis")
	sheetDays     = words.T("Days", "Tage")
	sheetAllSIMs  = words.T("All SIMs", "Alle SIM-Karten")
	sheetItems    = words.T("Zone 1 records", "Datensätze Zone 1")
	sheetProducts = words.T("Products", "Produkte")
)

// The columns that formulas refer to. They follow the order of the lists below.
const (
	dayDate, dayClass                    = "A", "B"
	dayZone1Use, dayOtherUse             = 6, 9 // the first of three: seconds, SMS, bytes
	dayExtra                             = "L"  // the charge ground, or the SIMs abroad
	itemService, itemGround              = "D", "F"
	itemBlocks, itemCharged, itemWorth   = "G", "I", "K"
	productBlock, productDays, productGB = "E", "F", "I"
)

// calculation is a dossier's workbook being written.
type calculation struct {
	*book
	*analysis.Explanation
	steps []step
}

// DossierWorkbook writes the days and the month's Zone 1 records, with each
// test and charge as a live formula beside the figure that was decided.
func DossierWorkbook(w io.Writer, language rules.Language, e *analysis.Explanation) error {
	c := &calculation{book: newBook(context.Background(), language, ""), Explanation: e}
	settings := c.addSettings()
	c.addCharges(settings)
	for _, x := range exhibits(e, false)[1:] {
		c.addTest(x)
	}
	c.writeResult()
	c.addDays(sheetDays, e.Working.Calendar, column[int]{words.T("Charged as", "Verrechnet als"), idCell, func(i int) cell { return plain(e.Working.DayGrounds[i]) }})
	if len(e.SIMs) > 1 {
		c.addDays(sheetAllSIMs, e.Working.Pooled, column[int]{words.T("SIMs with an EU day", "SIM-Karten mit EU-Tag"), countCell, func(i int) cell { return count(e.Working.SIMsAbroad[i]) }})
	}
	c.addItems(settings)
	c.addProducts(settings)
	return c.write(w, monthTitle(e.AsOf))
}

// cells names a column's values on a sheet.
func (c *calculation) cells(sheet words.Text, column string, rows int) string {
	return ref(c.say(sheet), fmt.Sprintf("$%[1]s$2:$%[1]s$%d", column, max(rows, 1)+1))
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// rowOf returns the sheet row of a list's entry.
func rowOf(index int) int { return index + 2 }

func (c *calculation) addDays(sheet words.Text, days []rules.CalendarDay, extra column[int]) {
	flag := func(of func(rules.CalendarDay) bool) func(int) cell {
		return func(i int) cell { return count(map[bool]int{true: 1}[of(days[i])]) }
	}
	use := func(where words.Text, of func(rules.CalendarDay) rules.Use) []column[int] {
		return []column[int]{
			{words.T("%v: seconds", "%v: Sekunden", where), countCell, func(i int) cell { return count(of(days[i]).VoiceSeconds) }},
			{words.T("%v: SMS", "%v: SMS", where), countCell, func(i int) cell { return count(of(days[i]).SMS) }},
			{words.T("%v: bytes", "%v: Byte", where), countCell, func(i int) cell { return count(of(days[i]).DataBytes) }},
		}
	}
	addList(c.book, sheet, indexes(len(days)), []column[int]{
		{words.T("Day", "Tag"), dateCell, func(i int) cell { return date(days[i].Day) }},
		{words.T("Class", "Klasse"), labelCell, func(i int) cell {
			return plain(days[i].Class()).from(`IF(C%[1]d=1,IF(D%[1]d=1,"mixed","home"),IF(E%[1]d=1,"third",IF(D%[1]d=1,"eu","silent")))`, rowOf(i))
		}},
		{words.T("In Austria", "In Österreich"), countCell, flag(func(d rules.CalendarDay) bool { return d.InHome })},
		{words.T("In Zone 1", "In Zone 1"), countCell, flag(func(d rules.CalendarDay) bool { return d.InZone1 })},
		{words.T("In a third country", "In einem Drittland"), countCell, flag(func(d rules.CalendarDay) bool { return d.InThird })},
	},
		use(words.Plain("Zone 1"), func(d rules.CalendarDay) rules.Use { return d.Zone1Use }),
		use(words.T("Elsewhere", "Sonst"), func(d rules.CalendarDay) rules.Use { return d.HomeAndThirdUse }),
		[]column[int]{extra})
}

func (c *calculation) addItems(s settings) {
	items, allowance := c.Working.Items, c.Working.Allowance
	calendar := len(c.Working.Calendar)
	// drawn holds the bytes drawn before each item, and after the last.
	drawn := make([]int64, len(items)+1)
	drawn[len(items)] = allowance.DrawnBytes
	for i, item := range slices.Backward(items) {
		if drawn[i] = drawn[i+1]; item.Service == rules.Data {
			drawn[i] = item.DrawnBefore
		}
	}
	addList(c.book, sheetItems, indexes(len(items)), []column[int]{
		{words.T("Day", "Tag"), dateCell, func(i int) cell { return date(items[i].Day) }},
		{words.T("Time in Vienna", "Uhrzeit in Wien"), idCell, func(i int) cell { return plain(items[i].Start().Format(time.TimeOnly)) }},
		{words.T("Network", "Netz"), idCell, func(i int) cell {
			return say(words.T("%v (%v)", "%v (%v)", items[i].Network, words.Country(c.Policy.Place(items[i].Network))))
		}},
		{words.T("Service", "Dienst"), idCell, func(i int) cell { return plain(items[i].Service.String()) }},
		{words.T("Seconds, SMS or bytes", "Sekunden, SMS oder Byte"), countCell, func(i int) cell { return count(items[i].Quantity) }},
		{words.T("Charged as", "Verrechnet als"), labelCell, func(i int) cell {
			return say(words.Plain(string(c.Working.DayGrounds[items[i].Day-c.Working.Calendar[0].Day]))).
				from(`INDEX(%s,MATCH(A%d,%s,0))&""`, c.cells(sheetDays, dayExtra, calendar), rowOf(i), c.cells(sheetDays, dayDate, calendar))
		}},
		{words.T("Bytes drawn, in blocks", "Byte verbraucht, in Blöcken"), countCell, func(i int) cell {
			if !allowance.Capped {
				return count(0)
			}
			return count(drawn[i+1]-drawn[i]).from(`IF(D%[1]d="data",ROUNDUP(E%[1]d/%[2]s,0)*%[2]s,0)`, rowOf(i), s.block)
		}},
		{words.T("Bytes drawn before", "Byte davor verbraucht"), countCell, func(i int) cell {
			if i == 0 {
				return count(0)
			}
			return count(drawn[i]).from("H%[1]d+G%[1]d", rowOf(i-1))
		}},
		{words.T("Charged: seconds, SMS or kB", "Verrechnet: Sekunden, SMS oder kB"), countCell, func(i int) cell {
			excess := "0"
			if allowance.Capped {
				excess = fmt.Sprintf(`IF(D%[1]d="data",ROUNDUP(MAX(0,E%[1]d-MAX(0,%[2]s-H%[1]d))/%[3]s,0),0)`, rowOf(i), s.allowance, s.kilo)
			}
			return count(items[i].Charged).from(`IF(OR(F%[1]d="",E%[1]d=0),0,IF(F%[1]d="data_cap",%[2]s,IF(D%[1]d="data",ROUNDUP(E%[1]d/%[3]s,0),IF(D%[1]d="voice_out",MAX(E%[1]d,%[4]s),E%[1]d))))`,
				rowOf(i), excess, s.kilo, s.firstSeconds)
		}},
		{words.T("Net EUR per minute, SMS or GB", "Netto EUR je Minute, SMS oder GB"), priceCell, func(i int) cell { return amount(items[i].PriceEUR) }},
		{words.T("Charged x price", "Verrechnet x Preis"), priceCell, func(i int) cell {
			return amount(items[i].PriceEUR.Mul(decimal.NewFromInt(items[i].Charged))).from("I%[1]d*J%[1]d", rowOf(i))
		}},
		{words.T("Source file", "Quelldatei"), idCell, func(i int) cell { return plain(c.Sources[items[i].File].Title()) }},
		{words.T("Line", "Zeile"), countCell, func(i int) cell { return count(items[i].Line) }},
	})
}

func (c *calculation) addProducts(s settings) {
	held := c.Working.Allowance.Holdings
	addList(c.book, sheetProducts, indexes(len(held)), []column[int]{
		{words.T("Product", "Produkt"), idCell, func(i int) cell { return plain(held[i].Product.ID) }},
		{words.T("Fee EUR", "Entgelt EUR"), priceCell, func(i int) cell { return amount(held[i].Product.FeeGrossEUR) }},
		{words.T("Domestic GB", "Inland GB"), decimalCell, func(i int) cell {
			if domestic := held[i].Product.Domestic; domestic.Unlimited {
				return say(volumeText(domestic))
			}
			return amount(held[i].Product.Domestic.GB)
		}},
		{words.T("Published GB", "Veröffentlicht GB"), decimalCell, func(i int) cell { return maybe(held[i].Product.PublishedGB) }},
		{words.T("Block kB", "Block kB"), countCell, func(i int) cell { return count(held[i].Product.BlockKB) }},
		{words.T("Days counted", "Gezählte Tage"), countCell, func(i int) cell { return count(held[i].CountedDays) }},
		{words.T("Wholesale cap EUR", "Vorleistungsentgelt EUR"), priceCell, func(i int) cell { return amount(held[i].CapEUR) }},
		{words.T("Formula GB", "Formel GB"), priceCell, func(i int) cell {
			return amount(held[i].FormulaGB).from("ROUNDUP(ROUND(%[2]s*B%[1]d/(1+%[3]s/100)/G%[1]d,10),%[4]d)", rowOf(i), c.Policy.Allowance.Factor, s.vat, c.Policy.Allowance.GBDecimals)
		}},
		// MIN and MAX pass over the text "unlimited" and over an empty cell.
		{words.T("Allowance GB", "Nutzungsgrenze GB"), priceCell, func(i int) cell {
			return amount(held[i].AllowanceGB).from("MIN(C%[1]d:C%[1]d,MAX(H%[1]d,D%[1]d:D%[1]d))", rowOf(i))
		}},
	})
}
