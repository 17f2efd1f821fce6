package ingest

import (
	"slices"
	"strings"

	"fairroam/internal/value"
)

// field is something that a column can hold.
type field uint8

const (
	fSubscriber field = iota
	fIMSI
	fMSISDN
	fTimestamp
	fTime
	fNetwork
	fMCC
	fMNC
	fService
	fQuantity
	fUnit
	fUplink
	fDownlink
	fVoiceOut
	fVoiceIn
	fSMSOut
	fSMSIn
	fData
	fRecordID
	fRegulated
	fActivated
	fTerminated
	fContractDate
	fCustomer
	fType
	fRegistered
	fLanguage
	fProduct
	fKind
	fMonthlyFee
	fDomesticGB
	fEUGB
	fBlockKB
	fValidFrom
	fFrom
	fTo
	fDate
	fEvent
	fUntil
	fNote
	fDelivered
	fWithdrawn
	fieldCount
)

// headings holds each field's canonical name, and its other usual names as
// [value.Key] gives them. After each "|" come names that count only if no
// column has an earlier one. Vague names such as "id" and "status" are left
// out on purpose: a column taken for the wrong field is a silent misread.
var headings = [fieldCount]struct{ name, others string }{
	fSubscriber:   {"subscriber", "subscriberid subscribernumber subscriberno teilnehmer teilnehmerid teilnehmernummer teilnehmernr anschluss | contractid contractnumber vertragsnummer vertragsnr vertrag sim simid"},
	fIMSI:         {"imsi", "imsis servedimsi"},
	fMSISDN:       {"msisdn", "servedmsisdn phone phonenumber mobile mobilenumber rufnummer rufnr telefonnummer telefon mobilnummer mobilfunknummer handynummer"},
	fTimestamp:    {"timestamp", "zeitstempel zeitpunkt datetime datumzeit datumuhrzeit datumunduhrzeit eventtime starttimestamp startzeitpunkt timestamputc zeitstempelutc startutc starttimeutc datetimeutc | date datum day tag startdate startdatum | start beginn starttime startzeit | time zeit uhrzeit timeutc zeitutc"},
	fTime:         {"time", "uhrzeit zeit timeofday starttime startzeit timeutc zeitutc uhrzeitutc | beginn start"},
	fNetwork:      {"network", "netz netzwerk netzcode netzkennung networkcode visitednetwork servingnetwork besuchtesnetz mccmnc plmn vplmn | tadig tadigcode | country countrycode land laendercode landescode | operator netzbetreiber"},
	fMCC:          {"mcc", ""},
	fMNC:          {"mnc", ""},
	fService:      {"service", "servicetype dienst dienstart dienstetyp verbindungsart nutzungsart leistung calltype usagetype recordtype satzart | type typ art"},
	fQuantity:     {"quantity", "menge qty | volume volumen anzahl amount units einheiten usage verbrauch nutzung duration dauer bytes"},
	fUnit:         {"unit", "einheit mengeneinheit uom"},
	fUplink:       {"uplink", ""},
	fDownlink:     {"downlink", ""},
	fVoiceOut:     {"voice_out", ""},
	fVoiceIn:      {"voice_in", ""},
	fSMSOut:       {"sms_out", ""},
	fSMSIn:        {"sms_in", ""},
	fData:         {"data", ""},
	fRecordID:     {"record_id", "cdrid datensatzid datensatznummer datensatznr datensatz satzid satznummer belegid belegnummer | chargingid"},
	fRegulated:    {"regulated", "reguliert"},
	fActivated:    {"activated", "activatedon activation activationdate aktiviert aktiviertam aktivierung aktivierungsdatum freigeschaltet freigeschaltetam freischaltung | vertragsbeginn contractstart"},
	fTerminated:   {"terminated", "terminatedon termination terminationdate deactivated deactivationdate deaktiviert deaktiviertam deaktivierung deaktivierungsdatum beendet beendetam vertragsende contractend | gekuendigt gekuendigtam gekuendigtzum gekuendigtper kuendigung kuendigungsdatum | enddate enddatum ende"},
	fContractDate: {"contract_date", "vertragsdatum vertragsabschluss abschlussdatum abgeschlossenam"},
	fCustomer:     {"customer", "customerid customernumber customerno kunde kundenid kundennummer kundennr"},
	fType:         {"type", "customertype contracttype subscribertype typ kundentyp kundenart vertragsart vertragstyp | art"},
	fRegistered:   {"registered", "registriert"},
	fLanguage:     {"language", "lang sprache"},
	fProduct:      {"product", "productid produkt produktid | tariff tarif plan paket zusatzpaket productname produktname tarifname"},
	fKind:         {"kind", "type typ art producttype produktart produkttyp"},
	fMonthlyFee:   {"monthly_fee", "fee monthlyfeeeur monthlyprice grundgebuehr grundgebuehrmonatlich grundentgelt monatsentgelt monatsgebuehr monatspreis monatlichegebuehr monatlichesentgelt grundgebuehreur | price preis entgelt gebuehr"},
	fDomesticGB:   {"domestic_gb", "domesticvolume inlandgb inlandsgb inlandsvolumen inlandsvolumengb datenvolumen datenvolumengb datenvolumeninland"},
	fEUGB:         {"eu_gb", "euvolume euvolumen euvolumengb eudatenvolumen eudatenvolumengb datenvolumeneu"},
	fBlockKB:      {"block_kb", "block blocksize blockgroesse taktung taktungkb"},
	fValidFrom:    {"valid_from", "gueltigab gueltigvon | from ab"},
	fFrom:         {"from", "validfrom von ab seit gueltigab gueltigvon start startdate startdatum beginn"},
	fTo:           {"to", "validto validuntil until bis gueltigbis end enddate enddatum ende"},
	fDate:         {"date", "datum eventdate ereignisdatum | timestamp zeitstempel zeitpunkt day tag am"},
	fEvent:        {"event", "eventtype ereignis ereignisart vorgang"},
	fUntil:        {"until", "validuntil to bis gueltigbis enddate enddatum"},
	fNote:         {"note", "notes comment reason notiz anmerkung bemerkung kommentar grund begruendung"},
	fDelivered:    {"delivered", "deliverystatus zugestellt zustellstatus"},
	fWithdrawn:    {"withdrawn", "zurueckgezogen"},
}

func (f field) String() string { return headings[f].name }

func fieldNamed(name string) (field, bool) {
	i := slices.IndexFunc(headings[:], func(h struct{ name, others string }) bool { return h.name == name })
	return field(i), i >= 0
}

// ranks holds, for each field, how well a key names it: 0 for its canonical name.
var ranks = func() (all [fieldCount]map[string]int) {
	for f, h := range headings {
		all[f] = map[string]int{value.Key(h.name): 0}
		for tier, keys := range strings.Split(h.others, "|") {
			for key := range strings.FieldsSeq(keys) {
				all[f][key] = tier + 1
			}
		}
	}
	return all
}()

// anyOf is something that a table needs, in one of several columns.
type anyOf []field

var (
	anyName     = anyOf{fSubscriber, fIMSI, fMSISDN}
	anyNetwork  = anyOf{fNetwork, fMCC}
	perService  = anyOf{fVoiceOut, fVoiceIn, fSMSOut, fSMSIn, fData, fUplink, fDownlink}
	anyService  = append(anyOf{fService}, perService...)
	anyQuantity = append(anyOf{fQuantity}, perService...)
)

// schema returns what a kind of table must have, and may have.
func (k Kind) schema() (required []anyOf, optional []field) {
	switch k {
	case Usage:
		return []anyOf{anyName, {fTimestamp}, anyNetwork, anyService, anyQuantity}, []field{fTime, fMNC, fUnit, fRecordID, fRegulated}
	case Subscribers:
		return []anyOf{anyName, {fActivated}}, []field{fTerminated, fContractDate, fCustomer, fType, fRegistered, fLanguage}
	case Products:
		return []anyOf{{fProduct}, {fKind}, {fMonthlyFee}, {fDomesticGB}}, []field{fEUGB, fBlockKB, fValidFrom}
	case Subscriptions:
		return []anyOf{anyName, {fProduct}, {fFrom}}, []field{fTo}
	default:
		return []anyOf{anyName, {fDate}, {fEvent}}, []field{fUntil, fNote, fDelivered, fWithdrawn}
	}
}

func (k Kind) fields() []field {
	required, optional := k.schema()
	return slices.Compact(slices.Sorted(slices.Values(append(slices.Concat(required...), optional...))))
}
