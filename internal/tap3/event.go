package tap3

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Kind is the type of an event.
type Kind uint8

// The kinds of event. Other covers all that carries no usage for us, such as
// supplementary services and content transactions.
const (
	Other Kind = iota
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
	Kind              Kind
	IMSI, MSISDN      string
	LocalTime, Offset string // as written: 20260831140500 and +0200
	Seconds           int64
	Teleservice       Teleservice
	BearerService     string
	Direction         Direction
	BytesIn, BytesOut int64
	ChargingID        string
	ServingNetwork    string
	CalledNumber      string
	Forwarded         bool
}

// Start returns the event's start, if it has a valid time and a known offset.
func (e *Event) Start() (time.Time, bool) {
	start, err := time.Parse("20060102150405-0700", e.LocalTime+e.Offset)
	return start, err == nil
}

func kindOf(t tag) Kind {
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

// set takes a value at a path within the event. Most tags occur in several
// places, such as the start of each charge, so the path decides.
func (e *Event) set(path []tag, t tag, value []byte, offsets map[int64]string) {
	in := func(group tag) bool { return len(path) > 0 && path[0] == group }
	basic := in(tagMadeBasics) || in(tagReceivedBasics) || in(tagDataBasics)
	parent := foreignTag
	if len(path) > 0 {
		parent = path[len(path)-1]
	}
	subscriber := basic && parent == tagSIMSubscriber || in(tagChargedParty) && len(path) == 1
	start := basic && parent == tagStart || in(tagServiceStart)
	switch {
	case t == tagIMSI && subscriber:
		e.IMSI = bcd(value)
	case t == tagMSISDN && subscriber:
		e.MSISDN = bcd(value)
	case t == tagLocalTime && start:
		e.LocalTime = string(value)
	case t == tagOffsetCode && start:
		e.Offset = offsets[integer(value)]
	case t == tagDuration && (len(path) == 0 || basic && len(path) == 1):
		e.Seconds = integer(value)
	case t == tagCalledNumber && in(tagMadeBasics) && parent == tagDestination:
		e.CalledNumber = bcd(value)
	case t == tagServingNetwork && parent == tagGeography:
		e.ServingNetwork = strings.TrimSpace(string(value))
	case t == tagTeleservice && in(tagServices) && e.Teleservice == "":
		e.Teleservice = Teleservice(value)
	case t == tagBearerService && in(tagServices) && e.BearerService == "":
		e.BearerService = string(value)
	case t == tagSupplementaryCode && e.Kind == CallMade && len(path) == 0:
		e.Forwarded = true
	case t == tagChargingID && in(tagDataBasics):
		e.ChargingID = strconv.FormatInt(integer(value), 10)
	case t == tagBytesIn && slices.Contains(path, tagDataUsed):
		e.BytesIn = addVolume(e.BytesIn, integer(value))
	case t == tagBytesOut && slices.Contains(path, tagDataUsed):
		e.BytesOut = addVolume(e.BytesOut, integer(value))
	case (t == tagSMSDirection || t == tagVoLTEDirection) && len(path) == 0:
		e.Direction = Direction(integer(value))
	}
}

// addVolume sums the list of volumes of releases 3.9 and 3.10. A negative one
// stays visible, and the sum cannot overflow.
func addVolume(sum, volume int64) int64 {
	const ceiling = math.MaxInt64 / 4
	if sum < 0 || volume < 0 {
		return min(sum, volume)
	}
	return min(sum+min(volume, ceiling), ceiling)
}
