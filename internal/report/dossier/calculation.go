package dossier

import (
	"context"
	"fmt"
	"io"

	"fairroam/analysis"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

var (
	sheetResult   = words.T("Result", "Ergebnis")
	sheetDays     = words.T("Days", "Tage")
	sheetAllSIMs  = words.T("All SIMs", "Alle SIM-Karten")
	sheetItems    = words.T("Zone 1 records", "Datensätze Zone 1")
	sheetPeriods  = words.T("Periods", "Zeiträume")
	sheetProducts = words.T("Products", "Produkte")

	headingGround = words.T("Ground of a charge", "Grund eines Entgelts")
)

// The columns that formulas refer to. They follow the order of their sheets' lists.
const (
	dayDate, dayClass                    = "A", "B"
	dayZone1Use, dayOtherUse             = 6, 9 // the first of three: seconds, SMS, bytes
	dayExtra                             = "L"  // the charge ground, or the SIMs abroad
	productBlock, productDays, productGB = "E", "F", "I"
	productDaysAsItStood                 = 10 // the first of one for each higher allowance
)

// calculation is one month's sheets being written.
type calculation struct {
	*xlsx.Book
	*analysis.Explanation
	inRun   bool // of months, whose sheets need names of their own
	steps   []step
	periods []period
	shared  settings
	netCell string // the address of the month's total
}

// WriteWorkbook writes each month's days and Zone 1 records, with each
// test and charge as a live formula beside the figure that was decided.
func WriteWorkbook(w io.Writer, language rules.Language, file *analysis.CaseFile) error {
	book := xlsx.New(context.Background(), language, "")
	var months []*calculation
	for _, e := range file.Months {
		c := &calculation{Book: book, Explanation: e, inRun: file.IsRun()}
		c.shared = c.addSettings(file)
		c.periods = c.listPeriods(c.shared)
		c.addCharges(c.shared)
		for _, x := range wording.Tests(e, false)[1:] {
			c.addTest(x)
		}
		months = append(months, c)
	}
	if file.IsRun() {
		addOverview(book, file, months)
	}
	for _, c := range months {
		c.writeSheets()
	}
	return book.Write(w, title(file))
}

func (c *calculation) writeSheets() {
	w := &c.Working
	c.writeResult()
	c.addDays(sheetDays, w.Calendar, render.NewColumn(headingGround, render.AsLabel, c.dayGround))
	if len(c.SIMs) > 1 {
		c.addDays(sheetAllSIMs, w.Pooled, render.CountColumn(words.T("SIMs with an EU day", "SIM-Karten mit EU-Tag"), func(i int) int { return w.SIMsAbroad[i] }))
	}
	c.addItems(c.shared)
	c.addProducts(c.shared)
	c.addPeriods()
}

// own returns the name that a sheet has for this month.
func (c *calculation) own(sheet words.Text) words.Text {
	if !c.inRun {
		return sheet
	}
	return words.Sentences(words.Plain(c.AsOf.Month().String()), sheet)
}

// cells names a column's values on a sheet.
func (c *calculation) cells(sheet words.Text, column string, rows int) string {
	return xlsx.Ref(c.Say(c.own(sheet)), fmt.Sprintf("$%[1]s$2:$%[1]s$%d", column, max(rows, 1)+1))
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

func flag(set bool) render.Cell {
	if set {
		return render.Count(1)
	}
	return render.Count(0)
}

func (c *calculation) addDays(sheet words.Text, days []rules.CalendarDay, extra render.Column[int]) {
	use := func(where words.Text, of func(rules.CalendarDay) rules.Use) []render.Column[int] {
		return []render.Column[int]{
			render.CountColumn(words.T("%v: seconds", "%v: Sekunden", where), func(i int) int64 { return of(days[i]).VoiceSeconds }),
			render.CountColumn(words.T("%v: SMS", "%v: SMS", where), func(i int) int64 { return of(days[i]).SMS }),
			render.CountColumn(words.T("%v: bytes", "%v: Byte", where), func(i int) int64 { return of(days[i]).DataBytes }),
		}
	}
	xlsx.AddList(c.Book, c.own(sheet), indexes(len(days)), []render.Column[int]{
		render.DateColumn(words.T("Day", "Tag"), func(i int) rules.Day { return days[i].Day }),
		render.NewColumn(words.T("Class", "Klasse"), render.AsLabel, func(i int) render.Cell {
			return render.Plain(days[i].Class()).WithFormula(`IF(C%[1]d=1,IF(D%[1]d=1,"mixed","home"),IF(E%[1]d=1,"third",IF(D%[1]d=1,"eu","silent")))`, rowOf(i))
		}),
		render.NewColumn(words.T("In Austria", "In Österreich"), render.AsCount, func(i int) render.Cell { return flag(days[i].InHome) }),
		render.NewColumn(words.T("In Zone 1", "In Zone 1"), render.AsCount, func(i int) render.Cell { return flag(days[i].InZone1) }),
		render.NewColumn(words.T("In a third country", "In einem Drittland"), render.AsCount, func(i int) render.Cell { return flag(days[i].InThird) }),
	},
		use(words.Plain("Zone 1"), func(d rules.CalendarDay) rules.Use { return d.Zone1Use }),
		use(words.T("Elsewhere", "Sonst"), func(d rules.CalendarDay) rules.Use { return d.HomeAndThirdUse }),
		[]render.Column[int]{extra})
}

func (c *calculation) addProducts(s settings) {
	held := c.Working.Allowance.Holdings
	xlsx.AddList(c.Book, c.own(sheetProducts), indexes(len(held)), []render.Column[int]{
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
	}, c.daysAsItStood())
}

// daysAsItStood has a column for each higher allowance, with the days that each holding counted for then.
func (c *calculation) daysAsItStood() []render.Column[int] {
	a := c.Working.Allowance
	var columns []render.Column[int]
	for _, stood := range a.Higher {
		// The allowance as it stood has a part of the month's holdings, in the same order.
		days, rest := make([]int, len(a.Holdings)), stood.Holdings
		for i, h := range a.Holdings {
			if len(rest) > 0 && rest[0].Product.ID == h.Product.ID {
				days[i] = rest[0].CountedDays
				rest = rest[1:]
			}
		}
		columns = append(columns, render.CountColumn(words.T("Days counted as of %v", "Gezählte Tage, Stand %v", stood.Days.First), func(i int) int { return days[i] }))
	}
	return columns
}

// allowanceBytes is an allowance with its formula, from a column of counted days.
func (c *calculation) allowanceBytes(bytes int64, daysColumn string, s settings) render.Cell {
	of := func(column string) string { return c.cells(sheetProducts, column, len(c.Working.Allowance.Holdings)) }
	return render.Count(bytes).WithFormula("ROUNDUP(ROUND(SUMPRODUCT(%s,%s)*%s^3/%d,3),0)", of(productGB), of(daysColumn), s.kilo, c.AsOf.Month().Span().Len())
}
