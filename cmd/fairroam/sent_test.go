package main

import "testing"

func TestSentRecordsTheListExceptForThoseNamed(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("analyse", d.writeRoamers("in", "", "R", "S"), "--month", "2026-09", "--out", d.path("out"))
	d.contains(d.run("sent", "--month", "2026-09", "--on", "2026-12-24", "--except", "0676 1000001"), "1 SMS of September 2026")
	d.run("analyse", "--month", "2026-09", "--out", d.path("out"))
	d.same("who is still to be warned", d.columns("out/sms.csv", "subscriber"), "S")
}
