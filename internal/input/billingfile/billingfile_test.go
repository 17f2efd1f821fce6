package billingfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fairroam/rules"
)

const asWritten = `line_id,subscriber,month,kind,ground,service,quantity,net_eur,dispute
FR-2026-10-0000001,'=R,2026-09,refund,fair_use,data,,-11.00,yes
FR-2026-10-0000002,S,2026-10,charge,fair_use,data,32505856,34.10,no
`

func written(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "billing-2026-10.csv")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestOnlyAFileAsItWasWrittenIsRead(t *testing.T) {
	t.Parallel()
	october := rules.Date(2026, 10, 1).Month()
	lines, err := Read(written(t, asWritten), october)
	if err != nil || len(lines) != 2 || lines[0].Subscriber != "=R" || !lines[0].Dispute || lines[1].Quantity != 32505856 || lines[1].NetEUR.String() != "34.1" {
		t.Fatalf("got %+v, %v", lines, err)
	}
	for slip, content := range map[string]string{
		"saved by a German Excel":   strings.ReplaceAll(asWritten, ",", ";"),
		"saved by an English Excel": strings.Replace(asWritten, "34.10", "34.1", 1),
		"cut short":                 asWritten[:len(asWritten)-2],
		"emptied":                   "",
		"an id twice":               strings.Replace(asWritten, "0000002", "0000001", 1),
		"a refund without a minus":  strings.Replace(asWritten, "-11.00", "11.00", 1),
		"another month's file":      strings.Replace(asWritten, "S,2026-10", "S,2026-11", 1),
	} {
		path := written(t, content)
		if _, err := Read(path, october); err == nil || !Differs(path, october, lines) {
			t.Errorf("%s: the file passes for ours", slip)
		}
	}
	if Differs(written(t, asWritten), october, lines) || Differs(filepath.Join(t.TempDir(), "none.csv"), october, lines) {
		t.Error("the same file, or none, is taken for another")
	}
}
