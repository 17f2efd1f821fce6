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

func (d desk) onTerminal(args ...string) *session {
	s := &session{desk: d, command: exec.CommandContext(d.parent.Context(), "fairroam", args...), output: make(chan string, 1<<12)}
	s.command.Dir = d.dir
	s.command.Env = append(os.Environ(), "TERM=xterm-256color")
	var err error
	s.terminal, err = pty.StartWithSize(s.command, &pty.Winsize{Rows: 50, Cols: 160})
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

func (s *session) explainRoaming(unit int, unitName string) {
	s.choose("ausland_2026-05.csv wird noch nicht", 0, "ja")
	s.choose("Was enthält", 0, "Nutzung")
	for _, column := range []string{"P1", "P2", "P3", "P4"} {
		s.choose("Welche Spalte", 0, `die Spalte "`+column)
	}
	s.choose("Wie stehen die Mengen", 0, "In einer Spalte")
	s.choose("Welche Spalte", 0, `die Spalte "P5"`)
	s.choose("In welcher Einheit stehen Daten", unit, unitName)
	s.choose("In welcher Einheit stehen Gespräche", 0, "Sekunden")
	s.choose(`Was bedeutet "G7"`, 0, "Daten")
	s.choose(`Was bedeutet "T1"`, 1, "Gespräch abgehend")
	s.choose("Stimmt das so", 0, "ja")
}

func (s *session) explainHome() {
	s.choose("inland_2026-05.csv wird noch nicht", 0, "ja")
	s.choose("Was enthält", 0, "Nutzung")
	s.choose("Welche Spalte enthält Kennung", 0, `die Spalte "Wer"`)
	s.choose("Welche Spalte enthält den Tag", 0, `die Spalte "Wann"`)
	s.choose("Welche Spalte enthält das Netz", 1, "Keine; in jeder Zeile: Österreich")
	s.choose("Welche Spalte enthält den Dienst", 1, "Keine; in jeder Zeile: Daten")
	s.choose("Wie stehen die Mengen", 0, "In einer Spalte")
	s.choose("Welche Spalte enthält die Menge", 0, `die Spalte "Wieviel"`)
	s.choose("In welcher Einheit stehen Daten", 2, "MB")
	s.choose("In welcher Einheit stehen Gespräche", 0, "Sekunden")
	s.choose("Stimmt das so", 0, "ja")
}

func (s *session) startAgain() {
	s.choose("Was nun", 0, "Noch einmal starten")
	s.choose("Arbeitsmappe öffnen", 1, "nein")
}

func (s *session) closeMonth(name string) {
	s.choose("Was nun", 1, name+" abschließen")
	s.expect("Fortfahren? (ja/nein)")
	s.press("ja\r")
	s.expect(name + " ist abgeschlossen")
	s.choose("Jetzt eine Sicherung", 0, "ja")
	s.expect("Geschrieben und geprüft")
}

func TestThreeMonthsInGermanWithoutAFlag(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("inbox/kunden.csv", "Teilnehmer;Aktiviert;Rufnummer\nK100;01.01.2024;0676 1000000\nK200;15.03.2023;0676 1000001\n")
	for _, month := range []string{"2026-05", "2026-06", "2026-07", "2026-08"} {
		d.foreignMonth(month)
	}
	s := d.onTerminal("run")
	s.answerFirstStart()
	s.explainRoaming(0, "Byte") // A slip, which is corrected below.
	s.explainHome()
	s.choose("Arbeitsmappe öffnen", 1, "nein")
	d.contains(d.read(d.path("2026-08/sms.csv")), "K200,+436761000001,warning,de", "0800 123")

	s.choose("Was nun", 6, "Anzeigen oder berichtigen")
	s.choose("Welcher Aufbau", 1, "1. ausland")
	s.explainRoaming(1, "kB")
	s.choose("Arbeitsmappe öffnen", 1, "nein")

	d.typeInto("2026-08/fair-use-2026-08.xlsx", "Warnhinweise fällig", "K200", "SMS gesendet am", "1.9.2026")
	s.startAgain()
	s.closeMonth("August 2026")

	// From 16 September: 15 GB at 1.10 EUR, and 30 minutes at 0.019 EUR. In October: 31 GB, and 62 minutes.
	for _, month := range []struct{ iso, name, lines string }{
		{iso: "2026-09", name: "September 2026", lines: "K200 data 16.50\nK200 voice_out 0.57"},
		{iso: "2026-10", name: "Oktober 2026", lines: "K200 data 34.10\nK200 voice_out 1.17"},
	} {
		d.foreignMonth(month.iso)
		s.startAgain()
		s.closeMonth(month.name)
		d.same("the billing file", d.columns(month.iso+"/billing-"+month.iso+".csv", "subscriber", "service", "net_eur"), month.lines)
	}

	s.choose("Was nun", 2, "Dossier")
	s.say("Kennung", "0676 1000001", "0676")
	s.choose("Für welchen Monat", 0, "Oktober 2026")
	s.choose("Welche Rechnungen", 1, "September 2026 bis Oktober 2026")
	s.say("Die Geschäftszahl", "RSTR 7/26", "RSTR")
	s.choose("Was nun", 3, "Schreiben")
	s.say("Kennung", "K200", "K200")
	s.choose("Für welchen Monat", 0, "Oktober 2026")
	s.expect("letter-2026-10-K200")
	s.choose("Was nun", 4, "Statistik")
	s.expect("statistics-2026-08-to-2026-10.xlsx")
	s.choose("Was nun", 8, "Beenden")
	s.exits(exitDone)
	d.contains(d.run(append([]string{"verify"}, d.glob("dossiers/*.zip")...)...), "verifies", "September 2026", "October 2026")
	backups := d.glob("backups/*.zip")
	d.contains(d.run("restore", backups[len(backups)-1], "--lang", "en"), "August 2026 to October 2026")
	d.contains(d.run("layouts"), "Dateien wie ausland_2026-05.csv") // The language and the layouts have come along.
}

func TestCtrlCAtAQuestionStoresNothing(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.foreignMonth("2026-05")
	s := d.onTerminal("run", "--lang", "en")
	s.choose("Would you like", 0, "no")
	s.say("Your company", "Example Ltd", "Example Ltd")
	s.expect("┃Its address")
	s.press("\x03")
	s.exits(exitInterrupted)
	d.hasNo("fairroam-workspace")

	s = d.onTerminal("run")
	s.answerFirstStart()
	s.choose("ausland_2026-05.csv", 0, "ja")
	s.choose("Was enthält", 0, "Nutzung")
	s.expect("┃Welche Spalte")
	s.press("\x03")
	s.exits(exitInterrupted)
	d.without(d.run("layouts", "--workspace", d.path("fairroam-workspace")), "ausland")
}

func TestTheMenuLooksUpASubscriberAndUnloadsAFile(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.writeRoamers("inbox", "R,2026-07-02,warning_sent,,\n", "R")
	d.write("inbox/wrong.csv", ot.UsageHeader+"R,2026-09-10 18:00:00,26201,data,10737418240\n")
	s := d.onTerminal("run")
	s.answerFirstStart()
	s.choose("Arbeitsmappe öffnen", 1, "nein")
	s.choose("Was nun", 2, "Teilnehmer nachschlagen")
	s.say("Kennung", "0676 1000000", "0676")
	s.expect("44,00 EUR") // 30 + 10 GB at 1.10 EUR

	s.choose("Was nun", 5, "Falsche Datei entladen")
	s.choose("Welche Datei", 1, "wrong.csv")
	s.choose("Arbeitsmappe öffnen", 1, "nein")
	d.same("the charges", d.columns("2026-09/charges.csv", "subscriber", "net_eur"), "R 33.00")
	s.choose("Was nun", 7, "Beenden")
	s.exits(exitDone)
}
