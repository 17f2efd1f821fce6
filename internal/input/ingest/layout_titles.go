package ingest

import (
	"regexp"
	"strings"

	"fairroam/internal/words"
)

var (
	titleOnZone = regexp.MustCompile(`(?i)\b(?:times?|timestamps?|time ?zone|(?:uhr)?zeit\pL*)(?: are| sind)?(?: in|:|=) ?(?:UTC|GMT)(?:$|[^+-])`)
	titleOnUnit = regexp.MustCompile(`(?i)\b(?:\pL*(?:volum|daten|menge|dauer)\pL*|data|quantit\w+|durations?)(?: are| is| sind)? in (\pL+)`)
)

// watchTitles asks about a line such as "All times in UTC" above the header, once a row is read otherwise.
func (l *Layout) watchTitles() {
	for _, row := range l.titles {
		title := strings.Join(strings.Fields(strings.Join(row.Cells, " ")), " ")
		if titleOnZone.MatchString(title) {
			l.watchZoneInTitle(shorten(title))
		}
		for _, match := range titleOnUnit.FindAllStringSubmatch(title, -1) {
			l.watchUnitInTitle(shorten(title), shorten(match[1]))
		}
	}
}

func (l *Layout) watchZoneInTitle(title string) {
	l.watches = append(l.watches, watch{
		column: l.columns[l.firstOf(anyOf{fTimestamp, fDate})],
		alarms: func(d *rowDecoder, _ string) bool { return d.assumed.viennaTime.Timed },
		question: func(cell string) *Question {
			return l.question(words.T("the time %q has no zone, and the title says %q", "die Zeit %q hat keine Zone, und im Titel steht %q", cell, title),
				choiceOfSetting(words.T("as the title says", "wie im Titel"), Setting{Key: "time_zone", Value: "UTC"}, cell),
				choiceOfSetting(words.T("Vienna time", "Wiener Zeit"), Setting{Key: "time_zone", Value: "Europe/Vienna"}, cell))
		},
	})
}

func (l *Layout) watchUnitInTitle(title, name string) {
	u, _ := units.find(name)
	if u.size(l.policy.Kilo) == 1 {
		return
	}
	of := u.dimension()
	plain := Setting{Table: unitsTable, Key: "data", Value: "bytes"}
	if of == inSeconds {
		plain = Setting{Table: unitsTable, Key: "voice", Value: "seconds"}
	}
	titled := plain
	titled.Value = name
	l.watches = append(l.watches, watch{
		column: l.columns[fTimestamp],
		alarms: func(d *rowDecoder, _ string) bool { return d.assumed.units[of] },
		question: func(string) *Question {
			return l.question(words.T("the quantity has no unit, and the title says %q. Which is it?", "die Menge hat keine Einheit, und im Titel steht %q. Welche gilt?", title),
				choiceOfSetting(words.Plain(name), titled), choiceOfSetting(of.noun(), plain))
		},
	})
}
