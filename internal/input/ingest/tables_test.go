package ingest

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/find"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// outcome is all that reading a table gives.
type outcome struct {
	rows    []string
	receipt parsed.Receipt
	err     error
}

// load reads a file as if it had been found in a folder.
func load(tb testing.TB, name string, content []byte, m mapping.Mapping) outcome {
	tb.Helper()
	dir := tb.TempDir()
	if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
		tb.Fatal(err)
	}
	policy, err := builtInPolicy()
	if err != nil {
		tb.Fatal(err)
	}
	inputs := find.Files([]string{dir}, "")
	defer inputs.Close()
	if len(inputs.Sources) == 0 {
		return outcome{err: errors.Join(inputs.Problems...)}
	}
	opened, err := Open(tb.Context(), inputs.Sources[0], &Options{Mapping: m, Policy: policy, Today: rules.Date(2026, time.December, 1), TempDir: dir})
	if err != nil {
		return outcome{err: err}
	}
	defer opened.Close()
	var o outcome
	for batch := new(parsed.Batch); opened.Files[0].Next(batch); {
		o.rows = append(o.rows, describe(batch)...)
	}
	o.receipt, o.err = opened.Files[0].Receipt()
	return o
}

// describe writes each row as a line, without the values that are the default.
func describe(b *parsed.Batch) []string {
	var rows []string
	add := func(parts ...any) { rows = append(rows, strings.Join(strings.Fields(fmt.Sprintln(parts...)), " ")) }
	when := func(applies bool, parts ...any) string {
		if !applies {
			return ""
		}
		return fmt.Sprint(parts...)
	}
	until := func(d rules.Day) string { return when(d != rules.Never, "until=", d) }
	for _, r := range b.Usage {
		start := strings.TrimSuffix(r.Start().Format(time.DateTime), " 00:00:00")
		add(r.Name, start, r.Network, r.Service, r.Quantity, when(r.ID != "", "id=", r.ID), when(!r.Regulated, "unregulated"))
	}
	for _, c := range b.Contracts {
		add(c.Subscriber, c.Activated, until(c.Terminated), when(c.Concluded != c.Activated, "concluded=", c.Concluded), when(c.MSISDN != "", "msisdn=", c.MSISDN),
			when(c.Customer != "", "customer=", c.Customer), when(c.Language != rules.German, c.Language), when(c.CostLimit.String() != "", "limit=", c.CostLimit))
	}
	for _, p := range b.Products {
		add(p.ID, p.Kind, p.FeeGrossEUR, p.Domestic, when(p.PublishedGB.Valid, "eu=", p.PublishedGB.Decimal), when(p.BlockKB != 1, "block=", p.BlockKB),
			value.DayText(p.ValidFrom), when(p.Unregulated, "unregulated"))
	}
	for _, s := range b.Subscriptions {
		add(s.Name, s.Product, s.Held.First, until(s.Held.Last))
	}
	for _, e := range b.Events {
		add(e.Name, e.Date, e.Kind, until(e.Until), when(e.Delivered, "delivered"), when(e.Withdraws, "withdraws"))
	}
	for _, e := range b.Undelivered {
		add(e.Name, e.Date, e.Kind, "undelivered")
	}
	for _, r := range b.Billed {
		add(r.Name, r.Month, r.NetEUR, r.Ground, when(r.HasService, r.Service), when(r.Quantity != 0, r.Quantity), when(r.LineID != "", "line=", r.LineID))
	}
	return rows
}

// TestTables reads the cases in testdata/tables. Each is a file, perhaps a
// mapping after a line "== mapping", and after a line "==" what it must give:
// its rows and a part of each "note:", or parts of the message after "refused:",
// "asks:" or "skipped:". A file's content may be the name of one in testdata/workbooks.
func TestTables(t *testing.T) {
	t.Parallel()
	archives, err := filepath.Glob("testdata/tables/*.txtar")
	if err != nil || len(archives) == 0 {
		t.Fatal(archives, err)
	}
	for _, name := range archives {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			t.Run(filepath.Base(name)+"/"+file.Name, func(t *testing.T) { checkCase(t, file) })
		}
	}
}

func checkCase(t *testing.T, file txtar.File) {
	t.Helper()
	given, wanted, _ := strings.Cut(string(file.Data), "\n==\n")
	text, mappingText, _ := strings.Cut(given, "\n== mapping\n")
	content := []byte(text + "\n")
	if path.Ext(text) == ".xlsx" {
		var err error
		if content, err = os.ReadFile("testdata/workbooks/" + text); err != nil {
			t.Fatal(err)
		}
	}
	m, err := mapping.Parse([]byte(mappingText))
	got := outcome{err: err}
	if err == nil {
		got = load(t, file.Name, content, m)
	}

	want := map[string][]string{}
	for line := range strings.Lines(wanted) {
		label, part, labelled := strings.Cut(strings.TrimSpace(line), ": ")
		if !labelled {
			label, part = "row", strings.TrimSpace(line)
		}
		if part != "" {
			want[label] = append(want[label], part)
		}
	}
	if got.err == nil {
		checkLoaded(t, got, want)
		return
	}
	question, asks := errors.AsType[*columns.Question](got.err)
	label := "refused"
	if refusal, ok := errors.AsType[*parsed.Refusal](got.err); ok && refusal.Harmless {
		label = "skipped"
	} else if asks {
		label = "asks"
		checkAnswers(t, question, func(m mapping.Mapping) outcome { return load(t, file.Name, content, m) }, m)
	}
	checkMessage(t, got.err, label, want[label])
}

func checkLoaded(t *testing.T, got outcome, want map[string][]string) {
	t.Helper()
	if !slices.Equal(got.rows, want["row"]) || len(want["refused"])+len(want["asks"])+len(want["skipped"]) > 0 {
		t.Errorf("got %q, want %q", got.rows, want)
	}
	if len(got.receipt.Notes) != len(want["note"]) {
		t.Fatalf("got the notes %q, want %q", got.receipt.Notes, want["note"])
	}
	for i, part := range want["note"] {
		if note := got.receipt.Notes[i].Error(); !strings.Contains(note, part) {
			t.Errorf("the note %q lacks %q", note, part)
		}
	}
}

var (
	jargon      = regexp.MustCompile(`%!|toml:|U\+00|struct|(?:ingest|parsed|find|mapping|columns|detect|decode|field|unit)\.[A-Z]|int64`)
	englishWord = regexp.MustCompile(`\b(?:the|column|line|which|must|expected)\b`)
	inQuotes    = regexp.MustCompile(`"[^"]*"|\S*/\S*`)
)

func checkMessage(t *testing.T, err error, label string, parts []string) {
	t.Helper()
	if len(parts) == 0 {
		t.Errorf("unexpectedly %s: %v", label, err)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("%q lacks %q", err, part)
		}
	}
	german := words.Of(err, rules.German)
	if jargon.MatchString(err.Error()+german) || englishWord.MatchString(inQuotes.ReplaceAllString(german, "")) {
		t.Errorf("not in plain words of one language:\n%v\n%v", err, german)
	}
}

// checkAnswers makes sure that each choice, taken by itself, puts an end to the question.
func checkAnswers(t *testing.T, q *columns.Question, loadWith func(mapping.Mapping) outcome, m mapping.Mapping) {
	t.Helper()
	for _, choice := range q.Choices {
		answered, err := m.With(choice.Settings...)
		if err != nil {
			t.Fatal(err)
		}
		if again, asks := errors.AsType[*columns.Question](loadWith(answered).err); asks && again.Asks.Error() == q.Asks.Error() {
			t.Errorf("%v does not answer: %v", choice.Settings, again)
		}
	}
	if _, err := mapping.Parse([]byte(q.Starter())); err != nil {
		t.Errorf("the starter mapping is refused: %v", err)
	}
}

func BenchmarkPlainCSV(b *testing.B) {
	b.Run("large", func(b *testing.B) { benchmarkPlainCSV(b, 200_000) })
	b.Run("small", func(b *testing.B) { benchmarkPlainCSV(b, 500) })
}

func benchmarkPlainCSV(b *testing.B, rows int) {
	b.Helper()
	var content strings.Builder
	content.WriteString("record_id,subscriber,timestamp,network,service,quantity,regulated\n")
	for i := range rows {
		fmt.Fprintf(&content, "r%d,%d,2026-09-%02dT%02d:%02d:%02dZ,%s,%s,%d,yes\n", i, 436760000000+i*7919%100_000, 1+i/10_000, i%24, i%60, i%59,
			[]string{"23203", "23203", "23203", "26201"}[i%4], []string{"data", "data", "voice_out", "voice_in", "sms_out"}[i%5], 1+i%900)
	}
	path := filepath.Join(b.TempDir(), "usage.csv")
	policy, err := builtInPolicy()
	if err := errors.Join(err, os.WriteFile(path, []byte(content.String()), 0o600)); err != nil {
		b.Fatal(err)
	}
	inputs := find.Files([]string{path}, "")
	defer inputs.Close()
	b.SetBytes(int64(content.Len()))
	var batch parsed.Batch
	for b.Loop() {
		opened, err := Open(b.Context(), inputs.Sources[0], &Options{Policy: policy})
		if err != nil {
			b.Fatal(err)
		}
		read := 0
		for opened.Files[0].Next(&batch) {
			read += batch.Len()
		}
		if err := opened.Close(); err != nil || read != rows {
			b.Fatal(read, err)
		}
	}
}
