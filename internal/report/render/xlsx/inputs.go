package xlsx

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

// validate lets Excel check input cells as they are typed. The import checks them again.
func (b *Book) validate(sheet, cells string, format render.Format, choices []words.Text) {
	const longestReason = 1000
	v := excelize.NewDataValidation(true)
	v.SetSqref(cells)
	prompt := words.T("Type a date. Then save the workbook, and load it with: fairroam import", "Datum eingeben. Danach die Arbeitsmappe speichern und laden mit: fairroam import")
	fault := words.T("Please type a date, such as 2026-10-01.", "Bitte geben Sie ein Datum ein, etwa 01.10.2026.")
	switch {
	case len(choices) > 0:
		prompt = words.T("Choose, and give the reason in the next cell.", "Auswählen und den Grund in die nächste Zelle schreiben.")
		fault = words.T("Please choose from the list.", "Bitte wählen Sie aus der Liste.")
		b.Check(v.SetDropList(strings.Split(b.Say(words.Join(",", choices...)), ",")))
	case format == render.DateInput:
		first, _ := render.Date(rules.Date(2017, 1, 1)).Float()
		last, _ := render.Date(rules.Never - 1).Float()
		b.Check(v.SetRange(first, last+1, excelize.DataValidationTypeDate, excelize.DataValidationOperatorBetween))
	default:
		prompt = words.T("Type the reason. It is kept, and may appear in a dossier.", "Grund eingeben. Er wird gespeichert und kann in einem Dossier stehen.")
		fault = words.T("Please give a reason of at most %v characters.", "Bitte geben Sie einen Grund mit höchstens %v Zeichen an.", longestReason)
		b.Check(v.SetRange(1, longestReason, excelize.DataValidationTypeTextLength, excelize.DataValidationOperatorBetween))
	}
	v.SetInput("fairroam", b.Say(prompt))
	v.SetError(excelize.DataValidationErrorStyleStop, "fairroam", b.Say(fault))
	b.Check(b.file.AddDataValidation(sheet, v))
}
