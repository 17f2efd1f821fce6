package drill

import (
	"slices"
	"time"

	"fairroam/rules"
)

// publicHolidays are those of the season that fall on a working day.
var publicHolidays = []rules.Day{rules.Date(2026, 4, 6), rules.Date(2026, 5, 1), rules.Date(2026, 5, 14), rules.Date(2026, 5, 25), rules.Date(2026, 6, 4)}

func isDayOff(day rules.Day) bool {
	weekday := day.Time().Weekday()
	return weekday == time.Saturday || weekday == time.Sunday || slices.Contains(publicHolidays, day)
}

// today is what all people share on one day.
type today struct {
	day      rules.Day
	midnight int64
	// mood multiplies everybody's use, as the weather does.
	mood float64
}

const hour = 3600

// isOn reports whether a person's SIM is used on a day.
func (o *operator) isOn(d dice, p *person, day rules.Day) bool {
	quietDays := map[quieting]rules.Span{
		seasonEnds: {First: changeDay, Last: rules.Never}, outage: {First: changeDay, Last: changeDay}, worksHoliday: {First: changeDay, Last: changeDay + 13},
	}
	return p.device != unsold && p.inUse.Contains(day) && (!p.goesQuiet || !quietDays[o.quiet].Contains(day)) &&
		d.chance(p.daysInUse) && (!isDayOff(day) || d.chance(p.daysOff))
}

// live returns a person's records of one day, in order of time for each service and network.
func (o *operator) live(d dice, p *person, now today) []record {
	if !o.isOn(d, p, now.day) {
		return nil
	}
	var records []record
	networks, appetite := p.whereabouts(now.day)
	// Use grows over the year. A day off has more data and fewer calls, and a work phone has far less of both.
	appetite *= now.mood * (1 + float64(now.day-season.First)/1500)
	calls := 0.8 * now.mood
	switch {
	case isDayOff(now.day) && p.daysOff < 1:
		appetite, calls = appetite*0.3, calls*0.3
	case isDayOff(now.day):
		appetite, calls = appetite*1.15, calls*0.7
	}
	if now.day == p.bigDay {
		appetite = 30 * 1024 * megabyte / p.bytes
	}
	for _, network := range networks {
		use := record{who: p, day: now.day, network: network, start: now.midnight}
		if !p.goesQuiet || o.quiet != noMore3G || now.day < changeDay {
			records = append(records, o.sessions(d, use, 2*p.bytes*appetite/float64(len(networks)))...)
		}
		add := func(chance float64, service rules.Service, quantity float64) {
			if p.device == phone && d.chance(chance) {
				records = append(records, o.numbered(use, service, 7*hour+d.Int64N(15*hour), quantity))
			}
		}
		add(calls, rules.VoiceOut, d.around(p.seconds, 0.9))
		if network != homeNetwork {
			add(calls, rules.VoiceIn, d.around(p.seconds, 0.9))
		}
		add(0.1, rules.SMSOut, 0)
	}
	return records
}

// numbered returns a record of a day with a new id.
func (o *operator) numbered(use record, service rules.Service, second int64, quantity float64) record {
	o.serial++
	use.id, use.service, use.start, use.quantity = o.serial, service, use.start+second, 1+int64(quantity)
	return use
}

// sessions returns a day's data in one network, as the operator's gateways record it.
func (o *operator) sessions(d dice, use record, bytes float64) []record {
	var records []record
	spread := 0.8
	if use.who.device != phone || use.day == use.who.bigDay {
		spread = 0.3
	}
	count := 1 + d.Int64N(2)
	if use.network != homeNetwork {
		count += d.Int64N(3)
	}
	if o.bands {
		count = 3
	}
	for i := range count {
		session := o.numbered(use, rules.Data, (i*23*hour+d.Int64N(23*hour))/count, d.around(bytes, spread)/float64(count))
		if o.bands {
			session = o.numbered(use, rules.Data, i*8*hour+d.Int64N(600), d.around(bytes, spread)*[]float64{0.18, 0.40, 0.42}[i])
		}
		session.gateway = d.IntN(2)
		records = append(records, o.closedAtLimit(d, session)...)
	}
	slices.SortStableFunc(records, func(a, b record) int { return int(a.start - b.start) })
	return records
}

// closedAtLimit cuts a session abroad into partial records.
func (o *operator) closedAtLimit(d dice, session record) []record {
	var parts []record
	for o.volumeLimit > 0 && session.network != homeNetwork && session.quantity > o.volumeLimit+o.overshoot {
		part := session
		part.quantity = o.volumeLimit + d.Int64N(o.overshoot)
		parts = append(parts, part)
		session.quantity -= part.quantity
		session.start += 1 + d.Int64N(1+hour*o.volumeLimit/(session.quantity+o.volumeLimit)/2)
		if !o.sessionIDs {
			o.serial++
			session.id = o.serial
		}
	}
	return append(parts, session)
}
