package holds

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// A sign is answered once. A team that bills all that a cause holds has said that the signs which it was shown are
// real life. Those signs then hold nobody in later months, until the team takes the answer back.

// Answer says that a sign is real life or, with the verdict [Undo], takes that back.
type Answer struct {
	Key
	// Month is the month whose holds were billed.
	Month   rules.Month
	Verdict Verdict
	Reason  string
}

// Answers are in the order in which they were given.
type Answers []Answer

// Standing returns the answers that have not been taken back.
func (all Answers) Standing() Answers {
	takenBack := map[Key]bool{}
	var standing Answers
	for _, a := range slices.Backward(all) {
		if a.Verdict == Undo {
			takenBack[a.Key] = true
		} else if !takenBack[a.Key] {
			standing = append(standing, a)
		}
	}
	slices.Reverse(standing)
	return standing
}

// answerBook has the standing answers by their key without its day, so that the answer on a sign is found quickly.
type answerBook map[Key]Answers

func bookOf(standing Answers) answerBook {
	book := answerBook{}
	for _, a := range standing {
		book[a.undated()] = append(book[a.undated()], a)
	}
	return book
}

// find returns the answer on a sign that was given for a month up to last.
func (b answerBook) find(k Key, last rules.Month) (Answer, bool) {
	for _, a := range b[k.undated()] {
		if a.Month <= last && a.isSame(k) {
			return a, true
		}
	}
	return Answer{}, false
}

// Shown is what an analysis has shown of a month's holds.
type Shown struct {
	Holds map[rules.SubscriberID]ShownHold
	// Signs are those of all lines, whether or not they hold anyone.
	Signs []Key
}

// ShownHold is what an analysis has shown of one subscriber's hold.
type ShownHold struct {
	NetEUR           decimal.Decimal
	Charges, Warning bool
	Signs            []Key
}

// ShownOf returns what an analysis with these holds and lines shows.
func ShownOf(held Holds, faults []Fault) Shown {
	shown := Shown{Holds: map[rules.SubscriberID]ShownHold{}}
	for id, h := range held {
		if len(h.signs) > 0 {
			shown.Holds[id] = h.Shown()
		}
	}
	for _, f := range faults {
		shown.Signs = append(shown.Signs, f.open...)
	}
	return shown
}

// Shown returns the part of a hold that a decision to bill can cover.
func (h Hold) Shown() ShownHold {
	return ShownHold{NetEUR: h.NetEUR, Charges: h.Charges != Clear, Warning: h.Warning != Clear, Signs: keysOf(h.signs)}
}

// SignsOf returns the signs of one cause.
func (h ShownHold) SignsOf(cause Cause) []Key { return ofCause(h.Signs, cause) }

func ofCause(keys []Key, cause Cause) []Key {
	return pick.Where(keys, func(k Key) bool { return k.Cause == cause })
}

// allBilled reports whether the standing decisions bill all that was shown as held for a cause.
func (s Shown) allBilled(cause Cause, standing map[rules.SubscriberID]Standing) bool {
	for id, h := range s.Holds {
		signs := h.SignsOf(cause)
		if len(signs) > 0 && (h.Charges && !standing[id].Charges.bills(signs) || h.Warning && !standing[id].Warning.bills(signs)) {
			return false
		}
	}
	return true
}

// NewAnswers returns the answers that follow from a month's latest decisions, which all includes. A decision to bill may
// complete the answer on a cause. Any other decision takes back what was answered on the signs that it is about.
func (s Shown) NewAnswers(latest, all Decisions, given Answers) Answers {
	month := latest[0].Month
	decided, standing := all.Standing(month), given.Standing()
	book := bookOf(standing)
	var answers Answers
	for _, cause := range AllCauses() {
		i := slices.IndexFunc(latest, func(d Decision) bool { return d.Verdict == Bill && slices.Contains(d.Causes, cause) })
		if i < 0 || !s.allBilled(cause, decided) {
			continue
		}
		for _, key := range ofCause(s.Signs, cause) {
			if _, answered := book.find(key, month); !answered {
				answers = append(answers, Answer{Key: key, Month: month, Verdict: Bill, Reason: latest[i].Reason})
			}
		}
	}
	for _, a := range standing {
		if i := slices.IndexFunc(latest, func(d Decision) bool { return s.takesBack(d, a) }); i >= 0 {
			answers = append(answers, Answer{Key: a.Key, Month: month, Verdict: Undo, Reason: latest[i].Reason})
		}
	}
	return answers
}

// takesBack reports whether a decision ends an answer: it takes back all of the answer's
// cause, or it no longer bills someone whom the sign held in the answer's month.
func (s Shown) takesBack(d Decision, a Answer) bool {
	if d.Subscriber == "" {
		return d.Verdict == Undo && slices.Contains(d.Causes, a.Cause) && a.Month <= d.Month
	}
	return d.Verdict != Bill && a.Month == d.Month && slices.ContainsFunc(s.Holds[d.Subscriber].Signs, a.isSame)
}
