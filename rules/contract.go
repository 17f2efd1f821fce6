package rules

// SubscriberID is the operator's own name for one SIM contract.
type SubscriberID string

// ContractType says who holds a contract and how it is paid.
type ContractType string

// The contract types.
const (
	Consumer ContractType = "consumer"
	Business ContractType = "business"
	Prepaid  ContractType = "prepaid"
)

// Language is a lower-case ISO 639 code.
type Language string

// The languages of the reports. A subscriber may have any other.
const (
	English Language = "en"
	German  Language = "de"
)

// Contract is one SIM's row in the subscriber list.
type Contract struct {
	Subscriber SubscriberID
	Activated  Day
	Terminated Day // the last day of service, or Never
	Concluded  Day // the contract date, which fixes the contract's Zone 1
	MSISDN     string
	Customer   string // empty for a customer of its own
	Type       ContractType
	Registered bool
	Language   Language
}

// Term returns the days on which the contract is active.
func (c Contract) Term() Span { return Span{c.Activated, c.Terminated} }
