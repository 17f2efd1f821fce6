// Package monthly writes the monthly workbook, and the folder of CSV files around it.
package monthly

import (
	"context"
	"io"

	"fairroam/analysis"
	"fairroam/internal/input/review"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// workbook is the monthly workbook being written.
type workbook struct {
	*xlsx.Book
	*analysis.Result
	lists   overview.Lists
	quality []overview.QualityWarning
}

// Write writes the workbook. Long sheets wait in tempDir.
func Write(ctx context.Context, w io.Writer, r *analysis.Result, language rules.Language, tempDir string) error {
	b := xlsx.New(ctx, language, tempDir)
	m := workbook{Book: b, Result: r, lists: overview.ListsOf(r), quality: overview.ResultWarnings(r)}
	countries := countryDays(r.Findings)
	m.addSummary(len(countries))
	m.addHeld()
	m.addActionSheets()
	m.addBillingCheck()
	m.addCorrections()
	m.addLookUpSheets()
	m.addEvents()
	m.addCountries(countries)
	m.addAudit()
	m.addQuality()
	m.addRules()
	return b.Write(w, m.title())
}

// addSheet adds a list. One without rows is hidden, so that the team need not look at it, and a script still finds it.
func addSheet[R any](m workbook, title words.Text, rows []R, groups ...[]render.Column[R]) {
	xlsx.AddList(m.Book, title, rows, groups...)
	if len(rows) == 0 {
		m.Hide(title)
	}
}

func (m workbook) title() words.Text { return wording.MonthTitle(m.AsOf) }

func (m workbook) stamp() review.Stamp {
	stamp := review.Stamp{AsOf: m.AsOf}
	for _, file := range m.Quality.Files {
		stamp.LastFile = max(stamp.LastFile, file.ID)
	}
	return stamp
}
