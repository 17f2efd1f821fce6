package rules

import (
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
)

// SubscriberID is the operator's own name for one SIM contract.
type SubscriberID string

// ContractType says what sort of customer has a contract, and how it is paid.
type ContractType string

// The contract types.
const (
	Consumer ContractType = "consumer"
	Business ContractType = "business"
	Prepaid  ContractType = "prepaid"
)

// Language is a lower-case ISO 639 code.
type Language = words.Language

// The languages of the reports. A subscriber may have any other.
const (
	English Language = words.English
	German  Language = words.German
)

// Contract is one SIM's row in the subscriber list.
type Contract struct {
	Subscriber SubscriberID
	Activated  Day
	Terminated Day // the last day of service, or Never
	Concluded  Day // the contract date, which fixes the contract's Zone 1
	MSISDN     string
	Customer   string // empty if the SIM is its customer's only one
	Type       ContractType
	Registered bool
	Language   Language
	CostLimit  CostLimit
}

// Term returns the days on which the contract is active.
func (c Contract) Term() Span { return Span{First: c.Activated, Last: c.Terminated} }

// CostLimit is what a contract says about the month's limit on data charges
// (Reg. 2022/612 Art. 14(4)). The zero value leaves it to the policy.
type CostLimit struct {
	kind     limitKind
	netCents int64
}

type limitKind uint8

const (
	policyLimit limitKind = iota
	ownLimit
	noLimit
)

const noLimitText = "none"

// ParseCostLimit reads what [CostLimit.String] writes: net EUR with a decimal
// point, "none", or nothing. Parts of a cent are dropped.
func ParseCostLimit(text string) (CostLimit, bool) {
	const longest = 15
	switch {
	case text == "":
		return CostLimit{}, true
	case text == noLimitText:
		return CostLimit{kind: noLimit}, true
	case len(text) > longest || !allDigits(strings.Replace(text, ".", "", 1)):
		return CostLimit{}, false
	}
	netEUR, err := decimal.NewFromString(text)
	return CostLimit{kind: ownLimit, netCents: netEUR.Shift(2).IntPart()}, err == nil
}

// String returns the limit in net EUR, "none", or nothing if the policy's applies.
func (l CostLimit) String() string {
	switch l.kind {
	case ownLimit:
		return decimal.New(l.netCents, -2).StringFixed(2)
	case noLimit:
		return noLimitText
	case policyLimit:
	}
	return ""
}
