package evidence

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/pelletier/go-toml/v2"
	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/ingest"
	"fairroam/internal/store"
	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// decoded is a dossier's inputs, and the finding that follows from them.
type decoded struct {
	*analysis.Explanation
	manifest manifest
}

func decode(m members) (*decoded, error) {
	d := &decoded{Explanation: &analysis.Explanation{Sources: map[rules.FileID]store.Origin{}}}
	if err := d.decodeBasis(m); err != nil {
		return nil, err
	}
	sims := map[rules.SubscriberID]int{}
	if err := m.rows(contractsFile, func(r *row) {
		c := rules.Contract{
			Subscriber: rules.SubscriberID(r.text()), Activated: r.day(), Terminated: r.dayOr(rules.Never), Concluded: r.day(), MSISDN: r.text(), Customer: r.text(),
			Type: oneOf(r, rules.Consumer, rules.Business, rules.Prepaid), Registered: r.yes(), Language: rules.Language(r.text()),
		}
		r.require(len(d.SIMs) == 0 && c.Subscriber == d.manifest.Subscriber || len(d.SIMs) > 0 && c.Customer != "" && c.Customer == d.SIMs[0].Contract.Customer)
		sims[c.Subscriber], d.SIMs = len(d.SIMs), append(d.SIMs, rules.SIM{Contract: c})
	}); err != nil {
		return nil, err
	}
	if len(d.SIMs) == 0 {
		return nil, words.T("%v has no contract", "%v enthält keinen Vertrag", contractsFile)
	}
	simOf := func(r *row) *rules.SIM {
		i, known := sims[rules.SubscriberID(r.text())]
		r.require(known)
		return &d.SIMs[i]
	}
	if err := errors.Join(d.decodeRecords(m, simOf), d.decodeHandling(m, simOf), d.decodeProducts(m)); err != nil {
		return nil, err
	}
	d.Working = d.Explain(d.SIMs, 0)
	return d, nil
}

func (d *decoded) decodeBasis(m members) (err error) {
	if err := toml.Unmarshal(m[manifestFile], &d.manifest); err != nil {
		return words.T("%v cannot be read: %v", "%v ist nicht lesbar: %v", manifestFile, err)
	}
	h := d.manifest
	if h.Format != formatVersion || h.Layout < 1 {
		return words.T("%v states format %v, layout %v; this fairroam reads format %v. If the dossier is genuine, use a newer fairroam",
			"%v nennt Format %v, Layout %v; dieses fairroam liest Format %v. Ist das Dossier echt, verwenden Sie ein neueres fairroam", manifestFile, h.Format, h.Layout, formatVersion)
	}
	if d.Policy, err = rules.RestorePolicy(string(m[policyFile])); err == nil {
		err = d.Policy.CheckDay(h.AsOf)
	}
	if err != nil {
		return words.T("%v: %v", "%v: %v", policyFile, err)
	}
	d.AsOf, d.SettledThrough = h.AsOf, rules.Always
	if h.SettledThrough != nil {
		d.SettledThrough = min(*h.SettledThrough, h.AsOf-1)
	}
	if h.ClosedOn != nil {
		d.ClosedAt = h.ClosedOn.Time()
	}
	for _, day := range h.AcceptedGaps {
		d.Gaps = d.Gaps.With(day)
	}
	last := rules.Always
	return m.rows(coveredFile, func(r *row) {
		day := r.day()
		r.require(day > last)
		d.Covered, last = d.Covered.With(day), day
	})
}

func (d *decoded) decodeRecords(m members, simOf func(*row) *rules.SIM) error {
	err := errors.Join(
		m.rows(sourcesFile, func(r *row) {
			d.Sources[rules.FileID(r.number())] = store.Origin{Name: r.text(), Sheet: r.text(), Digest: ingest.Digest(r.text())}
		}),
		m.rows(recordsFile, func(r *row) {
			sim := simOf(r)
			start, err := time.Parse(time.RFC3339, r.text())
			r.require(err == nil)
			record := rules.Record{
				StartUnix: start.Unix(), Day: rules.DayOf(start), Network: rules.Network(r.text()), Service: r.service(),
				Quantity: r.number(), ID: r.text(), Regulated: r.yes(), File: rules.FileID(r.number()),
			}
			source, listed := d.Sources[record.File]
			r.require(listed && source.Title() == r.text())
			record.Line = r.number()
			sim.Records = append(sim.Records, record)
		}),
	)
	for i := range d.SIMs {
		d.SIMs[i].Totals = rules.TotalsOf(d.SIMs[i].Records)
	}
	return err
}

func (d *decoded) decodeHandling(m members, simOf func(*row) *rules.SIM) error {
	return errors.Join(
		m.rows(subscriptionsFile, func(r *row) {
			sim := simOf(r)
			sim.Subscriptions = append(sim.Subscriptions, rules.Subscription{Product: rules.ProductID(r.text()), Held: rules.Span{First: r.day(), Last: r.dayOr(rules.Never)}})
		}),
		m.rows(eventsFile, func(r *row) {
			sim := simOf(r)
			event := rules.Event{Date: r.day()}
			r.require(event.Date >= 0)
			event.Kind, event.Until, event.Note = oneOf(r, rules.EventKinds()...), r.dayOr(rules.Never), r.text()
			sim.Events = append(sim.Events, event)
		}),
		m.rows(settledFile, func(r *row) {
			sim := simOf(r)
			c := rules.Case{WarnedOn: r.day(), Ground: rules.Ground(r.text()), ClosedOn: r.dayOr(rules.Never), Outcome: rules.Outcome(r.text())}
			r.require((c.Outcome == rules.CaseOpen) == (c.ClosedOn == rules.Never))
			sim.Settled = append(sim.Settled, c)
		}),
	)
}

func (d *decoded) decodeProducts(m members) error {
	var products []rules.Product
	err := m.rows(productsFile, func(r *row) {
		p := rules.Product{ID: rules.ProductID(r.text()), Kind: oneOf(r, rules.Tariff, rules.Addon), FeeGrossEUR: r.amount("").Decimal}
		domestic := r.amount("unlimited")
		p.Domestic = rules.Volume{GB: domestic.Decimal, Unlimited: !domestic.Valid}
		p.PublishedGB, p.BlockKB = r.amount(""), r.number()
		r.require(p.BlockKB > 0 && p.BlockKB <= math.MaxInt32)
		p.ValidFrom = r.dayOr(rules.Always)
		products = append(products, p)
	})
	d.Catalogue = d.Policy.Catalogue(products)
	return err
}

// row hands out a CSV row's cells in order, and remembers the first that is wrong.
type row struct {
	cells []string
	next  int
	wrong int // from 1
}

func (m members) rows(name memberName, read func(*row)) error {
	all, err := csv.NewReader(bytes.NewReader(m[name])).ReadAll()
	if err == nil && (len(all) == 0 || !slices.Equal(all[0], headers[name])) {
		err = fmt.Errorf("%w: %v", errHeader, headers[name])
	}
	if err != nil {
		return words.T("%v cannot be read: %v", "%v ist nicht lesbar: %v", name, err)
	}
	for i, cells := range all[1:] {
		r := row{cells: cells}
		if read(&r); r.wrong > 0 {
			return words.T("%v, line %v, column %v: %q is not valid there", "%v, Zeile %v, Spalte %v: %q ist dort ungültig", name, words.Bare(i+2), all[0][r.wrong-1], cells[r.wrong-1])
		}
	}
	return nil
}

var errHeader = errors.New("the columns must be")

// require marks the last cell as wrong unless a condition holds.
func (r *row) require(ok bool) {
	if !ok {
		r.wrong = cmp.Or(r.wrong, r.next)
	}
}

func (r *row) text() string {
	r.next++
	return value.Undefuse(r.cells[r.next-1])
}

func (r *row) day() rules.Day {
	day, err := rules.ParseDay(r.text())
	r.require(err == nil)
	return day
}

func (r *row) dayOr(open rules.Day) rules.Day {
	if r.cells[r.next] == "" {
		r.next++
		return open
	}
	return r.day()
}

func (r *row) number() int64 {
	n, ok := value.Digits(r.text())
	r.require(ok)
	return n
}

// amount reads a number, or a word that stands for none.
func (r *row) amount(none string) decimal.NullDecimal {
	text := r.text()
	n, _, err := value.Number(text, value.Point)
	r.require(err == nil || text == none)
	return decimal.NullDecimal{Decimal: n, Valid: err == nil}
}

func (r *row) service() rules.Service {
	service, ok := rules.ParseService(r.text())
	r.require(ok)
	return service
}

func (r *row) yes() bool { return oneOf(r, yesNo(true), yesNo(false)) == yesNo(true) }

func oneOf[T ~string](r *row, allowed ...T) T {
	text := T(r.text())
	r.require(slices.Contains(allowed, text))
	return text
}
