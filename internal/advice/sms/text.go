package sms

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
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

// endedText returns the notice for a month that is over, in a language or else in the fallback. It speaks of a surcharge only if one is billed.
func endedText(p *rules.Policy, language rules.Language, billed bool) (rules.Language, string, error) {
	of := func(texts rules.SMSTexts) string {
		if billed {
			return texts.DataCapEnded
		}
		return texts.DataCapFree
	}
	builtIn, err := builtInTexts()
	for _, l := range []rules.Language{language, p.SMS.Fallback} {
		if text := cmp.Or(of(p.SMS.Texts[l]), of(builtIn.Texts[l])); text != "" {
			return l, text, err
		}
	}
	return builtIn.Fallback, of(builtIn.Texts[builtIn.Fallback]), err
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
func textOf(r *analysis.Result, f *rules.Finding, purpose Purpose) (rules.Language, string, error) {
	p, language := r.Policy, f.Contract.Language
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
		// The message goes out today at the earliest, so these are the first prices that can apply.
		pricedOn = min(p.SurchargeFrom(r.Today), p.Validity().Last)
		euDays = f.Held.Tally.EUDays
	case CapNotice:
		if r.Today.Month() > asOf.Month() {
			billed := r.Holds[f.Contract.Subscriber].Charges.Leaves() && slices.ContainsFunc(f.Charges, func(c rules.Charge) bool {
				return c.Ground == rules.ChargeDataCap && c.NetEUR.IsPositive()
			})
			var err error
			language, template, err = endedText(p, language, billed)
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
	return language, words.SMSValues{
		Pattern: pattern, EUDays: strconv.Itoa(euDays), Month: asOf.Time().Format("01/2006"),
		Months: strconv.Itoa(p.Permanent.WindowMonths), GraceDays: strconv.Itoa(p.Warning.GraceDays),
		VolumeGB: number(words.Gigabytes(f.Allowance.UsedUpBytes, p.BytesPerGB())), ServiceLine: p.SMS.ServiceLine,
		PriceData: number(p.WithVAT(prices.Data)), PriceSMS: number(p.WithVAT(prices.SMSOut)),
		PriceVoiceOut: number(p.WithVAT(prices.VoiceOut)), PriceVoiceIn: number(p.WithVAT(prices.VoiceIn)),
	}.Fill(template), nil
}
