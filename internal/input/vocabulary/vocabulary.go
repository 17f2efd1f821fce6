// Package vocabulary knows the English and German words that exports use in their cells: for services, events,
// delivery states, yes and no, and for nothing at all. The packages below it know the words in headings, and the units.
package vocabulary

import (
	"regexp"

	"fairroam/rules"
)

// Services are the words that name a service together with its direction.
var Services = New(map[rules.Service]string{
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

// UndirectedServices are the words that do not say whether the subscriber made a call or received it. They need a column
// with the direction beside them.
var UndirectedServices = New(map[rules.Service]string{
	rules.VoiceOut: "voice Voice VOICE call voicecall telephony volte sprache Sprache anruf telefonie gespraech sprachtelefonie",
	rules.SMSOut:   "sms SMS text shortmessage kurznachricht",
})

// IsIncoming are the words for a direction. Those for a call or a message that was received mean true.
var IsIncoming = New(map[bool]string{
	false: "MO mo moc o out outgoing outbound originating originated mobileoriginated made sent smsmo abgehend ausgehend aktiv gesendet",
	true:  "MT mt mtc t i in incoming inbound terminating terminated mobileterminated received smsmt ankommend eingehend passiv empfangen",
})

// YesOrNo are the words for true and false.
var YesOrNo = New(map[bool]string{
	true:  "yes y true t 1 x ja j wahr",
	false: "no n false f 0 nein falsch",
})

// ContractTypes are the words for consumer, business and prepaid contracts.
var ContractTypes = New(map[rules.ContractType]string{
	rules.Consumer: "consumer private residential postpaid b2c privat privatkunde verbraucher konsument",
	rules.Business: "business corporate b2b geschaeft geschaeftlich geschaeftskunde businesskunde firma firmenkunde unternehmen unternehmer",
	rules.Prepaid:  "prepaid prepay wertkarte",
})

// ProductKinds are the words for tariffs and add-ons.
var ProductKinds = New(map[rules.ProductKind]string{
	rules.Tariff: "tariff plan tarif grundtarif basistarif",
	rules.Addon:  "addon option package zusatzpaket zusatzoption zusatz paket",
})

// EventKinds are the words for warnings, proofs, waivers and the other events.
var EventKinds = New(map[rules.EventKind]string{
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

// Languages are the names of the languages in which subscribers get their messages.
var Languages = New(map[rules.Language]string{
	rules.German:  "german deutsch deu ger",
	rules.English: "english englisch eng",
})

// ChargeGrounds are the words for the ground of a surcharge.
var ChargeGrounds = New(map[rules.ChargeGround]string{
	rules.ChargeDataCap: "datacap cap nutzungsgrenze datenlimit eudatenlimit",
	rules.ChargeFairUse: "fairuse fup fairusepolicy fairenutzung angemessenenutzung permanentroaming dauerroaming",
	rules.ChargeNoProof: "noproof keinnachweis ohnenachweis fehlendernachweis nachweisfehlt",
})

// These lists have the words that may stand in place of a volume, a limit, a date or a fee, the words for a credit, and
// the radio technologies that a column called "network" may name.
var (
	Unlimited = NewList("unlimited unbegrenzt unlimitiert unbeschraenkt flat flatrate inf infinity")
	AsAtHome  = NewList("asathome sameasdomestic wieinland wieiminland wiezuhause")
	NoLimit   = NewList("none no nolimit off optout false kein keine keines keins keinlimit ohne ohnelimit nein aus deaktiviert aufgehoben")
	Default   = NewList("default standard yes ja true")
	OpenEnd   = NewList("open openended ongoing never indefinite unlimited infinity offen laufend nie unbefristet unbegrenzt unbestimmt baw bisaufweiteres bisaufwiderruf")
	Credit    = NewList("credit creditnote refund gutschrift erstattung rueckerstattung haben")
	Free      = NewList("free gratis kostenlos kostenfrei")
	Radio     = NewList("2g 3g 4g 5g 5gsa 5gnsa gsm gprs edge umts hspa lte nr volte wlan wifi vowifi utran eutran geran")
)

// IsMessage reports whether an event is a message to the subscriber, which may or may not have arrived.
func IsMessage(kind rules.EventKind) bool {
	return kind == rules.WarningSent || kind == rules.CapNoticeSent
}

// callIncrement matches 60/60 or 60/1, which a price list's "Taktung" gives for calls.
var callIncrement = regexp.MustCompile(`^\d{1,3} ?/ ?\d{1,3}(?: ?[sS]\pL*\.?)?$`)

// IsCallIncrement reports whether a text is a billing increment for calls, such as 60/60, and so is no block of data.
func IsCallIncrement(text string) bool { return callIncrement.MatchString(text) }
