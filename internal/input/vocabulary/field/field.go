// Package field lists what a column can give, which fields each kind of table needs, and the headings that name them.
package field

import "slices"

// Field is a piece of information that a column can give, such as the subscriber or the quantity.
type Field uint8

// The fields. Columns are detected for them in this order, so an earlier field gets a column that two could use. Count is
// their number.
const (
	Subscriber Field = iota
	IMSI
	MSISDN
	Recipient
	Timestamp
	Time
	Network
	MCC
	MNC
	Service
	Direction
	Unit
	Quantity
	Duration
	Messages
	Uplink
	Downlink
	VoiceOut
	VoiceIn
	SMSOut
	SMSIn
	Data
	RecordID
	RecordPart
	TalkTime
	Outcome
	GigawordsIn
	GigawordsOut
	Stage
	Session
	Activated
	Terminated
	ContractDate
	Customer
	ContractType
	Registered
	Language
	CostLimit
	Tariff
	Product
	ProductKind
	MonthlyFee
	DomesticGB
	EUGB
	BlockKB
	ValidFrom
	Regulated
	From
	To
	Date
	Text
	DeliveredOn
	Delivered
	Event
	Until
	Note
	Withdrawn
	Part
	Zone
	Month
	NetEUR
	Ground
	LineID
	Count
)

// String returns the field's name in a mapping, which is also its heading in the manual.
func (f Field) String() string { return namings[f].name }

// Named returns the field that has a name in a mapping.
func Named(name string) (Field, bool) {
	i := slices.IndexFunc(namings[:], func(n naming) bool { return n.name == name })
	return Field(i), i >= 0
}

// Set is a list of fields in order of preference, such as the three that can name a subscriber.
type Set []Field

// The sets of fields that are read alike. AnyTerm has the days on which a contract, a product or a waiver begins or ends.
var (
	AnyName = Set{Subscriber, IMSI, MSISDN}
	// AnyAddressee names the subscriber of an event, which may be a message.
	AnyAddressee = slices.Concat(AnyName, Set{Recipient})
	AnyNetwork   = Set{Network, MCC}
	// PerService are the quantities that say by themselves which service was used.
	PerService  = Set{VoiceOut, VoiceIn, SMSOut, SMSIn, Data, Uplink, Downlink}
	anyService  = slices.Concat(Set{Service}, PerService)
	AnyQuantity = slices.Concat(Set{Quantity, Duration, Messages}, PerService)
	AnyEnd      = Set{Terminated, To, Until}
	AnyTerm     = slices.Concat(Set{Activated, ContractDate, ValidFrom, From}, AnyEnd)
	AnyDate     = slices.Concat(Set{Timestamp, Time, Date, DeliveredOn}, AnyTerm)
	AnyMoney    = Set{MonthlyFee, CostLimit, NetEUR}
	AnyVolume   = Set{DomesticGB, EUGB, BlockKB}
)

// Includes reports whether a field is in the set.
func (s Set) Includes(f Field) bool { return slices.Contains(s, f) }
