package dossier

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/render"
	"fairroam/internal/render/xlsx"
	"fairroam/internal/report/wording"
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
	*xlsx.Book
	*analysis.Explanation
	steps []step
}

// WriteWorkbook writes the days and the month's Zone 1 records, with each
// test and charge as a live formula beside the figure that was decided.
func WriteWorkbook(w io.Writer, language rules.Language, e *analysis.Explanation) error {
	c := &calculation{Book: xlsx.New(context.Background(), language, ""), Explanation: e}
	settings := c.addSettings()
	c.addCharges(settings)
	for _, x := range wording.Tests(e, false)[1:] {
		c.addTest(x)
	}
	c.writeResult()
	c.addDays(sheetDays, e.Working.Calendar, render.IDColumn(words.T("Charged as", "Verrechnet als"), func(i int) rules.ChargeGround { return e.Working.DayGrounds[i] }))
	if len(e.SIMs) > 1 {
		c.addDays(sheetAllSIMs, e.Working.Pooled, render.CountColumn(words.T("SIMs with an EU day", "SIM-Karten mit EU-Tag"), func(i int) int { return e.Working.SIMsAbroad[i] }))
	}
	c.addItems(settings)
	c.addProducts(settings)
	return c.Write(w, wording.MonthTitle(e.AsOf))
}

// cells names a column's values on a sheet.
func (c *calculation) cells(sheet words.Text, column string, rows int) string {
	return xlsx.Ref(c.Say(sheet), fmt.Sprintf("$%[1]s$2:$%[1]s$%d", column, max(rows, 1)+1))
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

func (c *calculation) addDays(sheet words.Text, days []rules.CalendarDay, extra render.Column[int]) {
	flag := func(of func(rules.CalendarDay) bool) func(int) render.Cell {
		return func(i int) render.Cell {
			if of(days[i]) {
				return render.Count(1)
			}
			return render.Count(0)
		}
	}
	use := func(where words.Text, of func(rules.CalendarDay) rules.Use) []render.Column[int] {
		return []render.Column[int]{
			render.CountColumn(words.T("%v: seconds", "%v: Sekunden", where), func(i int) int64 { return of(days[i]).VoiceSeconds }),
			render.CountColumn(words.T("%v: SMS", "%v: SMS", where), func(i int) int64 { return of(days[i]).SMS }),
			render.CountColumn(words.T("%v: bytes", "%v: Byte", where), func(i int) int64 { return of(days[i]).DataBytes }),
		}
	}
	xlsx.AddList(c.Book, sheet, indexes(len(days)), []render.Column[int]{
		render.DateColumn(words.T("Day", "Tag"), func(i int) rules.Day { return days[i].Day }),
		render.NewColumn(words.T("Class", "Klasse"), render.AsLabel, func(i int) render.Cell {
			return render.Plain(days[i].Class()).WithFormula(`IF(C%[1]d=1,IF(D%[1]d=1,"mixed","home"),IF(E%[1]d=1,"third",IF(D%[1]d=1,"eu","silent")))`, rowOf(i))
		}),
		render.NewColumn(words.T("In Austria", "In Österreich"), render.AsCount, flag(func(d rules.CalendarDay) bool { return d.InHome })),
		render.NewColumn(words.T("In Zone 1", "In Zone 1"), render.AsCount, flag(func(d rules.CalendarDay) bool { return d.InZone1 })),
		render.NewColumn(words.T("In a third country", "In einem Drittland"), render.AsCount, flag(func(d rules.CalendarDay) bool { return d.InThird })),
	},
		use(words.Plain("Zone 1"), func(d rules.CalendarDay) rules.Use { return d.Zone1Use }),
		use(words.T("Elsewhere", "Sonst"), func(d rules.CalendarDay) rules.Use { return d.HomeAndThirdUse }),
		[]render.Column[int]{extra})
}

// checkHasFormula is for the formula of what a record is charged, in addItems, which must know each ground.
func (c *calculation) checkHasFormula(ground rules.ChargeGround) {
	switch ground {
	case rules.NotCharged, rules.ChargeDataCap, rules.ChargeFairUse, rules.ChargeNoProof:
	default:
		c.Check(fmt.Errorf("the charge ground %q has no formula; this is a fault in fairroam", ground))
	}
}

func (c *calculation) addItems(s settings) {
	items, allowance := c.Working.Items, c.Working.Allowance
	calendar := len(c.Working.Calendar)
	// drawn holds the bytes drawn before each item, and after the last.
	drawn := make([]int64, len(items)+1)
	drawn[len(items)] = allowance.DrawnBytes
	for i, item := range slices.Backward(items) {
		drawn[i] = drawn[i+1]
		if item.Service == rules.Data {
			drawn[i] = item.DrawnBefore
		}
	}
	xlsx.AddList(c.Book, sheetItems, indexes(len(items)), []render.Column[int]{
		render.DateColumn(words.T("Day", "Tag"), func(i int) rules.Day { return items[i].Day }),
		render.IDColumn(words.T("Time in Vienna", "Uhrzeit in Wien"), func(i int) string { return items[i].Start().Format(time.TimeOnly) }),
		render.NewColumn(words.T("Network", "Netz"), render.AsID, func(i int) render.Cell {
			return render.Text(words.T("%v (%v)", "%v (%v)", items[i].Network, words.Country(c.Policy.Place(items[i].Network))))
		}),
		render.IDColumn(words.T("Service", "Dienst"), func(i int) string { return items[i].Service.String() }),
		render.CountColumn(words.T("Seconds, SMS or bytes", "Sekunden, SMS oder Byte"), func(i int) int64 { return items[i].Quantity }),
		render.NewColumn(words.T("Charged as", "Verrechnet als"), render.AsLabel, func(i int) render.Cell {
			return render.Text(words.Plain(string(c.Working.DayGrounds[items[i].Day-c.Working.Calendar[0].Day]))).
				WithFormula(`INDEX(%s,MATCH(A%d,%s,0))&""`, c.cells(sheetDays, dayExtra, calendar), rowOf(i), c.cells(sheetDays, dayDate, calendar))
		}),
		render.NewColumn(words.T("Bytes drawn, in blocks", "Byte verbraucht, in Blöcken"), render.AsCount, func(i int) render.Cell {
			if !allowance.Capped {
				return render.Count(0)
			}
			return render.Count(drawn[i+1]-drawn[i]).WithFormula(`IF(D%[1]d="data",ROUNDUP(E%[1]d/%[2]s,0)*%[2]s,0)`, rowOf(i), s.block)
		}),
		render.NewColumn(words.T("Bytes drawn before", "Byte davor verbraucht"), render.AsCount, func(i int) render.Cell {
			if i == 0 {
				return render.Count(0)
			}
			return render.Count(drawn[i]).WithFormula("H%[1]d+G%[1]d", rowOf(i-1))
		}),
		render.NewColumn(words.T("Charged: seconds, SMS or kB", "Verrechnet: Sekunden, SMS oder kB"), render.AsCount, func(i int) render.Cell {
			c.checkHasFormula(items[i].Ground)
			excess := "0"
			if allowance.Capped {
				excess = fmt.Sprintf(`IF(D%[1]d="data",ROUNDUP(MAX(0,E%[1]d-MAX(0,%[2]s-H%[1]d))/%[3]s,0),0)`, rowOf(i), s.allowance, s.kilo)
			}
			return render.Count(items[i].Charged).WithFormula(`IF(OR(F%[1]d="",E%[1]d=0),0,IF(F%[1]d="data_cap",%[2]s,IF(D%[1]d="data",ROUNDUP(E%[1]d/%[3]s,0),IF(D%[1]d="voice_out",MAX(E%[1]d,%[4]s),E%[1]d))))`,
				rowOf(i), excess, s.kilo, s.firstSeconds)
		}),
		render.NewColumn(words.T("Net EUR per minute, SMS or GB", "Netto EUR je Minute, SMS oder GB"), render.AsPrice, func(i int) render.Cell { return render.Amount(items[i].PriceEUR) }),
		render.NewColumn(words.T("Charged x price", "Verrechnet x Preis"), render.AsPrice, func(i int) render.Cell {
			return render.Amount(items[i].PriceEUR.Mul(decimal.NewFromInt(items[i].Charged))).WithFormula("I%[1]d*J%[1]d", rowOf(i))
		}),
		render.IDColumn(words.T("Source file", "Quelldatei"), func(i int) string { return c.Sources[items[i].File].Title() }),
		render.CountColumn(words.T("Line", "Zeile"), func(i int) int64 { return items[i].Line }),
	})
}

func (c *calculation) addProducts(s settings) {
	held := c.Working.Allowance.Holdings
	xlsx.AddList(c.Book, sheetProducts, indexes(len(held)), []render.Column[int]{
		render.IDColumn(words.T("Product", "Produkt"), func(i int) rules.ProductID { return held[i].Product.ID }),
		render.NewColumn(words.T("Fee EUR", "Entgelt EUR"), render.AsPrice, func(i int) render.Cell { return render.Amount(held[i].Product.FeeGrossEUR) }),
		render.NewColumn(words.T("Domestic GB", "Inland GB"), render.AsDecimal, func(i int) render.Cell {
			if domestic := held[i].Product.Domestic; domestic.Unlimited {
				return render.Text(wording.VolumeText(domestic))
			}
			return render.Amount(held[i].Product.Domestic.GB)
		}),
		render.NewColumn(words.T("Published GB", "Veröffentlicht GB"), render.AsDecimal, func(i int) render.Cell { return render.Maybe(held[i].Product.PublishedGB) }),
		render.CountColumn(words.T("Block kB", "Block kB"), func(i int) int64 { return held[i].Product.BlockKB }),
		render.CountColumn(words.T("Days counted", "Gezählte Tage"), func(i int) int { return held[i].CountedDays }),
		render.NewColumn(words.T("Wholesale cap EUR", "Vorleistungsentgelt EUR"), render.AsPrice, func(i int) render.Cell { return render.Amount(held[i].CapEUR) }),
		render.NewColumn(words.T("Formula GB", "Formel GB"), render.AsPrice, func(i int) render.Cell {
			return render.Amount(held[i].FormulaGB).WithFormula("ROUNDUP(ROUND(%[2]s*B%[1]d/(1+%[3]s/100)/G%[1]d,10),%[4]d)", rowOf(i), c.Policy.Allowance.Factor, s.vat, c.Policy.Allowance.GBDecimals)
		}),
		// MIN and MAX pass over the text "unlimited" and over an empty cell.
		render.NewColumn(words.T("Allowance GB", "Nutzungsgrenze GB"), render.AsPrice, func(i int) render.Cell {
			return render.Amount(held[i].AllowanceGB).WithFormula("MIN(C%[1]d:C%[1]d,MAX(H%[1]d,D%[1]d:D%[1]d))", rowOf(i))
		}),
	})
}
