// Package parsed has what comes out of reading a file: its kind, its valid rows, and a receipt or a refusal.
// It depends on no reader, so the store and the analysis can use it alone.
package parsed

import (
	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// Batch is a run of a file's valid rows. Only the slices of the file's kind are used.
// Its texts may share memory with a whole block of the file: clone what you keep.
type Batch struct {
	Usage         []UsageRow
	Contracts     []ContractRow
	Products      []ProductRow
	Subscriptions []SubscriptionRow
	Events        []EventRow
	// Undelivered has the messages that a gateway reports as failed. They do not count as events.
	Undelivered []EventRow
	Billed      []BilledRow
}

// Len returns the number of rows.
func (b *Batch) Len() int {
	return len(b.Usage) + len(b.Contracts) + len(b.Products) + len(b.Subscriptions) + len(b.Events) + len(b.Undelivered) + len(b.Billed)
}

// Reset empties the batch, and keeps its memory for the next rows.
func (b *Batch) Reset() {
	b.Usage = b.Usage[:0]
	b.Contracts = b.Contracts[:0]
	b.Products = b.Products[:0]
	b.Subscriptions = b.Subscriptions[:0]
	b.Events = b.Events[:0]
	b.Undelivered = b.Undelivered[:0]
	b.Billed = b.Billed[:0]
}

// Name is how a row names its subscriber: by id, IMSI or phone number, as
// written but without padding. The store works out whose it is.
type Name string

// UsageRow is a valid row of a usage file. Its File is not set yet.
type UsageRow struct {
	Name Name
	rules.Record
}

// ContractRow is a valid row of a subscriber list.
type ContractRow struct {
	Line  int64
	IMSIs []string
	// Tariff is empty unless the list names one.
	Tariff rules.ProductID
	rules.Contract
}

// ProductRow is a valid row of a product list.
type ProductRow struct {
	Line int64
	rules.Product
}

// SubscriptionRow is a valid row of a subscription list.
type SubscriptionRow struct {
	Line int64
	Name Name
	rules.Subscription
}

// EventRow is a valid row of an event list, or an input cell of a reviewed workbook.
type EventRow struct {
	Line int64
	Name Name
	rules.Event
	// Withdraws makes the row take back the event of the same type, date and
	// end. Its Note is then the reason.
	Withdraws bool
	// Delivered marks a message that a gateway reports as delivered. Its Date
	// is then the day of delivery, if the file gives one.
	Delivered bool
	// Part numbers one part of a long message, and ReportedUnix is the time of a gateway's report. Either may be zero.
	Part         string
	ReportedUnix int64
	// ListedFor is the month of the workbook that the event was typed into, or of the sms.csv that had the message. It may be zero.
	ListedFor rules.Month
}

// BilledRow is a valid row of what billing has charged.
type BilledRow struct {
	Line   int64
	Name   Name
	Month  rules.Month
	NetEUR decimal.Decimal // negative for a credit
	// The rest is optional.
	Ground     rules.ChargeGround
	Service    rules.Service
	HasService bool
	Quantity   int64
	LineID     string
}
