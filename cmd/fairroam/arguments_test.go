package main

import (
	"slices"
	"strings"
	"testing"
)

func TestAFolderThatEndsInABackslash(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	// Each case is what was typed, what Windows makes of it, and what was meant. A bar separates arguments.
	for _, c := range [][3]string{
		{`import ".\my exports\"`, `import|.\my exports"`, `import|.\my exports`},
		{`analyse ".\a b\" --month 2026-09`, `analyse|.\a b" --month 2026-09`, `analyse|.\a b|--month|2026-09`},
		{`".\a b\" --out "c d" --all`, `.\a b" --out c|d --all`, `.\a b|--out|c d|--all`},
		{`".\a b\" --out ".\c d\" --all`, `.\a b" --out .\c|d"|--all`, `.\a b|--out|.\c d|--all`},
		{`".\a b\" ".\c d\" ".\e f\" -q`, `.\a b" .\c|d"|.\e f" -q`, `.\a b|.\c d|.\e f|-q`},
		{`--out="D:\a b\" -q`, `--out=D:\a b" -q`, `--out=D:\a b|-q`},
		{"a folder that exists", folder + `" -q`, folder + "|-q"},
		{"a reason with quotes", `--reason|a 5" screen|--note|he said "no"`, `--reason|a 5" screen|--note|he said "no"`},
	} {
		if got := repairArguments(strings.Split(c[1], "|")); !slices.Equal(got, strings.Split(c[2], "|")) {
			t.Errorf("%s: got %q, want %s", c[0], got, c[2])
		}
	}
}
