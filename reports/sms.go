package reports

import (
	"cmp"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/table"
	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

type smsKind string

const (
	smsDataCap smsKind = "data_cap"
	smsWarning smsKind = "warning"
)

// smsCSV writes sms.csv: each message that is due, in the subscriber's language.
func smsCSV(w io.Writer, r *analysis.Result) error {
	c := table.NewWriter(w, "subscriber", "msisdn", "kind", "language", "text", "segments", "alphabet")
	for i := range r.Findings {
		f := &r.Findings[i]
		add := func(kind smsKind) {
			language, text := smsText(r.Policy, f, kind)
			count, alphabet := segments(text)
			c.Row(string(f.Contract.Subscriber), gatewayNumber(f.Contract), string(kind), string(language), text, strconv.Itoa(count), string(alphabet))
		}
		if f.CapNoticeDue() {
			add(smsDataCap)
		}
		if f.Status == rules.StatusWarn {
			add(smsWarning)
		}
	}
	return c.Done()
}

// gatewayNumber returns the phone number in international form.
func gatewayNumber(c rules.Contract) string {
	if digits := value.PhoneOf(c.MSISDN, string(c.Subscriber)); digits != "" {
		return "+" + digits
	}
	return c.MSISDN
}

func smsText(p *rules.Policy, f *rules.Finding, kind smsKind) (rules.Language, string) {
	language := f.Contract.Language
	if _, translated := p.SMS.Texts[language]; !translated {
		language = p.SMS.Fallback
	}
	texts, asOf := p.SMS.Texts[language], f.Window.Span.Last
	template, pricedOn, euDays := texts.DataCap, asOf, f.Window.EUDays
	if kind == smsWarning {
		// The message goes out on the next day at the earliest, so these are the first prices that can apply.
		template, pricedOn, euDays = texts.Warning, p.SurchargeFrom(asOf+1), f.Held.Tally.EUDays
	}
	pattern := map[rules.Ground]string{rules.SIMRotation: texts.SIMRotation, rules.DormantSIM: texts.DormantSIM}[f.Ground]
	number := func(n decimal.Decimal) string {
		return strings.Replace(string(words.Cents(n)), ".", texts.DecimalMark, 1)
	}
	prices, _ := p.PricesOn(pricedOn)
	return language, strings.NewReplacer(
		"{eu_days}", strconv.Itoa(euDays),
		"{months}", strconv.Itoa(p.Permanent.WindowMonths),
		"{grace_days}", strconv.Itoa(p.Warning.GraceDays),
		"{volume_gb}", number(gigabytes(p, f.Allowance.Bytes)),
		"{service_line}", p.SMS.ServiceLine,
		"{price_data}", number(p.WithVAT(prices.Data)),
		"{price_voice_out}", number(p.WithVAT(prices.VoiceOut)),
		"{price_voice_in}", number(p.WithVAT(prices.VoiceIn)),
		"{price_sms}", number(p.WithVAT(prices.SMSOut)),
	).Replace(strings.ReplaceAll(template, "{pattern}", cmp.Or(pattern, texts.Permanent)))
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
			count, inPart = count+1, 0
		}
		inPart, total = inPart+size, total+size
	}
	if total <= single {
		return 1, used
	}
	return count, used
}
