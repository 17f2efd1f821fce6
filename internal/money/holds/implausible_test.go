package holds

import (
	"math"
	"strings"
	"testing"

	"fairroam/rules"
)

// In each table, a fault that only one detector can find is followed by a sound or milder neighbour.

// A holiday with 3 GB a day is 25 GB over the allowance. In any smaller unit it is within the allowance.
const (
	heavyHoliday     = "27.50"
	heavyHolidayHeld = "27.50 held for implausible, otherwise 0.00"
)

// shifted tells the survey how many times their usual data a hundred subscribers use in a file, in each month.
func (s *scene) shifted(file rules.FileID, home bool, times float64) {
	s.shift(Shift{File: file, Home: home, Service: rules.Data, Names: 100}, times, 100*megabyte)
}

// shift adds a shift to the survey for each month of its file, with subscribers whose usual day at home is given.
func (s *scene) shift(shift Shift, times, usual float64) {
	shift.Days, shift.LogRatio, shift.LogUsual = 9*shift.Names, math.Log(times), math.Log(usual)
	for shift.Month = day(6, 1).Month(); shift.Month <= year.Last.Month(); shift.Month++ {
		s.survey.Shifts = append(s.survey.Shifts, shift)
	}
}

// longSummer puts the SIM abroad for the last 78 days of the window, with 100 MB a day, after 44 days at home.
// A warning is due unless it used at least 7,800 MB / 44 = 178 MB on a day at home.
func (s *scene) longSummer(bytesAtHome int64) {
	s.atHome(span(year.First, day(7, 14)), bytesAtHome)
	s.abroad(roaming, germany, span(day(7, 15), year.Last), 12, 100*megabyte)
}

func TestAFileInWhichEveryoneUsesSeveralTimesMoreIsHeld(t *testing.T) {
	// So many subscribers use so many times their usual data in the SIM's file. Many others use the second ratio in another file.
	file := func(subscribers int64, own, other float64) func(*scene) {
		return func(s *scene) {
			s.holiday(3 * gigabyte)
			s.shifted(homeFile, true, 1)
			s.shift(Shift{File: roaming, Service: rules.Data, Names: subscribers}, own, 100*megabyte)
			s.shift(Shift{File: thirdOne, Service: rules.Data, Names: 5000}, other, 100*megabyte)
		}
	}
	alone := func(subscribers int64) func(*scene) {
		return func(s *scene) {
			s.holiday(3 * gigabyte)
			s.shift(Shift{File: roaming, Service: rules.Data, Names: subscribers}, 1000, 100*megabyte)
		}
	}
	partner := func(wrong rules.Network) func(*scene) {
		return func(s *scene) {
			file(1000, 1, 1)(s)
			s.shift(Shift{File: roaming, Network: wrong, Service: rules.Data, Names: 50}, 8, 100*megabyte)
		}
	}
	// All files together show bits for bytes. The SIM's file has too few subscribers to show anything by itself.
	daily := func(own float64) func(*scene) {
		return func(s *scene) {
			file(2, own, 1)(s)
			s.shift(Shift{Service: rules.Data, Names: 500}, 8, 100*megabyte)
		}
	}
	partlyWrong := func(timesTheMedian float64) func(*scene) {
		return func(s *scene) {
			s.holiday(16 * gigabyte)
			s.shifted(roaming, false, 1)
			s.shift(Shift{File: roaming, Network: germany, Service: rules.Data, Names: 100, LogHigh: math.Log(8 * timesTheMedian)}, 8, 100*megabyte)
		}
	}
	// A sign needs a chance of under 1 in 12,000 here, which is 3.8 standard deviations above three times the usual.
	try(t, []example{
		{name: "eight times as much", want: heavyHolidayHeld, arrange: file(100, 8, 1)},
		{name: "eight times as much in every file abroad", want: heavyHolidayHeld, arrange: file(100, 8, 8)},
		{name: "a little over five times as much", want: heavyHolidayHeld, arrange: file(1000, 5.1, 1)},
		{name: "a little under that is a holiday without Wi-Fi", want: heavyHoliday, arrange: file(1000, 4.9, 1)},
		{name: "four times as much where people use half as much abroad", want: heavyHolidayHeld, arrange: file(100, 4, 0.5)},
		{name: "16 subscribers at eight times", want: heavyHolidayHeld, arrange: file(16, 8, 1)},
		{name: "14 may do that by chance", want: heavyHoliday, arrange: file(14, 8, 1)},
		{name: "five subscribers at a thousand times", want: heavyHolidayHeld, arrange: file(5, 1000, 1)},
		{name: "four may be one family", want: heavyHoliday, arrange: file(4, 1000, 1)},
		{name: "20 travellers show what is usual", want: heavyHolidayHeld, arrange: alone(20)},
		{name: "19 do not", want: heavyHoliday, arrange: alone(19)},
		{name: "the SIM's partner in a sound file", want: heavyHolidayHeld, arrange: partner(germany)},
		{name: "another partner in that file", want: heavyHoliday, arrange: partner(italy)},
		{name: "a small file that looks like the rest", want: heavyHolidayHeld, arrange: daily(3)},
		{name: "a tenth at 35 times the median show bytes for kB on some days", want: "49.99 held for implausible, otherwise 0.00", arrange: partlyWrong(35)},
		{name: "at 25 times they are heavy users, and 240 GB are 30", want: "49.99 held for implausible, otherwise 11.00", arrange: partlyWrong(25)},
		{name: "a small file that speaks against it", want: heavyHoliday, arrange: daily(1.2)},
	})
}

func TestAFileInWhichEveryoneUsesSeveralTimesLessAtHomeIsHeld(t *testing.T) {
	const held = "warning held for implausible"
	// The SIM's file has so many subscribers for each 100 in the files that have the right unit.
	home := func(times float64, subscribers int64) func(*scene) {
		return func(s *scene) {
			s.longSummer(50 * megabyte)
			s.shift(Shift{File: homeFile, Home: true, Service: rules.Data, Names: subscribers}, times, 100*megabyte)
			s.shifted(thirdOne, true, 1)
		}
	}
	// Travellers use a thousand times more abroad than on their usual day at home.
	always := func(service rules.Service, usual float64, arrange func(*scene)) func(*scene) {
		return func(s *scene) {
			arrange(s)
			s.shift(Shift{File: homeFile, Home: true, Service: service, Names: 100}, 1, usual)
			s.shift(Shift{File: roaming, Service: service, Names: 100}, map[rules.Service]float64{rules.Data: 1000, rules.VoiceOut: 60}[service], usual)
		}
	}
	data := func(s *scene) { s.longSummer(500 * kilobyte) }
	calls := func(s *scene) {
		s.atHome(span(year.First, day(7, 14)), 0)
		for i := range s.sim.FileTotals {
			s.sim.FileTotals[i].Use.VoiceSeconds = 10
		}
		s.uses(rules.VoiceOut, roaming, span(day(7, 15), year.Last), 12, 5*minute)
	}
	try(t, []example{
		{name: "an eighth", want: held, arrange: home(0.125, 100)},
		{name: "a quarter, as work phones at the weekend", want: "warning", arrange: home(0.25, 100)},
		{name: "three quarters of all days have an eighth", want: held, arrange: home(0.125, 300)},
		{name: "if six in seven have, the rest is taken for too large", want: "warning", arrange: home(0.125, 600)},
		{name: "telemetry SIMs use as little as they always do", want: "warning", arrange: func(s *scene) {
			data(s)
			s.shift(Shift{File: homeFile, Home: true, Service: rules.Data, Names: 300}, 1, 20*kilobyte)
			s.shifted(thirdOne, true, 1)
		}},
	})
	for _, c := range []struct {
		arrange func(*scene)
		want    string
	}{
		{always(rules.Data, 900*kilobyte, data), "home.csv are far below"},
		{always(rules.Data, 1100*kilobyte, data), "roaming.csv are far above"},
		{always(rules.VoiceOut, 19, calls), "home.csv are far below"},
		{always(rules.VoiceOut, 21, calls), "roaming.csv are far above"},
	} {
		s := newScene(t)
		c.arrange(s)
		if h, _ := s.examine(); h["S"].Warning != Held || !strings.Contains(h["S"].Detail.In(rules.English), c.want) {
			t.Errorf("want the warning held, because the quantities in %v; got %+v", c.want, h["S"])
		}
	}
}

func TestAFileThatIsFarTooLargeForOneSIMIsHeld(t *testing.T) {
	inAugust := func(bytes int64) func(*scene) {
		return func(s *scene) {
			s.holiday(3 * gigabyte)
			s.abroad(thirdOne, germany, daysFrom(day(8, 1), 15), 12, bytes)
		}
	}
	// surcharged gives a SIM that was warned in July one quantity a day until August, and another on so many days of September.
	surcharged := func(service rules.Service, before, now int64, days int) func(*scene) {
		return func(s *scene) {
			s.uses(rules.Attach, roaming, year, 8, 0)
			s.warn(day(7, 2))
			s.uses(service, roaming, span(year.First, day(8, 31)), 12, before)
			s.uses(service, thirdOne, daysFrom(day(9, 1), days), 12, now)
		}
	}
	// always gives such a SIM the same quantity all year. So many subscribers at home have a typical day that is given.
	always := func(service rules.Service, quantity int64, subscribers int64, typical float64) func(*scene) {
		return func(s *scene) {
			s.warn(day(7, 2))
			s.uses(service, roaming, year, 12, quantity)
			s.shift(Shift{Home: true, Service: service, Names: subscribers}, 1, typical)
		}
	}
	heldFor := func(found, otherwise string) string { return found + " held for implausible, otherwise " + otherwise }
	try(t, []example{
		{name: "300 times its days in another file", want: heavyHolidayHeld, arrange: inAugust(10 * megabyte)},
		{name: "150 times", want: heavyHoliday, arrange: inAugust(20 * megabyte)},
		{name: "many others vouch for the file", want: heavyHoliday, arrange: func(s *scene) {
			inAugust(10 * megabyte)(s)
			s.shifted(roaming, false, 1)
		}},
		{name: "one day of 640 MB where 1 MB is usual", want: heldFor("0.68", "0.00"), arrange: surcharged(rules.Data, megabyte, 640*megabyte, 1)},
		{name: "384 MB are too little to suspect", want: "0.41", arrange: surcharged(rules.Data, megabyte, 384*megabyte, 1)},
		{name: "three days of 100 minutes where 2 are usual", want: heldFor("5.70", "0.09"), arrange: surcharged(rules.VoiceOut, 2*minute, 100*minute, 3)},
		{name: "two such days", want: "3.80", arrange: surcharged(rules.VoiceOut, 2*minute, 100*minute, 2)},
		{name: "60 minutes where 2 are usual", want: "3.42", arrange: surcharged(rules.VoiceOut, 2*minute, 60*minute, 3)},
		{name: "10 minutes where 5 seconds are usual", want: heldFor("0.57", "0.02"), arrange: surcharged(rules.VoiceOut, 5, 10*minute, 3)},
		{name: "6 minutes are too little to suspect", want: "0.34", arrange: surcharged(rules.VoiceOut, 5, 6*minute, 3)},

		{name: "always 25 GB where 50 MB are typical", want: heldFor("49.99", "0.80"), arrange: always(rules.Data, 25*gigabyte, 10, 50*megabyte)},
		{name: "always 15 GB", want: "49.99", arrange: always(rules.Data, 15*gigabyte, 10, 50*megabyte)},
		{name: "nine subscribers do not show what is typical", want: "49.99", arrange: always(rules.Data, 50*gigabyte, 9, 50*megabyte)},
		{name: "always 64 GB is too much even then", want: heldFor("49.99", "2.06"), arrange: always(rules.Data, 64*gigabyte, 9, 50*megabyte)},
		{name: "a router that uses as much at home", want: "49.99", arrange: func(s *scene) {
			always(rules.Data, 25*gigabyte, 10, 50*megabyte)(s)
			s.atHome(daysFrom(year.First, 10), 25*gigabyte)
		}},
		{name: "always 4 hours of calls", want: heldFor("136.80", "2.28"), arrange: always(rules.VoiceOut, 4*hour, 0, 1)},
		{name: "always 3 hours and 10 minutes", want: "108.30", arrange: always(rules.VoiceOut, 190*minute, 0, 1)},
		{name: "always 2 hours where 1 minute is typical", want: "68.40", arrange: always(rules.VoiceOut, 2*hour, 10, minute)},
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
	// inTaintedFile gives a SIM whose proof has failed a usual day at home, and one day in a tainted file.
	inTaintedFile := func(usual, bytes int64) func(*scene) {
		return func(s *scene) {
			s.sim.Events = []rules.Event{{Kind: rules.ProofFailed, Date: day(8, 1), Until: rules.Never}}
			s.atHome(span(year.First, day(8, 31)), usual)
			s.abroad(thirdOne, germany, sixteenth, 12, bytes)
			for range 3 {
				s.probe(func(p *scene) { p.abroad(thirdOne, germany, sixteenth, 12, 1024*gigabyte) })
			}
		}
	}
	knownFrom := func(daysAtHome int) func(*scene) {
		return func(s *scene) {
			s.subscribe("flat", year.First)
			s.atHome(daysFrom(day(9, 1), daysAtHome), 100*megabyte)
			s.abroad(roaming, germany, sixteenth, 12, 40*gigabyte)
			s.shifted(roaming, false, 1)
		}
	}
	callsOf := func(usual, more int64) func(*scene) {
		return func(s *scene) {
			s.emigrant()
			s.uses(rules.VoiceOut, roaming, year, 8, usual)
			s.uses(rules.VoiceOut, roaming, sixteenth, 9, more)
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
		{name: "ten other subscribers' days of 60 GB taint nothing", want: "5.50", arrange: func(s *scene) {
			oneDayOf(10 * gigabyte)(s)
			for range 10 {
				s.probe(bigDays(1))
			}
		}},
		{name: "2 GB in a tainted file are 20 times the usual", want: "2.20 held for implausible, otherwise 0.00", arrange: inTaintedFile(100*megabyte, 2*gigabyte)},
		{name: "2 GB are 10 times the usual", want: "2.20", arrange: inTaintedFile(200*megabyte, 2*gigabyte)},
		{name: "400 MB there are enough to suspect", want: "0.42 held for implausible, otherwise 0.00", arrange: inTaintedFile(megabyte, 400*megabyte)},
		{name: "200 MB are not", want: "0.21", arrange: inTaintedFile(megabyte, 200*megabyte)},
		{name: "ten days show the usual day", want: "22.00 held for implausible, otherwise 0.00", arrange: knownFrom(9)},
		{name: "nine do not", want: "22.00", arrange: knownFrom(8)},
		// Both calls of that day are divided by 60, and the shorter is then billed as 30 seconds: 29 x 8 + 5 + 0.5 minutes.
		{name: "5 hours of calls where 8 minutes are usual", want: "43.26 held for implausible, otherwise 37.51", arrange: callsOf(8*minute, 5*hour)},
		{name: "5 hours where 12 minutes are usual", want: "45.54", arrange: callsOf(12*minute, 5*hour)},
		{name: "3 hours of calls can be true for anyone", want: "36.99", arrange: callsOf(minute, 3*hour)},
		{name: "20 hours of calls can be true", want: "55.80", arrange: surcharged(rules.VoiceOut, 20*hour)},
		{name: "3,000 messages are 3", want: "42.00 held for implausible, otherwise 33.00", arrange: surcharged(rules.SMSOut, 3000)},
		{name: "30 hours of calls are 30 minutes", want: "67.20 held for implausible, otherwise 33.57", arrange: surcharged(rules.VoiceOut, 30*hour)},
		{name: "2,000 messages can be true", want: "39.00", arrange: surcharged(rules.SMSOut, 2000)},
	})
}

// bigDays gives a probe, whose usual day is 100 MB, 60 GB on so many days.
func bigDays(days int) func(*scene) {
	return func(p *scene) {
		p.atHome(span(year.First, day(8, 31)), 100*megabyte)
		p.abroad(thirdOne, germany, afterHoliday(days), 12, 60*gigabyte)
	}
}

func TestOnlyWhatPointsToAFileMakesItSuspect(t *testing.T) {
	for _, c := range []struct {
		name      string
		probe     func(*scene)
		isSuspect bool
	}{
		{name: "two big days", probe: bigDays(2)},
		{name: "three big days", probe: bigDays(3), isSuspect: true},
		{name: "a day that no phone produces", isSuspect: true, probe: func(p *scene) { p.abroad(thirdOne, germany, sixteenth, 12, 400*gigabyte) }},
		{name: "such a day of someone who uses 10 GB daily", probe: func(p *scene) {
			p.atHome(span(year.First, day(8, 31)), 10*gigabyte)
			p.abroad(thirdOne, germany, sixteenth, 12, 400*gigabyte)
		}},
	} {
		s := newScene(t)
		s.probe(c.probe)
		if faults := NewInspector(s.run, s.survey).FaultsOf([]rules.FileID{thirdOne}); len(faults) > 0 != c.isSuspect {
			t.Errorf("%v: got %v", c.name, faults)
		}
	}
}
