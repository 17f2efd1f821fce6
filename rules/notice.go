package rules

// capNoticeOn returns the day of the month's first notice that the allowance is
// used up (Reg. 2022/612 Art. 14(3)), or Never.
//
// A team that runs once a month sends each notice in the month after. So one
// that comes before this month's allowance was used up is last month's, if last
// month's data would have used it up too.
func (s *subject) capNoticeOn(a *Allowance) Day {
	month := s.run.AsOf.Month()
	for _, sent := range datesOf(s.Events, CapNoticeSent) {
		if sent.Month() == month && (sent >= a.UsedUpOn || s.zone1Bytes((month-1).Span()) < max(1, a.Bytes)) {
			return sent
		}
	}
	return Never
}

func (s *subject) zone1Bytes(days Span) (bytes int64) {
	for _, day := range s.calendar.days {
		if days.Contains(day.Day) {
			bytes += day.Zone1Use.DataBytes
		}
	}
	return bytes
}

// SentAround returns the dates under which the team may have recorded a message,
// given the day on which a gateway delivered it.
func (p *Policy) SentAround(delivered Day) Span {
	const typedLateDays = 3
	return Span{First: delivered - Day(p.Delivery.WithinDays), Last: delivered + typedLateDays}
}

// warningDays returns the days on which a warning reached the subscriber. Where
// a gateway's log gives the day of delivery, a warning that the team recorded
// for a day close by is the same message.
func (s *subject) warningDays() []Day {
	var delivered Spans
	for _, e := range s.Events {
		if e.Kind == WarningSent && e.Delivered {
			delivered = append(delivered, s.policy.SentAround(e.Date))
		}
	}
	var counted []Event
	for _, e := range s.Events {
		if e.Delivered || !delivered.Contains(e.Date) {
			counted = append(counted, e)
		}
	}
	return datesOf(counted, WarningSent)
}
