package store

import (
	"context"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// usage is the records and day totals that have been read for a set of owners. It is safe for concurrent use.
type usage struct {
	networks []rules.Network
	// records has a part for each day from the first, and ids has the record ids of each part, joined in one text.
	records  byOwner[foundRecord]
	firstDay rules.Day
	ids      []string
	totals   byOwner[foundTotal]
}

type foundRecord struct {
	startUnix, quantity, line int64
	owner, network            int32
	file                      rules.FileID
	idStart                   uint32
	idLen                     uint16
	service                   rules.Service
	regulated                 bool
}

type foundTotal struct {
	rules.Use
	owner, network int32
	file           rules.FileID
	day            rules.Day
}

// readRecords reads the wanted records that count.
func (u *usage) readRecords(ctx context.Context, e Edition, wanted search) error {
	parts := make([][]foundRecord, wanted.days.Len())
	u.firstDay, u.ids = wanted.days.First, make([]string, len(parts))
	err := e.eachDay(ctx, wanted, func() (recordTaker, func(rules.Day)) {
		var records []foundRecord
		var ids []byte
		take := func(key recordfile.Key, owner int32, r *recordfile.Entry) {
			start := len(ids)
			ids = append(ids, r.ID...)
			records = append(records, foundRecord{
				startUnix: r.StartUnix, quantity: r.Quantity, line: r.Line, owner: owner, network: key.Network, file: key.File,
				idStart: uint32(start), idLen: uint16(len(ids) - start), service: r.Service, regulated: r.Regulated,
			})
		}
		return take, func(day rules.Day) {
			parts[day-u.firstDay], u.ids[day-u.firstDay] = slices.Clone(records), string(ids)
			records, ids = records[:0], ids[:0]
		}
	})
	u.records = newByOwner(parts, func(r *foundRecord) int32 { return r.owner })
	return err
}

// recordsOf returns an owner's records in the order of [rules.CompareRecords].
func (u *usage) recordsOf(owner int32) []rules.Record {
	records := converted(&u.records, owner, func(day int, r *foundRecord) rules.Record {
		return rules.Record{
			ID: u.ids[day][r.idStart:][:r.idLen], Network: u.networks[r.network], StartUnix: r.startUnix, Quantity: r.quantity, Line: r.line,
			File: r.file, Day: u.firstDay + rules.Day(day), Service: r.service, Regulated: r.regulated,
		}
	})
	for start, i := 0, 1; i <= len(records); i++ {
		if i == len(records) || records[i].Day != records[start].Day {
			slices.SortFunc(records[start:i], rules.CompareRecords)
			start = i
		}
	}
	return records
}

// readTotals runs a query that gives owner_id, file_id, day, network_id, voice_seconds, sms and data_bytes.
func (u *usage) readTotals(q statement) error {
	const totalsInPart = 2048 // One growing slice would need its memory twice.
	var parts [][]foundTotal
	err := q.eachRow(func(r row) {
		if len(parts) == 0 || len(parts[len(parts)-1]) == totalsInPart {
			parts = append(parts, make([]foundTotal, 0, totalsInPart))
		}
		last := &parts[len(parts)-1]
		*last = append(*last, foundTotal{
			Use:   rules.Use{VoiceSeconds: r.int64(4), SMS: r.int64(5), DataBytes: r.int64(6)},
			owner: r.int32(0), file: rules.FileID(r.int32(1)), day: rules.Day(r.int32(2)), network: r.int32(3),
		})
	})
	u.totals = newByOwner(parts, func(t *foundTotal) int32 { return t.owner })
	return err
}

func (u *usage) dayTotal(_ int, t *foundTotal) rules.DayTotal {
	return rules.DayTotal{Day: t.day, Network: u.networks[t.network], Use: t.Use}
}

func (u *usage) totalsOf(owner int32) []rules.DayTotal {
	return converted(&u.totals, owner, u.dayTotal)
}

// addDetail gives a SIM its records, and its totals with their files.
func (u *usage) addDetail(sim *holds.SIM, owner int32) {
	sim.Records = u.recordsOf(owner)
	sim.FileTotals = converted(&u.totals, owner, func(part int, t *foundTotal) holds.FileTotal {
		return holds.FileTotal{File: t.file, DayTotal: u.dayTotal(part, t)}
	})
}
