//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"

	ot "fairroam/internal/office/officetest"
)

// session is the program on a pseudo-terminal.
type session struct {
	desk
	command  *exec.Cmd
	terminal *os.File
	output   chan string
	unread   string
}

// onTerminal starts the program on a day, in a window of the usual size.
func (d desk) onTerminal(today string, args ...string) *session {
	s := &session{desk: d, command: exec.CommandContext(d.parent.Context(), "fairroam", args...), output: make(chan string, 1<<12)}
	s.command.Dir = d.dir
	s.command.Env = append(os.Environ(), "TERM=xterm-256color", "FAIRROAM_TODAY="+today)
	var err error
	s.terminal, err = pty.StartWithSize(s.command, &pty.Winsize{Rows: 24, Cols: 80})
	d.check(err)
	d.parent.Cleanup(func() { _ = s.terminal.Close() })
	go func() {
		defer close(s.output)
		for buffer := make([]byte, 4096); ; {
			n, err := s.terminal.Read(buffer)
			if err != nil {
				return
			}
			s.output <- string(buffer[:n])
		}
	}()
	return s
}

// unseen matches control sequences and space, since the screen is drawn with either.
var unseen = regexp.MustCompile(`\x1b\[[^@-~]*[@-~]|\x1b\][^\a]*\a|\s`)

// expect waits for a text, and forgets all that came up to its end.
func (s *session) expect(text string) {
	s.t.Helper()
	hung := time.After(3 * time.Minute)
	for {
		if _, after, found := strings.Cut(unseen.ReplaceAllString(s.unread, ""), unseen.ReplaceAllString(text, "")); found {
			s.unread = after
			return
		}
		select {
		case more, open := <-s.output:
			if !open {
				s.t.Fatalf("the program ended without saying %q:\n%q", text, s.unread)
			}
			s.unread += more
		case <-hung:
			s.t.Fatalf("the program does not say %q:\n%s", text, unseen.ReplaceAllString(s.unread, " "))
		}
	}
}

func (s *session) press(keys string) {
	_, err := s.terminal.WriteString(keys)
	s.check(err)
}

// say answers a question that starts with some words.
func (s *session) say(question, keys, answer string) {
	s.t.Helper()
	s.expect("┃" + question)
	s.press(keys + "\r")
	s.expect("=" + answer)
}

// choose goes down a number of lines, where an answer must stand.
func (s *session) choose(question string, down int, answer string) {
	s.t.Helper()
	s.say(question, strings.Repeat("\x1b[B", down), answer)
}

func (s *session) exits(want exitCode) {
	s.t.Helper()
	for range s.output {
	}
	_ = s.command.Wait() // Its code tells.
	if got := exitCode(s.command.ProcessState.ExitCode()); got != want {
		s.t.Fatalf("it exits with %d, want %d", got, want)
	}
}

// foreignMonth writes two exports whose headings and codes mean nothing to the program.
// K200 uses 1 GB and calls for two minutes in Germany each day.
func (d desk) foreignMonth(month string) {
	home, abroad := "Wer;Wann;Wieviel\n", "P1;P2;P3;P4;P5\n"
	for each := range ot.Day(month + "-01").Month().Span().Days() {
		date := each.Time().Format("02.01.2006")
		home += fmt.Sprintf("K100;%s;50\n", date)
		abroad += fmt.Sprintf("K200;%[1]s 12:00;26201;G7;1048576\nK200;%[1]s 13:00;26201;T1;120\n", date)
	}
	d.write("inbox/ausland_"+month+".csv", abroad)
	d.write("inbox/inland_"+month+".csv", home)
}

func (s *session) answerFirstStart() {
	s.choose("Sprache", 0, "Deutsch")
	s.choose("Möchten Sie zuerst eine Demo", 0, "nein")
	s.say("Name Ihres", "Beispiel GmbH", "Beispiel GmbH")
	s.say("Seine Anschrift", "Ring 1, Wien", "Ring 1, Wien")
	s.say("Die Serviceline", "0800 123", "0800 123")
	s.choose("Informiert Ihr Netz", 0, "Nein")
	s.choose("Stoppt Ihr Netz", 0, "Nein")
	s.choose("Wer berechnet", 0, "fairroam")
}

// explainRoaming and explainHome say what the foreign files have. Where several answers fit, the first line is none of them.
func (s *session) explainRoaming(unit int, unitName string) {
	const file = "ausland_2026-05.csv: "
	s.choose(file+"Was enthält", 6, "Nutzung")
	s.choose(file+"Welche Spalte", 2, `die Spalte "P2"`) // A slip.
	s.choose(file+"Welche Spalte", 5, "← Zurück")
	for i, down := range []int{1, 1, 0, 7} {
		s.choose(file+"Welche Spalte", down, fmt.Sprintf(`die Spalte "P%d"`, i+1))
	}
	s.choose(file+"Wie stehen", 0, "In einer Spalte")
	s.choose(file+"Welche Spalte", 0, `die Spalte "P5"`)
	s.choose(file+"In welcher Einheit stehen Daten", unit, unitName)
	s.choose(file+"In welcher Einheit stehen Gespräche", 1, "Sekunden")
	s.choose(file+`Was bedeutet "G7"`, 1, "Daten")
	s.choose(file+`Was bedeutet "T1"`, 2, "Gespräch abgehend")
	s.expect("Netz oder Land (26201 = Deutschland)")
	s.choose("Stimmt das so", 0, "Ja")
}

func (s *session) explainHome() {
	const file = "inland_2026-05.csv: "
	s.choose(file+"Was enthält", 6, "Nutzung")
	s.choose(file+"Welche Spalte", 1, `die Spalte "Wer"`)
	s.choose(file+"Welche Spalte", 0, `die Spalte "Wann"`)
	s.choose(file+"Welche Spalte", 0, "Keine; in jeder Zeile: Österreich")
	s.choose(file+"Welche Spalte", 1, "Keine; in jeder Zeile: Daten")
	s.choose(file+"Wie stehen", 0, "In einer Spalte")
	s.choose(file+"Welche Spalte", 0, `die Spalte "Wieviel"`)
	s.choose(file+"In welcher Einheit stehen Daten", 3, "MB")
	s.choose("Stimmt das so", 0, "Ja")
}

func (s *session) startAgain() { s.choose("Was nun", 0, "Noch einmal starten") }

// below goes to an entry of the main menu that stands below those of the open months: 0 for the papers, 1 for the upkeep, 2 to quit.
func (s *session) below(openMonths, entry int) {
	s.t.Helper()
	s.choose("Was nun", 1+min(1, openMonths)+openMonths+entry, []string{"Teilnehmer nachschlagen", "Einstellungen", "Beenden"}[entry])
}

func (s *session) quit(openMonths int) {
	s.t.Helper()
	s.below(openMonths, 2)
	s.exits(exitDone)
}

// closeFirst closes the earliest open month, and checks its billing file.
func (s *session) closeFirst(month, name, lines string) {
	s.t.Helper()
	s.choose("Was nun", 2, name+" abschließen")
	s.expect("Fortfahren? (ja/nein)")
	s.press("ja\r")
	s.expect(name + " ist abgeschlossen")
	s.choose("Jetzt eine Sicherung", 0, "ja")
	s.expect("Geschrieben und geprüft")
	s.same("the billing file", s.columns(month+"/billing-"+month+".csv", "subscriber", "service", "net_eur"), lines)
}

// K200 is warned on 1 September, and so surcharged from the 16th. A GB costs 1.10 EUR in 2026 and 1.00 EUR in 2027, and a minute 0.019 EUR.
func TestSixMonthsInGermanWithoutAFlag(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("inbox/kunden.csv", "Teilnehmer;Aktiviert;Rufnummer\nK100;01.01.2024;0676 1000000\nK200;15.03.2023;0676 1000001\n")
	for _, month := range []string{"2026-05", "2026-06", "2026-07", "2026-08"} {
		d.foreignMonth(month)
	}
	d.augustWithAWrongUnit()
	d.septemberWithWrongFiles()
	d.octoberWithAColleague()

	// Nobody is there in December.
	d.foreignMonth("2026-11")
	d.foreignMonth("2026-12")
	s := d.onTerminal("2027-01-08", "run")
	s.expect("Oktober 2026 kann jetzt abgeschlossen werden")
	s.expect("November 2026 kann jetzt abgeschlossen werden")
	s.closeFirst("2026-10", "Oktober 2026", "K200 data 34.10\nK200 voice_out 1.17")
	s.closeFirst("2026-11", "November 2026", "K200 data 33.00\nK200 voice_out 1.14")
	s.quit(1)

	d.foreignMonth("2027-01")
	s = d.onTerminal("2027-02-03", "run")
	s.expect("Löschen Sie die Datensätze")
	s.closeFirst("2026-12", "Dezember 2026", "K200 data 34.10\nK200 voice_out 1.17")
	s.closeFirst("2027-01", "Jänner 2027", "K200 data 31.00\nK200 voice_out 1.17")
	s.writePapers()
	s.quit(0)
	d.contains(d.run(append([]string{"verify"}, d.glob("dossiers/*.zip")...)...), "verifies", "December 2026", "January 2027")
	backups := d.glob("backups/*.zip")
	d.contains(d.run("restore", backups[len(backups)-1], "--lang", "en"), "August 2026 to January 2027")
	d.contains(d.run("layouts"), "Dateien wie ausland_2026-05.csv") // The language and the layouts have come along.
}

func (d desk) augustWithAWrongUnit() {
	s := d.onTerminal("2026-09-01", "run")
	s.answerFirstStart()
	s.explainRoaming(1, "Byte")
	s.explainHome()
	s.choose("Stimmt das so", 0, "Ja")
	s.expect("August 2026 ist da, mit 1 SMS zum Senden")
	d.contains(d.read(d.path("2026-08/sms.csv")), "K200,+436761000001,warning,de", "0800 123")

	s.below(1, 1)
	s.choose("Was davon", 1, "Anzeigen oder berichtigen")
	s.choose("Welche Datei", 1, "ausland_2026-05.csv")
	s.choose("Stimmt das so", 1, "Eine Spalte ändern")
	s.choose("ausland_2026-05.csv: Welche Spalte", 4, "P5")
	s.choose("ausland_2026-05.csv: Was enthält die Spalte", 13, "Menge")
	s.choose("ausland_2026-05.csv: In welcher Einheit", 2, "kB")
	s.choose("ausland_2026-05.csv: In welcher Einheit", 1, "Sekunden")
	s.choose("Stimmt das so", 0, "Ja")
	s.choose("Wurde 2026-08/sms.csv gesendet", 0, "Noch nicht") // It goes out today, and nobody says so.
	s.quit(1)
}

func (d desk) septemberWithWrongFiles() {
	d.foreignMonth("2026-09")
	const export = "inbox/ausland_2026-09.csv"
	right := d.read(d.path(export))
	d.write(export, strings.Replace(right, "30.09.2026 12:00;26201;G7;1048576", "30.09.2026 12:00;26201;G7;9437184", 1))
	draft := d.write("inbox/entwurf.csv", ot.UsageHeader+"K200,2026-09-29 18:00:00,26201,data,2147483648\n")
	s := d.onTerminal("2026-10-05", "run")
	s.choose("Wurde 2026-08/sms.csv gesendet", 2, "Ja, an einem früheren Tag")
	s.say("An welchem Tag", "1.9.2026", "1.9.2026")
	s.expect("September 2026: Aufschläge von 28,07 EUR") // 15 + 8 + 2 GB, and 30 minutes
	s.closeFirst("2026-08", "August 2026", "")

	d.write(export, right)
	d.check(os.Remove(draft))
	s.startAgain()
	s.expect("ausland_2026-09.csv wurde überschrieben")
	s.choose("Nicht mehr in der inbox: entwurf.csv", 2, "Nein, das waren falsche Daten")
	s.expect("September 2026: Aufschläge von 17,07 EUR")
	s.quit(1)
}

func (d desk) octoberWithAColleague() {
	d.foreignMonth("2026-10")
	d.check(os.Remove(d.path("inbox/inland_2026-10.csv")))
	s := d.onTerminal("2026-11-04", "run")
	s.expect("Oktober 2026 ist vorbei, und dafür fehlt noch inland_*.csv")
	d.foreignMonth("2026-10")
	s.startAgain()
	s.expect("September 2026 kann jetzt abgeschlossen werden")
	s.closeFirst("2026-09", "September 2026", "K200 data 16.50\nK200 voice_out 0.57")

	const copied = "Kopie von Oktober.xlsx"
	d.write(copied, d.read(d.path("2026-10/fair-use-2026-10.xlsx")))
	d.typeInto(copied, "Aufschläge", "K200", "Streitfall eröffnet am", "4.11.2026")
	s.startAgain()
	s.expect("die Einträge in " + copied)
	s.quit(1)
}

func (s *session) writePapers() {
	s.below(0, 0)
	s.choose("Was davon", 2, "Die Briefe schreiben")
	s.expect("proof-2027-01-K200")
	s.below(0, 0)
	s.choose("Was davon", 3, "Dossier")
	s.say("Rufnummer", "0676 1000001", "0676")
	s.choose("Für welchen Monat", 0, "Jänner 2027")
	s.choose("Welche Rechnungen", 1, "Dezember 2026 bis Jänner 2027")
	s.say("Die Geschäftszahl", "RSTR 7/27", "RSTR")
	s.below(0, 0)
	s.choose("Was davon", 1, "Einem Teilnehmer")
	s.say("Rufnummer", "K200", "K200")
	s.choose("Für welchen Monat", 0, "Jänner 2027")
	s.expect("letter-2027-01-K200")
	s.below(0, 0)
	s.choose("Was davon", 4, "Statistik")
	s.expect("statistics-2026-08-to-2027-01.xlsx")
}

func TestCtrlCAtAQuestionStoresNothing(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.foreignMonth("2026-05")
	s := d.onTerminal("2026-06-01", "run", "--lang", "en")
	s.choose("Would you like", 0, "no")
	s.say("Your company", "Example Ltd", "Example Ltd")
	s.expect("┃Its address")
	s.press("\x03")
	s.exits(exitInterrupted)
	d.hasNo("fairroam-workspace")

	s = d.onTerminal("2026-06-01", "run")
	s.answerFirstStart()
	s.choose("ausland_2026-05.csv: Was enthält", 6, "Nutzung")
	s.expect("Welche Spalte")
	s.press("\x03")
	s.exits(exitInterrupted)
	d.without(d.run("layouts", "--workspace", d.path("fairroam-workspace")), "ausland")
}

func TestTheMenuMendsFilesAndSettings(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.writeRoamers("inbox", "R,2026-07-02,warning_sent,,\n", "R")
	d.write("inbox/wrong.csv", ot.UsageHeader+"R,2026-09-10 18:00:00,26201,data,10737418240\nR,2026-09-11 18:00:00,26201,data,viel\nR,2026-09-12 18:00:00,26201,data,0\n")
	s := d.onTerminal("2026-10-05", "run")
	s.answerFirstStart()
	s.choose("Was soll damit geschehen", 1, "Die übrigen Zeilen laden")
	s.below(1, 0)
	s.choose("Was davon", 0, "Teilnehmer nachschlagen")
	s.say("Rufnummer", "0676 1000000", "0676")
	s.expect("44,00 EUR") // 30 + 10 GB at 1.10 EUR

	s.below(1, 1)
	s.choose("Was davon", 2, "Übersprungene")
	s.expect(`"viel"`)
	s.below(1, 1)
	s.choose("Was davon", 3, "Falsche Datei entladen")
	s.choose("Welche Datei", 1, "wrong.csv")
	s.below(1, 1)
	d.same("the charges", d.columns("2026-09/charges.csv", "subscriber", "net_eur"), "R 33.00")
	s.choose("Was davon", 0, "Einstellungen ändern")
	s.choose("Welche Einstellung", 3, "Serviceline")
	s.say("Die Serviceline", "0800 456", "0800 456")
	s.quit(1)
	d.contains(d.run("policy", "--workspace", d.path("fairroam-workspace")), "0800 456")
}

func TestTheMenuAnswersADoubtAndTakesTheAnswerBack(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.writeRoamers("inbox", "R,2026-07-02,warning_sent,,\n", "R")
	const products = "product,kind,monthly_fee,domestic_gb\n"
	d.write("inbox/tarife_2026-08.csv", products+"flat,tariff,13.20,500\n")
	s := d.onTerminal("2026-10-05", "run")
	s.answerFirstStart()
	s.expect("Was nun")
	d.write("inbox/tarife_2026-09.csv", products+"flat,tariff,9.90,500\n")
	s.press("\r")
	s.expect("! tarife_2026-09.csv ändert die Bedingungen")
	answer := func(line, question, reason, result string) {
		s.below(1, 1)
		s.choose("Was davon", 3, "Zweifel an den Daten")
		s.choose("Was davon", 1, "Produkte zweifelhaft: "+line)
		s.say(question, reason, reason)
		s.expect(result)
	}
	answer("die Daten stimmen", "Woher wissen Sie", "Gilt seit Juli", "gelten als geklärt")
	answer("unsere Antwort zurücknehmen", "Warum nehmen Sie", "Doch nicht", "Antwort ist zurückgenommen")
	s.expect("! tarife_2026-09.csv ändert die Bedingungen")
	s.quit(1)
}
