package vocabulary

import (
	"strings"

	"fairroam/internal/input/value"
)

// Delivery is what a gateway reports about a message.
type Delivery uint8

const (
	// Unproven is a message that is pending, or that the gateway has only accepted.
	Unproven Delivery = iota
	// Delivered is a message that has reached the phone.
	Delivered
	// Undelivered is a message that the gateway has given up on.
	Undelivered
)

// GatewayState returns the meaning of a word that only a delivery report has. Every status of
// SMPP 3.4, section 5.1.3, other than ESME_ROK, says that the message centre refused the message.
func GatewayState(text string) (Delivery, bool) {
	if key := value.Key(text); strings.HasPrefix(key, "esmer") && key != "esmerok" {
		return Undelivered, true
	}
	return gatewayStates.Find(text)
}

// IsGatewayState reports whether [GatewayState] knows a text.
func IsGatewayState(text string) bool {
	_, known := GatewayState(text)
	return known
}

// gatewayStates has the words of SMPP 3.4, appendix B, of Kannel's DLR_ constants and of Parlay X, among others.
var gatewayStates = New(map[Delivery]string{
	Delivered: "delivered delivrd deliveredtohandset deliveredtoterminal dlrsuccess zugestellt",
	Undelivered: `undelivered undeliverable undeliv notdelivered deliveryfailed rejectd failed deliveryimpossible dlrfail dlrsmscfail dlrexpired
		nichtzugestellt unzustellbar nichtzustellbar zustellungfehlgeschlagen fehlgeschlagen`,
	Unproven: "enroute acceptd buffered deliveredtonetwork deliveryuncertain messagewaiting dlrbuffered dlrsmscsuccess",
})

// OtherStates tell of a delivery only in a column that is known to be about one.
var OtherStates = New(map[Delivery]string{
	Delivered:   "yes y true t 1 x ja j wahr success successful ok erfolgreich",
	Undelivered: "no n false f 0 nein falsch expired rejected deleted error failure bounced blocked cancel cancelled canceled fehler abgelaufen abgelehnt geloescht",
	Unproven: `unknown pending accepted queued scheduled submitted sending sent transmitted esmerok
		unbekannt ausstehend offen wartend angenommen gesendet versendet uebermittelt unterwegs`,
})

// The states that a gateway gives as numbers. The two sets contradict each other, so a file must say which it has.
var (
	// KannelStates are the values of Kannel's dlr-mask.
	KannelStates = map[string]Delivery{"1": Delivered, "2": Undelivered, "4": Unproven, "8": Unproven, "16": Undelivered}
	// SMPPStates are the values of message_state, in SMPP 3.4, section 5.2.28.
	SMPPStates = map[string]Delivery{
		"1": Unproven, "2": Delivered, "3": Undelivered, "4": Undelivered, "5": Undelivered, "6": Unproven, "7": Unproven, "8": Undelivered,
	}
)

// String returns the word that a mapping has for the state.
func (d Delivery) String() string { return [...]string{"pending", "delivered", "failed"}[d] }

// CallOutcomes are the words by which Asterisk and FreeSWITCH say whether a call was answered. FreeSWITCH's
// other causes can also end a call that was answered, so they are not listed.
var CallOutcomes = New(map[bool]string{
	true: "answered answer normalclearing",
	false: `noanswer busy congestion chanunavail userbusy nouserresponse originatorcancel callrejected unallocatednumber
		noroutedestination subscriberabsent invalidnumberformat usernotregistered`,
})

// WentThrough tells whether a call or a message took place, by a word in a column that is known to say so.
func WentThrough(text string) (yes, known bool) {
	if yes, known = CallOutcomes.Find(text); known {
		return yes, true
	}
	state, known := GatewayState(text)
	if !known {
		state, known = OtherStates.Find(text)
	}
	return state != Undelivered, known
}

// Untroubled are the states that say that all went well, or that are about something other than arriving.
var Untroubled = NewList(`0 000 200 ok okay esmerok success successful succeeded normal complete completed done finished final processed rated billed charged valid
	active open inprogress closed new sent submitted transmitted accepted erfolgreich erledigt fertig abgeschlossen verarbeitet bewertet verrechnet gueltig aktiv offen
	inarbeit inbearbeitung geschlossen neu gesendet versendet verschickt uebermittelt angenommen`)

// IsStop are the stages of a session, in RADIUS's Acct-Status-Type and Diameter's Accounting-Record-Type.
// They mean true for the record that has the session's final total.
var IsStop = New(map[bool]string{
	true:  "stop stoprecord eventrecord",
	false: "start startrecord interim interimupdate interimrecord alive",
})

// StageCodes are the stages as numbers, by the heading of their column.
var StageCodes = map[string]map[string]string{
	"acctstatustype":       {"1": "start", "2": "stop", "3": "interim"},
	"accountingrecordtype": {"1": "stop", "2": "start", "3": "interim", "4": "stop"},
}
