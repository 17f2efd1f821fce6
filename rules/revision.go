package rules

// Revision numbers the states of the rules. The policy of a closed month or a
// dossier names the revision by which it is judged for ever. So a correction that
// changes a result gets a new revision, and the rule asks which one applies.
type Revision int

const (
	firstRules Revision = 1
	// limitRules brought the cost limit, allowances that never shrink, packs
	// that count once a purchase, other roaming tariffs, a former holder's
	// events, cases that stay ended, and the cure of a settled case.
	limitRules  Revision = 2
	newestRules          = limitRules
)

// addedKeys lists the keys that the policy has gained since the first release, each
// with the value that applies if a frozen policy lacks it. No line here ever changes.
const addedKeys = `
rules_revision = 1
cap_notice = "assumed"
cost_limit = "on"
delivery.within_days = 7
limits.data_net_eur = 50
retention.ended_contract_months = 0
billed_by = ""
`

// HasLimits reports whether the revision knows the cost limit, and the other corrections that came with it.
func (r Revision) HasLimits() bool { return r >= limitRules }

// backTo gives the built-in policy the defaults of an earlier revision, so that
// a frozen policy does not seem to have been changed by its operator.
func (p *Policy) backTo(r Revision) {
	p.Revision = r
	if !r.HasLimits() {
		p.Review.DataCutOffEUR = p.Limits.DataNetEUR
	}
}
