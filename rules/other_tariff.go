package rules

import "fairroam/internal/calendar"

// otherTariffOn returns the unregulated product that the subscriber has on a day, if any.
// They chose another roaming tariff (Reg. 2022/612 Art. 8(2)), to which no
// fair use policy applies, so the day counts as waived.
func (s *subject) otherTariffOn(d Day) ProductID {
	if !s.policy.Revision.HasLimits() {
		return ""
	}
	for _, subscription := range s.Subscriptions {
		if !subscription.Held.Contains(d) || !s.run.Catalogue.everUnregulated(subscription.Product) {
			continue
		}
		if product, known := s.run.Catalogue.On(subscription.Product, d.Month().Last()); known && product.Unregulated {
			return product.ID
		}
	}
	return ""
}

// otherTariffDays returns the days on which the subscriber has an unregulated product.
func (s *subject) otherTariffDays() Spans {
	for _, subscription := range s.Subscriptions {
		if s.run.Catalogue.everUnregulated(subscription.Product) {
			return calendar.DaysWhere(s.calendar.span, func(d Day) bool { return s.otherTariffOn(d) != "" })
		}
	}
	return nil
}

// otherTariffs returns each unbroken run of days on which the subscriber has the same unregulated product.
func (s *subject) otherTariffs(within Span) []Subscription {
	var runs []Subscription
	for d := range within.Days() {
		product := s.otherTariffOn(d)
		switch last := len(runs) - 1; {
		case product == "":
		case last >= 0 && runs[last].Product == product && runs[last].Held.Last == d-1:
			runs[last].Held.Last = d
		default:
			runs = append(runs, Subscription{Product: product, Held: Span{First: d, Last: d}})
		}
	}
	return runs
}

func (c Catalogue) everUnregulated(id ProductID) bool {
	for _, terms := range c[id] {
		if terms.Unregulated {
			return true
		}
	}
	return false
}
