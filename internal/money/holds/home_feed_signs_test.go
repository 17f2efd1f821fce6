package holds

import (
	"fmt"
	"slices"
	"testing"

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

// loss describes 600 contracts, of which a part is seen otherwise than usual on some days.
type loss struct {
	percent   int
	days      rules.Span
	usually   sighting // how the part is seen on other days; the default is homeDay
	instead   sighting // how it is seen on those days; the default is not at all
	irregular bool     // Every contract is silent on one day in three, so that none is a regular user.
	noRoaming bool     // The roaming records of those days are not loaded.
}

func (l loss) arrange(s *scene) {
	s.population(600, func(n int, d rules.Day) sighting {
		affected := n < 6*l.percent
		switch {
		case l.irregular && (n+int(d))%3 == 0:
			return active
		case affected && l.days.Contains(d):
			return l.instead
		case affected && l.usually != 0:
			return l.usually
		default:
			return homeDay
		}
	})
	if l.noRoaming {
		s.survey.ServiceDays = slices.DeleteFunc(s.survey.ServiceDays, func(t ServiceDay) bool { return l.days.Contains(t.Day) })
	}
}

func TestContractsThatAreMissingAtHomeMakeASign(t *testing.T) {
	const noData, noCalls = homeDay &^ dataAtHome, homeDay &^ voiceAtHome
	lasting := func(days int) rules.Span { return daysFrom(day(7, 7), days) }
	for _, c := range []struct {
		name   string
		loss   loss
		isSign bool
	}{
		{"half are silent before roaming is loaded", loss{percent: 50, days: lasting(1), irregular: true, noRoaming: true}, true},
		{"two in five may be travelling then", loss{percent: 40, days: lasting(1), irregular: true, noRoaming: true}, false},
		{"15% vanish together before roaming is loaded", loss{percent: 15, days: lasting(1), noRoaming: true}, true},
		{"10% may have left together then", loss{percent: 10, days: lasting(1), noRoaming: true}, false},
		{"a quarter are silent", loss{percent: 25, days: lasting(1), irregular: true}, true},
		{"15% silent are a quiet day", loss{percent: 15, days: lasting(1), irregular: true}, false},
		{"half are seen abroad in summer", loss{percent: 50, days: lasting(14), instead: seen}, false},
		{"40% have no data", loss{percent: 40, days: lasting(1), instead: noData}, true},
		{"20% without data are a quiet day", loss{percent: 20, days: lasting(1), instead: noData}, false},
		{"60% have no calls", loss{percent: 60, days: lasting(1), instead: noCalls}, true},
		{"40% without calls are a public holiday", loss{percent: 40, days: lasting(1), instead: noCalls}, false},
		{"10% vanish for a day", loss{percent: 10, days: lasting(1)}, true},
		{"5% for a day are too few", loss{percent: 5, days: lasting(1)}, false},
		{"3% who only make calls vanish for five days", loss{percent: 3, days: lasting(5), usually: noData}, true},
		{"four days of that are a long weekend", loss{percent: 3, days: lasting(4), usually: noData}, false},
		{"1% vanish for 16 days", loss{percent: 1, days: lasting(16)}, true},
		{"15 days of that are a holiday", loss{percent: 1, days: lasting(15)}, false},
		{"3% have no data for five days", loss{percent: 3, days: lasting(5), instead: noData}, true},
		{"four days without data are a long weekend", loss{percent: 3, days: lasting(4), instead: noData}, false},
		{"3% vanish and never come back", loss{percent: 3, days: span(day(7, 7), year.Last)}, true},
		{"3% are missing from the start and appear together", loss{percent: 3, days: span(year.First, day(7, 7))}, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newScene(t)
			c.loss.arrange(s)
			s.wantGap(t, c.isSign, c.loss.days)
		})
	}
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
	for daysAbroad, isSign := range map[int]bool{21: true, 22: false} {
		s := newScene(t)
		s.population(200, func(n int, d rules.Day) sighting {
			switch {
			case n >= 15:
				return homeDay
			case daysFrom(day(7, 1), daysAbroad).Contains(d):
				return seen
			default:
				return active
			}
		})
		s.wantGap(t, isSign, year)
	}
}

func TestFarLessUseAtHomeMakesASign(t *testing.T) {
	aWeek := daysFrom(day(7, 6), week)
	for _, c := range []struct {
		name              string
		service           rules.Service
		days              rules.Span
		records, quantity float64 // as shares of the usual
		isSign            bool
	}{
		{name: "two thirds of the data", service: rules.Data, days: aWeek, records: 0.66, quantity: 0.66, isSign: true},
		{name: "nine tenths of the data", service: rules.Data, days: aWeek, records: 0.9, quantity: 0.9},
		{name: "less data over a long weekend", service: rules.Data, days: daysFrom(day(7, 3), 4), records: 0.66, quantity: 0.66},
		{name: "the same data in fewer records", service: rules.Data, days: aWeek, records: 0.2, quantity: 1},
		{name: "half of the calls", service: rules.VoiceOut, days: aWeek, records: 0.5, quantity: 0.5, isSign: true},
		{name: "two thirds of the calls", service: rules.VoiceOut, days: aWeek, records: 0.66, quantity: 0.66},
		{name: "a tenth of the messages", service: rules.SMSOut, days: aWeek, records: 0.1, quantity: 0.1, isSign: true},
		{name: "a third of the messages", service: rules.SMSOut, days: aWeek, records: 0.33, quantity: 0.33},
		{name: "a third of the registrations", service: rules.Attach, days: aWeek, records: 0.33, quantity: 0.33, isSign: true},
		{name: "two thirds of the registrations", service: rules.Attach, days: aWeek, records: 0.66, quantity: 0.66},
		{name: "data only ever abroad", service: rules.Data, days: year, isSign: true},
		{name: "messages only ever abroad", service: rules.SMSOut, days: year},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newScene(t)
			s.crowd(func(int, rules.Day) bool { return false })
			for d := range year.Days() {
				home := ServiceDay{Day: d, Service: c.service, Home: true, Records: 1000, Quantity: 5000}
				if c.days.Contains(d) {
					home.Records *= c.records
					home.Quantity *= c.quantity
				}
				s.survey.ServiceDays = append(s.survey.ServiceDays, home, ServiceDay{Day: d, Service: c.service, Records: 50, Quantity: 250})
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
			s.survey.Files[homeFile] = File{Rows: c.rows, Days: september}
			if c.continued {
				s.survey.TypicalUses = append(s.survey.TypicalUses, TypicalUse{File: thirdOne, Network: austria})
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
				if !gaps[0].mayConcern(keys(c.beyond)) || gaps[0].mayConcern(keys(c.before)) {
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
