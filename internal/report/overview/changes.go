package overview

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/changes"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// HeadingChanges stands above the lines of [Changes].
var HeadingChanges = words.T("What changed since the last analysis", "Geändert seit der letzten Auswertung")

// Changes returns one line for each cause that has moved a charge, a refund or a warning. Of many causes it gives the largest.
func Changes(all []changes.Change) []words.Text {
	const mostLines = 5
	effects := changes.ByCause(all)
	var lines []words.Text
	for i, effect := range effects {
		if i == mostLines-1 && len(effects) > mostLines {
			return append(lines, words.T("%v more causes; changes.csv has them all.", "%v weitere Ursachen; changes.csv nennt alle.", len(effects)-i))
		}
		lines = append(lines, effectText(effect))
	}
	return lines
}

func effectText(effect changes.Effect) words.Text {
	type direction struct {
		kind changes.Kind
		up   bool
	}
	counts, sums := map[direction]int{}, map[direction]decimal.Decimal{}
	var ids []rules.SubscriberID
	for _, c := range effect.Changes {
		d := direction{kind: c.Kind, up: c.NowEUR.GreaterThan(c.BeforeEUR) || c.Kind == changes.Warning && !c.Gone}
		counts[d]++
		sums[d] = sums[d].Add(c.NowEUR.Sub(c.BeforeEUR).Abs())
		ids = append(ids, c.Subscriber)
	}
	var parts []words.Text
	add := func(kind changes.Kind, up bool, text func(netEUR, warnings words.Text) words.Text) {
		if d := (direction{kind: kind, up: up}); counts[d] > 0 {
			parts = append(parts, text(wording.Euros(sums[d]), words.Count(counts[d], words.T("warning", "Warnhinweis"), words.T("warnings", "Warnhinweise"))))
		}
	}
	add(changes.Charge, true, func(netEUR, _ words.Text) words.Text {
		return words.T("charges rise by %v", "Aufschläge steigen um %v", netEUR)
	})
	add(changes.Charge, false, func(netEUR, _ words.Text) words.Text {
		return words.T("charges fall by %v", "Aufschläge sinken um %v", netEUR)
	})
	add(changes.Refund, true, func(netEUR, _ words.Text) words.Text {
		return words.T("refunds rise by %v", "Gutschriften steigen um %v", netEUR)
	})
	add(changes.Refund, false, func(netEUR, _ words.Text) words.Text {
		return words.T("refunds fall by %v", "Gutschriften sinken um %v", netEUR)
	})
	add(changes.Warning, true, func(_, n words.Text) words.Text { return words.T("%v newly due", "%v neu fällig", n) })
	add(changes.Warning, false, func(_, n words.Text) words.Text { return words.T("%v no longer due", "%v nicht mehr fällig", n) })
	return words.T("%v: %v (%v).", "%v: %v (%v).", effect.Cause, words.Join(", ", parts...), words.Some(slices.Compact(ids)))
}
