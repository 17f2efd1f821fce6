package rules

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"fairroam/internal/words"
)

// SMSPolicy contains the texts of the messages to subscribers.
type SMSPolicy struct {
	ServiceLine string                `toml:"service_line"`
	Fallback    Language              `toml:"fallback_language"`
	Texts       map[Language]SMSTexts `toml:"texts"`
}

// SMSTexts are one language's templates. policy.toml lists their placeholders.
type SMSTexts struct {
	DecimalMark string `toml:"decimal_mark"`
	Permanent   string `toml:"permanent"`
	SIMRotation string `toml:"sim_rotation"`
	DormantSIM  string `toml:"dormant_sim"`
	Warning     string `toml:"warning"`
	DataCap     string `toml:"data_cap"`
	// DataCapEnded is for a month that is over. A language without it gets a built-in text.
	DataCapEnded string `toml:"data_cap_ended,omitempty"`
	// DataCapFree takes its place if nothing is billed for the data over the cap.
	DataCapFree string `toml:"data_cap_free,omitempty"`
}

func (s SMSPolicy) validate(f *faults) {
	languages := slices.Sorted(maps.Keys(s.Texts))
	oneOf(f, "sms.fallback_language", s.Fallback, languages...)
	for _, language := range languages {
		texts := s.Texts[language]
		for _, t := range []struct{ key, text string }{
			{key: "decimal_mark", text: texts.DecimalMark},
			{key: "permanent", text: texts.Permanent},
			{key: "sim_rotation", text: texts.SIMRotation},
			{key: "dormant_sim", text: texts.DormantSIM},
			{key: "warning", text: texts.Warning},
			{key: "data_cap", text: texts.DataCap},
			{key: "data_cap_ended", text: cmp.Or(texts.DataCapEnded, texts.DataCap)},
			{key: "data_cap_free", text: cmp.Or(texts.DataCapFree, texts.DataCap)},
		} {
			key := fmt.Sprintf("sms.texts.%s.%s", language, t.key)
			f.unless(t.text != "", key, words.T("must be given", "muss angegeben werden"))
			for _, placeholder := range words.UnknownPlaceholders(t.text) {
				f.add(key, words.T("has the unknown placeholder %s; `fairroam policy` lists the known ones",
					"enthält den unbekannten Platzhalter %s; `fairroam policy` nennt die bekannten", placeholder))
			}
		}
	}
}
