package evidence

import (
	"bytes"
	"cmp"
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

// table adds a CSV member.
func (m members) table(name memberName, rows func(add func(...string))) {
	var content bytes.Buffer
	c := table.NewWriter(&content, headers[name]...)
	rows(c.Row)
	_ = c.Done() // Writing to a buffer cannot fail.
	m[name] = content.Bytes()
}

func yesNo(yes bool) string { return words.YesNo(yes).In(rules.English) }

// oneLine keeps a note the same through a CSV reader, which changes line ends.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
}

// encode writes all that the finding depends on.
func encode(e *analysis.Explanation, language rules.Language, program string) (members, error) {
	policy, err := e.Policy.Text()
	if err != nil {
		return nil, err
	}
	header, err := toml.Marshal(manifestOf(e, language, program))
	if err != nil {
		return nil, err
	}
	m := members{policyFile: []byte(policy), manifestFile: header}
	encodeContracts(m, e)
	encodeRecords(m, e)
	encodeProducts(m, e)
	encodeHandling(m, e)
	encodeCovered(m, e)
	return m, nil
}

func encodeContracts(m members, e *analysis.Explanation) {
	m.table(contractsFile, func(add func(...string)) {
		for _, sim := range e.SIMs {
			c := sim.Contract
			add(string(c.Subscriber), c.Activated.String(), value.DayText(c.Terminated), c.Concluded.String(), c.MSISDN, c.Customer, string(c.Type), yesNo(c.Registered), string(c.Language))
		}
	})
}

// encodeHandling writes what only the subscriber's own SIM has in a dossier.
func encodeHandling(m members, e *analysis.Explanation) {
	own := e.SIMs[0]
	id := string(own.Contract.Subscriber)
	m.table(subscriptionsFile, func(add func(...string)) {
		for _, s := range own.Subscriptions {
			add(id, string(s.Product), s.Held.First.String(), value.DayText(s.Held.Last))
		}
	})
	m.table(eventsFile, func(add func(...string)) {
		for _, event := range e.Working.Events {
			add(id, event.Date.String(), string(event.Kind), value.DayText(event.Until), oneLine(event.Note))
		}
	})
	m.table(settledFile, func(add func(...string)) {
		for _, c := range own.Settled {
			add(id, c.WarnedOn.String(), string(c.Ground), value.DayText(c.ClosedOn), string(c.Outcome))
		}
	})
}

func encodeCovered(m members, e *analysis.Explanation) {
	m.table(coveredFile, func(add func(...string)) {
		for day := range (rules.Span{First: e.FirstDay(e.SIMs[0]), Last: e.AsOf}).Days() {
			if e.Covered.Contains(day) {
				add(day.String())
			}
		}
	})
}

func manifestOf(e *analysis.Explanation, language rules.Language, program string) manifest {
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
	return header
}

// encodeRecords numbers the source files by name, so that the order of their import leaves no trace.
func encodeRecords(m members, e *analysis.Explanation) {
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
	m.table(sourcesFile, func(add func(...string)) {
		for i, file := range files {
			numbers[file] = rules.FileID(i + 1)
			add(words.Bare(i+1), oneLine(used[file].Name), oneLine(used[file].Sheet), string(used[file].Digest))
		}
	})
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
	})
}

// encodeProducts writes the terms of the products held, as they were in force.
func encodeProducts(m members, e *analysis.Explanation) {
	allowance := e.Working.Allowance
	var products []rules.Product
	for _, holding := range allowance.Holdings {
		products = append(products, holding.Product)
	}
	for _, id := range allowance.Unknown {
		products = append(products, e.Catalogue[id]...) // Terms that begin later still replace a built-in product's.
	}
	m.table(productsFile, func(add func(...string)) {
		for _, p := range products {
			published := ""
			if p.PublishedGB.Valid {
				published = p.PublishedGB.Decimal.String()
			}
			add(string(p.ID), string(p.Kind), p.FeeGrossEUR.String(), p.Domestic.String(), published, words.Bare(p.BlockKB), value.DayText(p.ValidFrom))
		}
	})
}
