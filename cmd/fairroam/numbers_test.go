package main

import "testing"

func TestALaterListMovesNothingToANumbersNextHolder(t *testing.T) {
	t.Parallel()
	const number = "+436761000000"
	d := newDesk(t)
	// The usage and the warning name the number, and not the contract.
	in := d.writeOperator("in", "A,2024-01-01,,"+number+",\nB,2024-01-01,,,\n",
		daily(number, "2026-03-01", "2026-09-30", inGermany, gigabyte), number+",2026-07-02,warning_sent,,\n")
	before := d.results("2026-09", in)
	d.same("charges", d.columns("out/charges.csv", "subscriber", "net_eur"), "A 33.00")

	moved := d.write("moved.csv", subscribersHeader+"A,2024-01-01,,,\nB,2024-01-01,,"+number+",\n")
	d.contains(d.try("import", moved).stderr, "gives numbers to other contracts with no date")
	d.same("after the number has moved", d.results("2026-09"), before)

	d.run("unload", moved)
	d.same("after the list is unloaded", d.results("2026-09"), before)
}

func TestARecycledNumberIsEachHoldersOnTheirOwnDays(t *testing.T) {
	t.Parallel()
	const number = "+436761000000"
	d := newDesk(t)
	in := d.writeOperator("in", "old,2024-01-01,2026-08-31,"+number+",\nnew,2026-09-10,,"+number+",\n",
		daily(number, "2026-03-01", "2026-09-30", inGermany, gigabyte), number+",2026-08-01,proof_failed,,\n")
	// June to August have 92 days, and 10 to 30 September 21. The nine days between are nobody's.
	d.contains(d.results("2026-09", in), "old,ok,,92,0,30,", "new,ok,,21,0,101,")
	d.same("charges", d.columns("out/charges.csv", "subscriber"), "")
}
