// Package tap3 streams the events of a GSMA TAP3 file (TD.57, releases 3.9 to 3.12).
package tap3

import (
	"bytes"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"fairroam/internal/words"
)

// lastSequence is the sequence number after which a sender starts again at 1.
const lastSequence = 99999

// Header says who sent a file, and which of their files it is.
type Header struct {
	Sender, Recipient string // TADIG codes
	Sequence          int
	Version, Release  int64
	Test              bool
	Notification      bool // a file that only says that there was no traffic
}

// Reader reads one file.
type Reader struct {
	Header
	ber     berReader
	texts   texts
	offsets map[int64]string
	code    int64 // of the offset that is being read
	offset  string
	events  int64
	audited int64
}

// Recognise reports whether a file's first bytes are those of TAP, or of one of
// its relatives that [NewReader] refuses by name. Text can begin with the same
// letter, so the first inner tag counts too.
func Recognise(start []byte) bool {
	inner, ok := firstInnerTag(start)
	switch {
	case !ok:
		return false
	case start[0] == 0x61:
		return inner[0] == 0x64 && isBinary(start) || isNRTRDE(start)
	case start[0] == 0x62:
		return inner[0] == 0x5f && isBinary(start)
	default:
		return isRAP(start)
	}
}

func firstInnerTag(start []byte) ([]byte, bool) {
	if len(start) < 2 {
		return nil, false
	}
	at := 2
	if start[1] > 0x80 {
		at += int(start[1] - 0x80)
	}
	if len(start) < at+2 {
		return nil, false
	}
	return start[at:], true
}

func isBinary(start []byte) bool {
	return strings.ContainsFunc(string(start), func(r rune) bool { return r > 0 && r < '\t' })
}

func isNRTRDE(start []byte) bool {
	inner, ok := firstInnerTag(start)
	return ok && start[0] == 0x61 && inner[0] == 0x5f && inner[1] == 0x29 && isBinary(start)
}

// isRAP recognises a return batch (tag 534) or its acknowledgement (535).
func isRAP(start []byte) bool {
	return len(start) > 2 && start[0] == 0x7f && start[1] == 0x84 && (start[2] == 0x16 || start[2] == 0x17)
}

// NewReader reads a file up to its first event.
func NewReader(input io.Reader) (*Reader, error) {
	const probe = 32
	r := &Reader{ber: berReader{input: input}, offsets: map[int64]string{}, audited: -1}
	if err := r.ber.fill(probe); err != nil {
		return nil, err
	}
	switch start := r.ber.unread; {
	case isNRTRDE(start):
		return nil, words.T("this is an NRTRDE file; it repeats the events of TAP files and would double them, so load the TAP files instead",
			"das ist eine NRTRDE-Datei; sie wiederholt die Ereignisse der TAP-Dateien und würde sie verdoppeln, laden Sie daher die TAP-Dateien")
	case isRAP(start):
		return nil, words.T("this is a RAP file; it returns disputed records and is not usage, so leave it out",
			"das ist eine RAP-Datei; sie weist Datensätze zurück und enthält keine Nutzung, lassen Sie sie daher weg")
	case len(start) == 0:
		return nil, r.ber.cutShort()
	}
	if err := r.skipToEvent(); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	const version, oldest, newest = 3, 9, 12
	if r.Version != version || r.Release < oldest || r.Release > newest {
		return nil, words.T("this is TAP release %v.%v, and fairroam reads 3.9 to 3.12; ask the clearing house to convert it",
			"das ist TAP-Release %v.%v, fairroam liest 3.9 bis 3.12; lassen Sie die Datei vom Clearinghaus umwandeln", r.Version, r.Release)
	}
	if r.Sender == "" {
		return nil, r.ber.damaged(words.T("it names no sender", "sie nennt keinen Absender"))
	}
	return r, nil
}

const eventDepth = 3 // batch, event list, event

func (r *Reader) inEvent() bool {
	return len(r.ber.path) >= eventDepth && r.ber.path[1] == tagEvents
}

// skipToEvent reads into the next event. It returns io.EOF at the end of the batch.
func (r *Reader) skipToEvent() error {
	for !r.inEvent() {
		t, err := r.ber.next()
		switch {
		case err != nil:
			return err
		case t.kind == leaf && len(r.ber.path) > 0:
			r.set(t)
		case t.kind == opening && len(r.ber.path) == 1:
			r.Notification = t.tag == tagNotification
		case t.kind == closing && t.tag == tagOffsetInfo && len(r.offsets) < math.MaxUint8:
			r.offsets[r.code] = r.offset
		case len(r.ber.path) == 0:
			return io.EOF
		}
	}
	return nil
}

// set stores a value from outside the events: of the header, the table of offsets or the audit count.
func (r *Reader) set(t token) {
	path := r.ber.path
	parent := path[len(path)-1]
	control := r.Notification && len(path) == 1 || len(path) == 2 && parent == tagBatchControl
	switch {
	case control && t.tag == tagSender:
		r.Sender = strings.ToValidUTF8(strings.TrimSpace(string(t.value)), "?")
	case control && t.tag == tagRecipient:
		r.Recipient = strings.ToValidUTF8(strings.TrimSpace(string(t.value)), "?")
	case control && t.tag == tagSequence:
		if n, err := strconv.Atoi(string(t.value)); err == nil && n > 0 && n <= lastSequence {
			r.Sequence = n
		}
	case control && t.tag == tagVersion:
		r.Version = integer(t.value)
	case control && t.tag == tagRelease:
		r.Release = integer(t.value)
	case control && t.tag == tagFileType:
		r.Test = string(t.value) == "T"
	case parent == tagOffsetInfo && t.tag == tagOffsetCode:
		r.code = integer(t.value)
	case parent == tagOffsetInfo && t.tag == tagOffset:
		r.offset = string(t.value)
	case parent == tagAudit && t.tag == tagEventCount:
		r.audited = integer(t.value)
	}
}

// Next returns the next event. After the last it checks the file's audit count,
// and returns io.EOF if that is right.
func (r *Reader) Next() (Event, error) {
	if len(r.ber.path) == 0 {
		return Event{}, r.finish()
	}
	if err := r.skipToEvent(); errors.Is(err, io.EOF) {
		return Event{}, r.finish()
	} else if err != nil {
		return Event{}, err
	}
	r.events++
	e := Event{Number: r.events, Type: typeOf(r.ber.path[eventDepth-1])}
	for {
		t, inEvent, err := r.ber.nextLeaf(eventDepth)
		if err != nil {
			return Event{}, err
		} else if !inEvent {
			return e, nil
		}
		if e.Type != Other {
			e.set(r.ber.path[eventDepth:], t.tag, t.value, r)
		}
	}
}

func (r *Reader) finish() error {
	for len(r.ber.unread) > 0 || !r.ber.ended {
		// Some systems pad a file to a whole block.
		if len(bytes.Trim(r.ber.unread, "\x00\r\n ")) > 0 {
			return r.ber.damaged(words.T("more data follows the end of the batch", "nach dem Ende des Stapels folgen weitere Daten"))
		}
		r.ber.take(len(r.ber.unread))
		if err := r.ber.fill(1); err != nil {
			return err
		}
	}
	switch {
	case r.Notification || r.audited == r.events:
		return io.EOF
	case r.audited < 0:
		return r.ber.damaged(words.T("it has no audit count", "sie hat keine Prüfsumme der Ereignisse (Audit Count)"))
	default:
		return words.T("the TAP file fails its audit count: it states %v events and holds %v; ask the clearing house to send it again",
			"die TAP-Datei verfehlt ihren Audit Count: sie nennt %v Ereignisse und enthält %v; fordern Sie sie beim Clearinghaus neu an", r.audited, r.events)
	}
}
