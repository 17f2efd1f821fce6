package parsed

import (
	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// Review is what was typed into one of our workbooks.
type Review struct {
	// Stamp tells the workbook from others of its month. It is empty, and AsOf is rules.Always, if the sheet Summary is
	// gone or an older release wrote no stamp.
	Stamp     string
	AsOf      rules.Day
	Events    []EventRow
	Decisions holds.Decisions
}
