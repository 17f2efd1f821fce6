package rules

// otherTariffOn returns the unregulated product that is held on a day, if any.
// Its holder chose another roaming tariff (Reg. 2022/612 Art. 8(2)), to which no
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

func (s *subject) otherTariffDays() Spans {
	for _, subscription := range s.Subscriptions {
		if s.run.Catalogue.everUnregulated(subscription.Product) {
			return daysWhere(s.calendar.span, func(d Day) bool { return s.otherTariffOn(d) != "" })
		}
	}
	return nil
}

func (c Catalogue) everUnregulated(id ProductID) bool {
	for _, terms := range c[id] {
		if terms.Unregulated {
			return true
		}
	}
	return false
}
