package demo

import (
	"bufio"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strconv"
	"time"

	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/rules"
)

const products = `product,kind,monthly_fee,domestic_gb,eu_gb,block_kb
flex-10,tariff,14.90,10,,50
smart-40,tariff,19.90,40,32,50
max,tariff,39.90,unlimited,70,50
`

// Operator is an invented operator with its subscribers. The same seed gives the same files.
type Operator struct{ people []person }

// New invents an operator with so many subscribers.
func New(subscribers int, seed uint64) Operator {
	people := make([]person, subscribers)
	for i := range people {
		people[i] = newPerson(seed, i)
	}
	return Operator{people: people}
}

// Write writes all input files into a folder.
func (o Operator) Write(ctx context.Context, dir string) error {
	outputs := o.Lists(dir)
	for month := FirstMonth; month <= AsOf.Month(); month++ {
		outputs = append(outputs, o.Usage(ctx, dir, month))
	}
	return disk.Write(outputs...)
}

// Usage returns the file of a month's usage. Its records are made while it is written, so they need not fit into memory.
func (o Operator) Usage(ctx context.Context, dir string, month rules.Month) disk.Output {
	return disk.Output{
		Path:  filepath.Join(dir, "usage-"+month.String()+".csv"),
		Write: func(w io.Writer) error { return writeUsage(ctx, w, o.people, month) },
	}
}

// Lists returns the files of products, subscribers, subscriptions and events.
func (o Operator) Lists(dir string) []disk.Output {
	people := o.people
	list := func(name string, header []string, rows func(table.Writer, *person)) disk.Output {
		return disk.Output{Path: filepath.Join(dir, name), Write: func(w io.Writer) error {
			c := table.NewWriter(w, header...)
			for i := range people {
				rows(c, &people[i])
			}
			return c.Done()
		}}
	}
	return []disk.Output{
		disk.Bytes(filepath.Join(dir, "products.csv"), []byte(products)),
		list("subscribers.csv", []string{"subscriber", "activated", "terminated", "msisdn", "customer", "type", "registered", "language"}, func(c table.Writer, p *person) {
			c.Row(string(p.Subscriber), p.Activated.String(), value.DayText(p.Terminated), p.MSISDN, p.Customer, string(p.Type), words.YesNo(p.Registered).In(rules.English), string(p.Language))
		}),
		list("subscriptions.csv", []string{"subscriber", "product", "from", "to"}, func(c table.Writer, p *person) {
			for _, product := range p.products {
				c.Row(string(p.Subscriber), string(product), p.Activated.String(), value.DayText(p.Terminated))
			}
		}),
		list("events.csv", []string{"subscriber", "date", "event", "until", "note"}, func(c table.Writer, p *person) {
			for _, e := range p.events {
				c.Row(string(p.Subscriber), e.Date.String(), string(e.Kind), value.DayText(e.Until), e.Note)
			}
		}),
	}
}

func writeUsage(ctx context.Context, w io.Writer, people []person, month rules.Month) error {
	u := usageWriter{out: bufio.NewWriterSize(w, megabyte)}
	_, _ = u.out.WriteString("subscriber,timestamp,network,service,quantity,record_id\n") // Flush reports any failure.
	for day := range month.Span().Days() {
		u.day, u.date, u.serial = day, day.String(), int64(day-firstDay)*1e9
		weekday := day.Time().Weekday()
		for i := range people {
			u.writeDay(&people[i], weekday != time.Saturday && weekday != time.Sunday)
		}
		if err := errors.Join(ctx.Err(), u.out.Flush()); err != nil {
			return err
		}
	}
	return nil
}

// usageWriter writes daily totals at home and single records abroad, as a
// warehouse and a clearing house deliver them.
type usageWriter struct {
	out    *bufio.Writer
	day    rules.Day
	date   string
	serial int64
}

const (
	home     rules.Network = "23203"
	megabyte               = 1 << 20
	wholeDay               = -1 // It stands for the second of a day total, which has no time and no id.
)

func (u *usageWriter) writeDay(p *person, workday bool) {
	if !p.Term().Contains(u.day) {
		return
	}
	d := p.dice.fork(int(u.day))
	network, homeAndAbroad := home, false
	for _, s := range p.stays {
		if s.days.Contains(u.day) {
			network, homeAndAbroad = s.network, u.day == s.days.First || u.day == s.days.Last && u.day < AsOf
		}
	}
	if p.commutes != "" && workday {
		network, homeAndAbroad = p.commutes, true
	}
	bytes := d.between(p.dailyMB*megabyte/3, p.dailyMB*megabyte*5/3)
	if u.day == p.garbledOn {
		bytes *= 1024
	}
	switch {
	case network == "": // The SIM is switched off.
	case network == home:
		u.writeHomeTotals(p, &d, bytes)
	case homeAndAbroad:
		u.writeHomeTotals(p, &d, bytes/2)
		u.writeRecordsAbroad(p, &d, network, bytes/2)
	default:
		u.writeRecordsAbroad(p, &d, network, bytes)
	}
}

func (u *usageWriter) writeHomeTotals(p *person, d *dice, bytes int) {
	u.write(p, wholeDay, home, rules.Data, bytes)
	if d.percent(30) {
		u.write(p, wholeDay, home, rules.VoiceOut, d.between(20, 1200))
	}
	if d.percent(4) {
		u.write(p, wholeDay, home, rules.SMSOut, d.between(1, 4))
	}
}

func (u *usageWriter) writeRecordsAbroad(p *person, d *dice, network rules.Network, bytes int) {
	at := func() int { return d.between(7*3600, 23*3600) }
	morning := d.between(1, bytes)
	u.write(p, at(), network, rules.Data, morning)
	u.write(p, at(), network, rules.Data, bytes-morning)
	if d.percent(45) {
		u.write(p, at(), network, rules.VoiceOut, d.between(5, 900))
	}
	if d.percent(30) {
		u.write(p, at(), network, rules.VoiceIn, d.between(5, 900))
	}
	if d.percent(8) {
		u.write(p, at(), network, rules.SMSOut, 1)
	}
}

func (u *usageWriter) write(p *person, second int, network rules.Network, service rules.Service, quantity int) {
	line := append(append(append(u.out.AvailableBuffer(), p.Subscriber...), ','), u.date...)
	if second != wholeDay {
		line = time.Unix(int64(second), 0).UTC().AppendFormat(line, "T15:04:05")
	}
	line = append(append(append(append(append(line, ','), network...), ','), service.String()...), ',')
	line = append(strconv.AppendInt(line, int64(quantity), 10), ',')
	if second != wholeDay {
		u.serial++
		line = strconv.AppendInt(append(line, 'R'), u.serial, 10)
	}
	_, _ = u.out.Write(append(line, '\n'))
}
