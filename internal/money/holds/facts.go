package holds

import (
	"iter"
	"slices"

	"fairroam/rules"
)

// SIM is a SIM with the detail that the detectors need. Its Records are all its
// records from abroad, back to the first day that bears on its finding.
type SIM struct {
	rules.SIM
	// FileTotals are the use that Records do not contain: use at home, and use in
	// the weeks before the first record, which shows what is usual for the SIM.
	FileTotals   []FileTotal
	Keys         SortKeys
	Undelivered  []Undelivered
	Moves        []Move
	Handover     *Handover
	EarlierTerms []EarlierTerms
	// LacksNumber says that no list has ever given the contract a phone number, although its list gives most contracts one.
	LacksNumber bool

	// countable are the Records that can add to a bill. Another reading never changes them.
	countable []rules.Record
}

// prepare sorts each SIM's records by time, on which the detectors rely, and picks out the countable records.
func prepare(sims []SIM) {
	for i := range sims {
		slices.SortFunc(sims[i].Records, rules.CompareRecords)
		sims[i].countable = countable(sims[i].Records)
	}
}

// countable returns the records that can add to a bill: the regulated records that have a quantity.
func countable(records []rules.Record) []rules.Record {
	free := func(r rules.Record) bool { return r.Quantity == 0 || !r.Regulated }
	if !slices.ContainsFunc(records, free) {
		return records
	}
	return slices.DeleteFunc(slices.Clone(records), free)
}

// byDay yields the records of one day at a time. The records must be in order of time.
func byDay(records []rules.Record) iter.Seq[[]rules.Record] {
	return func(yield func([]rules.Record) bool) {
		for start, i := 0, 1; i <= len(records); i++ {
			if i < len(records) && records[i].Day == records[start].Day {
				continue
			}
			if !yield(records[start:i]) {
				return
			}
			start = i
		}
	}
}

// recordKey identifies a record. One line of a file can give a record for each service.
type recordKey struct {
	file    rules.FileID
	line    int64
	service rules.Service
}

func keyOf(r rules.Record) recordKey {
	return recordKey{file: r.File, line: r.Line, service: r.Service}
}

// largestQuantity limits what another reading gives to one day, so that the sum of all days stays within an int64.
const largestQuantity = 1 << 50

func isCall(service rules.Service) bool { return service == rules.VoiceOut || service == rules.VoiceIn }

// The units of a record's time and quantity: seconds and bytes.
const (
	minute      = 60
	hour        = 60 * minute
	wholeDay    = 24 * hour
	kilobyte    = 1 << 10
	megabyte    = 1 << 20
	gigabyte    = 1 << 30
	decimalKilo = 1000
)

// FileTotal is a SIM's use on one day in one network, according to one file.
type FileTotal struct {
	File rules.FileID
	rules.DayTotal
}

// Undelivered is a message that a gateway reports as failed.
type Undelivered struct {
	File rules.FileID
	Kind rules.EventKind
	Date rules.Day
	// RetriedOn is the day on which the gateway reports the same message, or the same part of it, as delivered after all. It may be rules.Never.
	RetriedOn rules.Day
}

// Move is a phone number or IMSI that a subscriber list gave from one contract to another with no date.
type Move struct {
	File   rules.FileID // the list
	Number string
	// Days are the days on which either contract may have had the number.
	Days rules.Span
	// Totals and Events were recorded under the number on these days.
	Totals []FileTotal
	Events []rules.Event
}

// Handover says that a subscriber list gave a contract to another customer with no date.
type Handover struct {
	File rules.FileID
	// Since is the day after the last usage or event that had been loaded under the former customer.
	Since rules.Day
	// Changed counts the contracts to which the list gave another customer, among the Listed that have a customer in it.
	Changed, Listed int
}

// clone returns a copy of the SIM that another reading may change.
func (s *SIM) clone() SIM {
	c := *s
	c.Records = slices.Clone(s.Records)
	c.FileTotals = slices.Clone(s.FileTotals)
	c.Events = slices.Clone(s.Events)
	c.Subscriptions = slices.Clone(s.Subscriptions)
	return c
}

// forRules returns the SIM as the rules take it. Its day totals are worked out
// anew from Records and FileTotals, so that they follow what a reading has changed.
func (s *SIM) forRules() rules.SIM {
	sim := s.SIM
	sim.Totals = rules.TotalsOf(s.Records)
	for _, total := range s.FileTotals {
		sim.Totals = append(sim.Totals, total.DayTotal)
	}
	return sim
}

// dropEvents removes the events for which drop returns true.
func (s *SIM) dropEvents(drop func(rules.Event) bool) { s.Events = slices.DeleteFunc(s.Events, drop) }
