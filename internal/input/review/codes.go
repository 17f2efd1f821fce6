package review

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/value"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Stamp tells one workbook from another of the same month. It stands on the Summary.
type Stamp struct {
	AsOf     rules.Day
	LastFile rules.FileID // the last file that was loaded when the workbook was written
}

func (s Stamp) String() string { return fmt.Sprintf("[%s/%d]", s.AsOf, s.LastFile) }

var stampAtEnd = regexp.MustCompile(`\[(\d{4}-\d\d-\d\d)/(\d{1,9})\]$`)

// FindStamp reads the stamp at the end of a cell's text.
func FindStamp(text string) (Stamp, bool) {
	match := stampAtEnd.FindStringSubmatch(text)
	if match == nil {
		return Stamp{}, false
	}
	asOf, err := rules.ParseDay(match[1])
	lastFile, _ := strconv.Atoi(match[2]) // It is of digits.
	return Stamp{AsOf: asOf, LastFile: rules.FileID(lastFile)}, err == nil
}

// Choices returns what the Decision column offers.
func Choices() []words.Text {
	return []words.Text{words.T("bill", "verrechnen"), words.T("send", "senden"), words.T("drop", "streichen"), words.T("undo", "zurücknehmen")}
}

// RefundChoices returns what the Decision column offers for a refund that is held.
func RefundChoices() []words.Text {
	return []words.Text{words.T("refund", "gutschreiben"), words.T("charge stands", "Betrag bleibt")}
}

// ParseVerdict reads a cell of the Decision column.
func ParseVerdict(text string) (holds.Verdict, bool) {
	verdicts := []holds.Verdict{holds.Bill, holds.Bill, holds.Drop, holds.Undo, holds.Pay, holds.Bill}
	for i, choice := range append(Choices(), RefundChoices()...) {
		if key := value.Key(text); key == value.Key(choice.In(rules.English)) || key == value.Key(choice.In(rules.German)) {
			return verdicts[i], true
		}
	}
	return "", false
}

// The items that a hold code names.
const (
	chargesItem = "charges"
	warningItem = "warning"
	refundItem  = "refund"
)

// CodeOf returns the hold code of a row of the sheet Held. It names the month, what is held, the amount, the causes and the
// signs, so that a decision covers no more than the row showed.
func CodeOf(month rules.Month, h holds.Hold) string {
	var items []string
	if h.Charges != holds.Clear {
		items = append(items, chargesItem)
	}
	if h.Warning != holds.Clear {
		items = append(items, warningItem)
	}
	return strings.TrimSpace(fmt.Sprint(month, " ", strings.Join(items, "+"), " ", h.NetEUR.StringFixed(2), " ", h.Causes, " ", holds.MarksOf(h.Shown().Signs)))
}

// CodeOfRefund returns the hold code of a refund that is held. It names the month that the refund concerns, and its amount.
func CodeOfRefund(month rules.Month, netEUR decimal.Decimal) string {
	return fmt.Sprint(month, " ", refundItem, " ", netEUR.StringFixed(2))
}

var holdCode = regexp.MustCompile(`^(\d{4}-\d\d) ([a-z+]+) (\d{1,12}\.\d\d) ?([a-z_+]*)(?: ([0-9a-f+]+))?$`)

// ParseCode returns a decision about what a hold code names. It has no subscriber and no verdict yet.
func ParseCode(code string) (holds.Decision, bool) {
	match := holdCode.FindStringSubmatch(code)
	if match == nil {
		return holds.Decision{}, false
	}
	month, err := rules.ParseMonth(match[1])
	return holds.Decision{
		Month: month, Charges: strings.Contains(match[2], chargesItem), Warning: strings.Contains(match[2], warningItem),
		Refund: match[2] == refundItem, NetEUR: decimal.RequireFromString(match[3]), Causes: holds.ParseCauses(match[4]), Signs: holds.ParseMarks(match[5]),
	}, err == nil
}
