// Package holds keeps back the charges and warnings that may rest on faulty input.
//
// A detector finds a sign of a fault, and offers another reading of the data:
// the data as it would be without that fault. The same rules then judge that
// reading. If the subscriber would owe less, or not be due a warning, the charges
// or the warning are held until the data is mended or a person decides. A hold
// changes no finding and no amount.
//
// The work has two steps. [NewInspector] studies a [Survey] of the whole
// workspace, because most faults show only across many subscribers.
// [Inspector.Examine] then runs the detectors on the SIMs of one customer.
//
// Each cause has a file, or a few files, named after it. The constants there say
// what ordinary life can do, and chance.go says when a pattern is beyond it. They
// decide only what counts as a sign. So they are no part of the policy, and floating
// point does no harm there.
package holds

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Cause is the fault in the input that a hold suspects.
type Cause string

// The causes.
const (
	CountedTwice    Cause = "counted_twice"
	HomeFeed        Cause = "home_feed"
	Implausible     Cause = "implausible"
	Products        Cause = "products"
	HolderChanged   Cause = "holder_changed"
	ContractChanged Cause = "contract_changed"
	Notice          Cause = "notice"
	ContractZone    Cause = "contract_zone"
	Replaced        Cause = "replaced"
	Policy          Cause = "policy"
)

// Causes is a set of causes, in the order of [AllCauses].
type Causes []Cause

// AllCauses returns every cause.
func AllCauses() Causes {
	return Causes{CountedTwice, HomeFeed, Implausible, Products, HolderChanged, ContractChanged, Notice, ContractZone, Replaced, Policy}
}

// ParseCauses reads what [Causes.String] writes. It ignores a name that is not that of a cause.
func ParseCauses(text string) Causes {
	names := strings.Split(text, "+")
	return slices.DeleteFunc(AllCauses(), func(c Cause) bool { return !slices.Contains(names, string(c)) })
}

// String joins the causes with "+".
func (c Causes) String() string { return joined(c) }

// Name returns the cause in a few words.
func (c Cause) Name() words.Text {
	return map[Cause]words.Text{
		CountedTwice:    words.T("Counted twice", "Doppelt gezählt"),
		HomeFeed:        words.T("Home records missing", "Inlandsdaten fehlen"),
		Implausible:     words.T("Implausible quantity", "Unplausible Menge"),
		Products:        words.T("Products in doubt", "Produkte zweifelhaft"),
		HolderChanged:   words.T("Holder changed", "Inhaber gewechselt"),
		ContractChanged: words.T("Contract changed", "Vertrag geändert"),
		Notice:          words.T("Notice in doubt", "Hinweis zweifelhaft"),
		ContractZone:    words.T("Zone 1 by contract alone", "Zone 1 nur laut Vertrag"),
		Replaced:        words.T("File overwritten", "Datei überschrieben"),
		Policy:          words.T("Policy in doubt", "Richtlinie zweifelhaft"),
	}[c]
}

// State says whether a month's charges, or a message, may leave the program.
type State string

// The states.
const (
	Clear    State = ""
	Held     State = "held"
	Released State = "released" // It was held, and a person has decided to bill or send it.
	Dropped  State = "dropped"
)

// Leaves reports whether the item goes to billing, or to the gateway.
func (s State) Leaves() bool { return s == Clear || s == Released }

// Hold says which of one subscriber's charges and messages are kept back in a month, and why.
// A Hold with no causes records that a person has dropped a charge or warning that was not held.
type Hold struct {
	Subscriber                  rules.SubscriberID
	Charges, Warning, CapNotice State
	Causes                      Causes
	// NetEUR is the month's charges, and OtherwiseEUR what they would be if the signs are right.
	NetEUR, OtherwiseEUR decimal.Decimal
	// Detail says what was seen, in which files, what would follow, and how to clear it.
	Detail words.Text
	Reason string // It is the reason for a person's decision, if there is one.

	signs []Sign
	// paid is what has been charged already on the same doubt, by month.
	paid     map[rules.Month]decimal.Decimal
	endsCase bool // Under another reading, the subscriber's open case would have closed or never opened.
}

// Undecided reports whether a person has yet to decide on the charges or the warning.
func (h Hold) Undecided() bool { return h.Charges == Held || h.Warning == Held }

// Holds are the holds of one month. Nothing is kept back for a subscriber who has no entry.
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

// Due reports whether a finding has a charge, a warning or a cap notice. Any other finding has nothing to hold.
func Due(f *rules.Finding) bool {
	return len(f.Charges) > 0 || f.Status == rules.StatusWarn || f.Allowance.Capped && f.CapNoticeDue()
}

// Unsent says why a warning or a cap notice that is due is not to be sent. Where the text is empty, the message may go out.
type Unsent struct {
	Warning, CapNotice words.Text
	// WarnedOn is the day after the as-of day on which the warning is recorded as sent, or zero.
	WarnedOn rules.Day
	// ListedFor is an earlier month whose sms.csv had the warning too, with nothing recorded since, or zero.
	ListedFor rules.Month
	// Unlisted says that the latest full subscriber list lacks the subscriber. NoNumber says that no SMS can reach them.
	Unlisted, NoNumber bool
}
