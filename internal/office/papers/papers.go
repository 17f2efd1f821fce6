// Package papers writes what leaves the house: dossiers, letters and statistics.
// It refuses a paper that could show one person's data to another.
package papers

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/analysis"
	"fairroam/internal/evidence"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
	"fairroam/rules"
)

// The folders that papers go to, unless another is named.
const (
	DossierFolder    = "dossiers"
	LetterFolder     = "letters"
	StatisticsFolder = "statistics"
)

// Order says about whom papers are to be written, and where to.
type Order struct {
	office.Period // the latest month with a result, unless it names a day
	// Names are ids, IMSIs or phone numbers. ListPath, if set, is a file with more of them.
	Names    []string
	ListPath string
	Out      string
	// SameHolder says that a customer number or phone number has changed, but not the person.
	SameHolder bool

	// ForProof makes a letter the request for proof of a link to Austria.
	ForProof bool

	// A dossier may also have a day in its first month, and a case reference.
	From      rules.Day
	Reference string
}

// forEach writes a paper for each subscriber who is named or listed. The order's Out is a file if it has the extension, and otherwise a folder.
func forEach(ctx context.Context, d office.Desk, how Order, extension string, write func(context.Context, office.Desk, Order, string) error) error {
	listed, err := office.ReadSettings(how.ListPath, firstColumn)
	if err != nil {
		return err
	}
	names := slices.Concat(how.Names, listed)
	switch {
	case len(names) == 0:
		return office.WrongCall{Text: words.T("name a subscriber, or a file of them with --list", "nennen Sie einen Teilnehmer oder mit --list eine Datei mit Teilnehmern")}
	case len(names) > 1 && strings.EqualFold(filepath.Ext(how.Out), extension):
		return office.WrongCall{Text: words.T("each file holds nothing about other customers, so for several subscribers --out must be a folder",
			"jede Datei enthält nichts über andere Kunden, daher muss --out bei mehreren Teilnehmern ein Ordner sein")}
	case len(names) > 1 && how.Reference != "":
		return office.WrongCall{Text: words.T("a reference belongs to one case, so name one subscriber with --reference", "eine Geschäftszahl gehört zu einem Fall; nennen Sie mit --reference daher nur einen Teilnehmer")}
	}
	if how.Period, err = d.OrLatest(ctx, how.Period); err != nil {
		return err
	}
	for _, name := range names {
		if err := write(ctx, d, how, name); err != nil {
			return err
		}
	}
	if d.Policy.Operator.Name == "" {
		d.Warn(words.T("The policy names no operator, so there is no sender. Set operator.name, operator.address and sms.service_line with `fairroam policy --set KEY=VALUE`.",
			"Die Richtlinie nennt keinen Betreiber, daher fehlt der Absender. Setzen Sie operator.name, operator.address und sms.service_line mit `fairroam policy --set SCHLÜSSEL=WERT`."))
	}
	return nil
}

// firstColumn returns the distinct subscribers of a list, without its heading.
func firstColumn(text []byte) ([]string, error) {
	delimiter := byte(',')
	if header, _, _ := strings.Cut(string(text), "\n"); strings.Count(header, ";") > strings.Count(header, ",") {
		delimiter = ';'
	}
	var names []string
	seen := map[string]bool{"": true}
	for row := range table.Split(string(text), delimiter, 1) {
		if row.Fault != nil {
			return nil, row.Fault
		}
		name := value.Trim(value.Undefuse(row.Cells[0]))
		if key := value.Key(name); !seen[name] && (row.Line > 1 || key != "subscriber" && key != "teilnehmer") {
			names, seen[name] = append(names, name), true
		}
	}
	return names, nil
}

// checkRun refuses a first and a last month that are in the wrong order, or too far apart.
func checkRun(from, to rules.Day) error {
	if months := int(to.Month()-from.Month()) + 1; months < 1 || months > evidence.MaxMonths {
		return office.WrongCall{Text: words.T("--from %v must be the last month, %v, or up to %v months before it", "--from %v muss der letzte Monat sein, %v, oder bis zu %v Monate davor liegen",
			from.Month().String(), to.Month().String(), evidence.MaxMonths-1)}
	}
	return nil
}

// Explain shows one subscriber's result and its working in the terminal.
func Explain(ctx context.Context, d office.Desk, when office.Period, name string) error {
	return explain(ctx, d, when, name, console.Explanation)
}

// LookUp is [Explain] with the result last, where it stays in sight above a menu.
func LookUp(ctx context.Context, d office.Desk, when office.Period, name string) error {
	return explain(ctx, d, when, name, console.LookUp)
}

func explain(ctx context.Context, d office.Desk, when office.Period, name string, show func(io.Writer, rules.Language, *analysis.Explanation) error) error {
	when, err := d.OrLatest(ctx, when)
	if err != nil {
		return err
	}
	e, err := analysis.Explain(ctx, d.Store, d.Request(when), name)
	if err != nil {
		return err
	}
	return show(d.Out, d.Language, e)
}
