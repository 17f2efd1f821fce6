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
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// encoder writes an explanation's inputs.
type encoder struct {
	*analysis.Explanation
	members members
	format  format
}

// table adds a CSV member, unless the format lacks it. Rows have the cells of the newest format.
func (e encoder) table(name memberName, rows func(add func(...string))) {
	columns := e.format.columns(name)
	if len(columns) == 0 {
		return
	}
	var content bytes.Buffer
	c := table.NewWriter(&content, columns...)
	rows(func(cells ...string) { c.Row(cells[:len(columns)]...) })
	_ = c.Done() // Writing to a buffer cannot fail.
	e.members[name] = content.Bytes()
}

func yesNo(yes bool) string { return words.YesNo(yes).In(rules.English) }

// oneLine keeps a note the same through a CSV reader, which changes line ends.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
}

// encode writes all that the finding depends on.
func encode(e *analysis.Explanation, h manifest) (members, error) {
	policy, err := e.Policy.Text()
	if err != nil {
		return nil, err
	}
	header, err := toml.Marshal(h)
	if err != nil {
		return nil, err
	}
	out := encoder{Explanation: e, members: members{policyFile: []byte(policy), manifestFile: header}, format: formatOf(e.Policy)}
	out.encodeContracts()
	out.encodeRecords()
	out.encodeProducts()
	out.encodeHandling()
	out.encodeCovered()
	return out.members, nil
}

func (e encoder) encodeContracts() {
	e.table(contractsFile, func(add func(...string)) {
		for _, sim := range e.SIMs {
			c := sim.Contract
			add(string(c.Subscriber), c.Activated.String(), value.DayText(c.Terminated), c.Concluded.String(), c.MSISDN, c.Customer,
				string(c.Type), yesNo(c.Registered), string(c.Language), c.CostLimit.String())
		}
	})
}

// encodeHandling writes the facts that a dossier has for the subscriber's SIM alone, and not for the customer's other SIMs.
func (e encoder) encodeHandling() {
	own := e.SIMs[0]
	id := string(own.Contract.Subscriber)
	e.table(subscriptionsFile, func(add func(...string)) {
		for _, s := range own.Subscriptions {
			add(id, string(s.Product), s.Held.First.String(), value.DayText(s.Held.Last))
		}
	})
	e.table(eventsFile, func(add func(...string)) {
		for _, event := range e.Working.Events {
			delivered := "" // In an input file, "no" means that the message failed.
			if event.Delivered {
				delivered = yesNo(true)
			}
			add(id, event.Date.String(), string(event.Kind), value.DayText(event.Until), oneLine(event.Note), delivered)
		}
	})
	e.table(settledFile, func(add func(...string)) {
		for _, c := range own.Settled {
			add(id, c.WarnedOn.String(), string(c.Ground), value.DayText(c.ClosedOn), string(c.Outcome))
		}
	})
	e.table(endedFile, func(add func(...string)) {
		for _, c := range own.Ended {
			add(id, c.WarnedOn.String(), c.ClosedOn.String())
		}
	})
}

func (e encoder) encodeCovered() {
	e.table(coveredFile, func(add func(...string)) {
		for day := range (rules.Span{First: e.FirstDay(e.SIMs[0]), Last: e.AsOf}).Days() {
			if e.Covered.Contains(day) {
				add(day.String())
			}
		}
	})
}

// encodeRecords numbers the source files by name, so that the order of their import leaves no trace.
func (e encoder) encodeRecords() {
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
	e.table(sourcesFile, func(add func(...string)) {
		for i, file := range files {
			numbers[file] = rules.FileID(i + 1)
			add(words.Bare(i+1), oneLine(used[file].Name), oneLine(used[file].Sheet), string(used[file].Digest))
		}
	})
	e.table(recordsFile, func(add func(...string)) {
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

// termsInForce returns the terms of the month's products, and the terms of any other roaming tariff that the subscriber had
// earlier. Each comes once.
func (e encoder) termsInForce() []rules.Product {
	allowance := e.Working.Allowance
	var terms []rules.Product
	for _, holding := range allowance.Holdings {
		terms = append(terms, holding.Product)
	}
	for _, id := range allowance.Unknown {
		terms = append(terms, e.Catalogue[id]...) // Terms that begin later still replace a built-in product's.
	}
	if e.format < limitsFormat {
		return terms
	}
	calendar := rules.Span{First: e.FirstDay(e.SIMs[0]), Last: e.AsOf}
	for _, s := range e.SIMs[0].Subscriptions {
		if !slices.ContainsFunc(e.Catalogue[s.Product], func(p rules.Product) bool { return p.Unregulated }) {
			continue
		}
		for day := range s.Held.Intersect(calendar).Days() {
			if product, known := e.Catalogue.On(s.Product, day.Month().Last()); known {
				terms = append(terms, product)
			}
		}
	}
	order := func(a, b rules.Product) int {
		return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.ValidFrom, b.ValidFrom))
	}
	slices.SortFunc(terms, order)
	return slices.CompactFunc(terms, func(a, b rules.Product) bool { return order(a, b) == 0 })
}

func (e encoder) encodeProducts() {
	e.table(productsFile, func(add func(...string)) {
		for _, p := range e.termsInForce() {
			published := ""
			if p.PublishedGB.Valid {
				published = p.PublishedGB.Decimal.String()
			}
			add(string(p.ID), string(p.Kind), p.FeeGrossEUR.String(), p.Domestic.String(), published, words.Bare(p.BlockKB), value.DayText(p.ValidFrom), yesNo(!p.Unregulated))
		}
	})
}
