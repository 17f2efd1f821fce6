package csvfiles

import (
	"io"

	"fairroam/internal/input/table"
	"fairroam/internal/money/changes"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Changes writes changes.csv: what differs from the month's last analysis, and why. A warning has no amounts.
func Changes(w io.Writer, all []changes.Change, language rules.Language) error {
	c := table.NewWriter(w, "subscriber", "month", "kind", "before_net_eur", "now_net_eur", "cause", "still_due")
	for _, change := range all {
		before, now := change.BeforeEUR.StringFixed(2), change.NowEUR.StringFixed(2)
		if change.Kind == changes.Warning {
			before, now = "", ""
		}
		c.Row(string(change.Subscriber), change.Month.String(), string(change.Kind), before, now,
			words.Join("; ", change.Causes...).In(language), words.YesNo(!change.Gone).In(rules.English))
	}
	return c.Done()
}
