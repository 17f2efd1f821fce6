package reports_test

import (
	"context"
	"strings"
	"testing"

	"fairroam/analysis"
	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/words"
	"fairroam/reports"
	"fairroam/rules"
)

// The command does not use this package, so nothing else would notice if the two drifted apart.
func TestTheExportedFunctionsWriteWhatTheCommandWrites(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Export("in", ot.Roamers("charged,2026-07-02,warning_sent,,\n", "charged", "due")))
	team.Analyse("2026-09")
	said := team.Do(func(ctx context.Context, d office.Desk) error {
		request := d.Request(ot.Month("2026-09"))
		request.All = true
		result, err := analysis.Analyse(ctx, d.Store, request)
		team.Check(err)
		written, err := reports.WriteMonth(ctx, team.Path("exported"), result, rules.English, d.Store.TempDir())
		team.Check(err)
		team.Same("the workbook", written.Workbook, team.Path("exported/fair-use-2026-09.xlsx"))
		for _, name := range []string{"findings.csv", "charges.csv", "sms.csv"} {
			team.Same(name, team.Read("exported/"+name), team.Read("out/"+name))
		}
		var findings, charges strings.Builder
		team.Check(reports.FindingsCSV(&findings, d.Policy, result.Findings, true))
		team.Check(reports.ChargesCSV(&charges, result.Findings))
		team.Same("both tables", findings.String()+charges.String(), team.Read("out/findings.csv")+team.Read("out/charges.csv"))

		explanation, err := analysis.Explain(ctx, d.Store, request, "charged")
		team.Check(err)
		var pdf, workbook strings.Builder
		team.Check(reports.DossierPDF(&pdf, rules.German, explanation, words.Plain("a test")))
		team.Check(reports.DossierWorkbook(&workbook, rules.German, explanation))
		team.Contains(pdf.String(), "%PDF-", "/Lang (de)")
		team.Contains(workbook.String(), "xl/workbook.xml")
		return reports.PrintConclusion(d.Out, rules.English, explanation)
	})
	team.Contains(said, "33.00 EUR")
	team.Same("the messages", team.Columns("exported/sms.csv", "subscriber", "kind"), "due warning")
}
