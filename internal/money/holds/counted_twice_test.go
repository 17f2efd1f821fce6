package holds

import (
	"cmp"
	"math/rand/v2"
	"strings"
	"testing"

	"fairroam/rules"
)

func TestAWholeExportLoadedTwiceIsHeld(t *testing.T) {
	// 15 GB counted twice are 10 GB over the allowance.
	const twice = "11.00 held for counted_twice, otherwise 0.00"
	try(t, []example{
		{name: "UTC read as Vienna time", want: twice, arrange: func(s *scene) {
			s.holiday(gigabyte)
			s.abroad(thirdOne, germany, fortnight, 10, gigabyte)
		}},
		{name: "another name for the network", want: twice, arrange: func(s *scene) {
			s.holiday(gigabyte)
			s.abroad(thirdOne, "DEUD1", fortnight, 12, gigabyte)
		}},
		{name: "day totals beside records", want: twice, arrange: func(s *scene) {
			s.holiday(gigabyte / 4)
			s.abroad(roaming, germany, fortnight, 18, 3*gigabyte/4)
			s.abroad(thirdOne, germany, fortnight, 0, gigabyte)
		}},
		{name: "running totals of 1/2, 3/4 and 1 GB make 33.75 GB", want: "15.12 held for counted_twice, otherwise 0.00", arrange: func(s *scene) {
			s.holiday(gigabyte / 2)
			s.abroad(roaming, germany, fortnight, 15, 3*gigabyte/4)
			s.abroad(roaming, germany, fortnight, 18, gigabyte)
			for i, r := range s.sim.Records {
				s.sim.Records[i].ID = r.Day.String()
			}
		}},
		{name: "late records bring 30 GB to 33.75", want: "15.12", arrange: func(s *scene) {
			s.holiday(2 * gigabyte)
			s.abroad(thirdOne, germany, fortnight, 20, gigabyte/4)
		}},
		{name: "an earlier month twice changes nothing", want: "33.00", arrange: func(s *scene) {
			s.emigrant()
			s.abroad(thirdOne, "DE", span(day(8, 1), day(8, 31)), 12, gigabyte)
		}},
	})
}

// In each table below, a fault that only one detector can find is followed by a sound or milder neighbour.
// The data cases begin with a holiday of 30 GB, which costs 11.00 EUR. Each further GB costs 1.10 EUR.

func heldAsTwice(found, otherwise string) string {
	return found + " held for counted_twice, otherwise " + otherwise
}

// copyOf describes a data record that is added on each of some days.
type copyOf struct {
	file    rules.FileID
	network rules.Network // The default is Germany.
	hour    int
	seconds int64
	bytes   int64
	id      string
}

func (s *scene) add(days rules.Span, copies ...copyOf) {
	for _, c := range copies {
		records := s.abroad(c.file, cmp.Or(c.network, germany), days, c.hour, c.bytes)
		for i := range records {
			records[i].ID, records[i].StartUnix = c.id, records[i].StartUnix+c.seconds
		}
	}
}

// holidayAnd arranges the holiday of 30 GB, and the copies on each of so many days after it.
func holidayAnd(days int, copies ...copyOf) func(*scene) {
	return func(s *scene) {
		s.holiday(2 * gigabyte)
		s.add(afterHoliday(days), copies...)
	}
}

func TestSingleRecordsOfDataArePairedUp(t *testing.T) {
	round := copyOf{file: roaming, hour: 9, bytes: gigabyte, id: "R1"}
	rare := copyOf{file: roaming, hour: 9, bytes: gigabyte + 1}
	// Of two records that start together, the larger is the later, and so is taken for the copy.
	inAnotherKilo := copyOf{file: thirdOne, hour: 9, bytes: gigabyte * 33 / 32}
	try(t, []example{
		{name: "a rare volume at another time", want: heldAsTwice("13.20", "12.10"),
			arrange: holidayAnd(1, rare, copyOf{file: thirdOne, hour: 14, bytes: rare.bytes})},
		{name: "a round volume at another time", want: "13.20",
			arrange: holidayAnd(1, round, copyOf{file: thirdOne, hour: 14, bytes: gigabyte})},
		{name: "the same id an hour later", want: heldAsTwice("13.20", "12.10"),
			arrange: holidayAnd(1, round, copyOf{file: thirdOne, hour: 10, bytes: gigabyte, id: round.id})},
		{name: "the same id five hours later is a part of the session", want: "13.20",
			arrange: holidayAnd(1, round, copyOf{file: thirdOne, hour: 14, bytes: gigabyte, id: round.id})},
		{name: "a large volume at the same moment", want: heldAsTwice("13.20", "12.10"),
			arrange: holidayAnd(1, round, copyOf{file: thirdOne, hour: 9, bytes: gigabyte})},
		{name: "the same two hours later, as UTC read as Vienna time", want: heldAsTwice("13.20", "12.10"),
			arrange: holidayAnd(1, round, copyOf{file: thirdOne, hour: 11, bytes: gigabyte})},
		{name: "the same in another country", want: "13.20",
			arrange: holidayAnd(1, round, copyOf{file: thirdOne, network: italy, hour: 9, bytes: gigabyte})},
		{name: "a pair at the same moment that differs by 3%", want: heldAsTwice("13.23", "12.10"), arrange: holidayAnd(1, round, inAnotherKilo)},
		{name: "one that differs by 6%", want: "13.26", arrange: holidayAnd(1, round, copyOf{file: thirdOne, hour: 9, bytes: gigabyte * 17 / 16})},
		{name: "the same id three hours later", want: heldAsTwice("13.20", "12.10"),
			arrange: holidayAnd(1, round, copyOf{file: thirdOne, hour: 12, bytes: gigabyte, id: round.id})},
		{name: "a rare volume 25 hours later", want: heldAsTwice("13.20", "12.10"), arrange: holidayAnd(1, rare, copyOf{file: thirdOne, hour: 34, bytes: rare.bytes})},
		{name: "a rare volume 27 hours later", want: "13.20", arrange: holidayAnd(1, rare, copyOf{file: thirdOne, hour: 36, bytes: rare.bytes})},
		{name: "two pairs that are 59 seconds apart", want: heldAsTwice("15.40", "13.20"),
			arrange: holidayAnd(2, round, copyOf{file: thirdOne, hour: 9, seconds: 59, bytes: gigabyte})},
		{name: "two pairs that are 61 seconds apart", want: "15.40", arrange: holidayAnd(2, round, copyOf{file: thirdOne, hour: 9, seconds: 61, bytes: gigabyte})},
	})
}

func TestSingleCallsArePairedUp(t *testing.T) {
	// The emigrant's data costs 33.00 EUR, and a call of 100 minutes 1.90 EUR.
	calls := func(days int, otherFile rules.FileID, otherHour int, seconds, otherSeconds int64) func(*scene) {
		return func(s *scene) {
			s.emigrant()
			s.uses(rules.VoiceOut, roaming, afterHoliday(days), 9, seconds)
			s.uses(rules.VoiceOut, otherFile, afterHoliday(days), otherHour, otherSeconds)
		}
	}
	const long = 100 * minute
	try(t, []example{
		{name: "the same call in the same second", want: heldAsTwice("36.80", "34.90"), arrange: calls(1, thirdOne, 9, long, long)},
		{name: "an equally long call later", want: "36.80", arrange: calls(1, thirdOne, 14, long, long)},
		{name: "that call counts once if the files share data too", want: heldAsTwice("37.90", "34.90"), arrange: func(s *scene) {
			calls(1, thirdOne, 14, long, long)(s)
			s.abroad(thirdOne, germany, sixteenth, 12, gigabyte)
		}},
		{name: "three calls of 9.5 minutes rounded up to 10", want: heldAsTwice("34.11", "33.54"), arrange: calls(3, thirdOne, 9, 570, 600)},
		{name: "three calls of 9 minutes beside 10", want: "34.08", arrange: calls(3, thirdOne, 9, 540, 600)},
		{name: "one file has calls of 100.25 minutes twice", want: heldAsTwice("44.42", "38.71"), arrange: calls(3, roaming, 9, long+15, long+15)},
		{name: "calls of half minutes are often alike", want: "38.75", arrange: calls(3, roaming, 9, long/2+30, long/2+30)},
		{name: "one file has odd calls twice on three days", want: heldAsTwice("44.40", "38.70"), arrange: calls(3, roaming, 9, long+1, long+1)},
		{name: "calls of whole minutes are often alike", want: "44.40", arrange: calls(3, roaming, 9, long, long)},
	})
}

func TestTheSumsOfADayAreCompared(t *testing.T) {
	record := func(file rules.FileID, quarters int64) copyOf {
		return copyOf{file: file, hour: 5 * int(file-1), bytes: quarters * gigabyte / 4}
	}
	total := func(file rules.FileID, quarters int64) copyOf {
		return copyOf{file: file, bytes: quarters * gigabyte / 4}
	}
	whole := func(file rules.FileID, hour int, megabytes int64) copyOf {
		return copyOf{file: file, hour: hour, bytes: megabytes * megabyte}
	}
	// withProbe adds a probe that has the copies on 20 days.
	withProbe := func(arrange func(*scene), copies ...copyOf) func(*scene) {
		return func(s *scene) {
			arrange(s)
			s.probe(func(p *scene) { p.add(daysFrom(day(9, 1), 20), copies...) })
		}
	}
	nearFor := func(days int) func(*scene) {
		return func(s *scene) {
			s.emigrant()
			s.abroad(thirdOne, germany, span(day(9, 1)-rules.Day(days-1), day(9, 1)), 17, gigabyte*31/32)
		}
	}
	looksLate := holidayAnd(1, record(thirdOne, 4), record(fourthOne, 1))
	// probeOn adds a probe whose newer total is the higher on some days, and the lower on others.
	probeOn := func(higher, lower int) func(*scene) {
		return func(s *scene) {
			looksLate(s)
			s.probe(func(p *scene) {
				p.add(daysFrom(day(9, 1), higher), total(thirdOne, 3), total(fourthOne, 4))
				p.add(daysFrom(day(9, 1+higher), lower), total(thirdOne, 4), total(fourthOne, 3))
			})
		}
	}
	// stamped gives a file so many totals and one other record, of 1 GB each. Another file has 3/4 GB on the day of the first.
	stamped := func(totals int) func(*scene) {
		return func(s *scene) {
			holidayAnd(totals, total(thirdOne, 4))(s)
			s.add(oneDay(day(9, 25)), record(thirdOne, 4))
			s.add(sixteenth, record(fourthOne, 3))
		}
	}
	nearATotal := holidayAnd(1, total(thirdOne, 4), record(fourthOne, 3))
	try(t, []example{
		{name: "equal sums on three days", want: heldAsTwice("17.60", "14.30"), arrange: holidayAnd(3, record(roaming, 4), record(thirdOne, 4))},
		{name: "equal sums on two days", want: "15.40", arrange: holidayAnd(2, record(roaming, 4), record(thirdOne, 4))},
		// Sums that differ by 1 in 32 have a chance of 1 in 16, and a sign needs 1 in 10,000.
		{name: "sums within 3% on four days", want: heldAsTwice("34.06", "33.00"), arrange: nearFor(4)},
		{name: "sums within 3% on three days", want: "34.06", arrange: nearFor(3)},
		{name: "16 MB beside two sessions of 8 MB may be rounding", want: "11.03", arrange: holidayAnd(1, whole(roaming, 5, 16), whole(thirdOne, 10, 8), whole(thirdOne, 20, 8))},
		{name: "32 MB beside two sessions of 16 MB", want: heldAsTwice("11.06", "11.03"), arrange: holidayAnd(1, whole(roaming, 5, 32), whole(thirdOne, 10, 16), whole(thirdOne, 20, 16))},
		{name: "one export has what two gateways have between them", want: heldAsTwice("13.20", "12.10"),
			arrange: holidayAnd(1, copyOf{file: roaming, hour: 5, bytes: gigabyte/4 + 1}, record(thirdOne, 3), copyOf{file: fourthOne, hour: 20, bytes: gigabyte + 1})},
		{name: "round parts of two files may add up to a third by chance", want: "13.20",
			arrange: holidayAnd(1, record(roaming, 1), record(thirdOne, 3), record(fourthOne, 4))},
		{name: "the same GB cut into two sessions", want: heldAsTwice("13.20", "12.10"),
			arrange: holidayAnd(1, record(roaming, 4), record(thirdOne, 1), copyOf{file: thirdOne, hour: 20, bytes: 3 * gigabyte / 4})},
		{name: "two sessions with another sum", want: "12.92",
			arrange: holidayAnd(1, record(roaming, 4), record(thirdOne, 1), copyOf{file: thirdOne, hour: 20, bytes: gigabyte / 2})},

		{name: "the probes have equal sums in these files", want: heldAsTwice("12.37", "12.10"),
			arrange: withProbe(looksLate, record(thirdOne, 4), record(fourthOne, 4))},
		{name: "the probes have newer, higher totals", want: heldAsTwice("12.37", "12.10"),
			arrange: withProbe(looksLate, total(thirdOne, 3), total(fourthOne, 4))},
		{name: "the probes' higher totals were loaded first", want: heldAsTwice("12.37", "12.10"),
			arrange: withProbe(looksLate, total(thirdOne, 4), total(fourthOne, 3))},
		{name: "the probes have totals of late records", want: "12.37", arrange: withProbe(looksLate, total(thirdOne, 4), total(fourthOne, 1))},

		{name: "a newer total may include a small older one", want: heldAsTwice("12.37", "12.10"),
			arrange: holidayAnd(1, total(thirdOne, 1), total(fourthOne, 4))},
		{name: "a small newer total is late records", want: "12.37", arrange: holidayAnd(1, total(thirdOne, 4), total(fourthOne, 1))},
		{name: "records come near a total", want: heldAsTwice("12.92", "12.10"), arrange: nearATotal},
		{name: "but the probes show that these are late records", want: "12.92",
			arrange: withProbe(nearATotal, total(thirdOne, 4), record(fourthOne, 1))},
		{name: "or that late records come near totals in other files", want: "12.92",
			arrange: withProbe(nearATotal, total(roaming, 4), record(fifthOne, 3))},
		{name: "the probes' newer totals are higher on only 19 days", want: "12.37", arrange: probeOn(19, 0)},
		{name: "they are higher on 18 of 20 days", want: heldAsTwice("12.37", "12.10"), arrange: probeOn(18, 2)},
		{name: "they are higher on 17 of 20 days", want: "12.37", arrange: probeOn(17, 3)},
		{name: "four in five of a file's records are stamped as totals", want: heldAsTwice("17.32", "16.50"), arrange: stamped(4)},
		{name: "three in four are", want: "16.22", arrange: stamped(3)},
		{name: "the probes show a second export beside the daily files of a feed", want: heldAsTwice("12.37", "12.10"), arrange: func(s *scene) {
			looksLate(s)
			s.survey.Files[fifthOne] = usageFile("third", september, germany)
			s.probe(func(p *scene) { p.add(daysFrom(day(9, 1), 3), record(fifthOne, 4), record(fourthOne, 4)) })
		}},
	})
}

// session adds the records of one session on each of some days, an hour apart, with so many eighths of a GB.
func (s *scene) session(file rules.FileID, days rules.Span, withID bool, eighths ...int64) {
	for d := range days.Days() {
		for i, n := range eighths {
			record := copyOf{file: file, hour: 1 + i, bytes: n * gigabyte / 8}
			if withID {
				record.id = d.String()
			}
			s.add(oneDay(d), record)
		}
	}
}

func TestRunningTotalsCountOnce(t *testing.T) {
	// The SIM has sessions on so many days. A probe has one on each day of September, if it has any records.
	sessions := func(days int, withID bool, own []int64, probe ...int64) func(*scene) {
		return func(s *scene) {
			s.holiday(2 * gigabyte)
			s.session(thirdOne, afterHoliday(days), withID, own...)
			s.probe(func(p *scene) { p.session(thirdOne, september, withID, probe...) })
		}
	}
	rising, upAndDown := []int64{4, 8}, []int64{1, 2, 1}
	try(t, []example{
		{name: "three sessions that rise", want: heldAsTwice("15.95", "14.30"), arrange: sessions(3, true, rising)},
		{name: "two may rise by chance", want: "14.30", arrange: sessions(2, true, rising)},
		{name: "three rise where the probes' sessions fall as often", want: "15.95", arrange: sessions(3, true, rising, upAndDown...)},
		{name: "twenty rises outweigh the probes", want: heldAsTwice("22.00", "16.50"), arrange: sessions(10, true, []int64{1, 3, 4}, upAndDown...)},
		{name: "the probes only rise, though the SIM also falls", want: heldAsTwice("16.50", "13.75"), arrange: sessions(10, true, upAndDown, rising...)},
		{name: "the SIM rises and falls, and no probe says more", want: "16.50", arrange: sessions(10, true, upAndDown)},
		{name: "one rise, and three more in another file", want: heldAsTwice("12.65", "12.10"), arrange: func(s *scene) {
			sessions(1, true, rising)(s)
			s.probe(func(p *scene) { p.session(fourthOne, afterHoliday(3), true, rising...) })
		}},
		{name: "nine rises to a fall", want: heldAsTwice("26.40", "13.75"), arrange: sessions(2, true, []int64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 1})},
		{name: "seven rises to a fall", want: "26.26", arrange: sessions(3, true, []int64{1, 2, 3, 4, 5, 6, 7, 8, 1})},
		{name: "a step to hundreds of times more is no rise", want: "14.30", arrange: func(s *scene) {
			holidayAnd(3, copyOf{file: thirdOne, hour: 1, bytes: kilobyte, id: "S"}, copyOf{file: thirdOne, hour: 2, bytes: gigabyte, id: "S"})(s)
			for i, r := range s.sim.Records {
				s.sim.Records[i].ID += r.Day.String()
			}
		}},
		{name: "no ids, and three in four steps rise, as use does through a day", want: "12.65", arrange: sessions(1, false, rising, 1, 2, 3, 4, 1)},
		{name: "no ids, and six in seven steps rise", want: heldAsTwice("12.65", "12.10"), arrange: sessions(1, false, rising, 1, 2, 3, 4, 5, 6, 7, 1)},
		{name: "no ids, and each daily file is too small to tell", want: heldAsTwice("12.65", "12.10"), arrange: func(s *scene) {
			sessions(1, false, rising)(s)
			for file := range rules.FileID(20) {
				s.probe(func(p *scene) { p.session(thirdOne+file, sixteenth, false, 1, 2, 3, 4, 5) })
			}
		}},
		{name: "no ids, and the probes' days only rise", want: heldAsTwice("12.65", "12.10"), arrange: sessions(1, false, rising, 1, 2, 3, 4, 5)},
		{name: "no ids, and the probes' days rise and fall", want: "12.65", arrange: sessions(1, false, rising, 1, 2, 1, 2, 1)},
	})
}

func TestRowsThatOneFileHasTwice(t *testing.T) {
	// twins adds a pair of equal rows on each of so many days, and some further rows of 1 kB. The pairs have 1 GB and so many
	// units more, which differs from day to day.
	twins := func(days, further int, unit int64) func(*scene) {
		return func(s *scene) {
			s.holiday(2 * gigabyte)
			for i := range days {
				twice := copyOf{file: roaming, hour: 9, bytes: gigabyte + int64(2*i+1)*unit}
				s.add(oneDay(day(9, 16+i)), twice, twice)
				for hour := range further {
					s.add(oneDay(day(9, 16+i)), copyOf{file: roaming, hour: 12 + hour, bytes: kilobyte})
				}
			}
		}
	}
	wholeMB := func(volumes ...int64) func(*scene) {
		return func(s *scene) {
			s.holiday(2 * gigabyte)
			for i, megabytes := range volumes {
				twice := copyOf{file: roaming, hour: 9, bytes: megabytes * megabyte}
				s.add(oneDay(day(9, 16+i)), twice, twice)
			}
		}
	}
	besideProbes := func(probes int) func(*scene) {
		return func(s *scene) {
			twins(2, 0, 1)(s)
			for range probes {
				s.probe(twins(3, 0, 1))
			}
		}
	}
	rare := copyOf{file: roaming, hour: 9, bytes: gigabyte + 1}
	try(t, []example{
		{name: "two days where three others have rows twice", want: heldAsTwice("15.40", "13.20"), arrange: besideProbes(3)},
		{name: "two others do not show that", want: "15.40", arrange: besideProbes(2)},
		{name: "rare volumes on three days", want: heldAsTwice("17.60", "14.30"), arrange: twins(3, 0, 1)},
		{name: "on two days", want: "15.40", arrange: twins(2, 0, 1)},
		{name: "two of each day's three rows", want: heldAsTwice("17.60", "14.30"), arrange: twins(3, 1, 1)},
		{name: "two of each day's four rows", want: "17.60", arrange: twins(3, 2, 1)},
		{name: "over 1,000 whole MB", want: heldAsTwice("17.63", "14.31"), arrange: wholeMB(1027, 1029, 1031)},
		{name: "about 600 whole MB", want: "14.89", arrange: wholeMB(601, 603, 607)},
		{name: "about 500 times 2 MB are round", want: "17.63", arrange: twins(3, 0, 2*megabyte)},
		{name: "a network that cuts sessions at a fixed size", want: "17.60", arrange: holidayAnd(3, rare, rare)},
	})
}

// atLimit adds so many records a day that a gateway closed at 100 MB plus a packet, at random times. They go to two files.
func (s *scene) atLimit(seed uint64, days rules.Span, each int, packet int64) {
	random := rand.New(rand.NewPCG(seed, 0))
	for d := range days.Days() {
		for range each {
			s.add(oneDay(d), copyOf{file: thirdOne + rules.FileID(random.IntN(2)), hour: 6, seconds: random.Int64N(12 * hour), bytes: 100*megabyte + random.Int64N(packet)})
		}
	}
}

func TestRecordsThatAGatewayClosesAtALimitAreNoCopies(t *testing.T) {
	for seed := range uint64(20) {
		for _, packet := range []int64{1, 1500, 100_000} {
			s := newScene(t)
			s.subscribe("flat", year.First)
			s.atLimit(seed, fortnight, 20, packet)
			s.survey.Sample = make([]Presence, 1000)
			if held, _ := s.examine(); len(held) > 0 {
				t.Errorf("seed %d, packets of %d bytes: %v", seed, packet, held["S"].Detail)
			}
		}
	}
}

func TestTwoSystemsThatWriteByOneClockAreNoCopies(t *testing.T) {
	// Each has a record at 9 o'clock. On one day in fifteen the two are alike.
	try(t, []example{{name: "in step", want: "23.37", arrange: func(s *scene) {
		s.subscribe("flat", year.First)
		s.add(fortnight, copyOf{file: roaming, hour: 9, bytes: 2 * gigabyte})
		s.add(daysFrom(day(9, 1), 14), copyOf{file: thirdOne, hour: 9, bytes: gigabyte / 2}, copyOf{file: thirdOne, hour: 20, bytes: gigabyte / 8})
		s.add(oneDay(day(9, 15)), copyOf{file: thirdOne, hour: 9, bytes: 2 * gigabyte}, copyOf{file: thirdOne, hour: 20, bytes: gigabyte / 2})
	}}})
}

func TestInSuspectFilesOnlyALikelyCopyIsTakenOut(t *testing.T) {
	// The probes show copies in these files. The SIM has a pair of round volumes at different times, and so many other volumes.
	among := func(others int) func(*scene) {
		return func(s *scene) {
			s.subscribe("flat", year.First)
			s.add(sixteenth, copyOf{file: thirdOne, hour: 5, bytes: 16 * gigabyte}, copyOf{file: fourthOne, hour: 14, bytes: 16 * gigabyte}, copyOf{file: fourthOne, hour: 20, bytes: 2 * gigabyte})
			s.add(daysFrom(day(8, 1), others-1), copyOf{file: roaming, hour: 9, bytes: gigabyte})
			s.probe(func(p *scene) {
				p.add(sixteenth, copyOf{file: thirdOne, hour: 5, bytes: gigabyte + 1}, copyOf{file: fourthOne, hour: 5, bytes: gigabyte + 1}, copyOf{file: fourthOne, hour: 9, bytes: gigabyte})
				p.add(daysFrom(day(8, 1), 30), copyOf{file: roaming, hour: 9, bytes: gigabyte})
			})
		}
	}
	try(t, []example{
		{name: "one in 25", want: heldAsTwice("15.40", "0.00"), arrange: among(25)},
		{name: "one in 15", want: "15.40", arrange: among(15)},
	})
}

func TestTheLineOnCopiesSaysBothReadingsAndWhatUnloadingCosts(t *testing.T) {
	s := newScene(t)
	s.holiday(gigabyte)
	s.abroad(thirdOne, germany, fortnight, 12, gigabyte)
	_, faults := s.examine()
	for _, want := range []string{"two systems each report a part", "compare line 15 of third.csv with line 0 of roaming.csv", "also takes out the true records", "lasts into later months"} {
		if len(faults) != 1 || !strings.Contains(faults[0].Text.In(rules.English), want) {
			t.Errorf("want %q in %v", want, faults)
		}
	}
}
