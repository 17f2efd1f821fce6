package holds

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Fault is one line that tells the team of a cause, however many subscribers the cause concerns.
type Fault struct {
	Cause Cause
	// Text says what was seen, and the remedy.
	Text words.Text
	// These count what is held for the cause and still awaits a decision. All three may be zero.
	Subscribers, Warnings int
	NetEUR                decimal.Decimal
	// Answered says that the team has found these signs to be real life. The line is then no alert.
	Answered bool

	// open are the keys of the signs that await an answer.
	open []Key
}

// Faults returns a line for each cause that holds someone, or of which the survey shows a sign.
// The signs that the team has answered have further lines at the end.
func (in *Inspector) Faults(found Found) []Fault {
	open, answered := in.sortByAnswer(slices.Concat(in.signs, found.answered))
	for _, id := range slices.Sorted(maps.Keys(found.Holds)) {
		h := found.Holds[id]
		if h.Undecided() {
			open = append(open, h.signs...)
			continue
		}
		ownOpen, ownAnswered := in.sortByAnswer(h.signs)
		open, answered = append(open, ownOpen...), append(answered, ownAnswered...)
	}
	faults := in.faults(open)
	stillOpen := map[Key]bool{}
	for i := range faults {
		in.addHolds(&faults[i], found.Holds, open)
		for _, key := range faults[i].open {
			stillOpen[key] = true
		}
	}
	return append(faults, in.answeredFaults(pick.Where(answered, func(s Sign) bool { return !stillOpen[s.key] }))...)
}

// sortByAnswer parts the signs that await an answer from those that were answered for this month or an earlier one.
func (in *Inspector) sortByAnswer(signs []Sign) (open, answered []Sign) {
	for _, s := range signs {
		if _, is := in.answers.find(s.key, in.run.AsOf.Month()); is {
			answered = append(answered, s)
		} else {
			open = append(open, s)
		}
	}
	return open, answered
}

// addHolds counts what a fault's cause holds. It says how to answer, and what has been charged already on the same doubt.
func (in *Inspector) addHolds(f *Fault, held Holds, open []Sign) {
	paid := map[rules.Month]decimal.Decimal{}
	for _, h := range held {
		if !slices.Contains(h.Causes, f.Cause) {
			continue
		}
		if h.Undecided() {
			f.Subscribers++
		}
		if h.Warning == Held {
			f.Warnings++
		}
		if h.Charges == Held {
			f.NetEUR = f.NetEUR.Add(h.NetEUR)
		}
		for month, netEUR := range h.paid {
			if h.Charges != Released {
				paid[month] = paid[month].Add(netEUR)
			}
		}
	}
	answer := billAll()
	if f.Subscribers == 0 {
		answer = words.T("Nobody is held for this. If the data is right, end this line in the menu of settings, or with `fairroam decide --month %v --cause %v --bill --reason TEXT`.",
			"Niemand ist deshalb zurückgehalten. Stimmen die Daten, beenden Sie diese Meldung im Menü der Einstellungen oder mit `fairroam decide --month %v --cause %v --bill --reason TEXT`.", in.run.AsOf.Month().String(), f.Cause)
	}
	f.Text = words.Sentences(f.Text, ifReal(signsOf(open, f.Cause), answer), paidText(paid))
}

// FaultsOf returns a line for each cause of which the survey shows an unanswered sign that involves one of the files.
func (in *Inspector) FaultsOf(files []rules.FileID) []Fault {
	among := func(id rules.FileID) bool { return slices.Contains(files, id) }
	open, _ := in.sortByAnswer(in.signs)
	return in.faults(pick.Where(open, func(s Sign) bool {
		return slices.ContainsFunc(s.files, among) || slices.ContainsFunc(s.others, among)
	}))
}

// faults makes one line of all signs of a cause, since one mistake often shows in several ways.
func (in *Inspector) faults(signs []Sign) []Fault {
	var faults []Fault
	for _, cause := range AllCauses() {
		if own := signsOf(signs, cause); len(own) > 0 {
			seen, remedies := in.describe(own)
			faults = append(faults, Fault{Cause: cause, Text: words.Sentences(seen, someOfTheMissing(own), remedies), open: keysOf(own)})
		}
	}
	return faults
}

// someOfTheMissing names a few subscribers whom the team can look up. It is empty if the signs show none.
func someOfTheMissing(signs []Sign) words.Text {
	var ids []string
	for _, s := range signs {
		ids = append(ids, s.missing...)
	}
	if len(ids) == 0 {
		return words.Text{}
	}
	return words.T("Among them are %v.", "Darunter sind %v.", words.Some(distinct(ids)))
}

func signsOf(signs []Sign, cause Cause) []Sign {
	return pick.Where(signs, func(s Sign) bool { return s.pattern.cause == cause })
}

// answeredFaults makes one line of the answered signs of each cause. It says what the team answered, and how to take that back.
func (in *Inspector) answeredFaults(signs []Sign) []Fault {
	var faults []Fault
	month := in.run.AsOf.Month()
	for _, cause := range AllCauses() {
		own := signsOf(signs, cause)
		if len(own) == 0 {
			continue
		}
		var months []rules.Month
		var reasons []string
		for _, key := range keysOf(own) {
			a, _ := in.answers.find(key, month)
			months, reasons = append(months, a.Month), append(reasons, a.Reason)
		}
		seen, _ := in.describe(own)
		faults = append(faults, Fault{Cause: cause, Answered: true, Text: words.T(
			"You answered for %v that the data is right (%v), so this holds nobody in later months: %v To take that back, use the menu of settings, or `fairroam decide --month %v --cause %v --undo --reason TEXT`.",
			"Sie haben für %v geantwortet, dass die Daten stimmen (%v); dies hält daher in späteren Monaten niemanden zurück: %v Zurücknehmen lässt sich das im Menü der Einstellungen oder mit `fairroam decide --month %v --cause %v --undo --reason TEXT`.",
			words.Months(distinct(months)), words.Some(distinct(reasons)), seen, month.String(), cause)})
	}
	return faults
}
