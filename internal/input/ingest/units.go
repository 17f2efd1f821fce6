package ingest

import (
	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// dimension is what a service's quantity is stored in.
type dimension uint8

const (
	inMessages dimension = iota
	inSeconds
	inBytes
	dimensionCount
)

func dimensionOf(service rules.Service) dimension {
	switch service {
	case rules.VoiceOut, rules.VoiceIn:
		return inSeconds
	case rules.Data:
		return inBytes
	default:
		return inMessages
	}
}

// unit is what a file counts a quantity in. The units of a dimension are in order of size.
type unit uint8

const (
	noUnit unit = iota
	messages
	milliseconds
	seconds
	minutes
	hours
	singleBytes
	kB
	kiB
	mB
	miB
	gB
	giB
	tB
)

var units = newVocabulary(map[unit]string{
	messages:     "sms message messages msg count st stk stueck anzahl nachrichten",
	milliseconds: "ms msec millis millisecond milliseconds millisekunden",
	seconds:      "s sec secs second seconds sek sekunde sekunden",
	minutes:      "min mins minute minutes minuten",
	hours:        "h hour hours std stunde stunden",
	singleBytes:  "b byte bytes octet octets oktette",
	kB:           "kb kbyte kbytes kilobyte kilobytes",
	kiB:          "kib",
	mB:           "mb mbyte mbytes megabyte megabytes",
	miB:          "mib",
	gB:           "gb gbyte gbytes gigabyte gigabytes",
	giB:          "gib",
	tB:           "tb tbyte terabyte terabytes",
})

func (u unit) dimension() dimension {
	switch {
	case u >= singleBytes:
		return inBytes
	case u >= milliseconds:
		return inSeconds
	default:
		return inMessages
	}
}

// size returns how many seconds, messages or bytes a unit has. For
// milliseconds, which have less than one, it returns 0.
func (u unit) size(kilo int64) int64 {
	switch u {
	case milliseconds:
		return 0
	case minutes:
		return 60
	case hours:
		return 60 * 60
	case kB:
		return kilo
	case mB:
		return kilo * kilo
	case gB:
		return kilo * kilo * kilo
	case tB:
		return kilo * kilo * kilo * kilo
	case kiB:
		return 1 << 10
	case miB:
		return 1 << 20
	case giB:
		return 1 << 30
	default:
		return 1
	}
}

// times returns n of the unit in seconds, messages or bytes.
func (u unit) times(n decimal.Decimal, kilo int64) decimal.Decimal {
	if u == milliseconds {
		return n.Shift(-3)
	}
	return n.Mul(decimal.NewFromInt(u.size(kilo)))
}

// cutUnit takes the unit off a text such as "1,5 GB".
func cutUnit(text string) (number string, u unit) {
	end := len(text)
	for end > 0 && text[end-1]-'0' > 9 {
		end--
	}
	if u, ok := units.find(text[end:]); ok && end > 0 {
		return text[:end], u
	}
	return text, noUnit
}
