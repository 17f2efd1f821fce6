package rules

import (
	_ "embed"
	"errors"
	"time"

	"github.com/pelletier/go-toml/v2"
	"github.com/shopspring/decimal"

	"fairroam/internal/words"
)

//go:embed policy.toml
var builtInPolicy string

// Consumption says how minutes, SMS and data are weighed together.
type Consumption string

// The ways of weighing consumption.
const (
	Wholesale    Consumption = "wholesale"
	Units        Consumption = "units"
	EveryService Consumption = "every_service"
)

func consumptions() []Consumption { return []Consumption{Wholesale, Units, EveryService} }

// MixedDayUsage says where Zone 1 usage counts on a domestic day.
type MixedDayUsage string

// The two readings of Zone 1 usage on a domestic day.
const (
	ByDay     MixedDayUsage = "by_day"
	ByNetwork MixedDayUsage = "by_network"
)

// SurchargeEnd says when a fair-use surcharge stops.
type SurchargeEnd string

// A surcharge ends with the risk under the law, and with the billing period under the contract.
const (
	RiskEnd   SurchargeEnd = "risk_end"
	PeriodEnd SurchargeEnd = "period_end"
)

// CapNotice says whether data over the allowance needs a recorded notice.
type CapNotice string

// The two ways of dealing with the notice.
const (
	NoticeAssumed  CapNotice = "assumed"
	NoticeRequired CapNotice = "required"
)

// Biller says who makes the charges. It bears on the billing file, and on no result. It is empty if the policy does not say.
type Biller string

// The billers.
const (
	// ByFairroam puts the charges into the billing file. An export of billing only checks them.
	ByFairroam Biller = "fairroam"
	// ByBilling leaves the charges to the operator's billing system. The billing file has only refunds.
	ByBilling Biller = "billing"
)

// Switch turns a rule on or off.
type Switch string

// The positions of a switch.
const (
	On  Switch = "on"
	Off Switch = "off"
)

// Policy contains every figure that a result depends on. policy.toml explains each
// and gives its source. Get one from [ParsePolicy], and do not change it.
type Policy struct {
	Revision      Revision        `toml:"rules_revision"`
	Consumption   Consumption     `toml:"consumption"`
	MixedDayUsage MixedDayUsage   `toml:"mixed_day_usage"`
	SurchargeEnds SurchargeEnd    `toml:"surcharge_ends"`
	CapNotice     CapNotice       `toml:"cap_notice"`
	CostLimit     Switch          `toml:"cost_limit"`
	BilledBy      Biller          `toml:"billed_by"`
	Kilo          int64           `toml:"kilo"`
	Language      Language        `toml:"language"`
	VATPercent    decimal.Decimal `toml:"vat_percent"`
	Checked       string          `toml:"checked"`
	ValidUntil    toml.LocalDate  `toml:"valid_until"`
	Operator      struct {
		Name    string `toml:"name"`
		Address string `toml:"address"`
	} `toml:"operator"`
	Retention struct {
		EndedContractMonths int `toml:"ended_contract_months"`
	} `toml:"retention"`
	Permanent struct {
		WindowMonths       int `toml:"window_months"`
		EUDaysOver         int `toml:"eu_days_over"`
		EUShareOverPercent int `toml:"eu_share_over_percent"`
	} `toml:"permanent"`
	SIMRotation struct {
		MinOwnEUDays    int `toml:"min_own_eu_days"`
		MaxSharedEUDays int `toml:"max_shared_eu_days"`
	} `toml:"sim_rotation"`
	DormantSIM struct {
		MinSilentDays int `toml:"min_silent_days"`
		MinEUDays     int `toml:"min_eu_days"`
	} `toml:"dormant_sim"`
	Warning struct {
		GraceDays int `toml:"grace_days"`
	} `toml:"warning"`
	Delivery struct {
		WithinDays int `toml:"within_days"`
	} `toml:"delivery"`
	Proof struct {
		ValidMonths int `toml:"valid_months"`
	} `toml:"proof"`
	Allowance struct {
		Factor     decimal.Decimal `toml:"factor"`
		GBDecimals int             `toml:"gb_decimals"`
	} `toml:"allowance"`
	Limits struct {
		DataNetEUR decimal.Decimal `toml:"data_net_eur"`
	} `toml:"limits"`
	Increments struct {
		MinCallSeconds int `toml:"min_call_seconds"`
	} `toml:"increments"`
	Review struct {
		DataCutOffEUR    decimal.Decimal `toml:"data_cut_off_eur"`
		WatchEUDays      int             `toml:"watch_eu_days"`
		WatchDataPercent int             `toml:"watch_data_percent"`
		LateRecordDays   int             `toml:"late_record_days"`
		LowFeedPercent   int             `toml:"low_feed_percent"`
	} `toml:"review"`
	Caps     map[string]RateEntry       `toml:"caps"`
	Prices   map[string]RateEntry       `toml:"prices"`
	Zone1    map[string]Area            `toml:"zone1"`
	Networks map[string]Country         `toml:"networks"`
	Numbers  numberPolicy               `toml:"numbers"`
	Products map[ProductID]ProductEntry `toml:"products"`
	SMS      SMSPolicy                  `toml:"sms"`

	caps, prices schedule
	atlas        atlas
	plan         numberPlan
	frozenText   string
}

// ProductEntry is a product that the policy itself defines.
type ProductEntry struct {
	Title       string           `toml:"title"`
	Kind        ProductKind      `toml:"kind"`
	FeeGrossEUR *decimal.Decimal `toml:"monthly_fee"`
	Domestic    *Volume          `toml:"domestic_gb"`
	PublishedGB *decimal.Decimal `toml:"eu_gb"`
	BlockKB     int64            `toml:"block_kb"`
}

// ParsePolicy returns the built-in policy, overridden by the values of a TOML
// text. It refuses unknown keys and values that the law forbids. Each
// fault in its error has a method In(Language) string, which says it in that language.
func ParsePolicy(overrides []byte) (*Policy, error) {
	law, err := decodePolicy(builtInPolicy)
	if err != nil {
		return nil, err
	}
	policy, err := decodePolicy(builtInPolicy, ungarble(string(overrides)))
	if err != nil {
		return nil, err
	}
	policy.Revision = law.Revision
	if err := policy.validate(law); err != nil {
		return nil, err
	}
	return policy, nil
}

// RestorePolicy reads what [Policy.Text] wrote for a closed month or a dossier.
// It takes nothing from the built-in policy, which a later release may have changed.
func RestorePolicy(text string) (*Policy, error) {
	policy, err := decodePolicy(addedKeys, addedNumberKeys, text)
	if err != nil {
		return nil, err
	}
	if policy.Revision < firstRules || policy.Revision > newestRules {
		return nil, words.T("rules_revision = %d: this fairroam knows the revisions up to %d; use a newer one",
			"rules_revision = %d: Dieses fairroam kennt die Stände bis %d; verwenden Sie ein neueres", policy.Revision, newestRules)
	}
	if len(policy.caps) == 0 {
		return nil, words.T("caps: there are none, so this is not the whole policy", "caps: Es gibt keine, die Richtlinie ist also unvollständig")
	}
	policy.frozenText = text
	if err := policy.validate(nil); err != nil {
		return nil, err
	}
	return policy, nil
}

// decodePolicy reads TOML texts into one policy. A value in a later text replaces an earlier one.
func decodePolicy(texts ...string) (*Policy, error) {
	policy := new(Policy)
	for _, text := range texts {
		if err := decodeInto(policy, text); err != nil {
			return nil, err
		}
	}
	var f faults
	policy.caps = newSchedule(&f, "caps", policy.Caps)
	policy.prices = newSchedule(&f, "prices", policy.Prices)
	atlas, err := newAtlas(policy.Zone1, policy.Networks)
	policy.atlas = atlas
	policy.plan = newNumberPlan(policy.Numbers, atlas)
	return policy, errors.Join(f.err(), err)
}

// Validity returns the as-of days for which the policy has figures.
func (p *Policy) Validity() Span {
	if len(p.caps) == 0 {
		return Span{First: Never, Last: Always}
	}
	return Span{First: p.caps[0].from, Last: dayOfDate(p.ValidUntil)}
}

func dayOfDate(d toml.LocalDate) Day { return Date(d.Year, time.Month(d.Month), d.Day) }

// CheckDay refuses a day for which the policy has no figures.
func (p *Policy) CheckDay(d Day) error {
	switch valid := p.Validity(); {
	case valid.Contains(d):
		return nil
	case d < valid.First:
		return words.T("the policy has figures for %v to %v, but not for %v; choose a later date",
			"die Richtlinie hat Werte für %v bis %v, aber nicht für den %v; wählen Sie ein späteres Datum",
			valid.First, valid.Last, d)
	default:
		return words.T("the policy has figures for %v to %v, but not for %v; choose another date, or add that period's caps and valid_until in a file for --policy",
			"die Richtlinie hat Werte für %v bis %v, aber nicht für den %v; wählen Sie ein anderes Datum oder ergänzen Sie caps und valid_until für diese Zeit in einer Datei für --policy",
			valid.First, valid.Last, d)
	}
}

// Window returns the observation period that ends on d (CIR Art. 4(4)).
func (p *Policy) Window(d Day) Span { return monthsEndingOn(d, p.Permanent.WindowMonths) }

// BytesPerGB returns the size of a GB.
func (p *Policy) BytesPerGB() int64 { return p.Kilo * p.Kilo * p.Kilo }
