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

// lacks reports whether this kind of table can have a field, and neither a column nor the mapping gives it.
func (g *guess) lacks(f field.Field) bool {
	return !g.Has(f) && !g.Mapping.States(f) && field.Of(g.Kind).Includes(f)
}

var unitHeading = regexp.MustCompile(`unit|einh|uom|measure`)

// asUnit suspects a column of units, where quantities are being read as seconds or bytes.
func (g *guess) asUnit(column int) *suspicion {
	if !g.lacks(field.Unit) || g.misfits(field.Unit, column) {
		return nil
	}
	// Without a telling heading, GB may be Great Britain, and a single letter may be anything.
	isUnit := func(text string) bool { return len(text) > 1 && text != "GB" && unit.Names.Has(text) }
	if !unitHeading.MatchString(g.Parsed[column].Key) && !g.Sample.Mostly(column, isUnit) {
		return nil
	}
	return &suspicion{field: field.Unit, what: words.T("a unit", "einer Einheit"), alarms: func(row *columns.WatchedRow, cell string) bool {
		u, _ := unit.Names.Find(cell)
		return u.Size(g.Kilo()) != 1 && row.Assumed.Units[u.Dimension()]
	}}
}

var zoneHeading = regexp.MustCompile(`timezone|zeitzone|^(?:tz|utc|gmt)|(?:utc|gmt|[^aeiou]tz)$|(?:time|zeit|utc|gmt|tz)\w*(?:offset|versatz|diff)`)

// asZone suspects a column of time zones, where times are being read as Vienna's.
func (g *guess) asZone(column int) *suspicion {
	if !g.lacks(field.Zone) || g.misfits(field.Zone, column) {
		return nil
	}
	key := g.Parsed[column].Key
	// An "offset" with few values is a time zone. A position in a queue would differ in each row.
	steadyOffset := strings.HasSuffix(key, "offset") && len(g.Sample.Examples(column)) < 3
	if !zoneHeading.MatchString(key) && !steadyOffset && !g.Sample.Mostly(column, value.IsPlainlyZone) {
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
	// otherNetwork matches the headings of the subscriber's home network, and of the other party's network.
	otherNetwork = regexp.MustCompile(`home|heim|hplmn|own|eigen|dest|ziel|call|other|remote|term|orig|gegen|^b|imsi|sim|previous|last|port`)
)

// asNetwork suspects a column of network codes, where the table's network is only a country.
func (g *guess) asNetwork(column int) *suspicion {
	key := g.Parsed[column].Key
	chosen := g.Columns[field.Network]
	if chosen == columns.Absent || g.Has(field.MCC) || g.Mapping.States(field.Network) ||
		!networkHeading.MatchString(key) || otherNetwork.MatchString(key) {
		return nil
	}
	isCode := func(text string) bool {
		return value.HasDigit(text) && g.countryOf(text) != rules.Unplaced
	}
	if g.Sample.Mostly(chosen, isCode) || !g.Sample.Mostly(column, isCode) {
		return nil
	}
	return &suspicion{field: field.Network, what: words.T("a network in another country",
		"einem Netz in einem anderen Land"), alarms: func(row *columns.WatchedRow, cell string) bool {
		other := row.CountryOf(cell)
		return other != rules.Unplaced && other != row.CountryOf(row.Cell(chosen))
	}}
}

var (
	endHeading = regexp.MustCompile(`expir|ablauf|cancel|kuendig|storn|churn|deact|deakt|terminat|befrist|abmeld|abgemeld|abschalt|disconnect|beend|` +
		`enddat|until|(?:ende|end|bis|validto|thru|till)$`)
	noticeHeading = regexp.MustCompile(`kuendig|cancel`)
	endWords      = strings.Fields("end ends ended to bis stop stopped closed")
	// otherEnd matches the headings for the end of a minimum term, an offer or an identity document.
	otherEnd = regexp.MustCompile(`bind|mindest|minim|minterm|commit|lock|promo|aktion|rabatt|discount|trial|ausweis|passport|card|karte`)
)

// asEnd suspects a column of end dates, where a row is being read as having no end.
func (g *guess) asEnd(column int) *suspicion {
	i := slices.IndexFunc(field.AnyEnd, func(f field.Field) bool { return field.Of(g.Kind).Includes(f) })
	if i < 0 || g.Mapping.States(field.AnyEnd[i]) {
		return nil
	}
	h := &g.Parsed[column]
	hinted := endHeading.MatchString(h.Key) ||
		slices.ContainsFunc(h.Words(), func(word string) bool { return slices.Contains(endWords, word) })
	// If the table has a column for the end, its empty cell is believed when that column has the manual's heading, or
	// when this column is only the day of notice.
	answered := g.Has(field.AnyEnd[i]) && (g.isCanonical(field.AnyEnd[i]) || noticeHeading.MatchString(h.Key))
	if !hinted || answered || otherEnd.MatchString(h.Key) {
		return nil
	}
	return &suspicion{field: field.AnyEnd[i], what: words.T("an end date", "einem Enddatum"), alarms: func(row *columns.WatchedRow, cell string) bool {
		s, _, _ := value.Date(cell, 0)
		return row.Assumed.NoEnd && row.Plausible.Contains(s.Date)
	}}
}

// asQuantity suspects a column of quantities for a service that has no column, or for the missing direction of data.
func (g *guess) asQuantity(column int) *suspicion {
	f := g.missingQuantity(g.Parsed[column].Measure)
	if f == noField {
		return nil
	}
	return &suspicion{field: f, what: words.T("a quantity", "einer Menge"), alarms: func(_ *columns.WatchedRow, cell string) bool {
		return value.LooksLikeNumber(cell) && strings.ContainsAny(cell, "123456789") && !value.IsTimeStamp(cell)
	}}
}

const noField = field.Count

// missingQuantity returns the quantity that a heading hints at and the table lacks, or noField.
func (g *guess) missingQuantity(m heading.Measure) field.Field {
	described := slices.ContainsFunc(field.AnyQuantity, g.Mapping.States)
	isTotals := !g.Has(field.Service)
	switch {
	case g.Kind != parsed.Usage, described && !m.Says(heading.SaysVoice|heading.SaysCall):
	case m.Concerns(unit.InBytes) && g.HasAny(field.Set{field.Data, field.Quantity}):
	case m.Concerns(unit.InBytes) && g.Has(field.Uplink) && !g.Has(field.Downlink):
		return field.Downlink
	case m.Concerns(unit.InBytes) && g.Has(field.Downlink) && !g.Has(field.Uplink):
		return field.Uplink
	case m.Concerns(unit.InBytes) && isTotals && !g.Has(field.Uplink):
		return field.Data
	case m.Concerns(unit.InSeconds) && isTotals && !g.Has(field.VoiceOut):
		return field.Duration
	case m.Concerns(unit.InMessages) && isTotals && !g.Has(field.SMSOut):
		return field.Messages
	}
	return noField
}

func saysYes(_ *columns.WatchedRow, cell string) bool {
	yes, _ := vocabulary.YesOrNo.Find(cell)
	return yes
}

var premiumHeading = regexp.MustCompile(`^(?:is)?(?:premium(?:rate|number|service|call|flag)?|mehrwert(?:dienst|nummer)?|(?:un|non|nicht)regul\w+|sonderrufnummer)$`)

// asPremium suspects a column that marks premium services, which are not regulated.
func (g *guess) asPremium(column int) *suspicion {
	if g.Kind != parsed.Usage || !g.lacks(field.Regulated) || !premiumHeading.MatchString(g.Parsed[column].Key) {
		return nil
	}
	return &suspicion{field: field.Regulated, what: words.T("a premium service", "einem Mehrwertdienst"), alarms: saysYes}
}

var withdrawalHeading = regexp.MustCompile(`^(?:is)?(?:storn\w*|cancell?ed|revoked|void|deleted|geloescht|widerrufen|ungueltig)$`)

// asWithdrawal suspects a column that marks events as cancelled.
func (g *guess) asWithdrawal(column int) *suspicion {
	if !g.lacks(field.Withdrawn) || !withdrawalHeading.MatchString(g.Parsed[column].Key) {
		return nil
	}
	return &suspicion{field: field.Withdrawn, what: words.T("an event that was taken back",
		"einem zurückgenommenen Ereignis"), alarms: saysYes}
}

var currencyHeading = regexp.MustCompile(`^(?:currency|waehrung|waers|ccy|curr)(?:code)?$`)

// asCurrency suspects a column that names a currency other than the euro.
func (g *guess) asCurrency(column int) *suspicion {
	if g.Kind != parsed.Billed || !currencyHeading.MatchString(g.Parsed[column].Key) {
		return nil
	}
	remedy := words.T("Export the amounts in EUR", "Exportieren Sie die Beträge in EUR")
	return &suspicion{remedy: remedy, what: words.T("another currency", "einer anderen Währung"), alarms: func(_ *columns.WatchedRow, cell string) bool {
		return !slices.Contains([]string{"eur", "euro", "€", "978"}, strings.ToLower(cell))
	}}
}

// asCredit suspects any column that marks a positive amount as a credit.
func (g *guess) asCredit(column int) *suspicion {
	if g.Kind != parsed.Billed {
		return nil
	}
	debitOrCredit := slices.Contains(strings.Fields("sh sollhaben shkzg sollhabenkennzeichen"), g.Parsed[column].Key)
	remedy := words.T("Export a credit with a minus", "Exportieren Sie eine Gutschrift mit Minus")
	return &suspicion{remedy: remedy, what: words.T("a credit", "einer Gutschrift"), alarms: func(row *columns.WatchedRow, cell string) bool {
		return row.Assumed.Charge && (vocabulary.Credit.Has(cell) || debitOrCredit && strings.EqualFold(cell, "H"))
	}}
}
