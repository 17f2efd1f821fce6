package sms

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// builtInTexts fill in for a policy that was written before one of the texts existed.
var builtInTexts = sync.OnceValues(func() (rules.SMSPolicy, error) {
	p, err := rules.ParsePolicy(nil)
	if err != nil {
		return rules.SMSPolicy{}, err
	}
	return p.SMS, nil
})

// endedText returns the notice for a month that is over, in a language or else in the fallback.
func endedText(p *rules.Policy, language rules.Language) (rules.Language, string, error) {
	builtIn, err := builtInTexts()
	for _, l := range []rules.Language{language, p.SMS.Fallback} {
		if text := cmp.Or(p.SMS.Texts[l].DataCapEnded, builtIn.Texts[l].DataCapEnded); text != "" {
			return l, text, err
		}
	}
	return builtIn.Fallback, builtIn.Texts[builtIn.Fallback].DataCapEnded, err
}

// patternText returns the sentence that says why a warning is sent.
func patternText(texts rules.SMSTexts, ground rules.Ground) string {
	switch ground {
	case rules.Permanent:
		return texts.Permanent
	case rules.SIMRotation:
		return texts.SIMRotation
	case rules.DormantSIM:
		return texts.DormantSIM
	case rules.NoGround, rules.NoProof: // Neither leads to a warning.
	}
	return ""
}

// textOf returns a message in the subscriber's language or, if the policy has no texts in that, in its fallback.
func textOf(p *rules.Policy, f *rules.Finding, purpose Purpose) (rules.Language, string, error) {
	language := f.Contract.Language
	if _, translated := p.SMS.Texts[language]; !translated {
		language = p.SMS.Fallback
	}
	texts, asOf := p.SMS.Texts[language], f.Window.Span.Last
	pattern := patternText(texts, f.Ground)
	template, pricedOn, euDays := texts.DataCap, asOf, f.Window.EUDays
	switch purpose {
	case Warning:
		if pattern == "" {
			return "", "", fmt.Errorf("the ground %q has no SMS text; this is a fault in fairroam", f.Ground)
		}
		template = texts.Warning
		// The message goes out on the next day at the earliest, so these are the first prices that can apply.
		pricedOn = p.SurchargeFrom(asOf + 1)
		euDays = f.Held.Tally.EUDays
	case CapNotice:
		// It can be sent on the next day at the earliest, and must be true then.
		if asOf == asOf.Month().Last() {
			var err error
			language, template, err = endedText(p, language)
			if err != nil {
				return "", "", err
			}
			texts = p.SMS.Texts[language]
		}
	}
	number := func(n decimal.Decimal) string {
		return strings.Replace(string(words.Cents(n)), ".", texts.DecimalMark, 1)
	}
	prices, _ := p.PricesOn(pricedOn)
	return language, strings.NewReplacer(
		"{eu_days}", strconv.Itoa(euDays),
		"{month}", asOf.Time().Format("01/2006"),
		"{months}", strconv.Itoa(p.Permanent.WindowMonths),
		"{grace_days}", strconv.Itoa(p.Warning.GraceDays),
		"{volume_gb}", number(words.Gigabytes(f.Allowance.UsedUpBytes, p.BytesPerGB())),
		"{service_line}", p.SMS.ServiceLine,
		"{price_data}", number(p.WithVAT(prices.Data)),
		"{price_voice_out}", number(p.WithVAT(prices.VoiceOut)),
		"{price_voice_in}", number(p.WithVAT(prices.VoiceIn)),
		"{price_sms}", number(p.WithVAT(prices.SMSOut)),
	).Replace(strings.ReplaceAll(template, "{pattern}", pattern)), nil
}
