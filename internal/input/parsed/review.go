package parsed

import (
	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// Review is what was typed into one of our workbooks.
type Review struct {
	// Stamp is empty, and AsOf is rules.Always, if the Summary is gone or the workbook is of a release without stamps.
	Stamp     string
	AsOf      rules.Day
	Events    []EventRow
	Decisions holds.Decisions
}
