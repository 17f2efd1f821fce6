package ingest

import "fairroam/rules"

// Kind is what a file's rows describe.
type Kind string

// The five kinds of input.
const (
	Subscribers   Kind = "subscribers"
	Products      Kind = "products"
	Subscriptions Kind = "subscriptions"
	Events        Kind = "events"
	Usage         Kind = "usage"
)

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
	// Withdraws makes the row take back the event of the same kind, date and
	// end. Its Note is then the reason.
	Withdraws bool
}
