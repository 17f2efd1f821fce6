package holds

import (
	"math"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// A day with a record in a third country is a domestic day. So if the records of a Swiss partner stop, someone who
// lives in Konstanz and works across the border seems to be in Germany alone. The sign is that a partner which
// delivered daily falls silent, and that too many of its visitors would have to have left on that one day.
// It concerns those visitors. In the other reading each of them goes on being there as often as before.

// PartnerHabitDays is for how many days in a row a partner must have had records to count as a daily one.
const PartnerHabitDays = 28

var partnerStops = &pattern{name: "partner_stops", cause: HomeFeed, sameIf: sameNames, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("The network %v, outside the EU, had records every day and then had none: %v. Days there count as domestic. Its records may be missing, or its users may really have left together.",
			"Das Netz %v außerhalb der EU hatte täglich Datensätze und dann keine mehr: %v. Tage dort zählen als Inlandstage. Seine Datensätze können fehlen, oder seine Nutzer sind wirklich gemeinsam abgereist.", s.names, s.days),
		words.T("To find out, ask the clearing house for this partner's records of those days, and load any that there are.",
			"Fragen Sie zur Klärung beim Clearinghaus nach den Datensätzen dieses Partners für diese Tage, und laden Sie, was es gibt.")
}}

// partnerGap is a sign that a partner's records are missing.
type partnerGap struct {
	Sign
	PartnerStop
}

func (in *Inspector) findPartnerGaps() []partnerGap {
	var gaps []partnerGap
	for _, stop := range in.survey.PartnerStops {
		leaving := float64(stop.Visitors) / float64(stop.VisitorDays) // the chance that a visitor's day is their last
		// A partner's last few days are often late, and that is no sign.
		if stop.Days.Len() < week || !chance(math.Pow(leaving, float64(stop.Left))).isSign(len(in.survey.PartnerStops)) {
			continue
		}
		sign := Sign{pattern: partnerStops, names: []string{string(stop.Network)}, days: rules.Spans{stop.Days}, since: stop.Days.First}
		for id, file := range in.survey.Files {
			if file.Days.Contains(stop.Days.First-1) && slices.Contains(file.Networks, stop.Network) {
				sign.files = append(sign.files, id)
			}
		}
		gaps = append(gaps, partnerGap{Sign: sign, PartnerStop: stop})
	}
	return gaps
}

// missingPartner doubts a SIM that was in a partner's network in the last week before it stopped.
func (in *Inspector) missingPartner(sim *SIM) []doubt {
	var doubts []doubt
	for _, gap := range in.stops {
		before := rules.Span{First: gap.Days.First - PartnerHabitDays, Last: gap.Days.First - 1}
		var there rules.Spans
		var use rules.Use
		for _, total := range sim.forRules().Totals {
			if total.Network == gap.Network && before.Contains(total.Day) {
				there, use = append(there, oneDay(total.Day)).Joined(), use.Plus(total.Use)
			}
		}
		if len(there) == 0 || there[len(there)-1].Last < gap.Days.First-week {
			continue
		}
		daily := eachService(use, use, func(sum, _ int64) int64 { return sum / int64(there.Len()) })
		doubts = append(doubts, doubt{Sign: gap.Sign, reread: func(_ *rules.Run, sim *SIM) {
			// The four weeks before the stop repeat themselves, so that each weekday keeps its habit.
			for d := range gap.Days.Days() {
				if there.Contains(before.First + (d-gap.Days.First)%PartnerHabitDays) {
					sim.FileTotals = append(sim.FileTotals, FileTotal{DayTotal: rules.DayTotal{Day: d, Network: gap.Network, Use: daily}})
				}
			}
		}})
	}
	return doubts
}
