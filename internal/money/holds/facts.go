package holds

import (
	"iter"
	"slices"

	"github.com/shopspring/decimal"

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
	minute   = 60
	hour     = 60 * minute
	kilobyte = 1 << 10
	megabyte = 1 << 20
	gigabyte = 1 << 30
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

// Survey describes the workspace as a whole, including the subscribers who are not about to be charged.
type Survey struct {
	// Days are the days that bear on a finding. The other fields may reach some weeks further back.
	Days  rules.Span
	Files map[rules.FileID]File
	// Covered are the days that have a home record of anyone. A gap that the user has accepted is not covered.
	Covered     rules.Spans
	ServiceDays []ServiceDay
	TypicalUses []TypicalUse
	Shifts      []Shift
	// Sample says where each contract of a fair sample was seen.
	Sample []Presence
	// Probes are SIMs that were abroad, with their records. They are drawn from as many files as possible.
	Probes []SIM
	// Replaced are product terms that a later price list changed with no date.
	Replaced     []ReplacedTerms
	Overwritings []Overwriting
	// Renamed are the subscriber lists that gave numbers to other contracts with no date.
	Renamed []rules.FileID
	// LastPolicy is the policy of the month LastClosed, and LastCatalogue has the products under that policy. They
	// are set if that month was closed under the operator's own policy, and this run uses the built-in policy.
	LastPolicy    *rules.Policy
	LastCatalogue rules.Catalogue
	LastClosed    rules.Month
	// LeftOut are the settings that the adopted policy has left out. LastPolicy is then the adopted policy with them.
	LeftOut []string
	// ChangedSincePurge are the settings that bear on cases, and differ from those under which a purge settled the cases.
	ChangedSincePurge []string
	// Paid is what each subscriber has been charged for a month, and has not got back.
	Paid map[rules.SubscriberID]map[rules.Month]decimal.Decimal
	// Carried are the doubts whose signs a purge has erased.
	Carried map[rules.SubscriberID][]Carried
}

// File is a loaded file.
type File struct {
	Title string
	Rows  int64
	Days  rules.Span
}

// ServiceDay is the total of all subscribers for one service on one day, either at home or abroad.
type ServiceDay struct {
	Day               rules.Day
	Service           rules.Service
	Home              bool
	Records, Quantity float64
}

// Shift says how much more the sample's contracts use on their days in one file than on their usual days at home.
// With no Network, it describes all of the file's records at home, or all of its records abroad.
type Shift struct {
	File    rules.FileID
	Home    bool
	Network rules.Network
	Service rules.Service
	// LogRatio is the natural logarithm of the median subscriber's ratio, so 0 means as much as usual.
	LogRatio float64
	// Names counts the subscribers who were compared, and Days counts their days in the file.
	Names, Days int64
}

// TypicalUse is how much the subscribers in one file and network use on a day.
type TypicalUse struct {
	File        rules.FileID
	Network     rules.Network
	Names       int64 // the number of subscribers
	Data, Voice Typical
}

// Typical gives the quantity of a typical day, as a geometric mean.
// LogSum is the sum of the natural logarithms of the days' quantities.
type Typical struct {
	Days   int64
	LogSum float64
}

// Presence says where one contract was seen on each day.
type Presence struct {
	Keys SortKeys
	Term rules.Span
	// These are the days with any record, with a record at home, with data at home, and with a call made at home.
	Seen, Home, HomeData, HomeVoice DaySet
}

// SortKeys are the values by which an export may be sorted: a contract's id, its phone number and an IMSI.
type SortKeys [3]string

// DaySet is a set of days. It has a bit for each day, in blocks of [DaysPerBlock].
type DaySet map[rules.Day]uint32

// DaysPerBlock is the number of days in one entry of a [DaySet].
const DaysPerBlock = 32

// Has reports whether a day is in the set.
func (s DaySet) Has(d rules.Day) bool { return s[d/DaysPerBlock]>>uint(d%DaysPerBlock)&1 == 1 }

// ReplacedTerms are a product's terms as an earlier price list had them.
type ReplacedTerms struct {
	rules.Product
	// File is the earlier list, and By is the list that replaced the terms.
	File, By rules.FileID
}
