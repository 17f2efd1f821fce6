package holds

import (
	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// Survey describes the workspace as a whole, including the subscribers who are not about to be charged.
type Survey struct {
	// Days are the days that bear on a finding. The other fields may reach some weeks further back.
	Days  rules.Span
	Files map[rules.FileID]File
	// Covered are the days that have a home record of anyone. A gap that the user has accepted is not covered.
	Covered     rules.Spans
	ServiceDays []ServiceDay
	Shifts      []Shift
	// PartnerStops and Strangers are rare, and so are looked for in the whole base.
	PartnerStops []PartnerStop
	Strangers    []Stranger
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
	// Answers say which signs the team has found to be real life.
	Answers Answers
}

// File is a loaded file.
type File struct {
	Title string
	// Feed is the same for all exports of one system.
	Feed     string
	Rows     int64
	Days     rules.Span
	Networks []rules.Network
}

// ServiceDay is the total of all subscribers for one service on one day, either at home or abroad.
type ServiceDay struct {
	Day               rules.Day
	Service           rules.Service
	Home              bool
	Records, Quantity float64
}

// Shift says how much more the sample's contracts use on their days in one file and month than on their usual days at home.
// With no File it describes all files of the month, and with no Network all records at home, or all records abroad.
type Shift struct {
	File    rules.FileID
	Month   rules.Month
	Home    bool
	Network rules.Network
	Service rules.Service
	// LogRatio is the natural logarithm of the median subscriber's ratio, so 0 means as much as usual.
	// LogHigh is that of the ratio which a tenth of the subscribers exceed, and LogUsual that of the median subscriber's usual day at home.
	LogRatio, LogHigh, LogUsual float64
	// Names counts the subscribers who were compared, and Days counts their days.
	Names, Days int64
}

// PartnerStop is a network outside the regulated area that had records on each of [PartnerHabitDays] days, and then had none.
type PartnerStop struct {
	Network rules.Network
	// Days are the days without its records.
	Days rules.Span
	// Visitors counts the subscribers of the days before, and VisitorDays their days there.
	// Left counts those of the last day who were not seen in that country on the next.
	Visitors, VisitorDays, Left int
}

// Stranger is an id that has records at home, and that no subscriber list has.
type Stranger struct {
	Name string
	// Home are its days at home, and DailyUse is what it used on such a day.
	Home     rules.Spans
	DailyUse rules.Use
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
