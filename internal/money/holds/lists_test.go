package holds

import (
	"testing"

	"fairroam/rules"
)

func TestAnAllowanceFromAFaultyListIsHeld(t *testing.T) {
	// The SIM uses 45 GB, and has had a second tariff since August. The list gives "flat" a last day.
	beside := func(second rules.ProductID, flatUntil rules.Day) func(*scene) {
		return func(s *scene) {
			small, twin := flat("13.20"), flat("13.20")
			small.ID, small.Domestic.GB, twin.ID = "small", eur("10"), "twin"
			s.run.Catalogue = s.run.Policy.Catalogue([]rules.Product{flat("13.20"), small, twin})
			s.holiday(3 * gigabyte)
			s.sim.Subscriptions[0].Held.Last = flatUntil
			s.subscribe(second, day(8, 1))
		}
	}
	try(t, []example{
		{name: "a free add-on alone has no EU volume for 15 GB", want: "16.50 held for products, otherwise 0.00", arrange: func(s *scene) {
			s.abroad(roaming, germany, fortnight, 12, gigabyte)
			s.subscribe("familybytes-20", year.First)
		}},
		{name: "half a month's tariff has 10 GB for 15", want: "5.50 held for products, otherwise 0.00", arrange: func(s *scene) {
			s.abroad(roaming, germany, span(day(9, 16), day(9, 30)), 12, gigabyte)
			s.subscribe("flat", day(9, 16))
		}},
		{name: "so has that of a contract which began then", want: "5.50", arrange: func(s *scene) {
			s.sim.Contract.Activated = day(9, 16)
			s.abroad(roaming, germany, span(day(9, 16), day(9, 30)), 12, gigabyte)
			s.subscribe("flat", day(9, 16))
		}},
		// "small" has no cap, since its formula gives more than its 10 GB. Beside "flat" the two have 30 GB.
		{name: "an ended tariff runs on beside one without a cap", want: "16.50 held for products, otherwise 0.00", arrange: beside("small", rules.Never)},
		{name: "the list says that it has ended", want: "0.00", arrange: beside("small", day(7, 31))},
		{name: "two tariffs with caps give 40 GB, which is more than either", want: "5.50", arrange: beside("twin", rules.Never)},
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

func TestAChargeThatMayBeAnotherHoldersIsHeld(t *testing.T) {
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

func TestAChargeOnADoubtfulWarningIsHeld(t *testing.T) {
	failed := []Undelivered{{File: thirdOne, Kind: rules.WarningSent, Date: day(7, 3), RetriedOn: rules.Never}}
	delivered := func(failedOn, retriedOn rules.Day) func(*scene) {
		return func(s *scene) {
			s.emigrant()
			s.sim.Events[0].Delivered = true
			s.sim.Undelivered = []Undelivered{{File: thirdOne, Kind: rules.WarningSent, Date: failedOn, RetriedOn: retriedOn}}
		}
	}
	try(t, []example{
		{name: "undelivered", want: "33.00 held for notice, otherwise 0.00", arrange: func(s *scene) {
			s.emigrant()
			s.sim.Undelivered = failed
		}},
		{name: "a further try delivered it", want: "33.00", arrange: delivered(day(7, 1), day(7, 2))},
		{name: "a part failed after the delivery", want: "33.00 held for notice, otherwise 0.00", arrange: delivered(day(7, 4), rules.Never)},
		{name: "the last part came only days later", want: "33.00 held for notice, otherwise 0.00", arrange: delivered(day(7, 2), day(7, 5))},
		{name: "the team has typed in the message of which a part failed", want: "33.00 held for notice, otherwise 0.00", arrange: func(s *scene) {
			delivered(day(7, 2), rules.Never)(s)
			s.warn(day(7, 5))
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

func TestAGroundThatNeedsDaysInBritainIsHeld(t *testing.T) {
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

func TestAChargeThatTheForgottenPolicyWouldSpareIsHeld(t *testing.T) {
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

func TestAMovedNumberIsReadInTheSubscribersFavour(t *testing.T) {
	// From 31 July the SIM has 62 EU days in the window, against 60 days at home.
	movedAtHome := func(network rules.Network) func(*scene) {
		return func(s *scene) {
			s.atHome(span(year.First, day(7, 30)), megabyte)
			s.abroad(roaming, germany, span(day(7, 31), year.Last), 12, gigabyte)
			move := Move{File: thirdOne, Number: "+43676", Days: fortnight}
			for d := range fortnight.Days() {
				move.Totals = append(move.Totals, FileTotal{File: fourthOne, DayTotal: rules.DayTotal{Day: d, Network: network}})
			}
			s.sim.Moves = []Move{move}
		}
	}
	movedEvent := func(on rules.Day) func(*scene) {
		return func(s *scene) {
			s.emigrant()
			s.sim.Moves = []Move{{File: thirdOne, Number: "+43676", Days: year, Events: []rules.Event{{Kind: rules.WarningSent, Date: on}}}}
		}
	}
	try(t, []example{
		{name: "the number's days at home may be the SIM's", want: "warning held for holder_changed", arrange: movedAtHome(austria)},
		{name: "the other contract's days abroad are not added", want: "warning", arrange: movedAtHome(italy)},
		{name: "the warning went to the number", want: "33.00 held for holder_changed, otherwise 0.00", arrange: movedEvent(day(7, 2))},
		{name: "another warning went to the number", want: "33.00", arrange: movedEvent(day(7, 9))},
	})
}

func TestANewHolderIsNotWarnedForTheFormerHoldersTravels(t *testing.T) {
	handedOverOn := func(since rules.Day) func(*scene) {
		return func(s *scene) {
			s.abroad(roaming, germany, year, 12, gigabyte)
			s.sim.Handover = &Handover{File: thirdOne, Since: since}
		}
	}
	try(t, []example{
		{name: "the window began under the former holder", want: "warning held for holder_changed", arrange: handedOverOn(day(6, 2))},
		{name: "the whole window is the new holder's", want: "warning", arrange: handedOverOn(day(6, 1))},
		{name: "a warning to the new holder stands", want: "33.00", arrange: func(s *scene) {
			handedOverOn(day(7, 1))(s)
			s.warn(day(7, 2))
		}},
	})
}

func TestAProductThatWasUnregulatedMayStillBe(t *testing.T) {
	s := newScene(t)
	s.holiday(2 * gigabyte)
	earlier := flat("9.90")
	earlier.Unregulated = true
	s.survey.Replaced = []ReplacedTerms{{Product: earlier, File: homeFile, By: thirdOne}}
	if got, want := s.verdict(), "11.00 held for products, otherwise 0.00"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAWarningToAContractWithoutANumberHoldsItsCharges(t *testing.T) {
	withoutNumber := func(delivered bool) func(*scene) {
		return func(s *scene) {
			s.emigrant()
			s.sim.LacksNumber, s.sim.Events[0].Delivered = true, delivered
		}
	}
	try(t, []example{
		{name: "it was typed as sent", want: "33.00 held for notice, otherwise 0.00", arrange: withoutNumber(false)},
		{name: "a gateway has delivered it", want: "33.00", arrange: withoutNumber(true)},
	})
}

func TestRecordsThatOnlyAnOverwrittenFileHasAreHeld(t *testing.T) {
	overwrittenOn := func(days rules.Span) func(*scene) {
		return func(s *scene) {
			s.emigrant()
			s.abroad(thirdOne, germany, sixteenth, 20, 3*gigabyte)
			s.survey.Overwritings = []Overwriting{{Earlier: thirdOne, Later: fourthOne, Days: rules.Spans{days}}}
		}
	}
	try(t, []example{
		{name: "3 GB on a day in doubt", want: "36.30 held for replaced, otherwise 33.00", arrange: overwrittenOn(sixteenth)},
		{name: "other days are in doubt", want: "36.30", arrange: overwrittenOn(fortnight)},
	})
}
