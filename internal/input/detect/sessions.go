package detect

import (
	"regexp"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
)

// translateStandardCodes gives a meaning to the numbers in a column whose heading names the standard that defines them.
func (g *guess) translateStandardCodes() {
	translate := func(f field.Field, codes map[string]string) {
		if g.Translations[f] == nil && codes != nil {
			g.Translations[f] = codes
		}
	}
	translate(field.Stage, vocabulary.StageCodes[g.HeadingOf(field.Stage).Key])
	// A column of only 0 and 1 says yes or no, whatever its heading.
	isSMPP := func(text string) bool {
		_, known := vocabulary.SMPPStates[text]
		return known && !vocabulary.YesOrNo.Has(text)
	}
	if g.HeadingOf(field.Delivered).Key == "messagestate" && g.Sample.Any(g.Columns[field.Delivered], isSMPP) {
		codes := map[string]string{}
		for code, state := range vocabulary.SMPPStates {
			codes[code] = state.String()
		}
		translate(field.Delivered, codes)
	}
}

var (
	sessionHeading = regexp.MustCompile(`sess|sitzung`)
	idHeading      = regexp.MustCompile(`(?:id|ref|reference|key|nr|no|number|nummer|kennung)$`)
)

// findTies notes the ignored columns that could tie a subscriber's rows together. The decoder asks about one along which the quantities only rise.
func (g *guess) findTies() {
	if g.Has(field.Stage) || g.Has(field.Session) {
		return
	}
	for _, column := range g.FreeColumns() {
		key := g.Parsed[column].Key
		if named := sessionHeading.MatchString(key); (named || idHeading.MatchString(key)) && !g.Sample.IsEmpty(column) {
			g.Ties = append(g.Ties, columns.Tie{Column: column, IsSession: named})
		}
	}
}
