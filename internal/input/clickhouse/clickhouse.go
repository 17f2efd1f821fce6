// Package clickhouse writes the query with which an operator reduces its home records to daily
// totals on its own cluster, before it exports them. It connects to nothing.
package clickhouse

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairroam/queries"
	"fairroam/rules"
)

var tableName = regexp.MustCompile(`^[A-Za-z_]\w*(\.[A-Za-z_]\w*)?$`)

// IsTableName reports whether a name can stand in the query as it is.
func IsTableName(name string) bool { return tableName.MatchString(name) }

// Query returns the query for the records of a table within a span of days.
func Query(table string, days rules.Span, policy *rules.Policy) string {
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
