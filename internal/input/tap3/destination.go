package tap3

import (
	"regexp"
	"strings"
)

// Destination returns the number that a call or a message was meant for, and the
// one that the network put it through to instead, if any. Either may be empty.
//
// For an SMS, TD.57 puts the SMS centre into the called number. The recipient has
// an item of its own, which releases 3.9 and 3.10 lack.
func (e *Event) Destination() (number, rerouted string) {
	switch {
	case e.Type == CallMade && e.IsSMS():
		number = e.Recipient
	case e.RequestedNumber != "":
		return e.RequestedNumber, e.CalledNumber
	default:
		number, rerouted = e.CalledNumber, e.CamelNumber
	}
	// Dialled digits are in the visited country's form, unless they say otherwise.
	if number == "" && (strings.HasPrefix(e.DialledDigits, "+") || strings.HasPrefix(e.DialledDigits, "00")) {
		number = e.DialledDigits
	}
	return number, rerouted
}

// IsSMS reports whether the event is a text message.
func (e *Event) IsSMS() bool {
	return e.Type == SMSOverIP || e.Teleservice == AnySMS || e.Teleservice == SMSSent || e.Teleservice == SMSReceived
}

// setDestination takes the values that say where a call or a message went.
func (e *Event) setDestination(at place, t tag, value []byte, texts *texts) {
	// In 3.9 and 3.10 all numbers have one tag, so only their place tells them apart.
	inDestination := at.group == tagMadeBasics && at.parent == tagDestination
	switch {
	case inDestination && (t == tagCalledNumber || t == tagAnyNumber), at.parent == tagOtherParty && t == tagOtherNumber:
		e.CalledNumber = texts.phoneNumber(value)
	case inDestination && t == tagDialledDigits:
		e.DialledDigits = strings.TrimSpace(string(value))
	case inDestination && t == tagSMSRecipient:
		e.Recipient = strings.TrimSpace(string(value))
	case at.parent == tagOtherParty && t == tagOtherURI && e.CalledNumber == "":
		e.CalledNumber = numberInURI(value)
	case at.parent == tagRequested && t == tagRequestedNumber:
		e.RequestedNumber = texts.phoneNumber(value)
	case at.parent == tagRequested && t == tagRequestedURI && e.RequestedNumber == "":
		e.RequestedNumber = numberInURI(value)
	case e.Type != CallMade:
	case at.group == tagCamel && t == tagCamelNumber, at.parent == tagCamel && t == tagAnyNumber:
		e.CamelNumber = texts.phoneNumber(value)
	case at.parent == tagCamel && (t == tagCamelLevel || t == tagCamelKey):
		e.CamelNumber = "" // A number before these is the CAMEL server's own.
	case at.parent == tagCamel && t == tagCamelForwarded:
		e.Forwarded = e.Forwarded || integer(value) != 0
	case t == tagSupplementaryCode && (at.depth == 0 || at.parent == tagSupplementaryUsed):
		// The codes 20 to 2F forward a call. Others, such as "call hold", belong to one that the subscriber made.
		e.Forwarded = e.Forwarded || strings.HasPrefix(string(value), "2")
	}
}

// phoneNumber reads BCD in which a and b stand for * and #.
func (t *texts) phoneNumber(value []byte) string { return keypad.Replace(t.bcd(value)) }

var (
	keypad = strings.NewReplacer("a", "*", "b", "#")
	// globalNumber matches tel:+43-1-234 and sip:+431234@ims.example (RFC 3966 and RFC 3261).
	globalNumber = regexp.MustCompile(`(?i)^<?(?:tel|sips?):(\+[\d.()-]+)(?:[;@>]|$)`)
	separators   = strings.NewReplacer(".", "", "(", "", ")", "", "-", "")
)

// numberInURI returns the phone number in a public user id, or nothing if it has none.
func numberInURI(value []byte) string {
	match := globalNumber.FindSubmatch(value)
	if match == nil {
		return ""
	}
	return separators.Replace(string(match[1]))
}
