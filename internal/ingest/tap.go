package ingest

import (
	"cmp"
	"io"
	"strings"

	"fairroam/internal/tap3"
	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (o *Opened) openTAP(content io.Reader) error {
	const blockEvents = 2048
	reader, err := tap3.NewReader(content)
	if err != nil {
		return err
	}
	if reader.Test && !o.options.TestFiles {
		return words.T("it is marked as a TAP test file; to load it all the same, add --test-files",
			"sie ist als TAP-Testdatei gekennzeichnet; um sie dennoch zu laden, geben Sie --test-files an")
	}
	header := reader.Header
	var failure error
	o.Files = append(o.Files, &File{
		Source: o.source, Kind: Usage, Format: TAP, TAP: &header, skipBadRows: o.options.SkipBadRows,
		take: func() (work, error) {
			if failure != nil {
				return nil, failure
			}
			events := make([]tap3.Event, 0, blockEvents)
			for failure == nil && len(events) < blockEvents {
				var event tap3.Event
				if event, failure = reader.Next(); failure == nil {
					events = append(events, event)
				}
			}
			if len(events) == 0 {
				return nil, failure
			}
			return func(batch *Batch) decodeStats {
				d := tapDecoder{options: o.options, sender: header.Sender, clock: value.NewClock(rules.Vienna())}
				for i := range events {
					d.decode(&events[i], batch)
				}
				return d.decodeStats
			}, nil
		},
	})
	return nil
}

type tapDecoder struct {
	decodeStats
	options *Options
	sender  string
	clock   value.Clock
}

func (d *tapDecoder) decode(e *tap3.Event, batch *Batch) {
	if e.Kind == tap3.Other {
		d.LeftOut++
		return
	}
	reject := func(column, text string, expected words.Text) {
		d.reject(BadRow{e.Number, words.T("event %v", "Ereignis %v", words.Bare(e.Number)), column, shorten(text), expected})
	}
	row := UsageRow{Name: Name(cmp.Or(e.IMSI, e.MSISDN))}
	row.Line, row.ID = e.Number, e.ChargingID
	row.Network = rules.ParseNetwork(strings.ToValidUTF8(cmp.Or(e.ServingNetwork, d.sender), "?"))
	if e.Forwarded {
		row.Network = rules.Forwarded
	}
	start, timed := e.Start()
	row.StartUnix = start.Unix()
	row.Day = d.clock.Day(row.StartUnix)
	service, quantity, known := usageOf(e)
	row.Service, row.Quantity = service, quantity
	row.Regulated = d.regulated(e, row.Day)
	switch {
	case row.Name == "":
		reject("IMSI", "", words.T("an IMSI or a phone number", "eine IMSI oder eine Rufnummer"))
	case !timed || !d.options.dates().Contains(row.Day):
		reject("LocalTimeStamp", e.LocalTime+e.Offset, words.T("a plausible time, with an offset that the file declares", "eine plausible Zeit mit einem Zeitversatz, den die Datei nennt"))
	case !known:
		reject("ServiceType", words.Bare(e.Direction), words.T("1 (outgoing), 2 (incoming) or 3 (emergency)", "1 (abgehend), 2 (ankommend) oder 3 (Notruf)"))
	case quantity < 0 || quantity > maxQuantity(service):
		reject("Quantity", words.Bare(quantity), words.T("a volume or duration that is neither negative nor absurd", "ein Volumen oder eine Dauer, weder negativ noch unsinnig groß"))
	default:
		batch.Usage = append(batch.Usage, row)
	}
}

func usageOf(e *tap3.Event) (service rules.Service, quantity int64, known bool) {
	outgoing := e.Kind == tap3.CallMade || e.Direction == tap3.Outgoing || e.Direction == tap3.EmergencyCall
	known = outgoing || e.Kind == tap3.CallReceived || e.Direction == tap3.Incoming
	isSMS := e.Kind == tap3.SMSOverIP || e.Teleservice == tap3.SMSSent || e.Teleservice == tap3.SMSReceived
	switch {
	case e.Kind == tap3.DataSession && min(e.BytesIn, e.BytesOut) < 0:
		return rules.Data, min(e.BytesIn, e.BytesOut), true
	case e.Kind == tap3.DataSession:
		return rules.Data, e.BytesIn + e.BytesOut, true
	case isSMS && outgoing:
		return rules.SMSOut, 1, known
	case isSMS:
		return rules.SMSIn, 1, known
	case e.Teleservice == "" && e.BearerService != "":
		return rules.Attach, 0, known // A circuit-switched data call is no voice call, but shows presence.
	case outgoing:
		return rules.VoiceOut, e.Seconds, known
	default:
		return rules.VoiceIn, e.Seconds, known
	}
}

// regulated is false for an emergency call, a forwarded call, and a call or
// message to a number outside Austria and the regulated area of that day.
func (d *tapDecoder) regulated(e *tap3.Event, on rules.Day) bool {
	if e.Forwarded || e.Teleservice == tap3.Emergency || e.Direction == tap3.EmergencyCall {
		return false
	}
	number := strings.TrimPrefix(e.CalledNumber, "00")
	if number == "" {
		return true
	}
	for length := min(len(number), 5); length >= 2; length-- {
		if country, ok := callingCodes[number[:length]]; ok {
			return d.options.Policy.Zone(country, on, on) != rules.ZoneThird
		}
	}
	return false
}

// callingCodes holds the ITU-T E.164 codes of the countries that are, were or may come to be in Zone 1.
var callingCodes = newVocabulary(map[rules.Country]string{
	"GR": "30", "NL": "31", "BE": "32", "FR": "33", "ES": "34", "GI": "350", "PT": "351", "LU": "352", "IE": "353", "IS": "354",
	"AL": "355", "MT": "356", "CY": "357", "FI": "358", "BG": "359", "HU": "36", "LT": "370", "LV": "371", "EE": "372", "MD": "373",
	"UA": "380", "RS": "381", "ME": "382", "XK": "383", "HR": "385", "SI": "386", "BA": "387", "MK": "389", "IT": "39", "RO": "40",
	"CH": "41", "CZ": "420", "SK": "421", "LI": "423", "AT": "43", "GB": "44", "DK": "45", "SE": "46", "NO": "47", "PL": "48",
	"DE": "49", "RE": "262", "GP": "590", "GF": "594", "MQ": "596",
})
