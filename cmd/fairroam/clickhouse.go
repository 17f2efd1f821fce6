package main

import (
	"context"
	"io"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/internal/words"
	"fairroam/queries"
	"fairroam/rules"
)

var tableName = regexp.MustCompile(`^[A-Za-z_]\w*(\.[A-Za-z_]\w*)?$`)

func (a *app) clickhouseCommand() *cobra.Command {
	var table string
	last := rules.Never
	c := &cobra.Command{
		Use:     "clickhouse-sql [--month MONTH] [--table NAME]",
		Short:   "Print the ClickHouse query that reduces home records to daily totals",
		Long:    "Run the query on your own cluster, and import the CSV file that it gives. fairroam connects to nothing.",
		Example: `  fairroam clickhouse-sql --month 2026-09 --table cdr.usage > reduce.sql`,
		Args:    cobra.NoArgs,
		RunE: a.action(func(context.Context, []string) error {
			if !tableName.MatchString(table) {
				return wrongCall{words.T("--table must be a name such as cdr.usage", "--table muss ein Name wie cdr.usage sein")}
			}
			days := a.policy.Validity()
			if last != rules.Never {
				days = last.Month().Span()
			}
			_, err := io.WriteString(a.out, strings.NewReplacer("{table}", table, "{first_day}", days.First.String(), "{last_day}", days.Last.String()).
				Replace(queries.Name("clickhouse").SQL()))
			return err
		}),
	}
	c.Flags().StringVar(&table, "table", "usage", "the `name` of the table or view with the records")
	c.Flags().Var(monthFlag(&last), "month", "the month to export (default: all)")
	return c
}
