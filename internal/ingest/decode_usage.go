package ingest

import (
	"regexp"
	"strings"

	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (d *rowDecoder) usage(batch *Batch) {
	row := UsageRow{Name: d.name()}
	row.Line = d.row.Line
	start := d.startOfRecord()
	if d.layout.has(fZone) || d.layout.watches != nil {
		start = d.inRowsZone(fTimestamp, start)
	}
	row.StartUnix = d.clock.Unix(start)
	row.Day = d.clock.Day(row.StartUnix)
	d.checkPlausible(fTimestamp, row.Day)
	row.Network = d.network()
	row.ID = d.recordID()
	row.Regulated = !d.layout.has(fRegulated) || d.isRegulated()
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

// lastAnswer spares looking up a word that nearly every row repeats.
type lastAnswer struct {
	text       string
	yes, known bool
}

func (d *rowDecoder) isRegulated() bool {
	if text := d.text(fRegulated); !d.regulated.known || text != d.regulated.text {
		yes := choice(d, fRegulated, answers, "yes, no", true)
		d.regulated = lastAnswer{text: text, yes: yes, known: d.fault == nil}
	}
	return d.regulated.yes
}

func (d *rowDecoder) recordID() string {
	id := d.identifier(fRecordID)
	if id == "" || !d.layout.has(fRecordPart) {
		return id
	}
	if part := d.identifier(fRecordPart); part != "" {
		return id + "/" + part
	}
	return id
}

func (d *rowDecoder) service() rules.Service {
	text := d.text(fService)
	if service, ok := rules.ParseService(text); ok {
		return service
	}
	if service, ok := services[text]; ok {
		return service
	}
	service, needsDirection := undirected.find(text)
	switch {
	case !needsDirection:
		return choice(d, fService, services, "voice_out, voice_in, sms_out, sms_in, data, attach")
	case !d.layout.has(fDirection):
		d.fail(fService, words.T(`a service that says who called, such as %v or %v. Export a column direction (MO, MT) too; or, if all are outgoing, put %q = "%v" under [values.service] in a mapping`,
			`ein Dienst, der sagt, wer anrief, etwa %v oder %v. Exportieren Sie auch eine Spalte direction (MO, MT); oder schreiben Sie, falls alle abgehend sind, %q = "%v" unter [values.service] in eine Zuordnung`,
			service, received(service), shorten(text), service))
	case choice(d, fDirection, incoming, "MO, MT, out, in"):
		return received(service)
	}
	return service
}

// received returns the incoming counterpart of a call or a message.
func received(service rules.Service) rules.Service {
	if service == rules.VoiceOut {
		return rules.VoiceIn
	}
	return rules.SMSIn
}

func outgoing(service rules.Service) rules.Service {
	switch service {
	case rules.VoiceIn:
		return rules.VoiceOut
	case rules.SMSIn:
		return rules.SMSOut
	default:
		return service
	}
}

// dailyTotals makes a record of each service's column. A row of zeros shows presence.
func (d *rowDecoder) dailyTotals(row UsageRow, batch *Batch) {
	before := len(batch.Usage)
	for service := range rules.Attach {
		row.Service = service
		row.Quantity, _ = d.firstQuantity(service)
		if row.Quantity > 0 {
			batch.Usage = append(batch.Usage, row)
		}
	}
	if len(batch.Usage) == before {
		row.Service = rules.Attach
		batch.Usage = append(batch.Usage, row)
	}
	if !d.valid() {
		batch.Usage = batch.Usage[:before]
	}
}

// networkCache spares parsing: a block names few networks, and mostly the last one again.
type networkCache struct {
	text    string
	network rules.Network
	all     map[string]rules.Network
}

func (d *rowDecoder) network() rules.Network {
	text := d.networkText()
	c := &d.networks
	if text == c.text && text != "" {
		return c.network
	}
	network, known := c.all[text]
	if !known {
		const maxLen = 64
		if text == "" || len(text) > maxLen || hasControl(text) || isExcelError(text) || value.RoundedByExcel(text) {
			d.fail(d.networkField(), words.T("a network such as 26201, 262-01, DEUD1 or DE", "ein Netz wie 26201, 262-01, DEUD1 oder DE"))
			return ""
		}
		if c.all == nil {
			c.all = map[string]rules.Network{}
		}
		network = parseNetwork(strings.Clone(text), d.options.Policy)
		c.all[text] = network
	}
	c.text = text
	c.network = network
	return network
}

func (d *rowDecoder) networkText() string {
	if d.layout.has(fMCC) && d.optional(fMCC) != "" {
		mcc := value.WithoutZeroFraction(d.optional(fMCC))
		if mnc := value.WithoutZeroFraction(d.optional(fMNC)); mnc != "" {
			return mcc + "-" + mnc
		}
		return mcc
	}
	text := d.optional(fNetwork)
	if text == "" && !isNull(d.cell(d.layout.spareNetwork)) {
		text = d.cell(d.layout.spareNetwork)
	}
	return text
}

func (d *rowDecoder) networkField() field {
	if d.optional(fMCC) != "" {
		return fMCC
	}
	return d.layout.firstOf(anyNetwork)
}

// networkAsNumber matches what a program writes that took the column for numbers: 26201.0, or 26.201.
var networkAsNumber = regexp.MustCompile(`^(?:(\d{3})[.,]0|(\d{5,6})[.,]00?|(\d{2})[.,'’\pZ](\d{3}))$`)

// parseNetwork reads a network's code, or a country's name.
func parseNetwork(text string, policy *rules.Policy) rules.Network {
	network := rules.ParseNetwork(networkAsNumber.ReplaceAllString(text, "$1$2$3$4"))
	if strings.ContainsAny(text, "0123456789") {
		return network
	}
	// A name that is placed as it stands, such as POLEN, stays: records are compared by their network.
	if country, named := value.Country(text); named && policy.Place(network) != country {
		return rules.Network(country)
	}
	return network
}
