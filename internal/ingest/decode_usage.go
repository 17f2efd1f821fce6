package ingest

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// maxQuantity returns what no real record, and no day's total, exceeds.
func maxQuantity(service rules.Service) int64 {
	switch service {
	case rules.Data:
		return 10 << 40 // 10 TB
	case rules.VoiceOut, rules.VoiceIn:
		return 31 * 24 * 60 * 60
	default:
		return 1_000_000
	}
}

func expectedQuantity(service rules.Service) words.Text {
	counted := words.T("messages", "Nachrichten")
	switch service {
	case rules.Data:
		counted = words.T("bytes", "Byte")
	case rules.VoiceOut, rules.VoiceIn:
		counted = words.T("seconds", "Sekunden")
	default:
	}
	return words.T("a whole number of %v from 0 to %v; a mapping's [units] can name another unit",
		"eine ganze Zahl von %v zwischen 0 und %v; [units] in einer Zuordnung kann eine andere Einheit nennen", counted, maxQuantity(service))
}

func (d *rowDecoder) usage(batch *Batch) {
	row := UsageRow{Name: d.name()}
	row.Line = d.row.Line
	row.StartUnix = d.clock.Unix(d.startOfRecord())
	row.Day = d.clock.Day(row.StartUnix)
	d.checkPlausible(fTimestamp, row.Day)
	row.Network = d.network()
	row.ID = d.identifier(fRecordID)
	row.Regulated = choice(d, fRegulated, answers, "yes, no", true)
	if !d.layout.has(fService) {
		d.dailyTotals(row, batch)
		return
	}
	row.Service = d.service()
	row.Quantity = d.quantityOf(row.Service)
	if d.valid() {
		batch.Usage = append(batch.Usage, row)
	}
}

func (d *rowDecoder) service() rules.Service {
	if service, ok := rules.ParseService(d.text(fService)); ok {
		return service
	}
	return choice(d, fService, services, "voice_out, voice_in, sms_out, sms_in, data, attach")
}

// dailyTotals makes a record of each service's column. A row of zeros shows presence.
func (d *rowDecoder) dailyTotals(row UsageRow, batch *Batch) {
	before := len(batch.Usage)
	for service := range rules.Attach {
		if own := columnsOf(service); slices.ContainsFunc(own, func(f field) bool { return d.optional(f) != "" }) {
			if row.Service, row.Quantity = service, d.quantityOf(service); row.Quantity > 0 {
				batch.Usage = append(batch.Usage, row)
			}
		}
	}
	if len(batch.Usage) == before {
		row.Service, row.Quantity = rules.Attach, 0
		batch.Usage = append(batch.Usage, row)
	}
	if !d.valid() {
		batch.Usage = batch.Usage[:before]
	}
}

// columnsOf returns the fields that hold only one service's quantity.
func columnsOf(service rules.Service) anyOf {
	if service == rules.Data {
		return perService[rules.Data:]
	}
	return perService[service : service+1]
}

func (d *rowDecoder) quantityOf(service rules.Service) int64 {
	from := fQuantity
	if service != rules.Attach && d.layout.has(columnsOf(service)[0]) {
		from = columnsOf(service)[0]
	}
	if service != rules.Data || from == fData || !d.layout.has(fUplink) && !d.layout.has(fDownlink) {
		return d.quantity(from, service)
	}
	if d.optional(fUplink) == "" {
		return d.quantity(fDownlink, service)
	}
	sum := d.quantity(fUplink, service)
	if d.optional(fDownlink) != "" {
		sum += d.quantity(fDownlink, service)
	}
	return sum
}

func (d *rowDecoder) quantity(f field, service rules.Service) int64 {
	text, size, limit := d.optional(f), d.unitSize(service), maxQuantity(service)
	if n, ok := value.Digits(text); ok && (n <= limit && size == 1 || n <= limit/size) {
		return n * size
	}
	switch {
	case text == "" && service == rules.Attach:
		return 0
	case text == "" && (service == rules.SMSOut || service == rules.SMSIn):
		return 1
	}
	expected := func() words.Text { return expectedQuantity(service) }
	n := d.number(f, text, limit/size, expected)
	if size == 1 && !n.IsInteger() {
		d.fail(f, expected())
	}
	// A fraction of an MB or a minute was rounded when it was written; the nearest byte or second restores it.
	return n.Mul(decimal.NewFromInt(size)).Round(0).IntPart()
}

// unitSize returns how many seconds, messages or bytes one unit of the file has.
func (d *rowDecoder) unitSize(service rules.Service) int64 {
	stated := &d.layout.mapping.Units
	name := d.optional(fUnit)
	if name == "" && service == rules.Data {
		name = stated.Data
	} else if name == "" {
		name = stated.Voice
	}
	if name == "" {
		return 1
	}
	u, _ := units.find(name)
	size := u.size(service, cmp.Or(stated.Kilo, d.options.Policy.Kilo))
	if size == 0 {
		d.fail(fUnit, words.T("seconds or minutes for a call, and bytes, kB, MB or GB for data", "Sekunden oder Minuten für Anrufe und Byte, kB, MB oder GB für Daten"))
	}
	return max(size, 1)
}

// startOfRecord reads the timestamp, and the time of day if that has a column of its own.
func (d *rowDecoder) startOfRecord() value.Stamp {
	s := d.stamp(fTimestamp)
	text := d.optional(fTime)
	if text == "" || s.Second != 0 {
		return s
	}
	read := value.TimeOfDay
	if d.stored(fTime) {
		read = value.StoredTimeOfDay
	}
	timed, err := read(text, s)
	if err != nil {
		// The column may repeat the date, as a "start time" often does.
		if whole, err := d.parseStamp(fTime, text); err == nil && whole.Date == s.Date {
			return whole
		}
		d.fail(fTime, words.T("a time such as 14:05 or 14:05:00", "eine Uhrzeit wie 14:05 oder 14:05:00"))
	}
	return timed
}

// networkAsNumber matches what a program writes that took the column for numbers: 26201.0, or 26.201.
var networkAsNumber = regexp.MustCompile(`^(?:(\d{3}|\d{5,6})[.,]0|(\d{2})[.,'’\pZ](\d{3}))$`)

// networkCache spares parsing: a block names few networks, and mostly the last one again.
type networkCache struct {
	text    string
	network rules.Network
	all     map[string]rules.Network
}

func (d *rowDecoder) network() rules.Network {
	from, text := fNetwork, d.optional(fNetwork)
	if mcc := d.optional(fMCC); mcc != "" {
		if from, text = fMCC, mcc; d.optional(fMNC) != "" {
			text += "-" + d.optional(fMNC)
		}
	}
	c := &d.networks
	if text == c.text && text != "" {
		return c.network
	}
	network, known := c.all[text]
	if !known {
		const maxLen = 64
		if text == "" || len(text) > maxLen || hasControl(text) || isExcelError(text) || value.RoundedByExcel(text) {
			d.fail(from, words.T("a network such as 26201, 262-01, DEUD1 or DE", "ein Netz wie 26201, 262-01, DEUD1 oder DE"))
			return ""
		}
		if c.all == nil {
			c.all = map[string]rules.Network{}
		}
		network = rules.ParseNetwork(strings.Clone(networkAsNumber.ReplaceAllString(text, "$1$2$3")))
		c.all[text] = network
	}
	c.text, c.network = text, network
	return network
}
