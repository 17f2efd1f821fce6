package decode

import (
	"iter"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// RADIUS and Diameter report a session as a start, interim updates and a stop, each with the use since the session
// began. Only the last of these running totals may count. Which row is the last shows only in the whole table, so a
// table with sessions is read twice.

// sessionKey identifies a session without keeping its texts.
type sessionKey uint64

func sessionOf(row *parsed.UsageRow, id string) sessionKey {
	return sessionKey(hashOf(struct {
		name    parsed.Name
		id      string
		service rules.Service
	}{row.Name, id, row.Service}))
}

// session is the row with the largest quantity that a session has so far.
type session struct {
	line, startUnix, quantity int64
	stopped                   bool
}

// sessions is what the whole table shows of its sessions.
type sessions struct {
	largest map[sessionKey]session
	// rises and falls count the rows that are larger, and smaller, than an earlier row of their session.
	rises, falls int
}

func (s *sessions) add(key sessionKey, row *parsed.UsageRow, isStop bool) {
	now := session{line: row.Line, startUnix: row.StartUnix, quantity: row.Quantity}
	before, known := s.largest[key]
	switch earlier := now.startUnix < before.startUnix; {
	case !known, now.quantity == before.quantity, now.startUnix == before.startUnix:
	case earlier == (now.quantity < before.quantity):
		s.rises++
	default:
		s.falls++
	}
	if known && now.quantity <= before.quantity {
		now = before
	}
	now.stopped = before.stopped || isStop
	s.largest[key] = now
}

// areRunningTotals reports whether the quantities hardly ever fall, as they would if each row had only its own part of a session.
// A few falls come from ids that are used again.
func (s *sessions) areRunningTotals() bool {
	const risesToAFall = 10
	return risesToAFall*s.falls <= s.rises
}

// usageRows reads the table from the top, and yields each record as its row gives it. The decoder is then at that row.
func (t *tableDecoder) usageRows() iter.Seq2[*rowDecoder, *parsed.UsageRow] {
	return func(yield func(*rowDecoder, *parsed.UsageRow) bool) {
		d := (&tableDecoder{layout: t.layout, options: t.options, sheet: t.sheet, from1904: t.from1904}).newRowDecoder()
		var batch parsed.Batch
		for row := range table.AllRows(t.reopen, new(error)) {
			batch.Reset()
			d.decode(row, &batch)
			d.BadRows = nil
			for i := range batch.Usage {
				if !yield(d, &batch.Usage[i]) {
					return
				}
			}
		}
	}
}

func (t *tableDecoder) findSessions() *sessions {
	found := &sessions{largest: map[sessionKey]session{}}
	for d, row := range t.usageRows() {
		if id := d.sessionID(row); id != "" {
			isStop, _ := vocabulary.IsStop.Find(d.optional(field.Stage))
			found.add(sessionOf(row, id), row, isStop)
		}
	}
	return found
}

func (d *rowDecoder) sessionID(row *parsed.UsageRow) string {
	if d.layout.Has(field.Session) {
		return d.optional(field.Session)
	}
	return row.ID
}

// isOvertaken reports whether a record is a running total that another record includes, or will. A session abroad that has
// not stopped waits for its stop, which the next export will bring. At home its last total counts, since that can only help.
func (d *rowDecoder) isOvertaken(row *parsed.UsageRow) bool {
	if d.sessions == nil || row.Quantity == 0 {
		return false
	}
	isStop, staged := vocabulary.IsStop.Find(d.optional(field.Stage))
	id, stated := d.sessionID(row), d.layout.Mapping.States(field.Session)
	if isStop || !staged && (!stated || id == "") || !stated && !d.sessions().areRunningTotals() {
		return false
	}
	s := d.sessions().largest[sessionOf(row, id)]
	if !s.stopped && s.line == row.Line && (!staged || d.options.Policy.IsHome(row.Network)) {
		return false
	}
	if s.stopped || !staged || id == "" {
		d.addRemark(runningTotal, d.text(d.layout.FirstOf(field.Set{field.Stage, field.Session})))
	} else if s.line == row.Line {
		d.addRemark(openSession, id)
	}
	return true
}

// askAboutTies returns a question if the quantities only rise along an ignored column that ties rows together. It looks at the table's first rows.
func (t *tableDecoder) askAboutTies() error {
	// Three rises are enough under a heading that speaks of a session. Under any other id, chance must be ruled out.
	const mostRows, leastRises, manyRises = 50_000, 3, 20
	ties := t.layout.Ties
	if len(ties) == 0 {
		return nil
	}
	found, subscribers, rows := make([]sessions, len(ties)), map[sessionKey]bool{}, 0
	for i := range found {
		found[i].largest = map[sessionKey]session{}
	}
	for d, row := range t.usageRows() {
		subscribers[sessionOf(row, "")] = true
		for i, tie := range ties {
			if id := d.cell(tie.Column); !vocabulary.IsNull(id) {
				found[i].add(sessionOf(row, id), row, false)
			}
		}
		if rows++; rows == mostRows {
			break
		}
	}
	for i, tie := range ties {
		// An id that never changes for a subscriber is that of the customer or the phone.
		changes := len(found[i].largest) > len(subscribers)
		if found[i].areRunningTotals() && (tie.IsSession && found[i].rises >= leastRises || changes && found[i].rises >= manyRises) {
			return t.askAboutTie(tie.Column)
		}
	}
	return nil
}

func (t *tableDecoder) askAboutTie(column int) *columns.Question {
	l := t.layout
	totals, parts := l.ChoiceOfColumn(field.Session, column), l.ChoiceToIgnore(column)
	totals.Label = words.T("running totals, so only the largest row of a session counts", "laufende Summen; nur die größte Zeile einer Sitzung zählt")
	parts.Label = words.T("separate parts, which all count", "einzelne Teile, die alle zählen")
	q := l.Ask(words.T("among the rows with one value in the column %q, the quantities only rise. What are they?",
		"unter den Zeilen mit demselben Wert in der Spalte %q steigen die Mengen nur. Was sind sie?", l.Headings[column]), totals, parts)
	q.Unsure = true
	return q
}
