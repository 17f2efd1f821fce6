package holds

import (
	"testing"

	"fairroam/rules"
)

func TestProducts(t *testing.T) {
	try(t, []example{
		{name: "a free add-on alone has no EU volume for 15 GB", want: "16.50 held for products, otherwise 0.00", arrange: func(s *scene) {
			s.abroad(roaming, germany, fortnight, 12, gigabyte)
			s.hold("familybytes-20", year.First)
		}},
		{name: "half a month's tariff has 10 GB for 15", want: "5.50 held for products, otherwise 0.00", arrange: func(s *scene) {
			s.abroad(roaming, germany, span(day(9, 16), day(9, 30)), 12, gigabyte)
			s.hold("flat", day(9, 16))
		}},
		{name: "so has that of a contract which began then", want: "5.50", arrange: func(s *scene) {
			s.sim.Contract.Activated = day(9, 16)
			s.abroad(roaming, germany, span(day(9, 16), day(9, 30)), 12, gigabyte)
			s.hold("flat", day(9, 16))
		}},
		{name: "the earlier fee gave 25 GB for 30", want: "11.00 held for products, otherwise 5.50", arrange: func(s *scene) {
			s.holiday(2 * gigabyte)
			s.survey.Replaced = []ReplacedTerms{{Product: flat("16.50"), File: homeFile, By: thirdOne}}
		}},
		{name: "the earlier fee gave less", want: "11.00", arrange: func(s *scene) {
			s.holiday(2 * gigabyte)
			s.survey.Replaced = []ReplacedTerms{{Product: flat("9.90"), File: homeFile, By: thirdOne}}
		}},
	})
}

func TestHolderChanged(t *testing.T) {
	try(t, []example{
		{name: "the former customer was warned", want: "33.00 held for holder_changed, otherwise 0.00", arrange: func(s *scene) {
			s.emigrant()
			s.sim.Handover = &Handover{File: thirdOne, Since: day(9, 1)}
		}},
		{name: "the new customer was warned", want: "33.00", arrange: func(s *scene) {
			s.emigrant()
			s.sim.Handover = &Handover{File: thirdOne, Since: day(2, 1)}
		}},
		{name: "2 of 30 GB may be another's", want: "11.00 held for holder_changed, otherwise 8.80", arrange: func(s *scene) {
			s.holiday(2 * gigabyte)
			moved := FileTotal{File: roaming, DayTotal: rules.DayTotal{Day: day(9, 3), Network: germany}}
			s.sim.Moves = []Move{{File: thirdOne, Number: "+43676", Days: oneDay(moved.Day), Totals: []FileTotal{moved}}}
		}},
	})
}

func TestNotice(t *testing.T) {
	failed := []Undelivered{{File: thirdOne, Kind: rules.WarningSent, Date: day(7, 3)}}
	try(t, []example{
		{name: "undelivered", want: "33.00 held for notice, otherwise 0.00", arrange: func(s *scene) {
			s.emigrant()
			s.sim.Undelivered = failed
		}},
		{name: "reported as delivered too", want: "33.00", arrange: func(s *scene) {
			s.emigrant()
			s.sim.Events[0].Delivered = true
			s.sim.Undelivered = failed
		}},
		{name: "a second warning on the 6th leaves the 21st to the 30th", want: "33.00 held for notice, otherwise 11.00", arrange: func(s *scene) {
			s.emigrant()
			s.warn(day(9, 6))
		}},
		{name: "its 14 days were over before the month", want: "33.00", arrange: func(s *scene) {
			s.emigrant()
			s.warn(day(8, 17))
		}},
	})
}

func TestContractZone(t *testing.T) {
	inBritain := func(s *scene, until rules.Day) {
		s.sim.Contract.Concluded = rules.Date(2019, 5, 1)
		s.abroad(roaming, britain, span(year.First, until), 12, gigabyte)
		s.abroad(roaming, germany, span(until+1, year.Last), 12, gigabyte)
		s.warn(day(7, 2))
	}
	try(t, []example{
		{name: "days in Britain found a surcharge in Germany", want: "33.00 held for contract_zone, otherwise 0.00", arrange: func(s *scene) { inBritain(s, day(9, 20)) }},
		{name: "use in Britain alone is the contract's affair", want: "33.00", arrange: func(s *scene) { inBritain(s, year.Last) }},
		{name: "the ground does not need the days in Britain", want: "33.00", arrange: func(s *scene) { inBritain(s, day(3, 20)) }},
	})
}

func TestPolicy(t *testing.T) {
	closedWith := func(text string) func(*scene) {
		return func(s *scene) {
			policy, err := rules.ParsePolicy([]byte(text))
			if err != nil {
				t.Fatal(err)
			}
			s.holiday(2 * gigabyte)
			s.survey.LastPolicy, s.survey.LastCatalogue = policy, s.run.Catalogue
		}
	}
	try(t, []example{
		{name: "it asked for a cap notice, and there is none", want: "11.00 held for policy, otherwise 0.00", arrange: closedWith(`cap_notice = "required"`)},
		{name: "it differed in what does not matter here", want: "11.00", arrange: closedWith(`consumption = "units"`)},
	})
}

func TestADoubtOutlivesThePurgeOfItsSign(t *testing.T) {
	try(t, []example{{name: "carried", want: "33.00 held for home_feed, otherwise 0.00", arrange: func(s *scene) {
		s.emigrant()
		s.survey.Carried = map[rules.SubscriberID][]Carried{"S": {{Cause: HomeFeed, WarnedOn: day(7, 2)}}}
	}}})
}
