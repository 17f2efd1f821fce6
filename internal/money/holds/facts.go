package holds

import (
	"iter"
	"slices"

	"fairroam/rules"
)

// SIM is a SIM with the detail that the detectors need. Its Records are all
// those from abroad, back to the first day that bears on its finding.
type SIM struct {
	rules.SIM
	// FileTotals stand for what Records lack: use at home, and the weeks before
	// the first record, which show what is usual.
	FileTotals  []FileTotal
	Keys        SortKeys
	Undelivered []Undelivered
	Moves       []Move
	Handover    *Handover

	// countable are the Records that add to a bill, before any reading has changed them.
	countable []rules.Record
}

// byDay yields each day's records. They must be in order of time.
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

// FileTotal is what one file says of a day in a network.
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

// Move is a phone number or IMSI that a list gave from one contract to another
// with no date. On its Days, what was recorded under it may be either's.
type Move struct {
	File   rules.FileID
	Number string
	Days   rules.Span
	Totals []FileTotal
	Events []rules.Event
}

// Handover is a list's giving a contract to another customer with no date.
type Handover struct {
	File rules.FileID
	// Since is the day after all that had been loaded under the former customer.
	Since rules.Day
}

// clone returns a SIM that a reading may change.
func (s *SIM) clone() SIM {
	c := *s
	c.Records = slices.Clone(s.Records)
	c.FileTotals = slices.Clone(s.FileTotals)
	c.Events = slices.Clone(s.Events)
	c.Subscriptions = slices.Clone(s.Subscriptions)
	return c
}

// forRules returns the SIM with totals that agree with its detail.
func (s *SIM) forRules() rules.SIM {
	sim := s.SIM
	sim.Totals = rules.TotalsOf(s.Records)
	for _, total := range s.FileTotals {
		sim.Totals = append(sim.Totals, total.DayTotal)
	}
	return sim
}

// dropEvents takes out the events for which a function holds.
func (s *SIM) dropEvents(drop func(rules.Event) bool) { s.Events = slices.DeleteFunc(s.Events, drop) }

// Survey is what the workspace as a whole shows, whoever is about to be charged.
type Survey struct {
	Days  rules.Span // that bear on a finding
	Files map[rules.FileID]File
	// Covered are the days that have home records. An accepted gap is not among them.
	Covered     rules.Spans
	ServiceDays []ServiceDay
	TypicalUses []TypicalUse
	Shifts      []Shift
	// Sample is a fair sample of the contracts, and Probes are some that were abroad, from as many files as may be.
	Sample []Presence
	Probes []SIM
	// Replaced are product terms that a later list changed with no date.
	Replaced []ReplacedTerms
	// Renamed are the lists that moved numbers or contracts with no date.
	Renamed []rules.FileID
	// LastPolicy is that of the last closed month, if the run has no policy of the operator's and that had one.
	LastPolicy    *rules.Policy
	LastCatalogue rules.Catalogue
	LastClosed    rules.Month
	// Carried are doubts whose signs a purge has erased.
	Carried map[rules.SubscriberID][]Carried
}

// File is a loaded file.
type File struct {
	Title string
	Rows  int64
	Days  rules.Span
}

// ServiceDay is what all files have of one service on a day, at home or abroad.
type ServiceDay struct {
	Day               rules.Day
	Service           rules.Service
	Home              bool
	Records, Quantity float64
}

// Shift compares the days that a file has of the sample with the same subscribers' usual days at home.
// With no Network, it is about all of the file at home, or all of it abroad.
type Shift struct {
	File    rules.FileID
	Home    bool
	Network rules.Network
	Service rules.Service
	// LogRatio is the median of so many subscribers, who have so many days in the file.
	LogRatio    float64
	Names, Days int64
}

// TypicalUse is how much the subscribers in one file and network use on a day.
type TypicalUse struct {
	File        rules.FileID
	Network     rules.Network
	Names       int64
	Data, Voice Typical
}

// Typical is the geometric mean of some subscribers' days.
type Typical struct {
	Days   int64
	LogSum float64
}

// Presence is where one contract was seen on each day.
type Presence struct {
	Keys                            SortKeys
	Term                            rules.Span
	Seen, Home, HomeData, HomeVoice DaySet
}

// SortKeys are what an export may be sorted by: the id, the phone number and an IMSI.
type SortKeys [3]string

// DaySet has a bit for each day, in blocks of [DaysPerBlock].
type DaySet map[rules.Day]uint32

// DaysPerBlock is the number of days in one entry of a [DaySet].
const DaysPerBlock = 32

// Has reports whether a day is in the set.
func (s DaySet) Has(d rules.Day) bool { return s[d/DaysPerBlock]>>uint(d%DaysPerBlock)&1 == 1 }

// ReplacedTerms are a product's terms as an earlier list had them.
type ReplacedTerms struct {
	rules.Product
	File, By rules.FileID
}
