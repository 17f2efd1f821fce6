package detect

import (
	"regexp"
	"slices"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/heading"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
	"fairroam/rules"
)

// lacks reports whether the table could have a field, and neither has it nor is told to do without.
func (l *guess) lacks(f field.Field) bool {
	return !l.Has(f) && !l.Mapping.States(f) && field.Of(l.Kind).Includes(f)
}

var unitHeading = regexp.MustCompile(`unit|einh|uom|measure`)

func (l *guess) asUnit(column int) *suspicion {
	if !l.lacks(field.Unit) || l.misfits(field.Unit, column) {
		return nil
	}
	// By itself, GB is as likely Great Britain, and a letter anything.
	isUnit := func(text string) bool { return len(text) > 1 && text != "GB" && unit.Names.Has(text) }
	if !unitHeading.MatchString(l.Parsed[column].Key) && !l.Sample.Mostly(column, isUnit) {
		return nil
	}
	return &suspicion{field: field.Unit, what: words.T("a unit", "einer Einheit"), alarms: func(row *columns.WatchedRow, cell string) bool {
		u, _ := unit.Names.Find(cell)
		return u.Size(l.Kilo()) != 1 && row.Assumed.Units[u.Dimension()]
	}}
}

var zoneHeading = regexp.MustCompile(`timezone|zeitzone|^(?:tz|utc|gmt)|(?:utc|gmt|[^aeiou]tz)$|(?:time|zeit|utc|gmt|tz)\w*(?:offset|versatz|diff)`)

func (l *guess) asZone(column int) *suspicion {
	if !l.lacks(field.Zone) || l.misfits(field.Zone, column) {
		return nil
	}
	key := l.Parsed[column].Key
	// A file has few zones, while a position in a queue is new in each row.
	steadyOffset := strings.HasSuffix(key, "offset") && len(l.Sample.Examples(column)) < 3
	if !zoneHeading.MatchString(key) && !steadyOffset && !l.Sample.Mostly(column, value.IsPlainlyZone) {
		return nil
	}
	return &suspicion{field: field.Zone, what: words.T("a time zone", "einer Zeitzone"), alarms: func(row *columns.WatchedRow, cell string) bool {
		zone := row.Zones.Named(cell)
		s := row.Assumed.ViennaTime
		return zone != nil && s.Timed && row.Clock.Unix(s.In(zone)) != row.Clock.Unix(s)
	}}
}

var (
	networkHeading = regexp.MustCompile(`plmn|mccmnc|tadig|netz|network|partner|roam|visit|serving|gast`)
	// otherNetwork matches the subscriber's own network, and that of whom they called.
	otherNetwork = regexp.MustCompile(`home|heim|hplmn|own|eigen|dest|ziel|call|other|remote|term|orig|gegen|^b|imsi|sim|previous|last|port`)
)

// asNetwork suspects a column of network codes, where the table's network is only a country.
func (l *guess) asNetwork(column int) *suspicion {
	key := l.Parsed[column].Key
	chosen := l.Columns[field.Network]
	if chosen == columns.Absent || l.Has(field.MCC) || l.Mapping.States(field.Network) || !networkHeading.MatchString(key) || otherNetwork.MatchString(key) {
		return nil
	}
	isCode := func(text string) bool {
		return value.HasDigit(text) && l.countryOf(text) != rules.Unplaced
	}
	if l.Sample.Mostly(chosen, isCode) || !l.Sample.Mostly(column, isCode) {
		return nil
	}
	return &suspicion{field: field.Network, what: words.T("a network in another country", "einem Netz in einem anderen Land"), alarms: func(row *columns.WatchedRow, cell string) bool {
		other := row.CountryOf(cell)
		return other != rules.Unplaced && other != row.CountryOf(row.Cell(chosen))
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

func (l *guess) asEnd(column int) *suspicion {
	i := slices.IndexFunc(field.AnyEnd, func(f field.Field) bool { return field.Of(l.Kind).Includes(f) })
	if i < 0 || l.Mapping.States(field.AnyEnd[i]) {
		return nil
	}
	h := &l.Parsed[column]
	hinted := endHeading.MatchString(h.Key) || slices.ContainsFunc(h.Words(), func(word string) bool { return slices.Contains(endWords, word) })
	// Where the end has a column, an empty cell stands, unless the heading is no surer than this one.
	answered := l.Has(field.AnyEnd[i]) && (l.isCanonical(field.AnyEnd[i]) || noticeHeading.MatchString(h.Key))
	if !hinted || answered || otherEnd.MatchString(h.Key) {
		return nil
	}
	return &suspicion{field: field.AnyEnd[i], what: words.T("an end date", "einem Enddatum"), alarms: func(row *columns.WatchedRow, cell string) bool {
		s, _, _ := value.Date(cell, 0)
		return row.Assumed.NoEnd && row.Plausible.Contains(s.Date)
	}}
}

// asQuantity suspects a column of a service that has none, or the other half of a volume.
func (l *guess) asQuantity(column int) *suspicion {
	f := l.missingQuantity(l.Parsed[column].Measure)
	if f == noField {
		return nil
	}
	return &suspicion{field: f, what: words.T("a quantity", "einer Menge"), alarms: func(_ *columns.WatchedRow, cell string) bool {
		return value.LooksLikeNumber(cell) && strings.ContainsAny(cell, "123456789") && !value.IsTimeStamp(cell)
	}}
}

const noField = field.Count

// missingQuantity returns the quantity that the table lacks, and that a heading hints at.
func (l *guess) missingQuantity(m heading.Measure) field.Field {
	described := slices.ContainsFunc(field.AnyQuantity, l.Mapping.States)
	isTotals := !l.Has(field.Service)
	switch {
	case l.Kind != parsed.Usage, described && !m.Says(heading.SaysVoice|heading.SaysCall):
	case m.Concerns(unit.InBytes) && l.HasAny(field.Set{field.Data, field.Quantity}):
	case m.Concerns(unit.InBytes) && l.Has(field.Uplink) && !l.Has(field.Downlink):
		return field.Downlink
	case m.Concerns(unit.InBytes) && l.Has(field.Downlink) && !l.Has(field.Uplink):
		return field.Uplink
	case m.Concerns(unit.InBytes) && isTotals && !l.Has(field.Uplink):
		return field.Data
	case m.Concerns(unit.InSeconds) && isTotals && !l.Has(field.VoiceOut):
		return field.Duration
	case m.Concerns(unit.InMessages) && isTotals && !l.Has(field.SMSOut):
		return field.Messages
	}
	return noField
}

func saysYes(_ *columns.WatchedRow, cell string) bool {
	yes, _ := vocabulary.YesOrNo.Find(cell)
	return yes
}

var premiumHeading = regexp.MustCompile(`^(?:is)?(?:premium(?:rate|number|service|call|flag)?|mehrwert(?:dienst|nummer)?|(?:un|non|nicht)regul\w+|sonderrufnummer)$`)

func (l *guess) asPremium(column int) *suspicion {
	if l.Kind != parsed.Usage || !l.lacks(field.Regulated) || !premiumHeading.MatchString(l.Parsed[column].Key) {
		return nil
	}
	return &suspicion{field: field.Regulated, what: words.T("a premium service", "einem Mehrwertdienst"), alarms: saysYes}
}

var withdrawalHeading = regexp.MustCompile(`^(?:is)?(?:storn\w*|cancell?ed|revoked|void|deleted|geloescht|widerrufen|ungueltig)$`)

func (l *guess) asWithdrawal(column int) *suspicion {
	if !l.lacks(field.Withdrawn) || !withdrawalHeading.MatchString(l.Parsed[column].Key) {
		return nil
	}
	return &suspicion{field: field.Withdrawn, what: words.T("an event that was taken back", "einem zurückgenommenen Ereignis"), alarms: saysYes}
}

var currencyHeading = regexp.MustCompile(`^(?:currency|waehrung|waers|ccy|curr)(?:code)?$`)

func (l *guess) asCurrency(column int) *suspicion {
	if l.Kind != parsed.Billed || !currencyHeading.MatchString(l.Parsed[column].Key) {
		return nil
	}
	remedy := words.T("Export the amounts in EUR", "Exportieren Sie die Beträge in EUR")
	return &suspicion{remedy: remedy, what: words.T("another currency", "einer anderen Währung"), alarms: func(_ *columns.WatchedRow, cell string) bool {
		return !slices.Contains([]string{"eur", "euro", "€", "978"}, strings.ToLower(cell))
	}}
}

func (l *guess) asCredit(column int) *suspicion {
	if l.Kind != parsed.Billed {
		return nil
	}
	debitOrCredit := slices.Contains(strings.Fields("sh sollhaben shkzg sollhabenkennzeichen"), l.Parsed[column].Key)
	remedy := words.T("Export a credit with a minus", "Exportieren Sie eine Gutschrift mit Minus")
	return &suspicion{remedy: remedy, what: words.T("a credit", "einer Gutschrift"), alarms: func(row *columns.WatchedRow, cell string) bool {
		return row.Assumed.Charge && (vocabulary.Credit.Has(cell) || debitOrCredit && strings.EqualFold(cell, "H"))
	}}
}
