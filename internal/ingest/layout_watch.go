package ingest

import (
	"regexp"
	"slices"
	"strings"

	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// watch is kept on a column that is not read, and that looks as if it could
// change a result. The first row in which it would raises a question.
type watch struct {
	column int
	// alarms is given the column's cell if that is filled, once the row has been read.
	alarms   func(d *rowDecoder, cell string) bool
	question func(cell string) *Question
}

func (d *rowDecoder) keepWatch() {
	for i := range d.layout.watches {
		w := &d.layout.watches[i]
		cell := d.cell(w.column)
		if d.fatal == nil && !isNull(cell) && !meansNothing(cell) && w.alarms(d, cell) {
			d.ask(w.column, w.question(shorten(cell)))
		}
	}
}

// watchRival watches a second column for a field, which must say the same as the first.
func (l *Layout) watchRival(f field, rival int) {
	chosen := l.columns[f]
	l.watches = append(l.watches, watch{
		column: rival,
		alarms: func(d *rowDecoder, _ string) bool {
			standsIn := rival == l.spareNetwork && isNull(d.cell(chosen))
			return l.columns[f] == chosen && !standsIn && !l.agree(f, d.row.Cells, chosen, rival)
		},
		question: func(string) *Question {
			return l.question(words.T("both %q and %q could be the column %v, and they differ. Which is it?",
				"sowohl %q als auch %q könnte die Spalte %v sein, und sie unterscheiden sich. Welche ist es?", l.Headings[chosen], l.Headings[rival], f),
				l.choiceOfColumn(f, chosen), l.choiceOfColumn(f, rival))
		},
	})
}

// suspicion is a reason to think that an ignored column holds a field.
type suspicion struct {
	field  field
	what   words.Text // that the column seems to hold
	alarms func(d *rowDecoder, cell string) bool
}

func (l *Layout) watchIgnoredColumns() {
	for _, column := range l.freeColumns() {
		for _, suspect := range []func(int) *suspicion{l.asUnit, l.asZone, l.asEnd, l.asDelivery, l.asQuantity, l.asPremium, l.asWithdrawal, l.asCurrency, l.asCredit} {
			if s := suspect(column); s != nil {
				l.watches = append(l.watches, watch{column: column, alarms: s.alarms, question: l.askAbout(column, s)})
			}
		}
	}
}

// noField stands for something that no field can take.
const noField = fieldCount

func (l *Layout) askAbout(column int, s *suspicion) func(string) *Question {
	return func(cell string) *Question {
		asks := words.T("%q in the column %q looks like %v, which would change the result.", "%q in der Spalte %q sieht nach %v aus, was das Ergebnis ändern würde.",
			cell, l.Headings[column], s.what)
		if s.field == noField {
			return l.question(words.T("%v Export plain net amounts in EUR, with a minus for a credit, or:",
				"%v Exportieren Sie reine Nettobeträge in EUR, Gutschriften mit Minus, oder:", asks), l.choiceToIgnore(column))
		}
		return l.question(words.T("%v Is it?", "%v Stimmt das?", asks), append(l.waysToRead(s.field, column, cell), l.choiceToIgnore(column))...)
	}
}

func (l *Layout) waysToRead(f field, column int, cell string) []Choice {
	as := func(f field) Choice {
		choice := l.choiceOfColumn(f, column)
		choice.Label = words.T("it is %v", "es ist %v", f)
		return choice
	}
	switch f {
	case fDuration:
		return []Choice{as(fVoiceOut), as(fVoiceIn)}
	case fMessages:
		return []Choice{as(fSMSOut), as(fSMSIn)}
	case fRegulated:
		// The column says the opposite of the field.
		choice := as(f)
		choice.Label = words.T("such records are not regulated", "solche Datensätze sind nicht reguliert")
		for _, text := range slices.Compact(slices.Sorted(slices.Values(append([]string{cell}, choice.Samples...)))) {
			premium, _ := answers.find(text)
			choice.Settings = append(choice.Settings, Setting{Table: valuesTable + f.String(), Key: text, Value: words.YesNo(!premium).In(rules.English)})
		}
		return []Choice{choice}
	default:
		return []Choice{as(f)}
	}
}

// lacks reports whether the table could have a field, and neither has it nor is told to do without.
func (l *Layout) lacks(f field) bool {
	return !l.has(f) && !l.mapping.states(f) && slices.Contains(l.Kind.fields(), f)
}

var unitHeading = regexp.MustCompile(`unit|einh|uom|measure`)

func (l *Layout) asUnit(column int) *suspicion {
	if !l.lacks(fUnit) {
		return nil
	}
	// By itself, GB is as likely Great Britain, and a letter anything.
	isUnit := func(text string) bool { return len(text) > 1 && text != "GB" && units.has(text) }
	if !unitHeading.MatchString(l.headings[column].key) && !l.sample.mostly(column, isUnit) {
		return nil
	}
	return &suspicion{field: fUnit, what: words.T("a unit", "einer Einheit"), alarms: func(d *rowDecoder, cell string) bool {
		u, _ := units.find(cell)
		return u.size(d.kilo()) != 1 && d.assumed.units[u.dimension()]
	}}
}

var zoneHeading = regexp.MustCompile(`timezone|zeitzone|offset|versatz|^tz|tz$|utc|gmt`)

func (l *Layout) asZone(column int) *suspicion {
	if !l.lacks(fZone) || !zoneHeading.MatchString(l.headings[column].key) && !l.sample.mostly(column, isPlainlyZone) {
		return nil
	}
	return &suspicion{field: fZone, what: words.T("a time zone", "einer Zeitzone"), alarms: func(d *rowDecoder, cell string) bool {
		zone := d.zoneNamed(cell)
		s := d.assumed.viennaTime
		return zone != nil && s.Timed && d.clock.Unix(s.In(zone)) != d.clock.Unix(s)
	}}
}

var (
	endHeading = regexp.MustCompile(`expir|ablauf|cancel|kuendig|storn|churn|deact|deakt|terminat|befrist|abmeld|abgemeld|abschalt|disconnect|beend|` +
		`enddat|until|(?:ende|end|bis|validto|thru|till)$`)
	endWords = strings.Fields("end ends ended to bis stop stopped closed")
	// otherEnd matches the ends of a minimum term, an offer or a document.
	otherEnd = regexp.MustCompile(`bind|mindest|minim|minterm|commit|lock|promo|aktion|rabatt|discount|trial|ausweis|passport|card|karte`)
)

func (l *Layout) asEnd(column int) *suspicion {
	ends := anyOf{fTerminated, fTo, fUntil}
	i := slices.IndexFunc(ends, l.lacks)
	h := &l.headings[column]
	hinted := endHeading.MatchString(h.key) || slices.ContainsFunc(h.words(), func(word string) bool { return slices.Contains(endWords, word) })
	if i < 0 || !hinted || otherEnd.MatchString(h.key) {
		return nil
	}
	return &suspicion{field: ends[i], what: words.T("an end date", "einem Enddatum"), alarms: func(d *rowDecoder, cell string) bool {
		s, _, _ := value.Date(cell, value.DayFirst)
		farOff := s.Date > d.plausible.Last
		return d.assumed.noEnd && isDate(cell) && !farOff && (s.Date == 0 || !value.IsDayZero(s.Date))
	}}
}

var stateHeading = regexp.MustCompile(`stat|result|ergebnis|deliver|zustell|zugestellt|dlr`)

func (l *Layout) asDelivery(column int) *suspicion {
	if !l.lacks(fDelivered) {
		return nil
	}
	key := l.headings[column].key
	hinted := stateHeading.MatchString(key)
	aboutDelivery := hinted && (strings.Contains(key, "deliver") || strings.Contains(key, "zu"))
	return &suspicion{field: fDelivered, what: words.T("a message that did not arrive", "einer nicht zugestellten Nachricht"), alarms: func(d *rowDecoder, cell string) bool {
		if !d.assumed.delivery {
			return false
		}
		if state, ok := gatewayStates.find(cell); ok {
			return state != delivered
		}
		if state, ok := otherStates.find(cell); ok && hinted {
			return state == undelivered && (aboutDelivery || !answers.has(cell)) || waitingWords.has(cell)
		}
		return failureInText.MatchString(cell)
	}}
}

var (
	waitingWords  = newWordList("pending queued scheduled ausstehend wartend")
	failureInText = regexp.MustCompile(`(?i)undeliver|\bundeliv\b|not delivered|delivery failed|nicht zugestellt|unzustellbar|\brejectd\b|stat:(?:expired|deleted)`)
)

// asQuantity suspects a column of a service that has none, or the other half of a volume.
func (l *Layout) asQuantity(column int) *suspicion {
	if l.Kind != Usage {
		return nil
	}
	m := l.headings[column].measure
	described := slices.ContainsFunc(anyQuantity, l.mapping.states)
	totals := !l.has(fService) && !described
	var f field
	switch {
	case m.hints(inBytes) && !described && !l.has(fData) && !l.has(fQuantity) && l.has(fUplink) != l.has(fDownlink):
		f = fUplink
		if l.has(fUplink) {
			f = fDownlink
		}
	case m.hints(inBytes) && totals && !l.hasAny(anyOf{fData, fUplink}):
		f = fData
	case m.hints(inSeconds) && !m.hints(inBytes) && !l.has(fService) && !l.has(fVoiceOut) && (totals || m.says(saysVoice|saysCall)):
		f = fDuration
	case m.hints(inMessages) && totals && !l.has(fSMSOut):
		f = fMessages
	default:
		return nil
	}
	return &suspicion{field: f, what: words.T("a quantity", "einer Menge"), alarms: func(_ *rowDecoder, cell string) bool {
		return looksLikeNumber(cell) && strings.ContainsAny(cell, "123456789") && !isTimeStamp(cell)
	}}
}

func saysYes(_ *rowDecoder, cell string) bool {
	yes, _ := answers.find(cell)
	return yes
}

var premiumHeading = regexp.MustCompile(`^(?:is)?(?:premium(?:rate|number|service|call|flag)?|mehrwert(?:dienst|nummer)?|(?:un|non|nicht)regul\w+|sonderrufnummer)$`)

func (l *Layout) asPremium(column int) *suspicion {
	if l.Kind != Usage || !l.lacks(fRegulated) || !premiumHeading.MatchString(l.headings[column].key) {
		return nil
	}
	return &suspicion{field: fRegulated, what: words.T("a premium service", "einem Mehrwertdienst"), alarms: saysYes}
}

var withdrawalHeading = regexp.MustCompile(`^(?:is)?(?:storn\w*|cancell?ed|revoked|void|deleted|geloescht|widerrufen|ungueltig)$`)

func (l *Layout) asWithdrawal(column int) *suspicion {
	if !l.lacks(fWithdrawn) || !withdrawalHeading.MatchString(l.headings[column].key) {
		return nil
	}
	return &suspicion{field: fWithdrawn, what: words.T("an event that was taken back", "einem zurückgenommenen Ereignis"), alarms: saysYes}
}

var currencyHeading = regexp.MustCompile(`^(?:currency|waehrung|waers|ccy|curr)(?:code)?$`)

func (l *Layout) asCurrency(column int) *suspicion {
	if l.Kind != Billed || !currencyHeading.MatchString(l.headings[column].key) {
		return nil
	}
	return &suspicion{field: noField, what: words.T("another currency", "einer anderen Währung"), alarms: func(_ *rowDecoder, cell string) bool {
		return !slices.Contains([]string{"eur", "euro", "€", "978"}, strings.ToLower(cell))
	}}
}

func (l *Layout) asCredit(column int) *suspicion {
	if l.Kind != Billed {
		return nil
	}
	debitOrCredit := slices.Contains(strings.Fields("sh sollhaben shkzg sollhabenkennzeichen"), l.headings[column].key)
	return &suspicion{field: noField, what: words.T("a credit", "einer Gutschrift"), alarms: func(d *rowDecoder, cell string) bool {
		return d.assumed.charge && (creditWords.has(cell) || debitOrCredit && strings.EqualFold(cell, "H"))
	}}
}
