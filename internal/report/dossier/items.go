package dossier

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/internal/report/render"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/words"
	"fairroam/rules"
)

// The columns of the records' sheet that the Result sheet sums. Its own formulas use these:
//
//	A day        F ground        I charged      N allowance             P the limit applies
//	D service    G drawn         J price        O due before the limit  Q left under the limit
//	E quantity   H drawn before  K worth                                R spared
const (
	itemService, itemGround            = "D", "F"
	itemBlocks, itemCharged, itemPrice = "G", "I", "J"
	itemWorth, itemSpared              = "K", "R"
)

var textNoCap = words.T("no cap", "keine Grenze")

// itemSheet is the month's Zone 1 records being written. Each method gives a record's cell.
type itemSheet struct {
	*calculation
	settings
	items []rules.Item
	// drawn has the bytes drawn from the allowance before each item, and then the bytes drawn after the last item.
	drawn []int64
}

func (c *calculation) addItems(s settings) {
	items := c.Working.Items
	sheet := itemSheet{calculation: c, settings: s, items: items, drawn: drawnBefore(items, c.Working.Allowance.DrawnBytes)}
	xlsx.AddList(c.Book, c.own(sheetItems), indexes(len(items)), []render.Column[int]{
		render.DateColumn(words.T("Day", "Tag"), func(i int) rules.Day { return items[i].Day }),
		render.IDColumn(words.T("Time in Vienna", "Uhrzeit in Wien"), func(i int) string { return items[i].Start().Format(time.TimeOnly) }),
		render.NewColumn(words.T("Network", "Netz"), render.AsID, func(i int) render.Cell {
			return render.Text(words.T("%v (%v)", "%v (%v)", items[i].Network, words.Country(c.Policy.Place(items[i].Network))))
		}),
		render.IDColumn(words.T("Service", "Dienst"), func(i int) string { return items[i].Service.String() }),
		render.CountColumn(words.T("Seconds, SMS or bytes", "Sekunden, SMS oder Byte"), func(i int) int64 { return items[i].Quantity }),
		render.NewColumn(headingGround, render.AsLabel, sheet.ground),
		render.NewColumn(words.T("Bytes drawn, in blocks", "Byte verbraucht, in Blöcken"), render.AsCount, sheet.blocks),
		render.NewColumn(words.T("Bytes drawn before", "Byte davor verbraucht"), render.AsCount, sheet.earlierBlocks),
		render.NewColumn(words.T("Charged: seconds, SMS or kB", "Berechnet: Sekunden, SMS oder kB"), render.AsCount, sheet.charged),
		render.NewColumn(words.T("Net EUR per minute, SMS or GB", "Netto EUR je Minute, SMS oder GB"), render.AsPrice, func(i int) render.Cell { return render.Amount(sheet.price(i)) }),
		render.NewColumn(words.T("Charged x price", "Berechnet x Preis"), render.AsPrice, func(i int) render.Cell {
			return render.Amount(sheet.worth(i)).WithFormula("I%[1]d*J%[1]d", rowOf(i))
		}),
		render.IDColumn(words.T("Source file", "Quelldatei"), func(i int) string { return c.Sources[items[i].File].Title() }),
		render.CountColumn(words.T("Line", "Zeile"), func(i int) int64 { return items[i].Line }),
		render.NewColumn(words.T("Allowance on the day, in bytes", "Nutzungsgrenze des Tages, in Byte"), render.AsCount, sheet.allowanceOnTheDay),
		render.NewColumn(words.T("Due: seconds, SMS or kB", "Angefallen: Sekunden, SMS oder kB"), render.AsCount, sheet.due),
	}, sheet.limitColumns())
}

func drawnBefore(items []rules.Item, total int64) []int64 {
	drawn := make([]int64, len(items)+1)
	drawn[len(items)] = total
	for i, item := range slices.Backward(items) {
		drawn[i] = drawn[i+1]
		if item.Service == rules.Data {
			drawn[i] = item.DrawnBefore
		}
	}
	return drawn
}

// price is the day's also for a record that is not charged, so that the sheet follows a changed figure.
func (s itemSheet) price(i int) decimal.Decimal {
	prices, _ := s.Policy.PricesOn(s.items[i].Day)
	return prices.Of(s.items[i].Service)
}

func (s itemSheet) worth(i int) decimal.Decimal {
	return s.price(i).Mul(decimal.NewFromInt(s.items[i].Charged))
}

func (s itemSheet) ground(i int) render.Cell {
	calendar := s.Working.Calendar
	return render.Text(words.Plain(string(s.Working.DayGrounds[s.items[i].Day-calendar[0].Day]))).
		WithFormula(`INDEX(%s,MATCH(A%d,%s,0))&""`, s.cells(sheetDays, dayExtra, len(calendar)), rowOf(i), s.cells(sheetDays, dayDate, len(calendar)))
}

func (s itemSheet) blocks(i int) render.Cell {
	if !s.Working.Allowance.Capped {
		return render.Count(0)
	}
	return render.Count(s.drawn[i+1]-s.drawn[i]).WithFormula(`IF(D%[1]d="data",ROUNDUP(E%[1]d/%[2]s,0)*%[2]s,0)`, rowOf(i), s.block)
}

func (s itemSheet) earlierBlocks(i int) render.Cell {
	if i == 0 {
		return render.Count(0)
	}
	return render.Count(s.drawn[i]).WithFormula("H%[1]d+G%[1]d", rowOf(i-1))
}

func (s itemSheet) allowanceOnTheDay(i int) render.Cell {
	a := s.Working.Allowance
	if !a.Capped {
		return render.Text(textNoCap)
	}
	if len(a.Higher) == 0 {
		return render.Count(a.Bytes).WithFormula("%s", s.allowance)
	}
	cell := render.Count(a.Bytes)
	for _, stood := range a.Higher {
		switch {
		case !stood.Days.Contains(s.items[i].Day):
		case stood.Capped:
			cell = render.Count(stood.Bytes)
		default:
			cell = render.Text(textNoCap)
		}
	}
	return cell.WithFormula("IF(%s,%q,MAX(%s,SUMIFS(%s,%s)))",
		s.during(noCap, rowOf(i)), s.Say(textNoCap), s.allowance, s.periodCells(periodBytes), s.periodsOn(higherAllowance, rowOf(i)))
}

// due is what a record would be charged without a cost limit.
func (s itemSheet) due(i int) render.Cell {
	item, row := s.items[i], rowOf(i)
	if _, priced := s.Policy.PricesOn(item.Day); !priced {
		return render.Count(0)
	}
	hasExcess := fmt.Sprintf(`D%[1]d="data",ISNUMBER(N%[1]d)`, row)
	if s.notice != "" {
		hasExcess += fmt.Sprintf(",ISNUMBER(%[1]s),A%[2]d>%[1]s", s.notice, row)
	}
	excess := fmt.Sprintf(`IF(AND(%[2]s),ROUNDUP(MAX(0,E%[1]d-MAX(0,N%[1]d-H%[1]d))/%[3]s,0),0)`, row, hasExcess, s.kilo)
	return render.Count(item.Charged+item.Spared).
		WithFormula(`IF(OR(F%[1]d="",E%[1]d=0),0,IF(F%[1]d="data_cap",%[2]s,IF(D%[1]d="data",ROUNDUP(E%[1]d/%[3]s,0),IF(D%[1]d="voice_out",MAX(E%[1]d,%[4]s),E%[1]d))))`,
			row, excess, s.kilo, s.firstSeconds)
}

func (s itemSheet) charged(i int) render.Cell {
	cell := render.Count(s.items[i].Charged)
	if !s.Working.Limit.Applies {
		return cell.WithFormula("O%d", rowOf(i))
	}
	// The ROUND takes out the error of binary fractions before the part of a kB is cut off.
	return cell.WithFormula("IF(P%[1]d=1,MIN(O%[1]d,INT(ROUND(MAX(0,Q%[1]d)/J%[1]d,6))),O%[1]d)", rowOf(i))
}

// limitColumns count down the cost limit. As in the rules, they do so in kB times the price of a GB, so that nothing is divided.
func (s itemSheet) limitColumns() []render.Column[int] {
	if !s.Working.Limit.Applies {
		return nil
	}
	left := []decimal.Decimal{s.Working.Limit.NetEUR.Mul(decimal.NewFromInt(s.Policy.UnitsPerPrice(rules.Data)))}
	for i, item := range s.items {
		left = append(left, left[i])
		if item.Service == rules.Data {
			left[i+1] = left[i].Sub(s.worth(i))
		}
	}
	decimals := max(2, -left[len(s.items)].Exponent())
	return []render.Column[int]{
		render.NewColumn(words.T("Cost limit applies", "Kostengrenze gilt"), render.AsCount, func(i int) render.Cell {
			item := s.items[i]
			return flag(item.Service == rules.Data && s.price(i).IsPositive() && !item.Lifted).
				WithFormula(`IF(AND(D%[1]d="data",J%[1]d>0,NOT(%[2]s)),1,0)`, rowOf(i), s.during(limitLifted, rowOf(i)))
		}),
		render.NewColumn(words.T("Left under the limit, as kB x price", "Rest bis zur Kostengrenze, als kB x Preis"), render.AsPrice, func(i int) render.Cell {
			if i == 0 {
				return render.Amount(left[i]).WithFormula("%s*%s^2", s.limit, s.kilo)
			}
			return render.Amount(left[i]).WithFormula(`ROUND(Q%[1]d-IF(D%[1]d="data",K%[1]d,0),%[2]d)`, rowOf(i-1), decimals)
		}),
		render.NewColumn(words.T("Spared: kB", "Erlassen: kB"), render.AsCount, func(i int) render.Cell {
			return render.Count(s.items[i].Spared).WithFormula("O%[1]d-I%[1]d", rowOf(i))
		}),
	}
}
