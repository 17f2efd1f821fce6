package dossier

import (
	"fmt"

	"fairroam/internal/report/render"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/words"
	"fairroam/rules"
)

// periodKind is what formulas look a period up by.
type periodKind string

const (
	inContract      periodKind = "contract"
	waived          periodKind = "waived"
	otherTariff     periodKind = "other_tariff"
	noProof         periodKind = "no_proof"
	fairUse         periodKind = "fair_use"
	limitLifted     periodKind = "limit_lifted"
	higherAllowance periodKind = "higher_allowance"
	noCap           periodKind = "no_cap"
)

const periodKindColumn, periodFirst, periodLast, periodBytes = "A", "B", "C", "D"

// period is a run of days on which a rule applies.
type period struct {
	kind  periodKind
	days  rules.Span
	bytes render.Cell // of a higher allowance
}

func (k periodKind) meaning() words.Text {
	return map[periodKind]words.Text{
		inContract:      words.T("The contract is active", "Der Vertrag ist aufrecht"),
		waived:          words.T("Waived: nothing is charged", "Verzicht: Es wird nichts verrechnet"),
		otherTariff:     words.T("Another roaming tariff: nothing is charged here", "Anderer Roamingtarif: Hier wird nichts verrechnet"),
		noProof:         words.T("Proof has failed", "Der Nachweis ist gescheitert"),
		fairUse:         words.T("Surcharge days of a case", "Tage mit Fair-Use-Aufschlag"),
		limitLifted:     words.T("The cost limit is lifted", "Die Kostengrenze ist aufgehoben"),
		higherAllowance: words.T("The allowance stood higher than the month's", "Die Nutzungsgrenze lag über der des Monats"),
		noCap:           words.T("As the products stood, there was no cap", "Nach dem Stand der Produkte gab es keine Nutzungsgrenze"),
	}[k]
}

// listPeriods returns the periods that overlap the calendar, each cut to the calendar's days.
func (c *calculation) listPeriods(s settings) []period {
	w := &c.Working
	calendar := rules.Span{First: w.Calendar[0].Day, Last: c.AsOf}
	var periods []period
	add := func(p period) {
		p.days = p.days.Intersect(calendar)
		if p.days.Len() > 0 {
			periods = append(periods, p)
		}
	}
	add(period{kind: inContract, days: w.Contract.Term()})
	for _, event := range w.Events {
		if event.Kind == rules.Waiver {
			add(period{kind: waived, days: rules.Span{First: event.Date, Last: event.Until}})
		}
		if event.Kind == rules.LimitLifted && w.Limit.Applies {
			add(period{kind: limitLifted, days: event.LiftedDays()})
		}
	}
	for _, other := range w.OtherTariffs {
		add(period{kind: otherTariff, days: other.Held})
	}
	for _, days := range daysChargedAs(w, rules.ChargeNoProof) {
		add(period{kind: noProof, days: days})
	}
	for _, opened := range w.Cases {
		add(period{kind: fairUse, days: c.Policy.SurchargeDays(opened)})
	}
	for i, stood := range w.Allowance.Higher {
		if stood.Capped {
			add(period{kind: higherAllowance, days: stood.Days, bytes: c.allowanceBytes(stood.Bytes, xlsx.ColumnName(productDaysAsItStood+i), s)})
		} else {
			add(period{kind: noCap, days: stood.Days})
		}
	}
	return periods
}

func daysChargedAs(w *rules.Working, ground rules.ChargeGround) rules.Spans {
	var days rules.Spans
	for i, day := range w.Calendar {
		if w.DayGrounds[i] == ground {
			days = days.With(day.Day)
		}
	}
	return days
}

func (c *calculation) addPeriods() {
	xlsx.AddList(c.Book, c.own(sheetPeriods), c.periods, []render.Column[period]{
		render.IDColumn(words.T("Period", "Zeitraum"), func(p period) periodKind { return p.kind }),
		render.DateColumn(words.T("First day", "Erster Tag"), func(p period) rules.Day { return p.days.First }),
		render.DateColumn(words.T("Last day", "Letzter Tag"), func(p period) rules.Day { return p.days.Last }),
		render.NewColumn(words.T("Allowance in bytes", "Nutzungsgrenze in Byte"), render.AsCount, func(p period) render.Cell { return p.bytes }),
		render.LabelColumn(words.T("Meaning", "Bedeutung"), func(p period) words.Text { return p.kind.meaning() }),
	})
}

func (c *calculation) periodCells(column string) string {
	return c.cells(sheetPeriods, column, len(c.periods))
}

// periodsOn returns the COUNTIFS criteria for the periods of a kind that contain the day in a row's first cell.
func (c *calculation) periodsOn(kind periodKind, row int) string {
	return fmt.Sprintf(`%[1]s,%[2]q,%[3]s,"<="&A%[5]d,%[4]s,">="&A%[5]d`, c.periodCells(periodKindColumn), kind, c.periodCells(periodFirst), c.periodCells(periodLast), row)
}

// during returns a formula that is true if the day in a row's first cell lies in a period of the given kind.
func (c *calculation) during(kind periodKind, row int) string {
	return fmt.Sprintf("COUNTIFS(%s)>0", c.periodsOn(kind, row))
}

// dayGround is the ground on which a calendar day's Zone 1 records are charged.
func (c *calculation) dayGround(i int) render.Cell {
	ground, row := c.Working.DayGrounds[i], rowOf(i)
	// This formula, and that of what a record is charged, must know each ground.
	switch ground {
	case rules.NotCharged, rules.ChargeDataCap, rules.ChargeFairUse, rules.ChargeNoProof:
	default:
		c.Check(fmt.Errorf("the charge ground %q has no formula; this is a fault in fairroam", ground))
	}
	return render.Text(words.Plain(string(ground))).WithFormula(`IF(OR(NOT(%s),%s,%s),"",IF(%s,%q,IF(%s,%q,%q)))`,
		c.during(inContract, row), c.during(waived, row), c.during(otherTariff, row),
		c.during(noProof, row), rules.ChargeNoProof, c.during(fairUse, row), rules.ChargeFairUse, rules.ChargeDataCap)
}
