package ingest

import (
	"slices"
	"strings"

	"fairroam/internal/value"
	"fairroam/rules"
)

// vocabulary maps the usual words for something, as [value.Key] gives them, to their meaning.
type vocabulary[T comparable] map[string]T

func newVocabulary[T comparable](meanings map[T]string) vocabulary[T] {
	v := vocabulary[T]{}
	for meaning, keys := range meanings {
		for key := range strings.FieldsSeq(keys) {
			v[key] = meaning
		}
	}
	return v
}

func (v vocabulary[T]) find(text string) (T, bool) {
	if meaning, ok := v[text]; ok {
		return meaning, true
	}
	meaning, ok := v[value.Key(text)]
	return meaning, ok
}

// A bare "voice" or "SMS" is left out: it does not say whether the subscriber
// made the call or received it.
var services = newVocabulary(map[rules.Service]string{
	rules.VoiceOut: "voice_out voiceout MOC moc voicemo mocall callout callmade outgoingcall voiceoutgoing anrufabgehend anrufausgehend abgehenderanruf ausgehenderanruf spracheabgehend spracheausgehend gespraechabgehend gespraechausgehend telefonieabgehend telefonieausgehend telefonieaktiv aktivgespraech",
	rules.VoiceIn:  "voice_in voicein MTC mtc voicemt mtcall callin callreceived incomingcall voiceincoming anrufankommend anrufeingehend ankommenderanruf eingehenderanruf spracheankommend spracheeingehend gespraechankommend gespraecheingehend telefonieankommend telefonieeingehend telefoniepassiv passivgespraech",
	rules.SMSOut:   "sms_out smsout SMS-MO smsmo mosms smmo smssent smsoutgoing smsabgehend smsausgehend smsgesendet smsversand",
	rules.SMSIn:    "sms_in smsin SMS-MT smsmt mtsms smmt smsreceived smsincoming smsankommend smseingehend smsempfangen smsempfang",
	rules.Data:     "data GPRS gprs Daten daten internet mobiledata mobiledaten datenverbindung datennutzung",
	rules.Attach:   "attach registration locationupdate lu einbuchung netzeinbuchung anmeldung registrierung",
})

var answers = newVocabulary(map[bool]string{
	true:  "yes y true t 1 x ja j wahr",
	false: "no n false f 0 nein falsch",
})

var deliveries = newVocabulary(map[bool]string{
	true:  "yes y true 1 ja j wahr delivered delivrd success ok zugestellt erfolgreich",
	false: "no n false 0 nein falsch failed undelivered undeliverable undeliv notdelivered expired rejected rejectd deleted unknown pending enroute acceptd error fehlgeschlagen fehler nichtzugestellt unzustellbar abgelaufen abgelehnt ausstehend",
})

var contractTypes = newVocabulary(map[rules.ContractType]string{
	rules.Consumer: "consumer private residential postpaid b2c privat privatkunde verbraucher konsument",
	rules.Business: "business corporate b2b geschaeft geschaeftlich geschaeftskunde businesskunde firma firmenkunde unternehmen unternehmer",
	rules.Prepaid:  "prepaid prepay wertkarte",
})

var productKinds = newVocabulary(map[rules.ProductKind]string{
	rules.Tariff: "tariff plan tarif grundtarif basistarif",
	rules.Addon:  "addon option package zusatzpaket zusatzoption zusatz paket",
})

var eventKinds = newVocabulary(map[rules.EventKind]string{
	rules.WarningSent:    "warningsent smssent warnhinweisgesendet warnhinweisversendet warnunggesendet warnungversendet smsgesendet gewarnt warnhinweis warnung",
	rules.ProofRequested: "proofrequested nachweisangefordert",
	rules.ProofProvided:  "proofprovided nachweiserbracht nachweiserhalten nachweisvorgelegt",
	rules.ProofFailed:    "prooffailed nachweisgescheitert nachweisfehlgeschlagen nachweisnichterbracht",
	rules.Waiver:         "waived waiver verzicht verzichtet erlassen kulanz",
	rules.DisputeOpened:  "disputeopened streitfalleroeffnet einsprucheroeffnet einsprucherhoben",
	rules.DisputeClosed:  "disputeclosed streitfallbeendet streitfallgeschlossen streitfallabgeschlossen einspruchabgeschlossen",
})

var languages = newVocabulary(map[rules.Language]string{
	rules.German:  "german deutsch deu ger",
	rules.English: "english englisch eng",
})

var unlimitedWords = newVocabulary(map[bool]string{true: "unlimited unbegrenzt unlimitiert flat flatrate"})

var totalWords = newVocabulary(map[bool]string{
	true: "total totals sum subtotal grand count rows records summe gesamt gesamtsumme gesamtergebnis ergebnis zwischensumme insgesamt anzahl zeilen",
})

// isNull recognises how databases and spreadsheets write an empty cell.
func isNull(text string) bool {
	switch text {
	case "", "NULL", "null", "Null", `\N`, "(null)", "N/A", "n/a", "NaN", "nan", "NaT", "None", "-", "–":
		return true
	default:
		return false
	}
}

// unit is what a quantity is counted in.
type unit string

const (
	seconds  unit = "seconds"
	minutes  unit = "minutes"
	messages unit = "messages"
	bytesOf  unit = "bytes"
	kB       unit = "kB"
	mB       unit = "MB"
	gB       unit = "GB"
)

var units = newVocabulary(map[unit]string{
	seconds:  "s sec secs second seconds sek sekunde sekunden",
	minutes:  "min mins minute minutes minuten",
	messages: "sms message messages msg count stk stueck anzahl nachrichten",
	bytesOf:  "b byte bytes",
	kB:       "kb kib kbyte kilobyte kilobytes",
	mB:       "mb mib mbyte megabyte megabytes",
	gB:       "gb gib gbyte gigabyte gigabytes",
})

// size returns how many seconds, messages or bytes a unit has, or 0 if it does not fit the service.
func (u unit) size(service rules.Service, kilo int64) int64 {
	switch service {
	case rules.VoiceOut, rules.VoiceIn:
		return [...]int64{0, 1, 60}[1+slices.Index([]unit{seconds, minutes}, u)]
	case rules.Data:
		return [...]int64{0, 1, kilo, kilo * kilo, kilo * kilo * kilo}[1+slices.Index([]unit{bytesOf, kB, mB, gB}, u)]
	default:
		return 1
	}
}
