package reports

import (
	"io"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/report/console"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// PrintAudit shows the tariff audit of a day.
func PrintAudit(w io.Writer, language rules.Language, p *rules.Policy, audits []rules.Audit, on rules.Day) error {
	return console.Audit(w, language, p, audits, on)
}

// PrintEntitlement shows one product's allowance with its working.
func PrintEntitlement(w io.Writer, language rules.Language, p *rules.Policy, e rules.Entitlement, on rules.Day, vatPercent decimal.Decimal) error {
	return console.Entitlement(w, language, p, e, on, vatPercent)
}

// PrintPrepaid shows the allowance for a prepaid credit with its working.
func PrintPrepaid(w io.Writer, language rules.Language, p *rules.Policy, creditEUR decimal.Decimal, on rules.Day, vatPercent decimal.Decimal) error {
	return console.Prepaid(w, language, p, creditEUR, on, vatPercent)
}

// PrintExplanation shows one subscriber's finding and its working.
func PrintExplanation(w io.Writer, language rules.Language, e *analysis.Explanation) error {
	return console.Explanation(w, language, e)
}

// PrintConclusion shows a finding in brief, and where its policy is not the built-in one.
func PrintConclusion(w io.Writer, language rules.Language, e *analysis.Explanation) error {
	return console.Conclusion(w, language, e)
}

// PrintImport accounts for the files that an import loaded, and lists the events that it recorded.
func PrintImport(w io.Writer, language rules.Language, report importer.Report) error {
	return console.Import(w, language, report)
}

// PrintFileDoubts warns, after an import, of gaps in TAP sequences and of traffic that counts twice.
func PrintFileDoubts(w io.Writer, language rules.Language, q *analysis.Quality) error {
	return console.FileWarnings(w, language, q)
}

// PrintEvents lists events with their standing.
func PrintEvents(w io.Writer, language rules.Language, events []store.RecordedEvent) error {
	return console.Events(w, language, events)
}

// PrintPreviews shows how files are understood.
func PrintPreviews(w io.Writer, language rules.Language, policy *rules.Policy, previews []importer.Preview) error {
	return console.Previews(w, language, policy, previews)
}

// PrintSummary shows a result's figures, and what to do.
func PrintSummary(w io.Writer, language rules.Language, r *analysis.Result) error {
	return console.Summary(w, language, r)
}

// PrintPurge says what a purge will do.
func PrintPurge(w io.Writer, language rules.Language, p *analysis.Purge, today rules.Day) error {
	return console.Purge(w, language, p, today)
}

// PrintInventory shows what a workspace holds.
func PrintInventory(w io.Writer, language rules.Language, p *rules.Policy, v *analysis.Inventory) error {
	return console.Inventory(w, language, p, v)
}

// Doubts returns a sentence for each thing that is wrong with a workspace's data.
func Doubts(language rules.Language, p *rules.Policy, v *analysis.Inventory) []string {
	return console.QualityTexts(language, p, v)
}

// PrintHistory shows the history, with times in Vienna.
func PrintHistory(w io.Writer, language rules.Language, entries []store.Entry) error {
	return console.History(w, language, entries)
}
