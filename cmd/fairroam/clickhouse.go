package main

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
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
			_, err := io.WriteString(a.out, clickhouseQuery(table, days, a.policy))
			return err
		}),
	}
	c.Flags().StringVar(&table, "table", "usage", "the `name` of the table or view with the records")
	c.Flags().Var(monthFlag(&last), "month", "the month to export (default: all)")
	return c
}

func clickhouseQuery(table string, days rules.Span, policy *rules.Policy) string {
	home := homeNetworksOf(policy)
	return strings.NewReplacer(
		"{table}", table,
		"{first_day}", days.First.String(),
		"{last_day}", days.Last.String(),
		"{home_network}", sqlText(string(home.usual())),
		"{code}", canonicalNetworkSQL(),
		"{is_home}", home.test(),
	).Replace(queries.Name("clickhouse").SQL())
}

// canonicalNetworkSQL does what [rules.ParseNetwork] does. A spelling that it
// misses is not summed up, but exported record by record, and so still counts rightly.
func canonicalNetworkSQL() string {
	const mcc, separator = "^([0-9]{3})", "[-/ ._:]"
	code := "upper(ifNull(network, ''))"
	for _, step := range []struct{ pattern, replacement string }{
		{pattern: "^ *(.*[^ ]) *$", replacement: `\1`},
		{pattern: mcc + separator + "+([0-9])$", replacement: `\10\2`},
		{pattern: mcc + separator + "+([0-9]{2,3})$", replacement: `\1\2`},
		{pattern: "^(2[0-9]{2})0([0-9]{2})$", replacement: `\1\2`},
	} {
		code = fmt.Sprintf("replaceRegexpOne(%s,\n        %s, %s)", code, sqlText(step.pattern), sqlText(step.replacement))
	}
	return code
}

// homeNetworks is [rules.Policy.IsHome] as lists, for a database that cannot call it.
type homeNetworks struct {
	// codes are at home. One of three characters is also the prefix of longer ones,
	codes []rules.Network
	// except for these.
	exceptions []rules.Network
}

const networkPrefixLen = 3

func homeNetworksOf(policy *rules.Policy) homeNetworks {
	const mccCount = 1000
	candidates := []rules.Network{"AT", "AUT"}
	for mcc := range mccCount {
		candidates = append(candidates, rules.Network(fmt.Sprintf("%03d", mcc)))
	}
	for code := range policy.Networks {
		candidates = append(candidates, rules.ParseNetwork(code))
	}
	slices.Sort(candidates)
	var h homeNetworks
	for _, code := range slices.Compact(candidates) {
		switch {
		case policy.IsHome(code):
			h.codes = append(h.codes, code)
		case len(code) > networkPrefixLen && policy.IsHome(code[:networkPrefixLen]):
			h.exceptions = append(h.exceptions, code)
		}
	}
	return h
}

// usual returns the network that the daily totals name.
func (h homeNetworks) usual() rules.Network {
	const austria = "232"
	if len(h.codes) == 0 || slices.Contains(h.codes, austria) {
		return austria
	}
	return h.codes[0]
}

var (
	mccForm         = regexp.MustCompile(`^\d{3}$`)
	tadigPrefixForm = regexp.MustCompile(`^[A-Z0-9]{3}$`)
)

// test returns the condition in SQL, on the canonical code of a row's network.
func (h homeNetworks) test() string {
	var forms []string
	for _, code := range h.codes {
		form := regexp.QuoteMeta(string(code))
		switch {
		case mccForm.MatchString(form):
			form += "[0-9]{0,3}"
		case tadigPrefixForm.MatchString(form):
			form += "([A-Z0-9]{2})?"
		}
		forms = append(forms, form)
	}
	if len(forms) == 0 {
		return "0"
	}
	conditions := []string{"match(code, " + sqlText("^("+strings.Join(forms, "|")+")$") + ")"}
	for _, code := range h.exceptions {
		conditions = append(conditions, "code != "+sqlText(string(code)))
	}
	return strings.Join(conditions, " AND ")
}

func sqlText(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'"
}
