package ingest

import (
	"strings"
)

// sense is what a word in a quantity's heading says.
type sense uint16

const (
	saysDuration sense = 1 << iota
	saysVolume
	saysCount
	saysQuantity // of whichever service
	saysAmount   // a quantity, or money
	saysVoice
	saysCall // as a thing that can be counted
	saysSMS
	saysData
	saysSession
	saysOut
	saysIn
	saysUp
	saysDown
	saysNothing
)

var senses = newVocabulary(map[sense]string{
	saysDuration: "duration dur dauer airtime talktime gespraechszeit sessiontime hhmmss hh mm ss",
	saysVolume:   "volume volumen vol traffic",
	saysCount:    "count cnt anzahl anz numberof noof num stueck",
	saysQuantity: "quantity qty menge usage verbrauch nutzung units einheiten",
	saysAmount:   "amount",
	saysVoice:    "voice sprache sprach telefonie",
	saysCall:     "call calls anruf anrufe gespraech gespraechs gespraeche moc mtc",
	saysSMS:      "sms messages nachrichten",
	saysData:     "data daten gprs internet",
	saysSession:  "session sessions sitzung sitzungen verbindung verbindungs verbindungen",
	saysOut:      "out outgoing output mo originated made sent abgehend abgehende ausgehend ausgehende aktiv gesendet gesendete",
	saysIn:       "in incoming input mt received ankommend ankommende eingehend eingehende passiv empfangen empfangene",
	saysUp:       "up uplink upload uploaded upstream ul tx",
	saysDown:     "down downlink download downloaded downstream dl rx",
	saysNothing:  "total sum summe gesamt of von used actual genutzt verbraucht verbrauchte event acct transferred uebertragen",
})

// measure is what a heading such as "Volumen (KB)", call_duration_sec or
// dataVolumeUplink says about a quantity.
type measure struct {
	senses sense
	units  [dimensionCount]unit
	// understood is false if the heading has other words too, such as "billed"
	// or "remaining", which may make it something else.
	understood bool
}

func measureOf(name string) measure {
	m := measure{understood: true}
	var pieces []string
	for _, word := range wordsOf(name) {
		known := splitCompound(word)
		m.understood = m.understood && known != nil
		pieces = append(pieces, known...)
	}
	for i, piece := range pieces {
		// "Dauer in Sekunden" has no direction, though voice_in_sec has.
		if piece == "in" && i+1 < len(pieces) && units[pieces[i+1]] != noUnit && m.senses&^saysNothing != saysVoice {
			continue
		}
		m.senses |= senses[piece] | directionOfCall[piece]
		if u := units[piece]; u != noUnit && (len(pieces) > 1 || !noQuantityAlone.has(piece)) {
			m.units[u.dimension()] = u
		}
	}
	m.readClockFormat(strings.Join(pieces, ""))
	return m
}

// noQuantityAlone are units that, by themselves, head a part of the time of day, or a mobile station.
var noQuantityAlone = newWordList("b s h ms st second sekunde minute hour hours std stunde stunden")

var directionOfCall = map[string]sense{"moc": saysOut, "mtc": saysIn}

// readClockFormat takes the unit of a time such as 1:35 from "mm:ss" or "hh:mm".
func (m *measure) readClockFormat(key string) {
	switch {
	case strings.Contains(key, "hhmmss"):
	case strings.Contains(key, "mmss"):
		m.units[inSeconds] = minutes
	case strings.Contains(key, "hhmm"):
		m.units[inSeconds] = hours
	}
}

// splitCompound splits a word into known ones, or returns nil.
func splitCompound(word string) []string {
	const shortest, longest = 2, 40
	known := func(piece string) bool { return senses[piece] != 0 || units[piece] != noUnit }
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

func (m measure) says(some sense) bool { return m.senses&some != 0 }

func (m measure) timed() bool { return m.says(saysDuration) || m.units[inSeconds] != noUnit }

func (m measure) sized() bool { return m.units[inBytes] != noUnit }

// hints reports whether the heading has to do with a dimension, be it understood or not.
func (m measure) hints(of dimension) bool {
	switch of {
	case inSeconds:
		return m.timed() || m.says(saysVoice)
	case inBytes:
		return m.sized() || m.says(saysVolume|saysData|saysUp|saysDown)
	default:
		return m.says(saysSMS)
	}
}

// field returns the quantity that the heading names.
func (m measure) field() (field, bool) {
	switch {
	case !m.understood:
		return 0, false
	case m.timed() && (m.sized() || m.says(saysVolume)):
		return fQuantity, true // "Dauer/Volumen"
	case m.timed():
		return m.directed(fVoiceOut, fVoiceIn, fDuration), !m.says(saysSMS | saysData | saysUp | saysDown)
	case m.says(saysVoice | saysCall):
		return m.directed(fVoiceOut, fVoiceIn, fDuration), !m.says(saysCall|saysCount) && !m.sized()
	case m.says(saysSMS):
		return m.directed(fSMSOut, fSMSIn, fMessages), !m.sized()
	case m.says(saysCount) && !m.sized():
		return fMessages, m.senses&^saysNothing == saysCount
	case m.hints(inBytes):
		return m.directed(fUplink, fDownlink, fData), true
	default:
		return fQuantity, m.says(saysQuantity|saysAmount) && !m.says(saysOut|saysIn)
	}
}

func (m measure) directed(out, in, either field) field {
	isOut, isIn := m.says(saysOut|saysUp), m.says(saysIn|saysDown)
	switch {
	case isOut == isIn:
		return either
	case isOut:
		return out
	default:
		return in
	}
}
