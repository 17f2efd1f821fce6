package words

import (
	"regexp"
	"slices"
	"strings"
)

// SMSValues are what replaces the placeholders in the text of an SMS to a subscriber.
// rules/policy.toml explains the placeholders to users.
type SMSValues struct {
	// Pattern is the sentence that gives the ground of a warning. It may contain the other placeholders.
	Pattern                                          string
	EUDays, Month, Months, GraceDays                 string
	VolumeGB, ServiceLine                            string
	PriceData, PriceVoiceOut, PriceVoiceIn, PriceSMS string
}

const patternPlaceholder = "{pattern}"

// replacements returns each placeholder but {pattern}, followed by its value.
func (v SMSValues) replacements() []string {
	return []string{
		"{eu_days}", v.EUDays,
		"{month}", v.Month,
		"{months}", v.Months,
		"{grace_days}", v.GraceDays,
		"{volume_gb}", v.VolumeGB,
		"{service_line}", v.ServiceLine,
		"{price_data}", v.PriceData,
		"{price_voice_out}", v.PriceVoiceOut,
		"{price_voice_in}", v.PriceVoiceIn,
		"{price_sms}", v.PriceSMS,
	}
}

// Fill returns a template with its placeholders replaced by the values.
func (v SMSValues) Fill(template string) string {
	return strings.NewReplacer(v.replacements()...).Replace(strings.ReplaceAll(template, patternPlaceholder, v.Pattern))
}

var inBraces = regexp.MustCompile(`\{[^{}]*\}`)

// UnknownPlaceholders returns the words in braces that [SMSValues.Fill] would leave in a template.
func UnknownPlaceholders(template string) []string {
	return slices.DeleteFunc(inBraces.FindAllString(template, -1), func(placeholder string) bool {
		return SMSValues{}.Fill(placeholder) == ""
	})
}
