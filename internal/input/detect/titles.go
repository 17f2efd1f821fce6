package detect

import (
	"regexp"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
)

var (
	titleOnZone = regexp.MustCompile(`(?i)\b(?:times?|timestamps?|time ?zone|(?:uhr)?zeit\pL*)(?: are| sind)?(?: in|:|=) ?(?:UTC|GMT)(?:$|[^+-])`)
	titleOnUnit = regexp.MustCompile(`(?i)\b(?:\pL*(?:volum|daten|menge|dauer)\pL*|data|quantit\w+|durations?)(?: are| is| sind)? in (\pL+)`)
)

// watchTitles adds a watch for each title such as "All times in UTC" or "Volume in MB". The watch asks as soon as a row
// is read with another zone or unit.
func (g *guess) watchTitles() {
	for _, row := range g.titles {
		title := strings.Join(strings.Fields(strings.Join(row.Cells, " ")), " ")
		g.Titles = append(g.Titles, strings.Clone(title))
		if titleOnZone.MatchString(title) {
			g.watchZoneInTitle(value.Shorten(title))
		}
		for _, match := range titleOnUnit.FindAllStringSubmatch(title, -1) {
			g.watchUnitInTitle(value.Shorten(title), value.Shorten(match[1]))
		}
	}
}

func (g *guess) watchZoneInTitle(title string) {
	g.Watches = append(g.Watches, columns.Watch{
		Column: g.Columns[g.FirstOf(field.Set{field.Timestamp, field.Date})],
		Alarms: func(row *columns.WatchedRow, _ string) bool { return row.Assumed.ViennaTime.Timed },
		Question: func(cell string) *columns.Question {
			return g.Ask(words.T("the time %q has no zone, and the title says %q", "die Zeit %q hat keine Zone, und im Titel steht %q", cell, title),
				columns.ChoiceOfSetting(words.T("as the title says", "wie im Titel"), mapping.Setting{Key: "time_zone", Value: "UTC"}, cell),
				columns.ChoiceOfSetting(words.T("Vienna time", "Wiener Zeit"), mapping.Setting{Key: "time_zone", Value: "Europe/Vienna"}, cell))
		},
	})
}

func (g *guess) watchUnitInTitle(title, name string) {
	u, _ := unit.Names.Find(name)
	if u.Size(g.Policy.Kilo) == 1 {
		return
	}
	of := u.Dimension()
	plain := mapping.Setting{Table: mapping.UnitsTable, Key: "data", Value: "bytes"}
	if of == unit.InSeconds {
		plain = mapping.Setting{Table: mapping.UnitsTable, Key: "voice", Value: "seconds"}
	}
	titled := plain
	titled.Value = name
	g.Watches = append(g.Watches, columns.Watch{
		Column: g.Columns[field.Timestamp],
		Alarms: func(row *columns.WatchedRow, _ string) bool { return row.Assumed.Units[of] },
		Question: func(string) *columns.Question {
			return g.Ask(words.T("the quantity has no unit, and the title says %q. Which is it?",
				"die Menge hat keine Einheit, und im Titel steht %q. Welche gilt?", title),
				columns.ChoiceOfSetting(words.Plain(name), titled), columns.ChoiceOfSetting(of.Noun(), plain))
		},
	})
}
