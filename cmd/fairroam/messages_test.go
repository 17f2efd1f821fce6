package main

import "testing"

func TestTheSMSListHasOnlyWhatIsStillToBeSent(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.results("2026-09", d.writeRoamers("in", "", "due", "ended", "moved", "sent", "waived"))
	d.same("at first", d.columns("out/sms.csv", "subscriber"), "due\nended\nmoved\nsent\nwaived")

	d.write("later/events.csv", eventsHeader+"sent,2026-10-02,warning_sent,,\nwaived,2026-10-02,waived,,Posted abroad\n")
	d.write("later/subscribers.csv", subscribersHeader+"ended,2024-01-01,2026-10-02,+436761000001,\nstranger,2026-10-05,,+436761000002,\n")
	results := d.results("2026-09", d.path("later"))
	d.same("with October's news", d.columns("out/sms.csv", "subscriber", "msisdn", "kind"), "due +436761000000 warning")
	d.contains(results, "ended,warn,", "moved,warn,", "sent,warn,", "waived,warn,")
}

func TestACapNoticeIsTrueAndGoesOutOnce(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	// 13.20 EUR gross give 2 x 11 / 1.10 = 20 GB, which 4 GB a day pass on the 6th.
	d.write("in/products.csv", "product,kind,monthly_fee,domestic_gb\nflat,tariff,13.20,unlimited\n")
	d.write("in/subscriptions.csv", "subscriber,product,from\nT,flat,2024-01-01\n")
	in := d.writeOperator("in", "T,2024-01-01,,+436761000000,\n",
		daily("T", "2026-03-01", "2026-08-31", inAustria, gigabyte)+daily("T", "2026-09-01", "2026-09-30", inGermany, 4*gigabyte), "")
	d.run("analyse", in, "--as-of", "2026-09-10", "--out", d.path("out"))
	d.contains(d.columns("out/sms.csv", "text"), "20,00 GB ist aufgebraucht. Bis Monatsende")

	// The 100 GB beyond would cost 110 EUR. The limit of 50 EUR takes whole kB, and the line is rounded down.
	d.contains(d.results("2026-09"), "T,2026-09,data_cap,data,47662545,49.99")
	d.contains(d.columns("out/sms.csv", "text"), "war im Monat 09/2026 aufgebraucht")

	d.results("2026-09", d.write("sent.csv", eventsHeader+"T,2026-09-11,cap_notice_sent,,\n"))
	d.same("sms.csv", d.columns("out/sms.csv", "subscriber"), "")
}

func TestAWarningCountsFromItsDelivery(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("in/gateway.csv", "subscriber,date,event,delivered\nlate,2026-09-04,warning_sent,yes\nnever,2026-09-01,warning_sent,no\n")
	d.results("2026-09", d.writeRoamers("in", "late,2026-09-01,warning_sent,,\nnever,2026-09-01,warning_sent,,\n", "late", "never"))
	// From 4 + 15 = 19 September there are 12 days, and from the 16th, 15.
	d.same("charged", d.columns("out/charges.csv", "subscriber", "net_eur"), "late 13.20")
	d.same("held", d.columns("out/held.csv", "subscriber", "net_eur", "cause"), "never 16.50 notice")
}

func TestAnEventInTheFutureIsReported(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	future := (today() + 30).String()
	o := d.try("import", d.write("events.csv", eventsHeader+"R,"+future+",warning_sent,,\n"))
	d.contains(o.stderr, "future")
}
