package table

import (
	"strings"
	"testing"
)

func TestARefundKeepsItsMinusWhileAFormulaIsDefused(t *testing.T) {
	var out strings.Builder
	w := NewWriter(&out, "subscriber", "net_eur", "text")
	w.Amount, w.Message = 1, 2
	w.Row("-1+2", "-12.50", "- first")
	w.Row("+436761234567", "1.00", "=A1")
	const want = "subscriber,net_eur,text\n'-1+2,-12.50,- first\n+436761234567,1.00,'=A1\n"
	if err := w.Done(); err != nil || out.String() != want {
		t.Errorf("got %q (%v), want %q", out.String(), err, want)
	}
}
