package rules

import "github.com/shopspring/decimal"

// ProductID names a tariff or an add-on.
type ProductID string

// ProductKind says how a product counts in a month if the subscriber did not have it throughout.
type ProductKind string

// The product kinds.
const (
	Tariff ProductKind = "tariff" // counts by the days on which the subscriber had it
	Addon  ProductKind = "addon"  // counts in full
)

// Volume is an amount of data that may be unlimited.
type Volume struct {
	GB        decimal.Decimal
	Unlimited bool
}

const unlimited = "unlimited"

// String returns the number of GB, or "unlimited".
func (v Volume) String() string {
	if v.Unlimited {
		return unlimited
	}
	return v.GB.String()
}

// MarshalText writes the volume as String does.
func (v Volume) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a number of GB, or "unlimited".
func (v *Volume) UnmarshalText(text []byte) error {
	*v = Volume{Unlimited: string(text) == unlimited}
	if v.Unlimited {
		return nil
	}
	return v.GB.UnmarshalText(text)
}

// limit returns gb, or the volume if that is less.
func (v Volume) limit(gb decimal.Decimal) decimal.Decimal {
	if v.Unlimited {
		return gb
	}
	return decimal.Min(v.GB, gb)
}

// Product is a tariff's or add-on's terms from a date on.
type Product struct {
	ID          ProductID
	Kind        ProductKind
	FeeGrossEUR decimal.Decimal // per month
	Domestic    Volume
	PublishedGB decimal.NullDecimal // the EU volume in the operator's price list
	BlockKB     int64
	ValidFrom   Day // or Always
	// Unregulated marks another roaming tariff, which the subscriber chose (Reg. 2022/612 Art. 8(2)).
	Unregulated bool
}

// Subscription says that a subscriber had a product.
type Subscription struct {
	Product ProductID
	Held    Span // the days of the subscription, which end on Never while it runs
}
