package rules

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
)

// SMSPolicy holds the texts of the messages to subscribers.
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
}

var (
	anyPlaceholder   = regexp.MustCompile(`\{[^{}]*\}`)
	knownPlaceholder = regexp.MustCompile(`^\{(pattern|eu_days|month|months|grace_days|volume_gb|service_line|price_(data|voice_out|voice_in|sms))\}$`)
)

func (s SMSPolicy) validate(f *faults) {
	languages := slices.Sorted(maps.Keys(s.Texts))
	oneOf(f, "sms.fallback_language", s.Fallback, languages...)
	for _, language := range languages {
		texts := s.Texts[language]
		for _, t := range []struct{ key, text string }{
			{"decimal_mark", texts.DecimalMark},
			{"permanent", texts.Permanent},
			{"sim_rotation", texts.SIMRotation},
			{"dormant_sim", texts.DormantSIM},
			{"warning", texts.Warning},
			{"data_cap", texts.DataCap},
			{"data_cap_ended", cmp.Or(texts.DataCapEnded, texts.DataCap)},
		} {
			key := fmt.Sprintf("sms.texts.%s.%s", language, t.key)
			f.unless(t.text != "", key, "must be given")
			for _, placeholder := range anyPlaceholder.FindAllString(t.text, -1) {
				f.unless(knownPlaceholder.MatchString(placeholder), key, "has the unknown placeholder "+placeholder+"; `fairroam policy` lists the known ones")
			}
		}
	}
}
