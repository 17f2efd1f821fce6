package evidence

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/pelletier/go-toml/v2"

	"fairroam/analysis"
	"fairroam/internal/report/dossier"
	"fairroam/internal/store"
	"fairroam/internal/table"
	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// manifest is dossier.toml.
type manifest struct {
	Format         int                `toml:"format" comment:"A fairroam dossier. Start with report.pdf, and check it with: fairroam verify"`
	Layout         int                `toml:"layout"`
	Program        string             `toml:"program_version"`
	Subscriber     rules.SubscriberID `toml:"subscriber"`
	AsOf           rules.Day          `toml:"as_of"`
	Language       rules.Language     `toml:"language"`
	ClosedOn       *rules.Day         `toml:"closed_on" comment:"The day on which the month was frozen."`
	SettledThrough *rules.Day         `toml:"settled_through" comment:"Up to this day, cases are as in settled-cases.csv: their records are erased."`
	AcceptedGaps   []rules.Day        `toml:"accepted_gaps,omitempty" comment:"Days without home records that were treated as covered."`
}

var headers = map[memberName][]string{
	contractsFile:     {"subscriber", "activated", "terminated", "contract_date", "msisdn", "customer", "type", "registered", "language"},
	recordsFile:       {"subscriber", "timestamp", "network", "service", "quantity", "record_id", "regulated", "source", "source_file", "source_line"},
	sourcesFile:       {"source", "file", "sheet", "sha256"},
	productsFile:      {"product", "kind", "monthly_fee", "domestic_gb", "eu_gb", "block_kb", "valid_from"},
	subscriptionsFile: {"subscriber", "product", "from", "to"},
	eventsFile:        {"subscriber", "date", "event", "until", "note"},
	settledFile:       {"subscriber", "warned_on", "ground", "closed_on", "outcome"},
	coveredFile:       {"day"},
}

func (m members) table(name memberName, rows func(add func(...string))) error {
	return m.write(name, func(w io.Writer) error {
		c := table.NewWriter(w, headers[name]...)
		rows(c.Row)
		return c.Done()
	})
}

func yesNo(yes bool) string { return words.YesNo(yes).In(rules.English) }

// oneLine keeps a note the same through a CSV reader, which changes line ends.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
}

// encode writes all that the finding depends on.
func encode(e *analysis.Explanation, language rules.Language, program string) (members, error) {
	own := e.SIMs[0]
	id := string(own.Contract.Subscriber)
	policy, err := e.Policy.Text()
	m := members{policyFile: []byte(policy)}
	return m, errors.Join(err, encodeManifest(m, e, language, program), encodeRecords(m, e), encodeProducts(m, e),
		m.table(contractsFile, func(add func(...string)) {
			for _, sim := range e.SIMs {
				c := sim.Contract
				add(string(c.Subscriber), c.Activated.String(), value.DayText(c.Terminated), c.Concluded.String(), c.MSISDN, c.Customer, string(c.Type), yesNo(c.Registered), string(c.Language))
			}
		}),
		m.table(subscriptionsFile, func(add func(...string)) {
			for _, s := range own.Subscriptions {
				add(id, string(s.Product), s.Held.First.String(), value.DayText(s.Held.Last))
			}
		}),
		m.table(eventsFile, func(add func(...string)) {
			for _, event := range e.Working.Events {
				add(id, event.Date.String(), string(event.Kind), value.DayText(event.Until), oneLine(event.Note))
			}
		}),
		m.table(settledFile, func(add func(...string)) {
			for _, c := range own.Settled {
				add(id, c.WarnedOn.String(), string(c.Ground), value.DayText(c.ClosedOn), string(c.Outcome))
			}
		}),
		m.table(coveredFile, func(add func(...string)) {
			for day := range (rules.Span{First: e.FirstDay(own), Last: e.AsOf}).Days() {
				if e.Covered.Contains(day) {
					add(day.String())
				}
			}
		}),
	)
}

func encodeManifest(m members, e *analysis.Explanation, language rules.Language, program string) (err error) {
	header := manifest{Format: formatVersion, Layout: dossier.Layout(), Program: program, Subscriber: e.SIMs[0].Contract.Subscriber, AsOf: e.AsOf, Language: language}
	if !e.ClosedAt.IsZero() {
		header.ClosedOn = new(rules.DayOf(e.ClosedAt))
	}
	// A purge that has not touched the subscriber's cases leaves no trace in their dossier.
	if slices.ContainsFunc(e.Working.Cases, func(c rules.Case) bool { return c.WarnedOn <= e.SettledThrough }) {
		header.SettledThrough = &e.SettledThrough
	}
	for _, gap := range e.Gaps {
		header.AcceptedGaps = slices.AppendSeq(header.AcceptedGaps, gap.Days())
	}
	m[manifestFile], err = toml.Marshal(header)
	return err
}

// encodeRecords numbers the source files by name, so that the order of their import leaves no trace.
func encodeRecords(m members, e *analysis.Explanation) error {
	used := map[rules.FileID]store.Origin{}
	for _, sim := range e.SIMs {
		for _, r := range sim.Records {
			used[r.File] = e.Sources[r.File]
		}
	}
	files := slices.SortedFunc(maps.Keys(used), func(a, b rules.FileID) int {
		return cmp.Or(cmp.Compare(used[a].Title(), used[b].Title()), cmp.Compare(used[a].Digest, used[b].Digest))
	})
	numbers := map[rules.FileID]rules.FileID{}
	return errors.Join(
		m.table(sourcesFile, func(add func(...string)) {
			for i, file := range files {
				numbers[file] = rules.FileID(i + 1)
				add(words.Bare(i+1), oneLine(used[file].Name), oneLine(used[file].Sheet), string(used[file].Digest))
			}
		}),
		m.table(recordsFile, func(add func(...string)) {
			for _, sim := range e.SIMs {
				records := slices.Clone(sim.Records)
				for i := range records {
					records[i].File = numbers[records[i].File]
				}
				for _, r := range slices.SortedFunc(slices.Values(records), rules.CompareRecords) {
					add(string(sim.Contract.Subscriber), r.Start().Format(time.RFC3339), string(r.Network), r.Service.String(), strconv.FormatInt(r.Quantity, 10),
						r.ID, yesNo(r.Regulated), words.Bare(r.File), oneLine(used[files[r.File-1]].Title()), words.Bare(r.Line))
				}
			}
		}),
	)
}

// encodeProducts writes the terms of the products held, as they were in force.
func encodeProducts(m members, e *analysis.Explanation) error {
	allowance := e.Working.Allowance
	var products []rules.Product
	for _, holding := range allowance.Holdings {
		products = append(products, holding.Product)
	}
	for _, id := range allowance.Unknown {
		products = append(products, e.Catalogue[id]...) // Terms that begin later still replace a built-in product's.
	}
	return m.table(productsFile, func(add func(...string)) {
		for _, p := range products {
			published := ""
			if p.PublishedGB.Valid {
				published = p.PublishedGB.Decimal.String()
			}
			add(string(p.ID), string(p.Kind), p.FeeGrossEUR.String(), p.Domestic.String(), published, words.Bare(p.BlockKB), value.DayText(p.ValidFrom))
		}
	})
}
