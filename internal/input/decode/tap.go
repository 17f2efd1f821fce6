package decode

import (
	"cmp"
	"strings"
	"sync"
	"sync/atomic"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/tap3"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// NewTAPReader returns a reader that makes a row of usage of each call, message and data session in a TAP file.
func NewTAPReader(events *tap3.Reader, options *Options) *Reader {
	t := &tapFile{reader: events, options: options}
	return &Reader{skipBadRows: options.SkipBadRows, take: t.take, finish: t.finish}
}

// tapFile is what the blocks of one TAP file share.
type tapFile struct {
	reader  *tap3.Reader
	options *Options
	failure error // what has ended the reading; io.EOF at the regular end
	// hasUnknownDestination is true once a call or an SMS was met whose destination cannot be told.
	hasUnknownDestination atomic.Bool
}

const blockEvents = 512

var eventBlocks = sync.Pool{New: func() any { return new([blockEvents]tap3.Event) }}

func (t *tapFile) take() (work, error) {
	block, _ := eventBlocks.Get().(*[blockEvents]tap3.Event)
	events := block[:0]
	for t.failure == nil && len(events) < blockEvents {
		event, err := t.reader.Next()
		t.failure = err
		if err == nil {
			events = append(events, event)
		}
	}
	if len(events) == 0 {
		return nil, t.failure
	}
	sender := t.reader.Sender
	return func(batch *parsed.Batch) stats {
		defer eventBlocks.Put(block)
		d := tapDecoder{tapFile: t, sender: sender, clock: value.NewClock(rules.Vienna())}
		for i := range events {
			d.decode(&events[i], batch)
		}
		return d.stats
	}, nil
}

// finish adds the note on unknown destinations. It has no count, so that a month's thousands of files share one line.
func (t *tapFile) finish(found *stats) error {
	if t.hasUnknownDestination.Load() {
		found.Notes = append(found.Notes, words.T(
			"The destination of some calls or SMS cannot be told, so they show presence and are never charged. Ask the clearing house for TAP 3.11 or 3.12 with each number in international form, and check that the policy lists each Zone 1 country under [numbers.calling_codes].",
			"Das Ziel mancher Anrufe oder SMS ist nicht erkennbar; sie zeigen daher nur die Anwesenheit und werden nie verrechnet. Bitten Sie das Clearinghaus um TAP 3.11 oder 3.12 mit allen Nummern in internationaler Form und prüfen Sie, ob die Richtlinie jedes Land der Zone 1 unter [numbers.calling_codes] nennt."))
	}
	return nil
}

// tapDecoder reads the events of one block.
type tapDecoder struct {
	*tapFile
	stats
	sender string
	clock  value.Clock
	starts tap3.Clock
	// code is the last event's network as it was written, and network is what that stands for.
	code    string
	network rules.Network
}

func (d *tapDecoder) decode(e *tap3.Event, batch *parsed.Batch) {
	if e.Type == tap3.Other {
		d.LeftOut++
		return
	}
	reject := func(column, text string, expected words.Text) {
		place := words.T("event %v", "Ereignis %v", words.Bare(e.Number))
		d.reject(parsed.BadRow{Line: e.Number, Place: place, Column: column, Value: value.Shorten(text), Expected: expected})
	}
	start, timed := d.starts.Start(e)
	service, quantity, known := usageOf(e)
	row := parsed.UsageRow{Name: parsed.Name(cmp.Or(e.IMSI, e.MSISDN))}
	row.Line = e.Number
	row.ID = e.ChargingID
	if code := cmp.Or(e.ServingNetwork, d.sender); code != d.code {
		d.code, d.network = code, rules.ParseNetwork(strings.ToValidUTF8(code, "?"))
	}
	row.Network = d.network
	if e.Forwarded {
		row.Network = rules.Forwarded
	}
	row.StartUnix = start
	row.Day = d.clock.Day(row.StartUnix)
	row.Service = service
	row.Quantity = quantity
	switch {
	case row.Name == "":
		reject("IMSI", "", words.T("an IMSI or a phone number", "eine IMSI oder eine Rufnummer"))
	case !timed || !d.options.plausibleDays().Contains(row.Day):
		reject("LocalTimeStamp", e.LocalTime+e.Offset, words.T("a plausible time, with an offset that the file declares",
			"eine plausible Zeit mit einem Zeitversatz, den die Datei nennt"))
	case !known:
		reject("ServiceType", words.Bare(e.Direction), words.T("1 (outgoing), 2 (incoming) or 3 (emergency)",
			"1 (abgehend), 2 (ankommend) oder 3 (Notruf)"))
	case quantity < 0 || quantity > maxQuantity(service):
		reject("Quantity", words.Bare(quantity), words.T("a volume or duration that is neither negative nor absurd",
			"ein Volumen oder eine Dauer, weder negativ noch unsinnig groß"))
	default:
		row.Regulated = d.regulated(e, &row)
		batch.Usage = append(batch.Usage, row)
	}
}

func usageOf(e *tap3.Event) (service rules.Service, quantity int64, known bool) {
	outgoing := e.Type == tap3.CallMade || e.Direction == tap3.Outgoing || e.Direction == tap3.EmergencyCall
	known = outgoing || e.Type == tap3.CallReceived || e.Direction == tap3.Incoming
	switch {
	case e.Type == tap3.DataSession && min(e.BytesIn, e.BytesOut) < 0:
		return rules.Data, min(e.BytesIn, e.BytesOut), true
	case e.Type == tap3.DataSession:
		return rules.Data, e.BytesIn + e.BytesOut, true
	case e.IsSMS() && outgoing:
		return rules.SMSOut, 1, known
	case e.IsSMS():
		return rules.SMSIn, 1, known
	case e.Teleservice == "" && e.BearerService != "":
		return rules.Attach, 0, known // A circuit-switched data call is no voice call, but shows presence.
	case outgoing:
		return rules.VoiceOut, e.Seconds, known
	default:
		return rules.VoiceIn, e.Seconds, known
	}
}

// regulated reports whether an event falls under the roaming rules. Emergency and forwarded calls do not. The policy
// judges other outgoing calls and SMS by their destination.
func (d *tapDecoder) regulated(e *tap3.Event, row *parsed.UsageRow) bool {
	if e.Forwarded || e.Teleservice == tap3.Emergency || e.Direction == tap3.EmergencyCall {
		return false
	}
	if row.Service != rules.VoiceOut && row.Service != rules.SMSOut {
		return true
	}
	number, rerouted := e.Destination()
	regulated, told := d.options.Policy.RegulatesCall(number, rerouted, row.Day)
	// An attempt that did not get through often has no number, and would cost nothing.
	if !told && row.Quantity > 0 {
		d.hasUnknownDestination.Store(true)
	}
	return regulated
}
