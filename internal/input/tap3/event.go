package tap3

import (
	"math"
	"slices"
	"strings"
	"time"
)

// EventType says whether an event is a call, a message or a data session.
type EventType uint8

// The types of event. Other covers all that carry no usage for us, such as supplementary services and content transactions.
const (
	Other EventType = iota
	CallMade
	CallReceived
	DataSession
	SMSOverIP
	VoLTE
)

// Teleservice says what a call carried (3GPP TS 22.003).
type Teleservice string

// The teleservices that are not plain speech.
const (
	Emergency   Teleservice = "12"
	AnySMS      Teleservice = "20"
	SMSReceived Teleservice = "21"
	SMSSent     Teleservice = "22"
)

// Direction is the service type of an SMSOverIP or VoLTE event.
type Direction int64

// The directions.
const (
	Outgoing      Direction = 1
	Incoming      Direction = 2
	EmergencyCall Direction = 3
)

// Event is what we read of one call event. In TAP every field is optional.
type Event struct {
	Number            int64 // in the file, from 1
	Type              EventType
	IMSI, MSISDN      string
	LocalTime, Offset string // as written: 20260831140500 and +0200
	Seconds           int64
	Teleservice       Teleservice
	BearerService     string
	Direction         Direction
	BytesIn, BytesOut int64
	ChargingID        string
	ServingNetwork    string
	Forwarded         bool

	// [Event.Destination] chooses among these.
	CalledNumber    string // in SMSOverIP and VoLTE, the other party's
	DialledDigits   string
	Recipient       string // of an SMS
	CamelNumber     string // where the home network has sent the call
	RequestedNumber string // of a VoLTE call that went elsewhere
}

// Start returns the event's start, if it has a valid time and a known offset.
func (e *Event) Start() (time.Time, bool) {
	start, err := time.Parse("20060102150405-0700", e.LocalTime+e.Offset)
	return start, err == nil
}

// Clock finds the starts of events. It remembers the last hour, and is not for concurrent use.
type Clock struct {
	hour, offset string
	unix         int64 // of that hour's start
}

// Start is as [Event.Start], in seconds since 1970.
func (c *Clock) Start(e *Event) (unix int64, valid bool) {
	const hourLen, wholeLen = len("2026083114"), len("20260831140500")
	if t := e.LocalTime; len(t) == wholeLen && t[:hourLen] == c.hour && e.Offset == c.offset {
		if m, n, s, u := t[10]-'0', t[11]-'0', t[12]-'0', t[13]-'0'; max(m, s) <= 5 && max(n, u) <= 9 {
			return c.unix + int64(10*m+n)*60 + int64(10*s+u), true
		}
	}
	start, valid := e.Start()
	if valid && len(e.LocalTime) == wholeLen {
		*c = Clock{hour: e.LocalTime[:hourLen], offset: e.Offset, unix: start.Unix() - int64(start.Minute()*60+start.Second())}
	}
	return start.Unix(), valid
}

func typeOf(t tag) EventType {
	switch t {
	case tagCallMade:
		return CallMade
	case tagCallReceived:
		return CallReceived
	case tagData:
		return DataSession
	case tagSMSOverIP:
		return SMSOverIP
	case tagVoLTE:
		return VoLTE
	default:
		return Other
	}
}

// place is where a value stands within its event.
type place struct {
	depth         int
	group, parent tag // the outermost and the innermost element around it
}

func placeOf(path []tag) place {
	if len(path) == 0 {
		return place{group: foreignTag, parent: foreignTag}
	}
	return place{depth: len(path), group: path[0], parent: path[len(path)-1]}
}

// set stores a value in the field that its tag and its path within the event stand for. Most tags occur in several
// places: each charge has a start too, for example.
func (e *Event) set(path []tag, t tag, value []byte, r *Reader) {
	at := placeOf(path)
	basic := at.group == tagMadeBasics || at.group == tagReceivedBasics || at.group == tagDataBasics
	subscriber := basic && at.parent == tagSIMSubscriber || at.group == tagChargedParty && at.depth == 1
	start := basic && at.parent == tagStart || at.group == tagServiceStart
	switch {
	case t == tagIMSI && subscriber:
		e.IMSI = r.texts.bcd(value)
	case t == tagMSISDN && subscriber:
		e.MSISDN = r.texts.bcd(value)
	case t == tagLocalTime && start:
		e.LocalTime = r.texts.of(value)
	case t == tagOffsetCode && start:
		e.Offset = r.offsets[integer(value)]
	case t == tagDuration && (at.depth == 0 || basic && at.depth == 1):
		e.Seconds = integer(value)
	case t == tagServingNetwork && at.parent == tagGeography:
		e.ServingNetwork = strings.TrimSpace(r.texts.of(value))
	case t == tagTeleservice && at.group == tagServices && e.Teleservice == "":
		e.Teleservice = Teleservice(r.texts.of(value))
	case t == tagBearerService && at.group == tagServices && e.BearerService == "":
		e.BearerService = string(value)
	case t == tagChargingID && at.group == tagDataBasics:
		e.ChargingID = r.texts.number(integer(value))
	case t == tagBytesIn && slices.Contains(path, tagDataUsed):
		e.BytesIn = addVolume(e.BytesIn, integer(value))
	case t == tagBytesOut && slices.Contains(path, tagDataUsed):
		e.BytesOut = addVolume(e.BytesOut, integer(value))
	case (t == tagSMSDirection || t == tagVoLTEDirection) && at.depth == 0:
		e.Direction = Direction(integer(value))
	default:
		e.setDestination(at, t, value, &r.texts)
	}
}

// addVolume adds one of the volumes that releases 3.9 and 3.10 list. If either number is negative, so is the result, and
// the event is refused later. The sum cannot overflow.
func addVolume(sum, volume int64) int64 {
	const ceiling = math.MaxInt64 / 4
	if sum < 0 || volume < 0 {
		return min(sum, volume)
	}
	return min(sum+min(volume, ceiling), ceiling)
}
