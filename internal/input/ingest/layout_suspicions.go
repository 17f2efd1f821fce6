package ingest

import (
	"regexp"
	"slices"
	"strings"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// lacks reports whether the table could have a field, and neither has it nor is told to do without.
func (l *Layout) lacks(f field) bool {
	return !l.has(f) && !l.mapping.states(f) && l.Kind.fields().includes(f)
}

var unitHeading = regexp.MustCompile(`unit|einh|uom|measure`)

func (l *Layout) asUnit(column int) *suspicion {
	if !l.lacks(fUnit) || l.misfits(fUnit, column) {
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

var zoneHeading = regexp.MustCompile(`timezone|zeitzone|^(?:tz|utc|gmt)|(?:utc|gmt|[^aeiou]tz)$|(?:time|zeit|utc|gmt|tz)\w*(?:offset|versatz|diff)`)

func (l *Layout) asZone(column int) *suspicion {
	if !l.lacks(fZone) || l.misfits(fZone, column) {
		return nil
	}
	key := l.headings[column].key
	// A file has few zones, while a position in a queue is new in each row.
	steadyOffset := strings.HasSuffix(key, "offset") && len(l.sample.examples(column)) < 3
	if !zoneHeading.MatchString(key) && !steadyOffset && !l.sample.mostly(column, isPlainlyZone) {
		return nil
	}
	return &suspicion{field: fZone, what: words.T("a time zone", "einer Zeitzone"), alarms: func(d *rowDecoder, cell string) bool {
		zone := d.zoneNamed(cell)
		s := d.assumed.viennaTime
		return zone != nil && s.Timed && d.clock.Unix(s.In(zone)) != d.clock.Unix(s)
	}}
}

var (
	networkHeading = regexp.MustCompile(`plmn|mccmnc|tadig|netz|network|partner|roam|visit|serving|gast`)
	// otherNetwork matches the subscriber's own network, and that of whom they called.
	otherNetwork = regexp.MustCompile(`home|heim|hplmn|own|eigen|dest|ziel|call|other|remote|term|orig|gegen|^b|imsi|sim|previous|last|port`)
)

// asNetwork suspects a column of network codes, where the table's network is only a country.
func (l *Layout) asNetwork(column int) *suspicion {
	key := l.headings[column].key
	chosen := l.columns[fNetwork]
	if chosen == absent || l.has(fMCC) || l.mapping.states(fNetwork) || !networkHeading.MatchString(key) || otherNetwork.MatchString(key) {
		return nil
	}
	isCode := func(text string) bool {
		return hasDigit(text) && l.countryOf(text) != rules.Unplaced
	}
	if l.sample.mostly(chosen, isCode) || !l.sample.mostly(column, isCode) {
		return nil
	}
	return &suspicion{field: fNetwork, what: words.T("a network in another country", "einem Netz in einem anderen Land"), alarms: func(d *rowDecoder, cell string) bool {
		other := d.countryOf(cell)
		return other != rules.Unplaced && other != d.countryOf(d.cell(chosen))
	}}
}

var (
	endHeading = regexp.MustCompile(`expir|ablauf|cancel|kuendig|storn|churn|deact|deakt|terminat|befrist|abmeld|abgemeld|abschalt|disconnect|beend|` +
		`enddat|until|(?:ende|end|bis|validto|thru|till)$`)
	noticeHeading = regexp.MustCompile(`kuendig|cancel`)
	endWords      = strings.Fields("end ends ended to bis stop stopped closed")
	// otherEnd matches the ends of a minimum term, an offer or a document.
	otherEnd = regexp.MustCompile(`bind|mindest|minim|minterm|commit|lock|promo|aktion|rabatt|discount|trial|ausweis|passport|card|karte`)
)

func (l *Layout) asEnd(column int) *suspicion {
	i := slices.IndexFunc(anyEnd, func(f field) bool { return l.Kind.fields().includes(f) })
	if i < 0 || l.mapping.states(anyEnd[i]) {
		return nil
	}
	h := &l.headings[column]
	hinted := endHeading.MatchString(h.key) || slices.ContainsFunc(h.words(), func(word string) bool { return slices.Contains(endWords, word) })
	// Where the end has a column, an empty cell stands, unless the heading is no surer than this one.
	answered := l.has(anyEnd[i]) && (l.isCanonical(anyEnd[i]) || noticeHeading.MatchString(h.key))
	if !hinted || answered || otherEnd.MatchString(h.key) {
		return nil
	}
	return &suspicion{field: anyEnd[i], what: words.T("an end date", "einem Enddatum"), alarms: func(d *rowDecoder, cell string) bool {
		s, _, _ := value.Date(cell, 0)
		return d.assumed.noEnd && d.plausible.Contains(s.Date)
	}}
}

// asQuantity suspects a column of a service that has none, or the other half of a volume.
func (l *Layout) asQuantity(column int) *suspicion {
	f := l.missingQuantity(l.headings[column].measure)
	if f == noField {
		return nil
	}
	return &suspicion{field: f, what: words.T("a quantity", "einer Menge"), alarms: func(_ *rowDecoder, cell string) bool {
		return looksLikeNumber(cell) && strings.ContainsAny(cell, "123456789") && !isTimeStamp(cell)
	}}
}

const noField = fieldCount

// missingQuantity returns the quantity that the table lacks, and that a heading hints at.
func (l *Layout) missingQuantity(m measure) field {
	described := slices.ContainsFunc(anyQuantity, l.mapping.states)
	isTotals := !l.has(fService)
	switch {
	case l.Kind != Usage, described && !m.says(saysVoice|saysCall):
	case m.hints(inBytes) && l.hasAny(anyOf{fData, fQuantity}):
	case m.hints(inBytes) && l.has(fUplink) && !l.has(fDownlink):
		return fDownlink
	case m.hints(inBytes) && l.has(fDownlink) && !l.has(fUplink):
		return fUplink
	case m.hints(inBytes) && isTotals && !l.has(fUplink):
		return fData
	case m.hints(inSeconds) && isTotals && !l.has(fVoiceOut):
		return fDuration
	case m.hints(inMessages) && isTotals && !l.has(fSMSOut):
		return fMessages
	}
	return noField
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
	remedy := words.T("Export the amounts in EUR", "Exportieren Sie die Beträge in EUR")
	return &suspicion{remedy: remedy, what: words.T("another currency", "einer anderen Währung"), alarms: func(_ *rowDecoder, cell string) bool {
		return !slices.Contains([]string{"eur", "euro", "€", "978"}, strings.ToLower(cell))
	}}
}

func (l *Layout) asCredit(column int) *suspicion {
	if l.Kind != Billed {
		return nil
	}
	debitOrCredit := slices.Contains(strings.Fields("sh sollhaben shkzg sollhabenkennzeichen"), l.headings[column].key)
	remedy := words.T("Export a credit with a minus", "Exportieren Sie eine Gutschrift mit Minus")
	return &suspicion{remedy: remedy, what: words.T("a credit", "einer Gutschrift"), alarms: func(d *rowDecoder, cell string) bool {
		return d.assumed.charge && (creditWords.has(cell) || debitOrCredit && strings.EqualFold(cell, "H"))
	}}
}
