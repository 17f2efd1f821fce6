package evidence

import (
	"math"
	"time"

	"fairroam/analysis"
	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// decoded is one month's inputs, and the finding that follows from them.
type decoded struct {
	*analysis.Explanation
	manifest manifest
	simIndex map[rules.SubscriberID]int
}

// decode reads one of so many months, which share the limits on effort.
func decode(m members, months int) (*decoded, error) {
	d := &decoded{Explanation: &analysis.Explanation{Sources: map[rules.FileID]store.Origin{}}, simIndex: map[rules.SubscriberID]int{}}
	// Each reader may refer to what the readers before it have read.
	for _, read := range []func(members) error{
		d.decodeManifest, d.decodePolicy, d.decodeCovered, d.decodeContracts, d.decodeSources, d.decodeRecords,
		d.decodeSubscriptions, d.decodeEvents, d.decodeSettled, d.decodeEnded, d.decodeProducts,
	} {
		if err := read(m); err != nil {
			return nil, err
		}
	}
	if err := d.checkEffort(months); err != nil {
		return nil, err
	}
	d.Working = d.Explain(d.SIMs, 0)
	return d, nil
}

func unreadable(name memberName, cause error) error {
	return words.T("%v cannot be read: %v", "%v ist nicht lesbar: %v", name, cause)
}

func (d *decoded) decodePolicy(m members) error {
	faulty := func(cause error) error { return words.T("%v: %v", "%v: %v", policyFile, cause) }
	if err := checkNumbers(m[policyFile]); err != nil {
		return faulty(err)
	}
	policy, err := rules.RestorePolicy(string(m[policyFile]))
	if err != nil {
		return faulty(err)
	}
	if err := policy.CheckDay(d.AsOf); err != nil {
		return faulty(err)
	}
	if formatOf(policy) != d.manifest.Format {
		return faulty(words.T("rules_revision = %v does not belong in a dossier of format %v", "rules_revision = %v gehört nicht in ein Dossier des Formats %v", int(policy.Revision), int(d.manifest.Format)))
	}
	d.Policy = policy
	return nil
}

func (d *decoded) decodeCovered(m members) error {
	last := rules.Always
	return d.rows(m, coveredFile, func(r *row) {
		day := r.day()
		r.require(day > last)
		d.Covered = d.Covered.With(day)
		last = day
	})
}

func (d *decoded) decodeContracts(m members) error {
	err := d.rows(m, contractsFile, func(r *row) {
		own := len(d.SIMs) == 0
		c := rules.Contract{Subscriber: rules.SubscriberID(r.text())}
		_, twice := d.simIndex[c.Subscriber]
		r.require(!twice && own == (c.Subscriber == d.manifest.Subscriber))
		c.Activated = r.day()
		c.Terminated = r.dayOr(rules.Never)
		c.Concluded = r.day()
		c.MSISDN = r.text()
		c.Customer = r.text()
		r.require(own || c.Customer != "" && c.Customer == d.SIMs[0].Contract.Customer)
		c.Type = oneOf(r, rules.Consumer, rules.Business, rules.Prepaid)
		c.Registered = r.yes()
		c.Language = rules.Language(r.text())
		if r.hasMore() {
			c.CostLimit = r.costLimit()
		}
		d.simIndex[c.Subscriber] = len(d.SIMs)
		d.SIMs = append(d.SIMs, rules.SIM{Contract: c})
	})
	if err == nil && len(d.SIMs) == 0 {
		return words.T("%v has no contract", "%v enthält keinen Vertrag", contractsFile)
	}
	return err
}

// simOf reads a cell that names one of the contracts.
func (d *decoded) simOf(r *row) *rules.SIM {
	i, known := d.simIndex[rules.SubscriberID(r.text())]
	r.require(known)
	return &d.SIMs[i]
}

func (d *decoded) decodeSources(m members) error {
	return d.rows(m, sourcesFile, func(r *row) {
		id := rules.FileID(r.number())
		d.Sources[id] = store.Origin{Name: r.text(), Sheet: r.text(), Digest: parsed.Digest(r.text())}
	})
}

func (d *decoded) decodeRecords(m members) error {
	var sum int64
	err := d.rows(m, recordsFile, func(r *row) {
		sim := d.simOf(r)
		start, err := time.Parse(time.RFC3339, r.text())
		r.require(err == nil)
		record := rules.Record{StartUnix: start.Unix(), Day: rules.DayOf(start), Network: rules.Network(r.text()), Service: r.service(), Quantity: r.number()}
		sum += record.Quantity
		r.require(sum <= maxQuantities)
		record.ID = r.text()
		record.Regulated = r.yes()
		record.File = rules.FileID(r.number())
		source, listed := d.Sources[record.File]
		r.require(listed)
		r.require(source.Title() == r.text())
		record.Line = r.number()
		sim.Records = append(sim.Records, record)
	})
	for i := range d.SIMs {
		d.SIMs[i].Totals = rules.TotalsOf(d.SIMs[i].Records)
	}
	return err
}

func (d *decoded) decodeSubscriptions(m members) error {
	return d.rows(m, subscriptionsFile, func(r *row) {
		sim := d.simOf(r)
		sim.Subscriptions = append(sim.Subscriptions, rules.Subscription{Product: rules.ProductID(r.text()), Held: rules.Span{First: r.day(), Last: r.dayOr(rules.Never)}})
	})
}

func (d *decoded) decodeEvents(m members) error {
	return d.rows(m, eventsFile, func(r *row) {
		sim := d.simOf(r)
		event := rules.Event{Date: r.day()}
		r.require(event.Date >= plausibleDays.First)
		event.Kind = oneOf(r, rules.EventKinds()...)
		event.Until = r.dayOr(rules.Never)
		event.Note = r.text()
		event.Delivered = r.hasMore() && oneOf(r, yesNo(true), "") != ""
		sim.Events = append(sim.Events, event)
	})
}

func (d *decoded) decodeSettled(m members) error {
	return d.rows(m, settledFile, func(r *row) {
		sim := d.simOf(r)
		c := rules.Case{WarnedOn: r.day(), Ground: rules.Ground(r.text()), ClosedOn: r.dayOr(rules.Never), Outcome: rules.Outcome(r.text())}
		r.require((c.Outcome == rules.CaseOpen) == (c.ClosedOn == rules.Never))
		sim.Settled = append(sim.Settled, c)
	})
}

func (d *decoded) decodeEnded(m members) error {
	return d.rows(m, endedFile, func(r *row) {
		sim := d.simOf(r)
		sim.Ended = append(sim.Ended, rules.Case{WarnedOn: r.day(), ClosedOn: r.day()})
	})
}

func (d *decoded) decodeProducts(m members) error {
	var products []rules.Product
	err := d.rows(m, productsFile, func(r *row) {
		p := rules.Product{ID: rules.ProductID(r.text()), Kind: oneOf(r, rules.Tariff, rules.Addon), FeeGrossEUR: r.amount("").Decimal}
		domestic := r.amount("unlimited")
		p.Domestic = rules.Volume{GB: domestic.Decimal, Unlimited: !domestic.Valid}
		p.PublishedGB = r.amount("")
		p.BlockKB = r.number()
		r.require(p.BlockKB > 0 && p.BlockKB <= math.MaxInt32)
		p.ValidFrom = r.dayOr(rules.Always)
		p.Unregulated = r.hasMore() && !r.yes()
		products = append(products, p)
	})
	d.Catalogue = d.Policy.Catalogue(products)
	return err
}
