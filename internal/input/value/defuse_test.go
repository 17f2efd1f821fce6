package value

import "testing"

func TestAMessageKeepsItsListsAndRunsNothing(t *testing.T) {
	for text, want := range map[string]string{
		"Aufgebraucht.\n- Aufschlag: 1,32 EUR/GB (inkl. USt.)\n+43 676 2000": "",
		"+43 676 2000 hilft!":      "",
		"=1+1":                     "'=1+1",
		"Hallo;@SUM(A1)":           "Hallo;'@SUM(A1)",
		"Hallo\n+HYPERLINK(\"x\")": "Hallo\n'+HYPERLINK(\"x\")",
		"-2+cmd|' /C calc'!A0":     "'-2+cmd|' /C calc'!A0",
	} {
		if want == "" {
			want = text
		}
		if got := DefuseMessage(text); got != want {
			t.Errorf("%q is written as %q, want %q", text, got, want)
		}
	}
}
