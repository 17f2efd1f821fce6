package main

import "testing"

// R is warned on 2 July, so the letter counts the days from 3 March, while September's own window begins on 1 June.
func TestALetterShowsTheDaysThatItCountsAndEachLinesAmount(t *testing.T) {
	t.Parallel()
	needs(t, "pdftotext")
	d := newDesk(t)
	d.run("import", d.writeRoamers("in", "R,2026-07-02,warning_sent,,\n", "R"))
	onePage := func(args ...string) string {
		d.run(append([]string{"letter", "R", "--month", "2026-09", "--out", d.path("letter.pdf")}, args...)...)
		pages := d.pdfText(d.read(d.path("letter.pdf")))
		if len(pages) != 1 {
			t.Fatalf("%q gives %d pages", args, len(pages))
		}
		return pages[0]
	}
	// 30 GB at 1.10 EUR, and 20% VAT.
	d.contains(onePage(), "Von 03.03.2026 bis 02.07.2026", "März 2026", "September 2026 E", "zu je 1,32 EUR, das sind 39,60 EUR")
	d.contains(onePage("--proof"), "Meldezettel", "Arbeitsvertrag", "Hochschulstudium", "Firmenbuchauszug")
}
