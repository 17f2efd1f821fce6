package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office/upkeep"
	"fairroam/internal/words"
)

func (a *app) sqlCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "sql QUERY",
		Short: a.text(words.T("Answer a question in SQL, and print the result as CSV", "Eine Frage in SQL beantworten und das Ergebnis als CSV ausgeben")),
		Long: a.text(words.T(`Runs one SELECT of DuckDB on the views usage, subscribers, events and ledger. It changes nothing.
"describe usage" lists a view's columns.`,
			`Führt ein SELECT von DuckDB über die Sichten usage, subscribers, events und ledger aus. Es ändert nichts.
"describe usage" listet die Spalten einer Sicht auf.`)),
		Example: `  fairroam sql "select month, kind, sum(net_eur) from ledger group by all order by all"`,
		Args:    cobra.ExactArgs(1),
		RunE:    a.action(func(ctx context.Context, args []string) error { return upkeep.Query(ctx, &a.Office, args[0]) }),
	}
}
