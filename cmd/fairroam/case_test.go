package main

import (
	"maps"
	"os/exec"
	"strings"
	"testing"

	ot "fairroam/internal/office/officetest"
)

// caseDesk has three closed months. A day in Germany is 1 GB, at 1.10 EUR net until October's policy lowers it to 1.00.
//
//   - anna lives there. She is listed in July, and the warning is delivered on 3 August, so the surcharge runs from the
//     18th: 14 days in August, 15.40; 30 in September, 33.00; 31 in October, 31.00. A waiver from 21 to 30 September comes
//     after September's closing. It takes 11.00 off that month, and ends the case. So October is charged nothing.
//   - ben is warned on 1 August, and that fails. His charges are held, and billed by decision: 16 days, 17.60; 33.00; 31.00.
//   - cara uses 3 GB a day in September against an allowance of 20 GB, and so reaches the cost limit: 49.99.
//   - dora is warned on 1 August and comes home. Her contract ends with August.
func caseDesk(t *testing.T) desk {
	t.Helper()
	d := newDesk(t)
	const operator = "[operator]\nname = \"=Alpen {nb} Mobil (GmbH)\"\naddress = \"Hauptplatz 1\\n8010 Graz\"\n[sms]\nservice_line = \"0800 123\"\n[retention]\nended_contract_months = 4\n"
	d.run("policy", "--adopt", d.write("policy.toml", operator))
	d.write("first/usage.csv", ot.MarkedHeader+ot.Marked("local", ot.Austria, "03-01", "10-31", 1, "a")+
		ot.Marked("anna", ot.Germany, "03-01", "10-31", 1, "b")+ot.Marked("ben", ot.Germany, "03-01", "10-31", 1, "c")+
		ot.Marked("cara", ot.Austria, "03-01", "08-31", 1, "d")+ot.Marked("cara", ot.Germany, "09-01", "09-30", 3, "e")+
		ot.Marked("dora", ot.Germany, "03-01", "08-01", 1, "f")+ot.Marked("dora", ot.Austria, "08-02", "08-31", 1, "g")+
		"local,2026-09-05 09:00,22801,voice_out,120,h\nlocal,2026-09-05 10:00,23415,voice_in,60,i\nstranger,2026-09-05 10:00,26201,data,5,j\n")
	d.write("first/subscribers.csv", "subscriber,activated,terminated,msisdn,language\nlocal,2024-01-01,,,\nanna,2024-01-01,,+436761000001,de\nben,2024-01-01,,+436761000002,en\ncara,2024-01-01,,+436761000003,hu\ndora,2024-01-01,2026-08-31,+436761000004,de\n")
	d.write("first/products.csv", "product,kind,monthly_fee,domestic_gb\nflat-20,tariff,13.20,unlimited\n")
	d.write("first/subscriptions.csv", "subscriber,product,from\ncara,flat-20,2024-01-01\n")
	d.run("analyse", d.path("first"), "--month", "2026-07", "--out", d.path("july"))
	d.run("import", d.write("sent.csv", "subscriber,date,event\nanna,2026-08-01,warning_sent\nben,2026-08-01,warning_sent\ndora,2026-08-01,warning_sent\n"),
		d.write("gateway.csv", "subscriber,date,event,delivered\nanna,2026-08-03,warning_sent,yes\nben,2026-08-02,warning_sent,no\n"))
	for _, month := range []string{"2026-08", "2026-09", "2026-10"} {
		if month == "2026-10" {
			d.run("policy", "--adopt", d.write("policy.toml", operator+"[prices.2026-10-01]\ndata_per_gb = 1.00\n"))
			d.run("import", d.write("later.csv", "subscriber,date,event,until,note\nanna,2026-09-21,waived,2026-09-30,Krankenhaus\nanna,2026-11-05,dispute_opened,,\n"))
		}
		d.run("decide", "ben", "--month", month, "--bill", "--reason", "He confirmed the SMS by phone")
		d.run("close", "--month", month, "--out", d.path("billing"))
	}
	return d
}

// pdfText returns a PDF's pages, each on one line.
func (d desk) pdfText(content string) []string {
	d.t.Helper()
	text, err := exec.CommandContext(d.parent.Context(), "pdftotext", "-layout", d.write("read.pdf", content), "-").Output()
	d.check(err)
	pages := strings.Split(strings.TrimSuffix(string(text), "\f"), "\f")
	for i, page := range pages {
		pages[i] = strings.Join(strings.Fields(page), " ")
	}
	return pages
}

// wholeCase writes and verifies a dossier from August to October, and returns its members and its note.
func (d desk) wholeCase(subscriber string, args ...string) (members map[string]string, note string) {
	d.t.Helper()
	path := d.path(subscriber + ".zip")
	d.run(append([]string{"evidence", subscriber, "--from", "2026-08", "--month", "2026-10", "--out", path}, args...)...)
	d.contains(d.run("verify", path), "verifies", "August 2026", "October 2026")
	return d.unzipped(path), strings.Join(strings.Fields(d.read(d.path(subscriber+"-internal-note.txt"))), " ")
}

func TestPapersOfACase(t *testing.T) {
	t.Parallel()
	needs(t, "pdftotext")
	shared := caseDesk(t)
	for name, test := range map[string]func(desk){
		"a refund":                desk.statesARefund,
		"a decision to bill":      desk.statesADecision,
		"an open month":           desk.callsNothingBilledThatWasNot,
		"months that are missing": desk.namesMonthsThatCannotBeShown,
		"letters":                 desk.writesLetters,
		"statistics":              desk.keepsItsStatistics,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(desk{t, t, shared.dir}.copy())
		})
	}
}

func (d desk) statesARefund() {
	const reference = `=1+1 {nb} (RSTR\7) %v`
	members, note := d.wholeCase("anna", "--reference", reference)
	d.same("charges", withoutHeading(members["charges.csv"]), "anna,2026-08,fair_use,data,14680064,15.40\nanna,2026-09,fair_use,data,31457280,33.00\n")
	d.contains(members["2026-10/policy.toml"], "[prices.2026-10-01]")
	d.without(members["2026-09/policy.toml"], "[prices.2026-10-01]\ndata")

	pages := d.pdfText(members["report.pdf"])
	d.contains(pages[0], "=Alpen {nb} Mobil (GmbH)", "Hauptplatz 1, 8010 Graz", reference, "Subscriber anna (+436761000001)", "August 2026 to October 2026",
		"We billed surcharges of 48.40 EUR net (58.08 EUR with VAT)", "We have refunded 11.00 EUR net", "37.40 EUR net (44.88 EUR with VAT)",
		"Permanent roaming", "2026-08-01: Warning SMS sent. Our SMS gateway reports it as delivered on 2026-08-03", "Page 1 of ")
	all := strings.Join(pages, " ")
	issued := d.rows(d.read(d.path("july/sms.csv")))[1][4]
	d.contains(all, issued, "(Krankenhaus). Recorded only after September 2026 was closed", "2026-11-05 Dispute opened", "October 2026: Net on 2026-10-31: 1.00 EUR per GB")
	d.without(all, "request for proof is due", "Check that", "Load ", "+436761000002", "dora")
	d.contains(members["report.pdf"], "/Outlines", "/Lang (en)")
	d.contains(note, "INTERNAL", "Defend.")

	d.write("written/case.xlsx", members["calculation.xlsx"])
	book := d.open(d.path("written/case.xlsx"))
	rows, err := book.GetRows("Overview")
	d.check(err)
	d.same("the totals", strings.Join(rows[4], " "), "Total 48.40 48.40 11.00 0.00 37.40")
	d.same("the reference", rows[len(rows)-1][0], "Reference: "+reference)
	d.checkExcelWouldOpen(d.path("written/case.xlsx"))

	for _, c := range []struct{ member, from, to, named string }{
		{member: "2026-08/events.csv", from: "2026-08-03", to: "2026-08-04", named: "charges.csv states"},
		{member: "2026-09/policy.toml", from: "data_per_gb = 1.10", to: "data_per_gb = 1.09", named: "charges.csv states"},
		{member: "2026-09/dossier.toml", from: "refunded_net_eur = '11.00'", to: "refunded_net_eur = '1.00'", named: "report.pdf is not what"},
		{member: "2026-09/dossier.toml", from: "as_of = '2026-09-30'", to: "as_of = '2026-09-29'", named: "2026-09/dossier.toml is about another"},
		{member: "dossier.toml", from: "from = '2026-08-01'", to: "from = '2026-09-01'", named: `"2026-08/records.csv" was added`},
		{member: "dossier.toml", from: "Serviceline", to: "Hotline", named: "report.pdf is not what"},
	} {
		forged := maps.Clone(members)
		d.contains(forged[c.member], c.from)
		forged[c.member] = strings.Replace(forged[c.member], c.from, c.to, 1)
		resummed(forged)
		d.fails(exitMismatch, []string{"verify", d.write("forged.zip", d.zipped(forged))}, c.named)
	}

	needs(d.parent, "soffice")
	d.throughLibreOffice(d.path("recalculated"), d.withoutResults(d.path("written/case.xlsx")))
	d.sameFormulaResults(d.path("written/case.xlsx"), d.path("recalculated/case.xlsx"))
}

func (d desk) statesADecision() {
	members, note := d.wholeCase("ben")
	first := d.pdfText(members["report.pdf"])[0]
	d.contains(first, "81.60 EUR net", "it was not delivered (2026-08-02)", "billed by decision (He confirmed the SMS by phone)")
	d.without(first, "Drop the")
	d.contains(note, "Drop the charges of August 2026 to October 2026", "81.60 EUR", `fairroam decide "ben" --month 2026-09 --drop`, "No open dispute is recorded", "A request for proof is due")

	d.run("decide", "ben", "--month", "2026-09", "--drop", "--reason", "Never warned")
	members, note = d.wholeCase("ben")
	d.contains(d.pdfText(members["report.pdf"])[0], "We still have to refund 33.00 EUR net", "not been paid: 48.60 EUR net", "(Never warned)")
	d.contains(note, "Drop the charges of August 2026, October 2026", "A refund of 33.00 EUR net is due")

	d.run("import", d.write("waiver.csv", "subscriber,date,event\nben,2026-10-22,waived\n"))
	o := d.try("evidence", "ben", "--month", "2026-10", "--out", d.path("october.zip"))
	d.contains(strings.Join(strings.Fields(o.stderr), " "), "Do not send this dossier", "a refund of 10.00 EUR net", "--from 2026-10")
	d.without(d.pdfText(d.unzipped(d.path("october.zip"))["report.pdf"])[0], "today")
}

func (d desk) callsNothingBilledThatWasNot() {
	d.run("evidence", "anna", "--as-of", "2026-09-10", "--lang", "de", "--out", d.path("open.zip"))
	all := strings.Join(d.pdfText(d.unzipped(d.path("open.zip"))["report.pdf"]), " ")
	d.contains(all, "noch nicht verrechnet: 11,00 EUR", "keinen Aufschlag in Rechnung gestellt")
	d.without(all, "Verrechnet", "anzufordern")
}

func (d desk) namesMonthsThatCannotBeShown() {
	d.fails(exitRefused, []string{"evidence", "ben", "--from", "2026-09", "--month", "2026-12", "--out", d.path("no.zip")},
		"November 2026 to December 2026 cannot be shown", "without any home records", "September 2026 to October 2026 can be shown")
	d.fails(exitWrongCall, []string{"evidence", "ben", "--from", "2026-10", "--month", "2026-09"}, "--from 2026-10")
	d.run("purge", "--before", "2026-06-01", "--yes")
	d.fails(exitRefused, []string{"evidence", "ben", "--from", "2026-08", "--month", "2026-10", "--out", d.path("no.zip")}, "August 2026 cannot be shown", "have been purged")
	d.same("files", strings.Join(d.glob("no*"), " "), "")
	d.wholeCase("anna") // She is in dispute.
}

func (d desk) writesLetters() {
	d.run("letter", "anna", "ben", "cara", "dora", "--month", "2026-09", "--out", d.path("letters"))
	for id, says := range map[string][]string{
		"anna": {"Ihr EU-Roaming im September 2026", "39,60 EUR inklusive USt verrechnet", "13,20 EUR gutgeschrieben", "26,40 EUR", "Warnhinweis gesendet, der ab 03.08.2026 gilt", "30 GB zu je 1,32 EUR", "0800 123", "rtr.at"},
		"ben":  {"Your EU roaming in September 2026", "39.60 EUR with VAT", "from 2026-08-16", "A surcharge ends by itself", "within three months"},
		"cara": {"59,99 EUR", "20,00 GB Daten ohne Aufpreis", "90,00 GB genutzt", "enden bei 60,00 EUR", "endet mit dem Monat"},
		"dora": {"zahlen Sie keinen Aufschlag"},
	} {
		pages := d.pdfText(d.read(d.path("letters/letter-2026-09-" + id + ".pdf")))
		if len(pages) != 1 {
			d.t.Fatalf("the letter to %s has %d pages", id, len(pages))
		}
		d.contains(pages[0], says...)
	}
	d.run("import", d.write("november.csv", ot.MarkedHeader+ot.Marked("local", ot.Austria, "11-01", "11-30", 1, "a")+ot.Marked("ben", ot.Germany, "11-01", "11-30", 1, "c")))
	d.fails(exitRefused, []string{"letter", "ben", "--month", "2026-11", "--out", d.path("held.pdf")}, "is held (notice)")
}
