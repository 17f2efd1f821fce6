package main

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// papers holds the flags of the commands that write something about one subscriber, to be handed out.
type papers struct {
	period
	out, listPath string
	sameHolder    bool
	// A dossier has these too. Without --from, from is 0.
	from      rules.Day
	reference string
}

func (p *papers) addFlags(c *cobra.Command, folder, outUsage string) {
	p.period.addFlags(c)
	c.Flags().StringVar(&p.out, "out", folder, outUsage)
	c.Flags().StringVar(&p.listPath, "list", "", "a text or CSV `file` with a subscriber at the start of each line")
	c.Flags().BoolVar(&p.sameHolder, "same-holder", false, "a customer number or phone number has changed, but not the person")
}

// forEach writes for each subscriber who is named or listed. An --out with the extension is a file.
func (a *app) forEach(ctx context.Context, s *store.Store, how *papers, names []string, extension string, write func(context.Context, *store.Store, papers, string) error) error {
	listed, err := readSettings(how.listPath, firstColumn)
	if err != nil {
		return err
	}
	names = append(names, listed...)
	switch {
	case len(names) == 0:
		return wrongCall{words.T("name a subscriber, or a file of them with --list", "nennen Sie einen Teilnehmer oder mit --list eine Datei mit Teilnehmern")}
	case len(names) > 1 && strings.EqualFold(filepath.Ext(how.out), extension):
		return wrongCall{words.T("each file holds nothing about other customers, so for several subscribers --out must be a folder",
			"jede Datei enthält nichts über andere Kunden, daher muss --out bei mehreren Teilnehmern ein Ordner sein")}
	case len(names) > 1 && how.reference != "":
		return wrongCall{words.T("a reference belongs to one case, so name one subscriber with --reference", "eine Geschäftszahl gehört zu einem Fall; nennen Sie mit --reference daher nur einen Teilnehmer")}
	}
	if err := a.defaultToLatest(ctx, s, &how.period); err != nil {
		return err
	}
	for _, name := range names {
		if err := write(ctx, s, *how, name); err != nil {
			return err
		}
	}
	if a.policy.Operator.Name == "" {
		a.warn(words.T("The policy names no operator, so there is no sender. Set name and address under [operator], check service_line under [sms], and adopt the file with `fairroam policy --adopt`.",
			"Die Richtlinie nennt keinen Betreiber, daher fehlt der Absender. Setzen Sie name und address unter [operator], prüfen Sie service_line unter [sms] und übernehmen Sie die Datei mit `fairroam policy --adopt`."))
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

func errHandover(e *analysis.Explanation) error {
	h := e.Handover
	list := e.Sources[h.File].Title()
	if h.Number != "" {
		return refused{words.T("%v gives the number %v to another contract with no date, so papers with the records of %v could hold another person's. Export those days by subscriber id, or list each holder with the first and last day; if it is the same person, add --same-holder",
			"%v gibt die Nummer %v ohne Datum an einen anderen Vertrag; Unterlagen mit den Datensätzen von %v könnten daher die einer anderen Person enthalten. Exportieren Sie diese Tage nach Teilnehmerkennung oder führen Sie jeden Inhaber mit erstem und letztem Tag an; ist es dieselbe Person, geben Sie --same-holder an",
			list, h.Number, h.Subscriber)}
	}
	return refused{words.T("%v gives the contract of %v to another customer with no date, so papers could hold the former customer's records. Load the day of the change as `activated` or, if it is the same person, add --same-holder",
		"%v gibt den Vertrag von %v ohne Datum an einen anderen Kunden; Unterlagen könnten daher Datensätze des früheren Kunden enthalten. Laden Sie den Tag des Wechsels als `activated` oder geben Sie --same-holder an, wenn es dieselbe Person ist",
		list, h.Subscriber)}
}
