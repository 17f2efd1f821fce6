package parsed

import (
	"slices"
	"strings"

	"fairroam/internal/words"
)

// Kind is what a file's rows describe.
type Kind string

// The six kinds of input.
const (
	Subscribers   Kind = "subscribers"
	Products      Kind = "products"
	Subscriptions Kind = "subscriptions"
	Events        Kind = "events"
	Billed        Kind = "billed"
	Usage         Kind = "usage"
)

// Kinds returns the kinds, contract data first.
func Kinds() []Kind { return []Kind{Subscribers, Products, Subscriptions, Events, Billed, Usage} }

// UnmarshalText refuses an unknown kind.
func (k *Kind) UnmarshalText(text []byte) error {
	*k = Kind(strings.ToLower(string(text)))
	if !slices.Contains(Kinds(), *k) {
		return words.T("%q is not one of %v", "%q ist keines von %v", string(text), "usage, subscribers, products, subscriptions, events, billed")
	}
	return nil
}

// Name returns the kind in a word or two. In English that is the word for --kind.
func (k Kind) Name() words.Text {
	german := map[Kind]string{
		Subscribers: "Teilnehmer", Products: "Preisliste", Subscriptions: "Buchungen", Events: "Ereignisse", Billed: "Verrechnetes", Usage: "Nutzung",
	}
	return words.Stored(string(k), german[k])
}

// IsList reports whether a file of this kind says how things stand, so that a later one overrides it.
func (k Kind) IsList() bool { return k == Subscribers || k == Products || k == Subscriptions }
