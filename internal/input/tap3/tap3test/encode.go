// Package tap3test writes TAP3 files for tests and benchmarks. It has its own
// tag numbers, so that a wrong one in the reader cannot cancel out.
package tap3test

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"fairroam/internal/input/tap3"
)

// File is what to write.
type File struct {
	tap3.Header
	Events []tap3.Event
	// AuditError is added to the audit count.
	AuditError int64
	// Indefinite writes constructed elements without their length.
	Indefinite bool
}

// Bytes returns the file in BER.
func (f File) Bytes() []byte {
	control := [][]byte{
		text(196, f.Sender), text(182, f.Recipient), text(109, fmt.Sprintf("%05d", f.Sequence)),
		number(201, cmp.Or(f.Version, 3)), number(189, cmp.Or(f.Release, 12)),
	}
	if f.Test {
		control = append(control, text(110, "T"))
	}
	if f.Notification {
		return f.group(2, control...)
	}
	var offsets []string
	var offsetInfos, events [][]byte
	for _, e := range f.Events {
		if !slices.Contains(offsets, e.Offset) {
			offsetInfos = append(offsetInfos, f.group(233, number(232, int64(len(offsets))), text(231, e.Offset)))
			offsets = append(offsets, e.Offset)
		}
		events = append(events, f.event(e, int64(slices.Index(offsets, e.Offset))))
	}
	return f.group(1, f.group(4, control...), f.group(6, f.group(234, offsetInfos...)), f.group(3, events...),
		f.group(15, number(43, int64(len(events))+f.AuditError)))
}

func (f File) event(e tap3.Event, offsetCode int64) []byte {
	sim := [][]byte{digits(129, e.IMSI), digits(152, e.MSISDN)}
	subscriber := f.wrapped(427, f.group(199, sim...))
	start := [][]byte{text(16, e.LocalTime), number(232, offsetCode)}
	geography := f.group(113, text(195, e.ServingNetwork))
	// A charge has a start of its own, which a reader must not take for the event's.
	charge := f.group(70, f.group(410, text(16, "19990101000000"), number(232, 99)))
	service := f.group(38, f.group(39, f.group(36, f.wrapped(426, text(218, string(e.Teleservice)), text(40, e.BearerService))), charge))
	otherParty := f.group(443, digits(444, e.CalledNumber))
	if strings.Contains(e.CalledNumber, ":") {
		otherParty = f.group(443, text(445, e.CalledNumber))
	}
	switch e.Type {
	case tap3.CallMade:
		return f.group(9, f.group(147, subscriber, f.destination(e), f.group(44, start...), number(223, e.Seconds)),
			f.group(138, geography), service, f.forwarding(e), f.camel(e))
	case tap3.CallReceived:
		return f.group(10, f.group(153, subscriber, f.group(44, start...), number(223, e.Seconds)), f.group(138, geography), service)
	case tap3.DataSession:
		var id []byte
		if n, err := strconv.ParseInt(e.ChargingID, 10, 64); err == nil {
			id = number(72, n)
		}
		volumes := slices.Concat(number(250, e.BytesIn), number(251, e.BytesOut))
		if f.old() {
			volumes = f.group(120, f.group(119, number(250, e.BytesIn), number(251, 0)), f.group(119, number(251, e.BytesOut)))
		}
		return f.group(14, f.group(114, f.group(115, subscriber), f.group(44, start...), id), f.group(117, geography), f.group(121, volumes, charge))
	case tap3.SMSOverIP:
		return f.group(433, number(439, int64(e.Direction)), f.group(436, sim...), f.group(447, start...), geography, otherParty)
	case tap3.VoLTE:
		return f.group(434, number(440, int64(e.Direction)), f.group(436, sim...), f.group(447, start...), number(223, e.Seconds), geography, otherParty,
			f.group(450, digits(451, e.RequestedNumber)))
	default:
		return f.group(11, subscriber)
	}
}

func (f File) destination(e tap3.Event) []byte {
	if f.old() {
		return f.group(89, digits(33, e.CalledNumber), text(279, e.DialledDigits))
	}
	return f.group(89, digits(407, e.CalledNumber), text(279, e.DialledDigits), text(419, e.Recipient))
}

// forwarding writes the code of "forward if busy" for a forwarded call. For any other it writes that of "call hold",
// which a reader must not take for forwarding.
func (f File) forwarding(e tap3.Event) []byte {
	code := text(209, "42")
	if e.Forwarded {
		code = text(209, "29")
	}
	if f.old() {
		return f.group(207, f.group(206, code, f.group(219, digits(33, otherNumber))), f.group(206, text(209, "12")))
	}
	return code
}

// otherNumber stands in the places that are not the destination.
const otherNumber = "99900000001"

func (f File) camel(e tap3.Event) []byte {
	if f.old() {
		return f.group(57, digits(33, otherNumber), number(55, 1), f.group(49, digits(33, otherNumber)), digits(33, e.CamelNumber))
	}
	return f.group(57, number(55, 1), f.group(431, digits(404, e.CamelNumber)))
}

func (f File) old() bool { return f.Release == 9 || f.Release == 10 }

// wrapped adds a wrapper that releases 3.9 and 3.10 lack.
func (f File) wrapped(tag int, parts ...[]byte) []byte {
	if f.old() {
		return slices.Concat(parts...)
	}
	return f.group(tag, parts...)
}

func (f File) group(tag int, parts ...[]byte) []byte {
	const constructed = 0x60
	if f.Indefinite {
		return slices.Concat(identifier(constructed, tag), []byte{0x80}, slices.Concat(parts...), []byte{0, 0})
	}
	return element(constructed, tag, slices.Concat(parts...))
}

func text(tag int, value string) []byte {
	if value == "" {
		return nil
	}
	return element(0x40, tag, []byte(value))
}

func digits(tag int, value string) []byte {
	if len(value)%2 == 1 {
		value += "f"
	}
	packed, _ := hex.DecodeString(value) // Anything but digits is left out.
	return text(tag, string(packed))
}

func number(tag int, n int64) []byte {
	value := []byte{byte(n)}
	for ; n > 127 || n < -128; value = slices.Insert(value, 0, byte(n)) {
		n >>= 8
	}
	return text(tag, string(value))
}

func element(class byte, tag int, content []byte) []byte {
	length := []byte{byte(len(content))}
	if len(content) > 127 {
		size := big.NewInt(int64(len(content))).Bytes()
		length = append([]byte{0x80 | byte(len(size))}, size...)
	}
	return slices.Concat(identifier(class, tag), length, content)
}

func identifier(class byte, tag int) []byte {
	switch {
	case tag < 31:
		return []byte{class | byte(tag)}
	case tag < 128:
		return []byte{class | 31, byte(tag)}
	default:
		return []byte{class | 31, 0x80 | byte(tag>>7), byte(tag & 0x7f)}
	}
}
