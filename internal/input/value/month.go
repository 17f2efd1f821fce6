package value

import (
	"fairroam/rules"
)

// Month reads 2026-09, 2026M09, 202609, 09.2026, 9/2026, September 2026 or Sep 26.
func Month(text string) (rules.Month, error) {
	in := scanner{text: WithoutZeroFraction(text)}
	first := in.part()
	if first.digits == 4 {
		in.take("Mm")
	}
	in.separator()
	second := in.part()

	var y, m part
	switch {
	case first.digits == len("202609") && second == part{named: true}:
		y = part{n: first.n / 100, digits: 4}
		m = part{n: first.n % 100, digits: 2}
	case first.digits == 4:
		y, m = first, second
	case first.named && second.digits == 2:
		y = part{n: withCentury(second.n), digits: 4}
		m = first
	default:
		y, m = second, first
	}
	s, exists := stampOf(y.n, m.n, 1, 0, 0, 0)
	if !exists || !in.done() || y.digits != 4 || m.digits > 2 {
		return 0, ErrForm
	}
	return s.Date.Month(), nil
}

// NamesMonth reports whether a text has the form that Excel gives a number that
// it took for a date, such as "01. Mai" for 1.5, or "Sep 99" for 9.99.
func NamesMonth(text string) bool {
	in := scanner{text: text}
	first := in.part()
	in.separator()
	second := in.part()
	return in.done() && first.named != second.named && first.n > 0 && (second.n > 0 || second.digits > 0)
}
