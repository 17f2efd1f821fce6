// Package holds keeps back the charges and warnings that may rest on faulty input.
//
// A detector finds a sign of a fault, and offers another reading of the data.
// The same rules then judge that reading. If the subscriber would owe less, or
// not be due a warning, the item is held until the data is mended or a person
// decides. A hold changes no finding and no amount.
//
// Each cause is a file of its own. Its thresholds say only what counts as a
// sign, so they are no part of the policy, and floating point does no harm there.
package holds

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Cause is the kind of fault that a hold suspects.
type Cause string

// The causes.
const (
	CountedTwice  Cause = "counted_twice"
	HomeFeed      Cause = "home_feed"
	Implausible   Cause = "implausible"
	Products      Cause = "products"
	HolderChanged Cause = "holder_changed"
	Notice        Cause = "notice"
	ContractZone  Cause = "contract_zone"
	Policy        Cause = "policy"
)

// Causes is a set of causes, in the order of [AllCauses].
type Causes []Cause

// AllCauses returns every cause.
func AllCauses() Causes {
	return Causes{CountedTwice, HomeFeed, Implausible, Products, HolderChanged, Notice, ContractZone, Policy}
}

// ParseCauses reads what [Causes.String] writes, and passes over what is no cause.
func ParseCauses(text string) Causes {
	names := strings.Split(text, "+")
	return slices.DeleteFunc(AllCauses(), func(c Cause) bool { return !slices.Contains(names, string(c)) })
}

// String joins the causes with "+".
func (c Causes) String() string {
	names := make([]string, len(c))
	for i, cause := range c {
		names[i] = string(cause)
	}
	return strings.Join(names, "+")
}

// Name returns the cause in a few words.
func (c Cause) Name() words.Text {
	return map[Cause]words.Text{
		CountedTwice:  words.T("Counted twice", "Doppelt gezählt"),
		HomeFeed:      words.T("Home records missing", "Inlandsdaten fehlen"),
		Implausible:   words.T("Implausible quantity", "Unplausible Menge"),
		Products:      words.T("Products in doubt", "Produkte zweifelhaft"),
		HolderChanged: words.T("Holder changed", "Inhaber gewechselt"),
		Notice:        words.T("Notice in doubt", "Hinweis zweifelhaft"),
		ContractZone:  words.T("Zone 1 by contract alone", "Zone 1 nur laut Vertrag"),
		Policy:        words.T("Policy forgotten", "Richtlinie vergessen"),
	}[c]
}

// State says whether a month's charges, or a message, may leave the program.
type State string

// The states.
const (
	Clear    State = ""
	Held     State = "held"
	Released State = "released" // held, and then decided for
	Dropped  State = "dropped"
)

// Leaves reports whether the item goes to billing, or to the gateway.
func (s State) Leaves() bool { return s == Clear || s == Released }

// Hold is what stands between one subscriber's finding and the files that leave.
// With no causes, it is a decision to drop what was not held.
type Hold struct {
	Subscriber                  rules.SubscriberID
	Charges, Warning, CapNotice State
	Causes                      Causes
	// NetEUR is the month's charges, and OtherwiseEUR what they would be if the signs are right.
	NetEUR, OtherwiseEUR decimal.Decimal
	// Detail says what was seen, in which files, what would follow, and how to clear it.
	Detail words.Text
	Reason string // of the decision, if there is one

	signs    []Sign
	endsCase bool // under the other reading, the open case would not be
}

// Undecided reports whether a person has yet to decide on the charges or the warning.
func (h Hold) Undecided() bool { return h.Charges == Held || h.Warning == Held }

// Holds are a month's, by subscriber. Those who are missing are clear.
type Holds map[rules.SubscriberID]Hold

// Billable returns the findings without the charges that are held or dropped.
func (h Holds) Billable(findings []rules.Finding) []rules.Finding {
	billable := slices.Clone(findings)
	for i := range billable {
		if !h[billable[i].Contract.Subscriber].Charges.Leaves() {
			billable[i].Charges = nil
		}
	}
	return billable
}

// Due reports whether anything is about to leave for a subscriber, so that a closer look pays.
func Due(f *rules.Finding) bool {
	return len(f.Charges) > 0 || f.Status == rules.StatusWarn || f.Allowance.Capped && f.CapNoticeDue()
}

// Unsent says why messages that a finding makes due are not to be sent. An empty text is no reason.
type Unsent struct{ Warning, CapNotice words.Text }
