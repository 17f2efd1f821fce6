package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/rand/v2"
	"path/filepath"
	"strconv"
	"time"

	"fairroam/internal/system/disk"
	"fairroam/rules"
)

const (
	recordsPerDay   = 8
	firstSubscriber = 232031000000000
	home            = "23203"
)

var (
	september = rules.Date(2026, time.September, 1).Month()
	abroad    = []string{"26201", "26202", "22201", "22210", "21901", "21601", "20801", "21401", "20201", "22801", "28601"}
)

// record is one row of usage.
type record struct {
	subscriber, unix, quantity, id int64
	network                        string
	service                        rules.Service
	ids                            idForm
}

// idForm is how an export writes its record ids.
type idForm uint8

const (
	serialIDs idForm = iota
	randomIDs
	noIDs
)

// trip is the one stay abroad that a subscriber has.
type trip struct {
	days    rules.Span
	network string
}

// population has 3% who live abroad, 2% who are there for one to three months,
// and 40% who take a holiday.
func population(subscribers int) []trip {
	random := rand.New(rand.NewPCG(1, 2))
	june := (september - 3).First()
	trips := make([]trip, subscribers)
	for i := range trips {
		from, days := june+rules.Day(random.IntN(120)), 0
		switch kind := random.IntN(100); {
		case kind < 3:
			from, days = june-400, 1000
		case kind < 5:
			from, days = june+rules.Day(random.IntN(40)), 30+random.IntN(60)
		case kind < 45:
			days = 3 + random.IntN(14)
		}
		trips[i] = trip{rules.Span{First: from, Last: from + rules.Day(days) - 1}, abroad[random.IntN(len(abroad))]}
	}
	return trips
}

// records yields a month in the order of arrival: by the end of each call or
// session, so that subscribers are mixed and start times are only roughly sorted.
func records(trips []trip, month rules.Month) iter.Seq[record] {
	return func(yield func(record) bool) {
		random := rand.New(rand.NewPCG(3, uint64(month)))
		perDay := int64(len(trips) * recordsPerDay)
		for day := range month.Span().Days() {
			year, m, date := day.Time().Date()
			midnight := time.Date(year, m, date, 0, 0, 0, 0, rules.Vienna()).Unix()
			for n := range perDay {
				who := random.IntN(len(trips))
				r := record{subscriber: firstSubscriber + int64(who), network: home, id: int64(day)*1e8 + n}
				r.unix = midnight + max(0, n*23*3600/perDay-random.Int64N(900))
				if trips[who].days.Contains(day) {
					r.network = trips[who].network
				}
				switch kind := random.IntN(10); {
				case kind < 6:
					r.service, r.quantity = rules.Data, random.Int64N(40<<20)
				case kind < 9:
					r.service, r.quantity = rules.Service(kind/8), random.Int64N(600) // two calls made for one received
				default:
					r.service, r.quantity = rules.SMSOut, 1
				}
				if !yield(r) {
					return
				}
			}
		}
	}
}

const usageHeader = "subscriber,timestamp,network,service,quantity,record_id\n"

func (r record) appendCSV(line []byte) []byte {
	line = append(strconv.AppendInt(line, r.subscriber, 10), ',')
	line = append(time.Unix(r.unix, 0).UTC().AppendFormat(line, time.RFC3339), ',')
	line = append(append(append(append(line, r.network...), ','), r.service.String()...), ',')
	line = append(strconv.AppendInt(line, r.quantity, 10), ',')
	switch r.ids {
	case serialIDs:
		line = strconv.AppendInt(append(line, 'R'), r.id, 10)
	case randomIDs:
		line = fmt.Appendf(line, "%016x", rand.NewPCG(4, uint64(r.id)).Uint64())
	case noIDs:
	}
	return append(line, '\n')
}

func writeCSV(w io.Writer, all iter.Seq[record]) error {
	out := bufio.NewWriterSize(w, 1<<20)
	_, _ = out.WriteString(usageHeader) // Flush reports any failure.
	for r := range all {
		_, _ = out.Write(r.appendCSV(out.AvailableBuffer()))
	}
	return out.Flush()
}

func usageFile(month rules.Month) string { return "usage-" + month.String() + ".csv" }

func (b *bench) writeMonth(month rules.Month) error {
	return b.writeUsage(usageFile(month), month, func(*record) bool { return true })
}

// writeUsage writes the records of a month for which keep returns true. keep may change a record.
func (b *bench) writeUsage(name string, month rules.Month, keep func(*record) bool) error {
	return disk.Write(disk.Output{Path: filepath.Join(b.dir, name), Write: func(w io.Writer) error {
		return writeCSV(w, func(yield func(record) bool) {
			var r record
			for r = range records(b.trips, month) {
				if keep(&r) && !yield(r) {
					return
				}
			}
		})
	}})
}

// day returns the one on which a record arrived.
func (r record) day() rules.Day { return rules.Day(r.id / 1e8) }

// writeContracts gives everyone a tariff with a cap, and warns half of those who
// live abroad, so that the run has cases and charges to work out.
func (b *bench) writeContracts() error {
	list := func(name, header string, row func(id int, t trip) string) disk.Output {
		return disk.Output{Path: filepath.Join(b.dir, "contracts", name), Write: func(w io.Writer) error {
			_, err := fmt.Fprintln(w, header)
			for i, t := range b.trips {
				_, rowErr := io.WriteString(w, row(firstSubscriber+i, t))
				err = errors.Join(err, rowErr)
			}
			return err
		}}
	}
	return disk.Write(
		disk.Bytes(filepath.Join(b.dir, "contracts", "products.csv"), []byte("product,kind,monthly_fee,domestic_gb\nsmart,tariff,9.90,60\n")),
		list("subscribers.csv", "subscriber,activated,msisdn", func(id int, _ trip) string { return fmt.Sprintf("%d,2024-01-01,+43676%07d\n", id, id%1e7) }),
		list("subscriptions.csv", "subscriber,product,from", func(id int, _ trip) string { return fmt.Sprintf("%d,smart,2024-01-01\n", id) }),
		list("events.csv", "subscriber,date,event", func(id int, t trip) string {
			if t.days.Len() < 1000 || id%2 == 1 {
				return ""
			}
			// Four months of records cannot found an earlier warning, so failed proof stands in for running surcharges.
			return fmt.Sprintf("%[1]d,2026-09-30,warning_sent\n%[1]d,2026-08-31,proof_failed\n", id)
		}),
	)
}
