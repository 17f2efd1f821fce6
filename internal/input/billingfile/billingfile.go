// Package billingfile reads back a billing file that fairroam wrote, in this workspace or in a copy of it.
package billingfile

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"os"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/value"
	"fairroam/internal/money/ledger"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Header returns the columns of a billing file.
func Header() []string {
	return []string{"line_id", "subscriber", "month", "kind", "ground", "service", "quantity", "net_eur", "dispute"}
}

// errChanged says that a file is not as fairroam wrote it, as when Excel has saved it.
func errChanged() error {
	return words.T("it is not as fairroam wrote it", "sie ist nicht so, wie fairroam sie geschrieben hat")
}

// Read returns the lines of the file at a path, as those of a month's billing file.
func Read(path string, in rules.Month) ([]ledger.Line, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	if err != nil || len(rows) == 0 || !slices.Equal(rows[0], Header()) || !bytes.HasSuffix(content, []byte("\n")) {
		return nil, errChanged()
	}
	var lines []ledger.Line
	ids := map[string]bool{}
	for _, cells := range rows[1:] {
		line, ok := lineOf(cells, in)
		if !ok || ids[line.ID] {
			return nil, errChanged()
		}
		ids[line.ID] = true
		lines = append(lines, line)
	}
	return lines, nil
}

func lineOf(cells []string, in rules.Month) (_ ledger.Line, ok bool) {
	cell := func(name string) string { return cells[slices.Index(Header(), name)] }
	line := ledger.Line{
		ID: cell("line_id"), In: in, Kind: ledger.LineKind(cell("kind")), Dispute: cell("dispute") == "yes",
		Position: ledger.Position{Ground: rules.ChargeGround(cell("ground")), Service: cell("service")},
	}
	line.Subscriber = rules.SubscriberID(value.Undefuse(cell("subscriber")))
	var badMonth, badAmount, badQuantity error
	line.Month, badMonth = rules.ParseMonth(cell("month"))
	line.NetEUR, badAmount = decimal.NewFromString(cell("net_eur"))
	line.Quantity, badQuantity = strconv.ParseInt(cmp.Or(cell("quantity"), "0"), 10, 64)
	isCharge := line.Kind == ledger.Charge && line.Month == in && !line.NetEUR.IsNegative()
	isRefund := line.Kind == ledger.Refund && line.NetEUR.IsNegative()
	whole := errors.Join(badMonth, badAmount, badQuantity) == nil && line.NetEUR.StringFixed(2) == cell("net_eur")
	return line, whole && line.ID != "" && (isCharge || isRefund)
}

// Differs reports whether there is a file at a path, and it is not known to have the given lines.
func Differs(path string, in rules.Month, lines []ledger.Line) bool {
	found, err := Read(path, in)
	return disk.Exists(path) && (err != nil || !ledger.SameFile(lines, found))
}
