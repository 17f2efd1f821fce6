package rules

import (
	"slices"
	"time"
)

// Service is what a record measures. The numbers are part of the workspace format.
type Service uint8

// The services, with the unit of their quantity.
const (
	VoiceOut Service = iota // seconds
	VoiceIn                 // seconds
	SMSOut                  // messages
	SMSIn                   // messages
	Data                    // bytes
	Attach                  // a network registration, with no quantity
)

var serviceNames = [...]string{"voice_out", "voice_in", "sms_out", "sms_in", "data", "attach"}

// Services returns every service.
func Services() []Service { return []Service{VoiceOut, VoiceIn, SMSOut, SMSIn, Data, Attach} }

// ParseService reads a service's canonical name.
func ParseService(name string) (Service, bool) {
	i := slices.Index(serviceNames[:], name)
	return Service(i), i >= 0
}

// String returns the canonical name, such as voice_out.
func (s Service) String() string {
	if int(s) >= len(serviceNames) {
		return "unknown"
	}
	return serviceNames[s]
}

// Record is one call, message, data session or registration of a subscriber.
type Record struct {
	ID        string // the source's own id, if it has one
	Network   Network
	StartUnix int64 // seconds since 1970-01-01T00:00:00Z
	Quantity  int64
	Line      int64 // its line, row or TAP event number in the source
	File      FileID
	Day       Day // the day in Vienna of StartUnix
	Service   Service
	// Regulated is false for a premium number or a call that leaves Zone 1.
	// Such a record shows presence and nothing else.
	Regulated bool
}

// FileID numbers the source files of a workspace in the order of their import.
type FileID int32

// Start returns the record's start in Vienna time.
func (r Record) Start() time.Time { return time.Unix(r.StartUnix, 0).In(vienna) }

// Use is consumption, unrounded. Received calls stay out of it: home feeds
// often lack them, which would tilt the test against the subscriber.
type Use struct {
	VoiceSeconds, SMS, DataBytes int64
}

// Plus returns the sum of both.
func (u Use) Plus(v Use) Use {
	return Use{VoiceSeconds: u.VoiceSeconds + v.VoiceSeconds, SMS: u.SMS + v.SMS, DataBytes: u.DataBytes + v.DataBytes}
}

func (u Use) minus(v Use) Use {
	return Use{VoiceSeconds: u.VoiceSeconds - v.VoiceSeconds, SMS: u.SMS - v.SMS, DataBytes: u.DataBytes - v.DataBytes}
}

// Use returns what the record adds to consumption.
func (r Record) Use() Use {
	switch {
	case !r.Regulated:
		return Use{}
	case r.Service == VoiceOut:
		return Use{VoiceSeconds: r.Quantity}
	case r.Service == SMSOut:
		return Use{SMS: r.Quantity}
	case r.Service == Data:
		return Use{DataBytes: r.Quantity}
	default:
		return Use{}
	}
}

// DayTotal says that a SIM was in a network on a day, and what it consumed
// there. Several totals for the same day and network add up.
type DayTotal struct {
	Day     Day
	Network Network
	Use     Use
}

// TotalsOf returns day totals that stand for the records.
func TotalsOf(records []Record) []DayTotal {
	totals := make([]DayTotal, len(records))
	for i, r := range records {
		totals[i] = DayTotal{Day: r.Day, Network: r.Network, Use: r.Use()}
	}
	return totals
}
