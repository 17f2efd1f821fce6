package field

import "slices"

// Field is something that a column can hold. Fields take their columns in this order.
type Field uint8

const (
	Subscriber Field = iota
	IMSI
	MSISDN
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
	Activated
	Terminated
	ContractDate
	Customer
	ContractType
	Registered
	Language
	CostLimit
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
	DeliveredOn
	Delivered
	Event
	Until
	Note
	Withdrawn
	Zone
	Month
	NetEUR
	Ground
	LineID
	Count
)

func (f Field) String() string { return namings[f].name }

func Named(name string) (Field, bool) {
	i := slices.IndexFunc(namings[:], func(n naming) bool { return n.name == name })
	return Field(i), i >= 0
}

// Set is something that a table needs, in one of several columns.
type Set []Field

var (
	AnyName    = Set{Subscriber, IMSI, MSISDN}
	AnyNetwork = Set{Network, MCC}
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

func (a Set) Includes(f Field) bool { return slices.Contains(a, f) }
