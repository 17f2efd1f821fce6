package overview

import (
	"fairroam/analysis"
	"fairroam/internal/words"
)

// misreadWarnings name the files that are to be loaded again after an upgrade.
func misreadWarnings(q *analysis.Quality) []QualityWarning {
	var all []QualityWarning
	topic := words.T("Load again", "Neu laden")
	if len(q.Misread) > 0 {
		all = append(all, QualityWarning{Topic: topic, Count: int64(len(q.Misread)), Headline: true,
			Text: words.T("An earlier release seems to have misread %v. Before you warn or bill, load them anew with `fairroam import --again`.",
				"Eine frühere Version hat %v offenbar falsch gelesen. Laden Sie sie mit `fairroam import --again` neu, bevor Sie warnen oder verrechnen.", words.Some(q.Misread))})
	}
	if len(q.MaybeMisread) > 0 {
		all = append(all, QualityWarning{Topic: topic, Count: int64(len(q.MaybeMisread)),
			Text: words.T("An earlier release read %v, and could misread Excel and Parquet files without a sign. To be sure, load them anew with `fairroam import --again`.",
				"Eine frühere Version hat %v gelesen und konnte Excel- und Parquet-Dateien unbemerkt falsch lesen. Laden Sie sie zur Sicherheit mit `fairroam import --again` neu.", words.Some(q.MaybeMisread))})
	}
	return all
}
