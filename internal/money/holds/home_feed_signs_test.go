package holds

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"fairroam/internal/calendar"
	"fairroam/rules"
)

// In each table, a fault that only one detector can find is followed by a sound or milder neighbour.

// gapDays returns the days on which the inspector suspects that home records are missing.
func (s *scene) gapDays() rules.Spans {
	var days rules.Spans
	for _, gap := range NewInspector(s.run, s.survey).gaps {
		days = append(days, gap.days...)
	}
	return days.Joined()
}

func (s *scene) wantGap(t *testing.T, isSign bool, days rules.Span) {
	t.Helper()
	var want rules.Spans
	if isSign {
		want = rules.Spans{days}
	}
	if got := s.gapDays(); !slices.Equal(got, want) {
		t.Errorf("home records seem to be missing on %v, want %v", got, want)
	}
}

// loss describes 600 contracts, of which some are seen otherwise than usual on some days.
type loss struct {
	contracts int
	days      rules.Span
	usually   sighting // how these are seen on other days; the default is homeDay
	instead   sighting // how they are seen on those days; the default is not at all
	// Each contract is silent for silentDays in a row, once in every so many days. That is never if every is 0.
	silentDays, every int
	roaming           float64 // the roaming records of those days, where 100 are usual
}

func (l loss) arrange(s *scene) {
	s.population(600, func(n int, d rules.Day) sighting {
		switch affected := n < l.contracts; {
		case affected && l.days.Contains(d):
			return l.instead
		case l.every > 0 && (n+int(d)+60)%l.every < l.silentDays:
			return active
		case affected && l.usually != 0:
			return l.usually
		default:
			return homeDay
		}
	})
	for i, total := range s.survey.ServiceDays {
		if l.days.Contains(total.Day) {
			s.survey.ServiceDays[i].Records = cmp.Or(l.roaming, total.Records)
		}
	}
}

func TestContractsThatAreMissingAtHomeMakeASign(t *testing.T) {
	t.Parallel()
	const noData, noCalls = homeDay &^ dataAtHome, homeDay &^ voiceAtHome
	fromTuesday := func(days int) rules.Span { return daysFrom(day(7, 7), days) }
	for _, c := range []struct {
		name   string
		loss   loss
		isSign bool
	}{
		{"five daily users vanish for a day", loss{contracts: 5, days: fromTuesday(1)}, true},
		{"four may be one family", loss{contracts: 4, days: fromTuesday(18)}, false},
		{"some have no data", loss{contracts: 18, days: fromTuesday(4), instead: noData}, true},
		{"some who never use data vanish", loss{contracts: 18, days: fromTuesday(4), usually: noData}, true},
		{"some have no calls", loss{contracts: 18, days: fromTuesday(4), instead: noCalls}, true},
		{"some vanish for a weekend", loss{contracts: 18, days: daysFrom(day(7, 4), 2)}, true},
		{"some vanish and never come back", loss{contracts: 18, days: span(day(7, 7), year.Last)}, true},
		{"some are missing from the start and appear together", loss{contracts: 18, days: span(year.First, day(7, 7))}, true},
		{"half are seen abroad in summer", loss{contracts: 300, days: fromTuesday(14), instead: seen}, false},
		{"half are silent before the roaming records are loaded", loss{contracts: 300, days: fromTuesday(1), roaming: 8}, false},
		{"an eighth of the roaming records are more than late ones", loss{contracts: 300, days: fromTuesday(1), roaming: 12}, true},

		// 20 contracts are silent on any day. Twice that is life, and from about 80 on it is beyond chance.
		{"70 more are silent for a day", loss{contracts: 70, days: fromTuesday(1), silentDays: 1, every: 30}, true},
		{"45 more", loss{contracts: 45, days: fromTuesday(1), silentDays: 1, every: 30}, false},
		{"8 are silent for four days, where others are for three", loss{contracts: 8, days: fromTuesday(4), silentDays: 3, every: 60}, true},
		{"8 for three days", loss{contracts: 8, days: fromTuesday(3), silentDays: 3, every: 60}, false},
		{"8 are silent for 15 working days, where others are for 10", loss{contracts: 8, days: fromTuesday(21), silentDays: 14, every: 120}, true},
		{"8 for 14 working days", loss{contracts: 8, days: fromTuesday(18), silentDays: 14, every: 120}, false},

		// Nobody is a regular user here. Half as active, they would be seen 0.63 times as often.
		{"two in five are silent where a third always are", loss{contracts: 240, days: fromTuesday(1), silentDays: 1, every: 3}, true},
		{"a third more are a quiet day", loss{contracts: 200, days: fromTuesday(1), silentDays: 1, every: 3}, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			s := newScene(t)
			c.loss.arrange(s)
			s.wantGap(t, c.isSign, c.loss.days)
		})
	}
}

func TestOnlyRegularUsersCanVanish(t *testing.T) {
	t.Parallel()
	// Ten contracts begin so many working days before they vanish on 3 August, and are silent on some of these days, counted backwards.
	for _, c := range []struct {
		name   string
		known  int
		silent []int
		isSign bool
	}{
		{name: "silent on two of 14 days", known: 30, silent: []int{2, 5}, isSign: true},
		{name: "silent on three of 14 days", known: 30, silent: []int{2, 5, 12}},
		{name: "silent before these days", known: 30, silent: []int{15, 18, 21, 24, 27}, isSign: true},
		{name: "known for five days", known: 5, isSign: true},
		{name: "known for four days", known: 4},
	} {
		var working []rules.Day
		for d := day(8, 2); len(working) < c.known; d-- {
			if !calendar.IsDayOff(d) {
				working = append(working, d)
			}
		}
		s := newScene(t)
		s.population(100, func(n int, d rules.Day) sighting {
			// Their silent days differ by up to two, so that they are no group before their end.
			if back := 1 + slices.Index(working, d); n < 10 && (d >= day(8, 3) || back == 0 || slices.Contains(c.silent, back-n%3)) {
				return active
			}
			return homeDay
		})
		for n := range 10 {
			s.survey.Sample[n].Term.First = working[len(working)-1]
		}
		if got := s.gapDays().Contains(year.Last); got != c.isSign {
			t.Errorf("%v: the group's end is a sign: %v", c.name, got)
		}
	}
}

func TestWhatHappensEachWeekOfASeasonIsNoGroup(t *testing.T) {
	t.Parallel()
	// On each of so many Tuesdays in a row, another 20 contracts are silent.
	for weeks, isSign := range map[int]bool{3: true, 4: false} {
		s := newScene(t)
		s.population(600, func(n int, d rules.Day) sighting {
			if n < 20*weeks && d == day(6, 16)+rules.Day(week*(n/20)) {
				return active
			}
			return homeDay
		})
		if middle := day(6, 16) + rules.Day(week*(weeks/2)); s.gapDays().Contains(middle) != isSign {
			t.Errorf("over %d weeks, got the gaps %v", weeks, s.gapDays())
		}
	}
}

func TestPhonesThatRestDuringAHolidayAbroadAreNoSign(t *testing.T) {
	t.Parallel()
	s := newScene(t)
	s.population(600, func(n int, d rules.Day) sighting {
		switch {
		case n%2 == 0 || !span(day(8, 3), day(8, 21)).Contains(d):
			return homeDay
		case calendar.IsWeekend(d):
			return active
		default:
			return seen
		}
	})
	s.wantGap(t, false, year)
}

func TestWorkPhonesThatRestOnPublicHolidaysAreNoSign(t *testing.T) {
	t.Parallel()
	// Epiphany, Easter Monday, 1 May, Ascension Day with the Friday after it, Whit Monday and Corpus Christi.
	holidays := []rules.Day{day(1, 1), day(1, 2), day(1, 6), day(4, 6), day(5, 1), day(5, 14), day(5, 15), day(5, 25), day(6, 4)}
	s := newScene(t)
	s.population(600, func(n int, d rules.Day) sighting {
		if n%2 == 0 && (calendar.IsWeekend(d) || slices.Contains(holidays, d)) {
			return active
		}
		return homeDay
	})
	s.wantGap(t, false, year)
}

// A log of calls and messages alone shows few people on any day, and their number wanders widely.
func TestABaseThatIsSeenOnlyByItsCallsIsNoSign(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 0))
	mood := map[rules.Day]float64{}
	for d := range year.Days() {
		mood[d] = (1 + 0.15*math.Sin(float64(d)/4)) * (0.85 + 0.3*random.Float64())
	}
	s := newScene(t)
	s.population(568, func(n int, d rules.Day) sighting {
		if random.Float64() < 1-math.Exp(-mood[d]*float64(n)/600) {
			return homeDay &^ dataAtHome
		}
		return active
	})
	s.wantGap(t, false, year)
}

func TestPeopleWhoFallSilentOnDaysOfTheirOwnAreNoGroup(t *testing.T) {
	s := newScene(t)
	s.crowd(func(n int, d rules.Day) bool { return n%10 == 5 && d >= day(7, 1)+rules.Day(n/10) })
	s.wantGap(t, false, year)
}

func TestContractsThatEndTogetherAreNoGroup(t *testing.T) {
	s := newScene(t)
	s.crowd(func(n int, d rules.Day) bool { return n%4 == 1 && d > day(6, 30) })
	for n := 1; n < len(s.survey.Sample); n += 4 {
		s.survey.Sample[n].Term.Last = day(6, 30)
	}
	s.wantGap(t, false, year)
}

func TestManyWhoAreNeverAtHomeMakeASignUnlessTheyLiveAbroad(t *testing.T) {
	// All 200 travel once. By chance, 10 would be SIMs for trips alone, and more than 23 in one workspace of 10,000.
	// A term of 90 days has 63 that lie neither in a trip of 21 days nor within three days of it.
	for _, c := range []struct {
		never, daysAbroad, termDays int
		isSign                      bool
	}{{28, 21, 90, true}, {20, 21, 90, false}, {28, 22, 91, false}, {28, 21, 89, false}} {
		s := newScene(t)
		s.population(200, func(n int, d rules.Day) sighting {
			switch {
			case daysFrom(day(8, 1), c.daysAbroad).Contains(d):
				return seen
			case n >= c.never:
				return homeDay
			default:
				return active
			}
		})
		for n := range c.never {
			s.survey.Sample[n].Term.First = year.Last - rules.Day(c.termDays-1)
		}
		s.wantGap(t, c.isSign, year)
	}
}

func TestFarLessUseAtHomeMakesASign(t *testing.T) {
	t.Parallel()
	aWeek := daysFrom(day(7, 6), week)
	for _, c := range []struct {
		name              string
		service           rules.Service
		days, except      rules.Span
		records, quantity float64 // as parts of the usual
		contracts, abroad int     // 600 and 50 by default
		isSign            bool
	}{
		{name: "three quarters of the data", service: rules.Data, days: aWeek, records: 0.75, quantity: 0.75, isSign: true},
		{name: "85% of the data", service: rules.Data, days: aWeek, records: 0.85, quantity: 0.85},
		{name: "three quarters among 100 contracts may be chance", service: rules.Data, days: aWeek, records: 0.75, quantity: 0.75, contracts: 100},
		{name: "less data for five days", service: rules.Data, days: daysFrom(day(7, 3), 5), records: 0.66, quantity: 0.66, isSign: true},
		{name: "less data over a long weekend", service: rules.Data, days: daysFrom(day(7, 3), 4), records: 0.66, quantity: 0.66},
		{name: "six days with a pause of two", service: rules.Data, days: daysFrom(day(7, 1), 8), except: daysFrom(day(7, 4), 2), records: 0.66, quantity: 0.66, isSign: true},
		{name: "six days with a pause of three", service: rules.Data, days: daysFrom(day(7, 1), 9), except: daysFrom(day(7, 4), 3), records: 0.66, quantity: 0.66},
		{name: "less data until Epiphany", service: rules.Data, days: daysFrom(year.First, 6), records: 0.5, quantity: 0.5},
		{name: "less data on three quarters of the days", service: rules.Data, days: span(day(3, 16), year.Last), records: 0.66, quantity: 0.66, isSign: true},
		{name: "on seven eighths it is the usual", service: rules.Data, days: span(day(2, 5), year.Last), records: 0.66, quantity: 0.66},
		{name: "the same data in fewer records", service: rules.Data, days: aWeek, records: 0.2, quantity: 1},
		{name: "half of the calls", service: rules.VoiceOut, days: aWeek, records: 0.5, quantity: 0.5, isSign: true},
		{name: "60% of the calls", service: rules.VoiceOut, days: aWeek, records: 0.6, quantity: 0.6},
		{name: "15% of the messages", service: rules.SMSOut, days: aWeek, records: 0.15, quantity: 0.15, isSign: true},
		{name: "a quarter of the messages", service: rules.SMSOut, days: aWeek, records: 0.25, quantity: 0.25},
		{name: "a third of the registrations", service: rules.Attach, days: aWeek, records: 0.33, quantity: 0.33, isSign: true},
		{name: "data only ever abroad", service: rules.Data, days: year, contracts: 100, abroad: 20, isSign: true},
		{name: "that among 99 contracts", service: rules.Data, days: year, contracts: 99},
		{name: "that with few records abroad", service: rules.VoiceOut, days: year, abroad: 19},
		{name: "messages only ever abroad", service: rules.SMSOut, days: year},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			s := newScene(t)
			s.population(cmp.Or(c.contracts, 600), func(int, rules.Day) sighting { return homeDay })
			s.survey.ServiceDays = nil
			for d := range year.Days() {
				home := ServiceDay{Day: d, Service: c.service, Home: true, Records: 1000, Quantity: 5000}
				if c.days.Contains(d) && !c.except.Contains(d) {
					home.Records *= c.records
					home.Quantity *= c.quantity
				}
				s.survey.ServiceDays = append(s.survey.ServiceDays, home, ServiceDay{Day: d, Service: c.service, Records: float64(cmp.Or(c.abroad, 50)), Quantity: 250})
			}
			s.wantGap(t, c.isSign, c.days)
		})
	}
}

func TestAFileThatEndsAtARowLimitMakesASign(t *testing.T) {
	for _, c := range []struct {
		name              string
		rows              int64
		continued, isSign bool
	}{
		{name: "50,000 rows", rows: 50_000, isSign: true},
		{name: "50,000 rows with the header", rows: 49_999, isSign: true},
		{name: "one row more", rows: 50_001},
		{name: "1,000 rows on each of 30 days", rows: 30_000},
		{name: "another file goes on from there", rows: 50_000, continued: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newScene(t)
			s.survey.Files[homeFile] = File{Networks: []rules.Network{austria}, Rows: c.rows, Days: september}
			if c.continued {
				s.survey.Files[thirdOne] = usageFile("third", september, austria)
			}
			s.wantGap(t, c.isSign, september)
		})
	}
}

func TestACutIsFoundInEveryOrderAndConcernsOnlyItsEnd(t *testing.T) {
	// Ids from 1 to 200 without leading zeros sort differently as text and as numbers.
	for _, c := range []struct {
		name           string
		lost           func(id string, number int) bool
		beyond, before string
	}{
		{name: "rising as text", lost: func(id string, _ int) bool { return id >= "8" }, beyond: "85", before: "199"},
		{name: "falling as text", lost: func(id string, _ int) bool { return id < "12" }, beyond: "105", before: "2"},
		{name: "rising as numbers", lost: func(_ string, number int) bool { return number > 180 }, beyond: "190", before: "99"},
		{name: "falling as numbers", lost: func(_ string, number int) bool { return number <= 20 }, beyond: "9", before: "100"},
	} {
		for key := range len(SortKeys{}) {
			t.Run(fmt.Sprint(c.name, " by key ", key), func(t *testing.T) {
				keys := func(id string) (k SortKeys) {
					k[key] = id
					return k
				}
				s := newScene(t)
				s.crowd(func(n int, d rules.Day) bool { return september.Contains(d) && c.lost(fmt.Sprint(n+1), n+1) })
				for n := range s.survey.Sample {
					s.survey.Sample[n].Keys = keys(fmt.Sprint(n + 1))
				}
				gaps := NewInspector(s.run, s.survey).gaps
				if len(gaps) != 1 || !slices.Equal(gaps[0].days, rules.Spans{september}) {
					t.Fatalf("want one gap in September, got %v", gaps)
				}
				if !gaps[0].mayConcern(keys(c.beyond), nil) || gaps[0].mayConcern(keys(c.before), nil) {
					t.Errorf("the cut must concern %v and not %v", c.beyond, c.before)
				}
			})
		}
	}
}

func TestUnusedSIMsAtTheEndOfAnOrderAreNoCutIfChanceExplainsThem(t *testing.T) {
	s := newScene(t)
	s.crowd(func(n int, _ rules.Day) bool { return n >= 194 || n%3 == 1 })
	s.wantGap(t, false, year)
}

func TestARangeThatWasNeverUsedIsNoSuspectFile(t *testing.T) {
	// The last ten contracts are never at home. One of them may be seen abroad.
	for traveller, isSuspect := range map[int]bool{-1: false, 190: false, 195: true} {
		s := newScene(t)
		s.crowd(func(n int, _ rules.Day) bool { return n >= 190 })
		if traveller >= 0 {
			s.survey.Sample[traveller].Seen = s.survey.Sample[0].Seen
		}
		if faults := NewInspector(s.run, s.survey).FaultsOf([]rules.FileID{homeFile}); len(faults) > 0 != isSuspect {
			t.Errorf("with contract %d abroad, got %v", traveller, faults)
		}
	}
}
