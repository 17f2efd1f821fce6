package holds

import (
	"math"
	"testing"

	"fairroam/rules"
)

// In each table, a fault that only one detector can find is followed by a sound or milder neighbour.

// A holiday with 3 GB a day is 25 GB over the allowance. In any smaller unit it is within the allowance.
const (
	heavyHoliday     = "27.50"
	heavyHolidayHeld = "27.50 held for implausible, otherwise 0.00"
)

// typically tells the survey how many bytes so many subscribers use in a file and network, on each of ten days.
func (s *scene) typically(file rules.FileID, network rules.Network, subscribers int64, bytes float64) {
	days := 10 * subscribers
	data := Typical{Days: days, LogSum: float64(days) * math.Log(bytes)}
	s.survey.TypicalUses = append(s.survey.TypicalUses, TypicalUse{File: file, Network: network, Names: subscribers, Data: data})
}

// shifted tells the survey how many times their usual data a hundred subscribers use in a file.
func (s *scene) shifted(file rules.FileID, home bool, times float64) {
	shift := Shift{File: file, Home: home, Service: rules.Data, Names: 100, Days: 900, LogRatio: math.Log(times)}
	s.survey.Shifts = append(s.survey.Shifts, shift)
}

// longSummer puts the SIM abroad for the last 78 days of the window, with 100 MB a day, after 44 days at home.
// A warning is due unless it used at least 7,800 MB / 44 = 178 MB on a day at home.
func (s *scene) longSummer(bytesAtHome int64) {
	s.atHome(span(year.First, day(7, 14)), bytesAtHome)
	s.abroad(roaming, germany, span(day(7, 15), year.Last), 12, 100*megabyte)
}

func TestAFileWhoseTypicalDayIsFarTooLargeIsHeld(t *testing.T) {
	file := func(subscribers int64, abroad, usualAtHome float64) func(*scene) {
		return func(s *scene) {
			s.holiday(3 * gigabyte)
			s.typically(homeFile, austria, 1000, usualAtHome)
			s.typically(roaming, germany, subscribers, abroad)
		}
	}
	partner := func(wrong, sound rules.Network) func(*scene) {
		return func(s *scene) {
			s.holiday(3 * gigabyte)
			s.typically(homeFile, austria, 1000, 20*megabyte)
			s.typically(roaming, sound, 500, 20*megabyte)
			s.typically(roaming, wrong, 20, 3*gigabyte)
		}
	}
	besideWrongFeed := func(bytes float64) func(*scene) {
		return func(s *scene) {
			file(5, bytes, 20*megabyte)(s)
			s.typically(thirdOne, germany, 100, 3*gigabyte)
		}
	}
	try(t, []example{
		{name: "150 times the usual", want: heavyHolidayHeld, arrange: file(100, 3*gigabyte, 20*megabyte)},
		{name: "30 times the usual", want: heavyHoliday, arrange: file(100, 3*gigabyte, 100*megabyte)},
		{name: "25 GB a day for many, whatever is usual", want: heavyHolidayHeld, arrange: file(100, 25*gigabyte, 500*megabyte)},
		{name: "15 GB a day among heavy users", want: heavyHoliday, arrange: file(100, 15*gigabyte, 500*megabyte)},
		{name: "a few subscribers at 600 times the usual", want: heavyHolidayHeld, arrange: file(3, 30*gigabyte, 50*megabyte)},
		{name: "a few at 150 times may be heavy users", want: heavyHoliday, arrange: file(3, 30*gigabyte, 200*megabyte)},
		{name: "the SIM's partner in a sound file", want: heavyHolidayHeld, arrange: partner(germany, italy)},
		{name: "another partner in that file", want: heavyHoliday, arrange: partner(italy, germany)},
		{name: "a small file with a third of a wrong feed's day", want: heavyHolidayHeld, arrange: besideWrongFeed(gigabyte)},
		{name: "a small file with a thirtieth of it", want: heavyHoliday, arrange: besideWrongFeed(100 * megabyte)},
	})
}

func TestAFileWhoseTypicalDayAtHomeIsFarTooSmallIsHeld(t *testing.T) {
	const held = "warning held for implausible"
	file := func(ownBytes int64, typical float64) func(*scene) {
		return func(s *scene) {
			s.longSummer(ownBytes)
			s.typically(homeFile, austria, 100, typical)
			s.typically(roaming, germany, 100, 300*megabyte)
		}
	}
	try(t, []example{
		{name: "500 kB are 500 MB", want: held, arrange: file(500*kilobyte, 300*kilobyte)},
		{name: "100 MB would still be too little", want: "warning", arrange: file(100*kilobyte, 300*kilobyte)},
		{name: "a typical day of 2 MB may be true", want: "warning", arrange: file(500*kilobyte, 2*megabyte)},
		{name: "a file of late records is small anyway", want: "warning", arrange: func(s *scene) {
			file(500*kilobyte, 300*kilobyte)(s)
			s.typically(thirdOne, austria, 1000, 300*megabyte)
		}},
		{name: "44 days of 10 minutes outweigh 78 days of 5", want: held, arrange: func(s *scene) {
			s.atHome(span(year.First, day(7, 14)), 0)
			for i := range s.sim.FileTotals {
				s.sim.FileTotals[i].Use.VoiceSeconds = 10
			}
			s.uses(rules.VoiceOut, roaming, span(day(7, 15), year.Last), 12, 5*minute)
			s.survey.TypicalUses = []TypicalUse{
				{File: homeFile, Network: austria, Names: 100, Voice: Typical{Days: 1000, LogSum: 1000 * math.Log(5)}},
				{File: roaming, Network: germany, Names: 100, Voice: Typical{Days: 1000, LogSum: 1000 * math.Log(5*minute)}},
			}
		}},
	})
}

func TestAFileInWhichEveryoneUsesSeveralTimesMoreOrLessIsHeld(t *testing.T) {
	abroad := func(own, other float64) func(*scene) {
		return func(s *scene) {
			s.holiday(3 * gigabyte)
			s.shifted(homeFile, true, 1)
			s.shifted(roaming, false, own)
			s.shifted(thirdOne, false, other)
		}
	}
	home := func(times float64) func(*scene) {
		return func(s *scene) {
			s.longSummer(50 * megabyte)
			s.shifted(homeFile, true, times)
			s.shifted(thirdOne, true, 1)
		}
	}
	try(t, []example{
		{name: "eight times as much as in the other file", want: heavyHolidayHeld, arrange: abroad(8, 1)},
		{name: "twice as much", want: heavyHoliday, arrange: abroad(2, 1)},
		{name: "eight times as much in every file abroad", want: heavyHolidayHeld, arrange: abroad(8, 8)},
		{name: "four times as much on every holiday", want: heavyHoliday, arrange: abroad(4, 4)},
		{name: "an eighth at home", want: "warning held for implausible", arrange: home(0.125)},
		{name: "half at home", want: "warning", arrange: home(0.5)},
	})
}

func TestAFileThatIsFarTooLargeForOneSIMIsHeld(t *testing.T) {
	inAugust := func(bytes int64) func(*scene) {
		return func(s *scene) {
			s.holiday(3 * gigabyte)
			s.abroad(thirdOne, germany, daysFrom(day(8, 1), 15), 12, bytes)
		}
	}
	try(t, []example{
		{name: "300 times its days in another file", want: heavyHolidayHeld, arrange: inAugust(10 * megabyte)},
		{name: "100 times", want: heavyHoliday, arrange: inAugust(30 * megabyte)},
		{name: "many others vouch for the file", want: heavyHoliday, arrange: func(s *scene) {
			inAugust(10 * megabyte)(s)
			s.typically(roaming, germany, 100, 100*megabyte)
		}},
	})
}

func TestAnAbsurdDayIsHeld(t *testing.T) {
	// The SIM's usual day is the 100 MB that it uses at home.
	oneDayOf := func(bytes int64) func(*scene) {
		return func(s *scene) {
			s.holiday(gigabyte)
			s.abroad(thirdOne, germany, sixteenth, 12, bytes)
		}
	}
	heavyUser := func(bytes int64) func(*scene) {
		return func(s *scene) {
			s.subscribe("flat", year.First)
			s.abroad(roaming, germany, fortnight, 12, 3*gigabyte)
			s.abroad(roaming, germany, sixteenth, 12, bytes)
		}
	}
	besideAbsurdProbes := func(probes int) func(*scene) {
		return func(s *scene) {
			oneDayOf(10 * gigabyte)(s)
			for range probes {
				s.probe(func(p *scene) { p.abroad(thirdOne, germany, sixteenth, 12, 1024*gigabyte) })
			}
		}
	}
	surcharged := func(service rules.Service, quantity int64) func(*scene) {
		return func(s *scene) {
			s.emigrant()
			s.uses(service, roaming, sixteenth, 9, quantity)
		}
	}
	try(t, []example{
		{name: "40 GB where 100 MB are usual", want: "38.50 held for implausible, otherwise 0.00", arrange: oneDayOf(40 * gigabyte)},
		{name: "30 GB can be true for anyone", want: "27.50", arrange: oneDayOf(30 * gigabyte)},
		{name: "512 GB are too much for anyone", want: "49.99 held for implausible, otherwise 28.05", arrange: heavyUser(512 * gigabyte)},
		{name: "300 GB can be true where 3 GB are usual", want: "49.99", arrange: heavyUser(300 * gigabyte)},
		{name: "10 GB in a file where three others are absurd", want: "5.50 held for implausible, otherwise 0.00", arrange: besideAbsurdProbes(3)},
		{name: "two others do not taint the file", want: "5.50", arrange: besideAbsurdProbes(2)},
		{name: "80 GB in a file of bits are still absurd as 10 GB", want: "49.99 held for implausible, otherwise 0.00", arrange: func(s *scene) {
			oneDayOf(80 * gigabyte)(s)
			s.shifted(thirdOne, false, 8)
		}},
		{name: "30 hours of calls are 30 minutes", want: "67.20 held for implausible, otherwise 33.57", arrange: surcharged(rules.VoiceOut, 30*hour)},
		{name: "10 hours of calls can be true", want: "44.40", arrange: surcharged(rules.VoiceOut, 10*hour)},
		{name: "10,000 messages are 10", want: "63.00 held for implausible, otherwise 33.03", arrange: surcharged(rules.SMSOut, 10_000)},
		{name: "2,000 messages can be true", want: "39.00", arrange: surcharged(rules.SMSOut, 2000)},
	})
}
