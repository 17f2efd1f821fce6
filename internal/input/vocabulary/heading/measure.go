package heading

import (
	"strings"

	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
)

// Sense is what a word in a quantity's heading says.
type Sense uint16

// The senses are bits, so that a heading can have several.
const (
	saysDuration Sense = 1 << iota
	saysVolume
	saysCount
	saysQuantity // of whichever service
	SaysAmount   // a quantity, or money
	SaysVoice
	SaysCall // as a thing that can be counted
	SaysSMS
	saysData
	saysSession
	saysOut
	saysIn
	saysUp
	saysDown
	saysNothing
)

var senses = vocabulary.New(map[Sense]string{
	saysDuration: "duration dur dauer airtime talktime gespraechszeit sessiontime hhmmss hh mm ss",
	saysVolume:   "volume volumen vol traffic",
	saysCount:    "count cnt anzahl anz numberof noof num stueck",
	saysQuantity: "quantity qty menge usage verbrauch nutzung units einheiten",
	SaysAmount:   "amount",
	SaysVoice:    "voice sprache sprach telefonie",
	SaysCall:     "call calls anruf anrufe gespraech gespraechs gespraeche moc mtc",
	SaysSMS:      "sms messages nachrichten",
	saysData:     "data daten gprs internet",
	saysSession:  "session sessions sitzung sitzungen verbindung verbindungs verbindungen",
	saysOut:      "out outgoing output mo originated made sent abgehend abgehende ausgehend ausgehende aktiv gesendet gesendete",
	saysIn:       "in incoming input mt received ankommend ankommende eingehend eingehende passiv empfangen empfangene",
	saysUp:       "up uplink upload uploaded upstream ul tx",
	saysDown:     "down downlink download downloaded downstream dl rx",
	saysNothing:  "total sum summe gesamt of von used actual genutzt verbraucht verbrauchte event acct transferred uebertragen",
})

// Measure is what a heading such as "Volumen (KB)", call_duration_sec or
// dataVolumeUplink says about a quantity.
type Measure struct {
	senses Sense
	units  [unit.Dimensions]unit.Unit
	// Understood is false if the heading has other words too, such as "billed"
	// or "remaining", which may make it something else.
	Understood bool
}

func measureOf(name string) Measure {
	m := Measure{Understood: true}
	var pieces []string
	for _, word := range WordsOf(name) {
		known := splitCompound(word)
		m.Understood = m.Understood && known != nil
		pieces = append(pieces, known...)
	}
	for i, piece := range pieces {
		// "Dauer in Sekunden" has no direction, though voice_in_sec has.
		if piece == "in" && i+1 < len(pieces) && unitOf(pieces[i+1]) != unit.None && m.senses&^saysNothing != SaysVoice {
			continue
		}
		m.senses |= senseOf(piece) | directionOfCall[piece]
		if u := unitOf(piece); u != unit.None && (len(pieces) > 1 || !noQuantityAlone.Has(piece)) {
			m.units[u.Dimension()] = u
		}
	}
	m.readClockFormat(strings.Join(pieces, ""))
	return m
}

func senseOf(word string) Sense {
	s, _ := senses.Exact(word)
	return s
}

func unitOf(word string) unit.Unit {
	u, _ := unit.Names.Exact(word)
	return u
}

// noQuantityAlone are the units that name no quantity when they are the whole heading: "hour" is then a part of the time
// of day, and "MS" a mobile station.
var noQuantityAlone = vocabulary.NewList("b s h ms st second sekunde minute hour hours std stunde stunden")

var directionOfCall = map[string]Sense{"moc": saysOut, "mtc": saysIn}

// readClockFormat takes the unit of a time such as 1:35 from "mm:ss" or "hh:mm".
func (m *Measure) readClockFormat(key string) {
	switch {
	case strings.Contains(key, "hhmmss"):
	case strings.Contains(key, "mmss"):
		m.units[unit.InSeconds] = unit.Minutes
	case strings.Contains(key, "hhmm"):
		m.units[unit.InSeconds] = unit.Hours
	}
}

// splitCompound splits a word into known ones, or returns nil.
func splitCompound(word string) []string {
	const shortest, longest = 2, 40
	known := func(piece string) bool { return senseOf(piece) != 0 || unitOf(piece) != unit.None }
	if known(word) {
		return []string{word}
	}
	if len(word) > longest {
		return nil
	}
	for end := len(word) - shortest; end >= shortest; end-- {
		if !known(word[:end]) {
			continue
		}
		if rest := splitCompound(word[end:]); rest != nil {
			return append([]string{word[:end]}, rest...)
		}
	}
	return nil
}

// Says reports whether the heading has a word of any of the senses.
func (m Measure) Says(anyOf Sense) bool { return m.senses&anyOf != 0 }

func (m Measure) timed() bool { return m.Says(saysDuration) || m.units[unit.InSeconds] != unit.None }

func (m Measure) sized() bool { return m.units[unit.InBytes] != unit.None }

// Concerns reports whether the heading has to do with a dimension, even if it is not understood in full.
func (m Measure) Concerns(of unit.Dimension) bool {
	switch of {
	case unit.InSeconds:
		return m.timed() || m.Says(SaysVoice)
	case unit.InBytes:
		return m.sized() || m.Says(saysVolume|saysData|saysUp|saysDown)
	default:
		return m.Says(SaysSMS)
	}
}

// Field returns the quantity that the heading names.
func (m Measure) Field() (field.Field, bool) {
	switch {
	case !m.Understood:
		return 0, false
	case m.timed() && (m.sized() || m.Says(saysVolume)):
		return field.Quantity, true // "Dauer/Volumen"
	case m.timed():
		return m.directed(field.VoiceOut, field.VoiceIn, field.Duration), !m.Says(SaysSMS | saysData | saysUp | saysDown)
	case m.Says(SaysVoice | SaysCall):
		return m.directed(field.VoiceOut, field.VoiceIn, field.Duration), !m.Says(SaysCall|saysCount) && !m.sized()
	case m.Says(SaysSMS):
		return m.directed(field.SMSOut, field.SMSIn, field.Messages), !m.sized()
	case m.Says(saysCount) && !m.sized():
		return field.Messages, m.senses&^saysNothing == saysCount
	case m.Concerns(unit.InBytes):
		return m.directed(field.Uplink, field.Downlink, field.Data), true
	default:
		return field.Quantity, m.Says(saysQuantity|SaysAmount) && !m.Says(saysOut|saysIn)
	}
}

func (m Measure) directed(out, in, either field.Field) field.Field {
	isOut, isIn := m.Says(saysOut|saysUp), m.Says(saysIn|saysDown)
	switch {
	case isOut == isIn:
		return either
	case isOut:
		return out
	default:
		return in
	}
}

// Incoming returns the measure as if its heading also said "incoming".
func (m Measure) Incoming() Measure {
	m.senses |= saysIn
	return m
}
