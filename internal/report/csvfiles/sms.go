package csvfiles

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/input/table"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

type smsKind string

const (
	smsDataCap smsKind = "data_cap"
	smsWarning smsKind = "warning"
)

// SMS writes sms.csv: each message that is still to be sent, in the subscriber's language.
func SMS(w io.Writer, r *analysis.Result) error {
	header := []string{"subscriber", "msisdn", "kind", "language", "text", "segments", "alphabet"}
	c := table.NewWriter(w, header...)
	c.Message = slices.Index(header, "text")
	for i := range r.Findings {
		f := &r.Findings[i]
		for _, kind := range messagesDue(r, f) {
			language, text, err := smsText(r.Policy, f, kind)
			if err != nil {
				return err
			}
			count, alphabet := segments(text)
			c.Row(string(f.Contract.Subscriber), overview.PhoneNumber(f.Contract), string(kind), string(language), text, strconv.Itoa(count), string(alphabet))
		}
	}
	return c.Done()
}

// Messages returns the texts that [SMS] writes, for the workspace to keep.
func Messages(r *analysis.Result) ([]store.Message, error) {
	recordedAs := map[smsKind]rules.EventKind{smsDataCap: rules.CapNoticeSent, smsWarning: rules.WarningSent}
	var messages []store.Message
	for i := range r.Findings {
		f := &r.Findings[i]
		for _, kind := range messagesDue(r, f) {
			_, text, err := smsText(r.Policy, f, kind)
			if err != nil {
				return nil, err
			}
			messages = append(messages, store.Message{Subscriber: f.Contract.Subscriber, AsOf: r.AsOf, Kind: recordedAs[kind], Text: text})
		}
	}
	return messages, nil
}

func messagesDue(r *analysis.Result, f *rules.Finding) []smsKind {
	var due []smsKind
	if overview.CapNoticeToSend(r, f) {
		due = append(due, smsDataCap)
	}
	if overview.WarningToSend(r, f) {
		due = append(due, smsWarning)
	}
	return due
}

// builtInTexts serve a policy that is older than one of them.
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

func smsText(p *rules.Policy, f *rules.Finding, kind smsKind) (rules.Language, string, error) {
	language := f.Contract.Language
	if _, translated := p.SMS.Texts[language]; !translated {
		language = p.SMS.Fallback
	}
	texts, asOf := p.SMS.Texts[language], f.Window.Span.Last
	pattern := patternText(texts, f.Ground)
	template, pricedOn, euDays := texts.DataCap, asOf, f.Window.EUDays
	switch kind {
	case smsWarning:
		if pattern == "" {
			return "", "", fmt.Errorf("the ground %q has no SMS text; this is a fault in fairroam", f.Ground)
		}
		template = texts.Warning
		// The message goes out on the next day at the earliest, so these are the first prices that can apply.
		pricedOn = p.SurchargeFrom(asOf + 1)
		euDays = f.Held.Tally.EUDays
	case smsDataCap:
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
		"{volume_gb}", number(wording.Gigabytes(p, f.Allowance.UsedUpBytes)),
		"{service_line}", p.SMS.ServiceLine,
		"{price_data}", number(p.WithVAT(prices.Data)),
		"{price_voice_out}", number(p.WithVAT(prices.VoiceOut)),
		"{price_voice_in}", number(p.WithVAT(prices.VoiceIn)),
		"{price_sms}", number(p.WithVAT(prices.SMSOut)),
	).Replace(strings.ReplaceAll(template, "{pattern}", pattern)), nil
}

type alphabet string

const (
	gsm7 alphabet = "gsm7"
	ucs2 alphabet = "ucs2"
)

// The default alphabet of 3GPP TS 23.038, and its extension, whose characters take two places.
const (
	gsmBasic     = "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
	gsmExtension = "\f^{}\\[~]|€"
)

// segments returns how many SMS a text takes. No character is split between two.
func segments(text string) (int, alphabet) {
	used, single, part := gsm7, 160, 153
	if strings.ContainsFunc(text, func(r rune) bool { return !strings.ContainsRune(gsmBasic+gsmExtension, r) }) {
		used, single, part = ucs2, 70, 67
	}
	count, inPart, total := 1, 0, 0
	for _, r := range text {
		size := utf16.RuneLen(r)
		if used == gsm7 && strings.ContainsRune(gsmExtension, r) {
			size = 2
		}
		if inPart+size > part {
			count++
			inPart = 0
		}
		inPart += size
		total += size
	}
	if total <= single {
		return 1, used
	}
	return count, used
}
