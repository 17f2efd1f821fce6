// Package unit knows the units in which files count calls, messages and data, and converts them to seconds, messages and bytes.
package unit

import (
	"github.com/shopspring/decimal"

	"fairroam/internal/input/vocabulary"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Dimension is what a service's quantity is stored in: messages, seconds or bytes.
type Dimension uint8

// The dimensions. Dimensions is their number.
const (
	InMessages Dimension = iota
	InSeconds
	InBytes
	Dimensions
)

// DimensionOf returns the dimension of a service.
func DimensionOf(service rules.Service) Dimension {
	switch service {
	case rules.VoiceOut, rules.VoiceIn:
		return InSeconds
	case rules.Data:
		return InBytes
	default:
		return InMessages
	}
}

// Unit is what a file counts a quantity in. The units of a dimension are in order of size.
type Unit uint8

// The units. The size of KB, MB, GB and TB depends on whether a kilo is 1000 or 1024.
const (
	None Unit = iota
	Messages
	Milliseconds
	Seconds
	Minutes
	Hours
	Bytes
	KB
	KiB
	MB
	MiB
	GB
	GiB
	TB
)

// Names are the words for the units.
var Names = vocabulary.New(map[Unit]string{
	Messages:     "sms message messages msg count st stk stueck anzahl nachrichten",
	Milliseconds: "ms msec millis millisecond milliseconds millisekunden",
	Seconds:      "s sec secs second seconds sek sekunde sekunden",
	Minutes:      "min mins minute minutes minuten",
	Hours:        "h hour hours std stunde stunden",
	Bytes:        "b byte bytes octet octets oktette",
	KB:           "kb kbyte kbytes kilobyte kilobytes",
	KiB:          "kib",
	MB:           "mb mbyte mbytes megabyte megabytes",
	MiB:          "mib",
	GB:           "gb gbyte gbytes gigabyte gigabytes",
	GiB:          "gib",
	TB:           "tb tbyte terabyte terabytes",
})

// Dimension returns what the unit measures.
func (u Unit) Dimension() Dimension {
	switch {
	case u >= Bytes:
		return InBytes
	case u >= Milliseconds:
		return InSeconds
	default:
		return InMessages
	}
}

// Size returns how many seconds, messages or bytes a unit has. For
// milliseconds, which have less than one, it returns 0.
func (u Unit) Size(kilo int64) int64 {
	switch u {
	case Milliseconds:
		return 0
	case Minutes:
		return 60
	case Hours:
		return 60 * 60
	case KB:
		return kilo
	case MB:
		return kilo * kilo
	case GB:
		return kilo * kilo * kilo
	case TB:
		return kilo * kilo * kilo * kilo
	case KiB:
		return 1 << 10
	case MiB:
		return 1 << 20
	case GiB:
		return 1 << 30
	default:
		return 1
	}
}

// Times returns n of the unit in seconds, messages or bytes.
func (u Unit) Times(n decimal.Decimal, kilo int64) decimal.Decimal {
	if u == Milliseconds {
		return n.Shift(-3)
	}
	return n.Mul(decimal.NewFromInt(u.Size(kilo)))
}

// Cut takes the unit off a text such as "1,5 GB".
func Cut(text string) (number string, u Unit) {
	end := len(text)
	for end > 0 && text[end-1]-'0' > 9 {
		end--
	}
	if u, ok := Names.Find(text[end:]); ok && end > 0 {
		return text[:end], u
	}
	return text, None
}

// Noun names the dimension for a message.
func (of Dimension) Noun() words.Text {
	switch of {
	case InBytes:
		return words.T("bytes", "Byte")
	case InSeconds:
		return words.T("seconds", "Sekunden")
	default:
		return words.T("messages", "Nachrichten")
	}
}
