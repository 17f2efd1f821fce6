package table

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func readText(input io.Reader, given Encoding) (string, Encoding, error) {
	text, err := NewText(input, given, ';')
	if err != nil {
		return "", "", err
	}
	lines, err := textOf(text)
	return lines, text.Encoding(), err
}

func TestAnIDIsTheSameInEachEncoding(t *testing.T) {
	for _, c := range []struct {
		content      string
		given, found Encoding
	}{
		{"J\xc3\xb6;1", "", UTF8},
		{"\xef\xbb\xbfJ\xc3\xb6;1", Windows1252, UTF8},
		{"J\xf6;1", "", Windows1252},
		{"J\x94;1", "cp850", "cp850"},
		{"\xff\xfeJ\x00\xf6\x00;\x001\x00", "", UTF16},
		{"\xfe\xff\x00J\x00\xf6\x00;\x001", "", UTF16},
		{"J\x00\xf6\x00;\x001\x00", "", UTF16},
		{"\x00J\x00\xf6\x00;\x001", "", UTF16},
		{"\xff\xfe\x00\x00J\x00\x00\x00\xf6\x00\x00\x00;\x00\x00\x001\x00\x00\x00", "", UTF32},
	} {
		if got, found, err := readText(strings.NewReader(c.content), c.given); err != nil || got != "Jö|1" || found != c.found {
			t.Errorf("%q: got %q in %s (%v), want Jö|1 in %s", c.content, got, found, err, c.found)
		}
	}
}

func TestATextInTwoEncodingsIsRefusedAtTheLineThatDiffers(t *testing.T) {
	for _, content := range []string{"Jörg\nanna\nJ\xf6rg\n", "J\xf6rg\nanna\nJörg\n"} {
		if _, _, err := readText(strings.NewReader(content), ""); err == nil || !strings.Contains(err.Error(), "line 3 is in another encoding") {
			t.Errorf("%q: %v", content, err)
		}
	}
}

// The rows have one length, and the padding moves the end of the first block through each of a row's bytes.
func TestNoRowIsCutWhereABlockEnds(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		row := `ö5";"a` + "\n" + `""b";1234` + lineEnd
		rows := firstBlockBytes/len(row) + 2
		for padding := range len(row) {
			first := strings.Repeat("x", 1+padding)
			got, _, err := readText(strings.NewReader(first+lineEnd+strings.Repeat(row, rows)), "")
			if want := first + strings.Repeat("\nö5\"|a\n\"b|1234", rows); err != nil || got != want {
				t.Fatalf("line end %q, padding %d: %d bytes, want %d (%v)", lineEnd, padding, len(got), len(want), err)
			}
		}
	}
}

func TestATextThatBreaksOffIsNotTakenForAShortOne(t *testing.T) {
	input := io.MultiReader(strings.NewReader(strings.Repeat("a;1234\n", 100)+"a;12"), iotest.ErrReader(io.ErrUnexpectedEOF))
	if got, _, err := readText(input, ""); err == nil {
		t.Errorf("%d bytes were read without an error", len(got))
	}
}

func TestARowTellsItsLineAndWhetherItIsWhole(t *testing.T) {
	var got []string
	for row := range Split("\"a\nb\";1\n\"c\"d;2\ne;12", ';', 1) {
		got = append(got, fmt.Sprint(row.Line, " faulty:", row.Fault != nil, " unended:", row.Unended))
	}
	const want = "1 faulty:false unended:false, 3 faulty:true unended:false, 4 faulty:false unended:true"
	if strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestTheStartOfATextIsWholeLinesAndIsReadAgain(t *testing.T) {
	const row, rows = "J\xf6rg;12345\n", firstBlockBytes / 5
	text, err := NewText(strings.NewReader(strings.Repeat(row, rows)), "", ',')
	if err != nil {
		t.Fatal(err)
	}
	start, err := text.Start()
	if err != nil || start != strings.Repeat("Jörg;12345\n", firstBlockBytes/len(row)) {
		t.Errorf("the start has %d bytes (%v)", len(start), err)
	}
	text.SetDelimiter(';')
	if got, err := textOf(text); err != nil || got+"\n" != strings.Repeat("Jörg|12345\n", rows) {
		t.Errorf("the rows have %d bytes (%v)", len(got), err)
	}
}
