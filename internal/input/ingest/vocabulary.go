package ingest

import (
	"strings"

	"fairroam/internal/input/value"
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

func (v vocabulary[T]) has(text string) bool {
	_, ok := v.find(text)
	return ok
}

var services = newVocabulary(map[rules.Service]string{
	rules.VoiceOut: `voice_out voiceout MOC moc voicemo movoice mocall callout callmade outgoingcall voiceoutgoing mobileoriginatedcall
		anrufabgehend anrufausgehend abgehenderanruf ausgehenderanruf spracheabgehend spracheausgehend gespraechabgehend gespraechausgehend
		telefonieabgehend telefonieausgehend telefonieaktiv aktivgespraech`,
	rules.VoiceIn: `voice_in voicein MTC mtc voicemt mtvoice mtcall callin callreceived incomingcall voiceincoming mobileterminatedcall
		anrufankommend anrufeingehend ankommenderanruf eingehenderanruf spracheankommend spracheeingehend gespraechankommend gespraecheingehend
		telefonieankommend telefonieeingehend telefoniepassiv passivgespraech`,
	rules.SMSOut: "sms_out smsout SMS-MO smsmo mosms smmo smssent smsoutgoing outgoingsms smsabgehend smsausgehend smsgesendet smsversand",
	rules.SMSIn:  "sms_in smsin SMS-MT smsmt mtsms smmt smsreceived smsincoming incomingsms smsankommend smseingehend smsempfangen smsempfang",
	rules.Data:   "data GPRS gprs Daten daten internet mobiledata mobiledaten datenverbindung datennutzung datasession packetdata",
	rules.Attach: "attach registration locationupdate lu einbuchung netzeinbuchung anmeldung registrierung",
})

// undirected holds the words that do not say whether the subscriber made the
// call or received it. They need a direction beside them.
var undirected = newVocabulary(map[rules.Service]string{
	rules.VoiceOut: "voice Voice VOICE call voicecall telephony volte sprache Sprache anruf telefonie gespraech sprachtelefonie",
	rules.SMSOut:   "sms SMS text shortmessage kurznachricht",
})

// incoming tells the directions apart.
var incoming = newVocabulary(map[bool]string{
	false: "MO mo moc o out outgoing outbound originating originated mobileoriginated made sent smsmo abgehend ausgehend aktiv gesendet",
	true:  "MT mt mtc t i in incoming inbound terminating terminated mobileterminated received smsmt ankommend eingehend passiv empfangen",
})

var answers = newVocabulary(map[bool]string{
	true:  "yes y true t 1 x ja j wahr",
	false: "no n false f 0 nein falsch",
})

// delivery is what a gateway reports about a message.
type delivery uint8

const (
	// unproven is a message that is pending, or that the gateway has only accepted.
	unproven delivery = iota
	delivered
	undelivered
)

// gatewayStates are words that only a delivery report has. Some are from SMPP 3.4, appendix B.
var gatewayStates = newVocabulary(map[delivery]string{
	delivered: "delivered delivrd deliveredtohandset zugestellt",
	undelivered: `undelivered undeliverable undeliv notdelivered deliveryfailed rejectd failed
		nichtzugestellt unzustellbar nichtzustellbar zustellungfehlgeschlagen fehlgeschlagen`,
	unproven: "enroute acceptd buffered",
})

// otherStates tell of a delivery only in a column that is known to be about one.
var otherStates = newVocabulary(map[delivery]string{
	delivered:   "yes y true t 1 x ja j wahr success successful ok erfolgreich",
	undelivered: "no n false f 0 nein falsch expired rejected deleted error failure bounced blocked cancelled canceled fehler abgelaufen abgelehnt geloescht",
	unproven: `unknown pending accepted queued scheduled submitted sending sent transmitted
		unbekannt ausstehend offen wartend angenommen gesendet versendet uebermittelt unterwegs`,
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
	rules.WarningSent:    "warningsent warning smssent warnhinweisgesendet warnhinweisversendet warnunggesendet warnungversendet smsgesendet gewarnt warnhinweis warnung",
	rules.ProofRequested: "proofrequested nachweisangefordert",
	rules.ProofProvided:  "proofprovided nachweiserbracht nachweiserhalten nachweisvorgelegt",
	rules.ProofFailed:    "prooffailed nachweisgescheitert nachweisfehlgeschlagen nachweisnichterbracht",
	rules.Waiver:         "waived waiver verzicht verzichtet erlassen kulanz",
	rules.DisputeOpened:  "disputeopened streitfalleroeffnet einsprucheroeffnet einsprucherhoben",
	rules.DisputeClosed:  "disputeclosed streitfallbeendet streitfallgeschlossen streitfallabgeschlossen einspruchabgeschlossen",
	rules.CapNoticeSent: `capnoticesent capnotice datacap datacapnotice datacapnoticesent capsmssent limitnoticesent
		limithinweis limithinweisgesendet limithinweisversendet limitsmsgesendet nutzungsgrenze hinweisnutzungsgrenze hinweisnutzungsgrenzegesendet
		hinweiszurnutzungsgrenzegesendet`,
	rules.LimitLifted: `limitlifted costlimitlifted limitremoved costlimitremoved limitaufgehoben kostenlimitaufgehoben kostengrenzeaufgehoben
		kostenobergrenzeaufgehoben sperreaufgehoben`,
})

var languages = newVocabulary(map[rules.Language]string{
	rules.German:  "german deutsch deu ger",
	rules.English: "english englisch eng",
})

var chargeGrounds = newVocabulary(map[rules.ChargeGround]string{
	rules.ChargeDataCap: "datacap cap nutzungsgrenze datenlimit eudatenlimit",
	rules.ChargeFairUse: "fairuse fup fairusepolicy fairenutzung angemessenenutzung permanentroaming dauerroaming",
	rules.ChargeNoProof: "noproof keinnachweis ohnenachweis fehlendernachweis nachweisfehlt",
})

// wordList is a vocabulary whose words all mean the same.
type wordList struct{ words vocabulary[bool] }

func newWordList(keys string) wordList { return wordList{newVocabulary(map[bool]string{true: keys})} }

func (w wordList) has(text string) bool { return w.words.has(text) }

var (
	unlimitedWords = newWordList("unlimited unbegrenzt unlimitiert unbeschraenkt flat flatrate inf infinity")
	asAtHomeWords  = newWordList("asathome sameasdomestic wieinland wieiminland wiezuhause")
	noLimitWords   = newWordList("none no nolimit off optout false kein keine keines keins keinlimit ohne ohnelimit nein aus deaktiviert aufgehoben")
	defaultWords   = newWordList("default standard yes ja true")
	openEndWords   = newWordList("open openended ongoing never indefinite unlimited infinity offen laufend nie unbefristet unbegrenzt unbestimmt baw bisaufweiteres bisaufwiderruf")
	creditWords    = newWordList("credit creditnote refund gutschrift erstattung rueckerstattung haben")
	radioWords     = newWordList("2g 3g 4g 5g 5gsa 5gnsa gsm gprs edge umts hspa lte nr volte wlan wifi vowifi utran eutran geran")
)
