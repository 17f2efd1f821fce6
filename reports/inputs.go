package reports

import (
	"github.com/xuri/excelize/v2"

	"fairroam/internal/review"
	"fairroam/internal/words"
	"fairroam/rules"
)

func reviewHeading(c review.Column) words.Text {
	return words.Stored(c.Heading(rules.English), c.Heading(rules.German))
}

// inputs returns columns for the team to fill in.
func inputs[R any](which ...review.Column) []column[R] {
	columns := make([]column[R], len(which))
	for i, c := range which {
		columns[i] = column[R]{heading: reviewHeading(c), kind: dateInput}
		if c == review.WaiverReason || c == review.WithdrawReason {
			columns[i].kind = textInput
		}
	}
	return columns
}

// validate lets Excel check input cells as they are typed. The import checks them again.
func (b *book) validate(sheet, cells string, kind cellKind) {
	const longestReason = 1000
	v := excelize.NewDataValidation(true)
	v.SetSqref(cells)
	prompt := words.T("Type a date. Then save the workbook, and load it with: fairroam import", "Datum eingeben. Danach die Arbeitsmappe speichern und laden mit: fairroam import")
	fault := words.T("Please type a date, such as 2026-10-01.", "Bitte geben Sie ein Datum ein, etwa 01.10.2026.")
	if kind == dateInput {
		b.check(v.SetRange(date(rules.Date(2017, 1, 1)).number, date(rules.Never-1).number+1, excelize.DataValidationTypeDate, excelize.DataValidationOperatorBetween))
	} else {
		prompt = words.T("Type the reason. It is kept with the event.", "Grund eingeben. Er wird mit dem Ereignis gespeichert.")
		fault = words.T("Please give a reason of at most %v characters.", "Bitte geben Sie einen Grund mit höchstens %v Zeichen an.", longestReason)
		b.check(v.SetRange(1, longestReason, excelize.DataValidationTypeTextLength, excelize.DataValidationOperatorBetween))
	}
	v.SetInput("fairroam", b.say(prompt))
	v.SetError(excelize.DataValidationErrorStyleStop, "fairroam", b.say(fault))
	b.check(b.file.AddDataValidation(sheet, v))
}
