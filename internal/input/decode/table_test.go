package decode_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/decode"
	"fairroam/internal/input/detect"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/rules"
)

func options(t *testing.T) *decode.Options {
	t.Helper()
	policy, err := rules.ParsePolicy(nil)
	if err != nil {
		t.Fatal(err)
	}
	return &decode.Options{Policy: policy, Today: rules.Date(2026, time.December, 1)}
}

// usageOf reads to the end, and returns each record as a line.
func usageOf(reader *decode.Reader) ([]string, parsed.Receipt, error) {
	var records []string
	for batch := new(parsed.Batch); reader.Next(batch); {
		for _, r := range batch.Usage {
			records = append(records, fmt.Sprint(r.Day, " ", r.Network, " ", r.Service, " ", r.Quantity, " ", r.Regulated))
		}
	}
	receipt, err := reader.Finish()
	return records, receipt, err
}

// decodeUsage reads lines below the manual's header for usage.
func decodeUsage(t *testing.T, lines ...string) ([]string, parsed.Receipt, error) {
	t.Helper()
	open := func() (table.Reader, io.Closer, error) {
		content := "subscriber,timestamp,network,service,quantity\n" + strings.Join(lines, "\n") + "\n"
		text, err := table.NewText(strings.NewReader(content), "", ',')
		return text, io.NopCloser(nil), err
	}
	o := options(t)
	layout, detectErr := detect.InTable(open, &mapping.Mapping{}, o.Policy)
	text, _, openErr := open()
	if err := errors.Join(detectErr, openErr); err != nil {
		t.Fatal(err)
	}
	return usageOf(decode.NewTableReader(decode.Table{Layout: layout, Next: text.Next, Reopen: open}, o))
}

func TestTheReceiptAccountsForEachLine(t *testing.T) {
	records, receipt, err := decodeUsage(t, "a,2026-08-31T22:00:00Z,262-01,MOC,00:01:35", "a,2026-09-01,26201,fax,1", "Total,,,,96")
	// Vienna is two hours ahead of UTC in summer.
	if err != nil || !slices.Equal(records, []string{"2026-09-01 26201 voice_out 95 true"}) {
		t.Fatalf("%q (%v)", records, err)
	}
	if receipt.Read != 2 || receipt.Rejected != 1 || receipt.LeftOut != 1 || receipt.BadRows[0].Line != 3 || receipt.BadRows[0].Field != "service" {
		t.Errorf("%+v", receipt)
	}
}

func TestAnAmbiguousDateIsSettledByALaterOneOrAskedAbout(t *testing.T) {
	const ambiguous = "a,09/10/2026,26201,data,1"
	if records, _, err := decodeUsage(t, ambiguous, "a,09/13/2026,26201,data,1"); err != nil || records[0] != "2026-09-10 26201 data 1 true" {
		t.Errorf("%q (%v)", records, err)
	}
	_, _, err := decodeUsage(t, ambiguous)
	if _, asks := errors.AsType[*columns.Question](err); !asks {
		t.Error(err)
	}
}

func TestATableWithFewerRowsThanItCountsIsRefused(t *testing.T) {
	for footer, refused := range map[string]bool{"(1 row)": false, "(2 rows)": true} {
		if _, _, err := decodeUsage(t, "a,2026-09-01,26201,data,1", footer); (err != nil) != refused {
			t.Errorf("%s: %v", footer, err)
		}
	}
}
