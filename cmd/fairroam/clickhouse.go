package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"fairroam/internal/input/clickhouse"
	"fairroam/internal/office"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (a *app) clickhouseCommand() *cobra.Command {
	var table string
	last := rules.Never
	c := &cobra.Command{
		Use: "clickhouse-sql [--month MONTH] [--table NAME]",
		Short: a.text(words.T("Print the ClickHouse query that reduces home records to daily totals",
			"Die ClickHouse-Abfrage ausgeben, die Inlandsdatensätze zu Tagessummen verdichtet")),
		Long: a.text(words.T("Run the query on your own cluster, and import the CSV file that it gives. fairroam connects to nothing.",
			"Führen Sie die Abfrage auf Ihrem Cluster aus und laden Sie die CSV-Datei daraus. fairroam verbindet sich mit nichts.")),
		Example: `  fairroam clickhouse-sql --month 2026-09 --table cdr.usage > reduce.sql`,
		Args:    cobra.NoArgs,
		RunE: a.underPolicy(func(context.Context, []string) error {
			if !clickhouse.IsTableName(table) {
				return office.WrongCall{Text: words.T("--table must be a name such as cdr.usage", "--table muss ein Name wie cdr.usage sein")}
			}
			days := a.Policy.Validity()
			if last != rules.Never {
				days = last.Month().Span()
			}
			_, err := io.WriteString(a.Out, clickhouse.Query(table, days, a.Policy))
			return err
		}),
	}
	c.Flags().StringVar(&table, "table", "usage", a.text(words.T("the `name` of the table or view with the records",
		"der `Name` der Tabelle oder View mit den Datensätzen")))
	c.Flags().Var(monthFlag(&last), "month", a.text(words.T("the month to export (default: all)",
		"der Monat des Exports (Vorgabe: alle)")))
	return c
}
