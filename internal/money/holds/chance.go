package holds

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// A pattern is a sign only if neither chance nor ordinary life explains it. Each detector states
// what ordinary life can do, and asks this file how likely the pattern would then be.

// chance is the probability that sound data has a pattern at least as strong as the one that was seen.
type chance float64

// falseSigns is how often one test may find a sign in a sound workspace: in one analysis of a thousand.
const falseSigns = 0.001

// leastLooks is the fewest looks that a test is charged with, since the chances are only estimates.
const leastLooks = 10

// isSign reports whether a pattern is too unlikely for sound data. Whoever looks in many places finds something odd
// in one of them, so looks is the number of files, days or subscribers in which the test has looked.
func (c chance) isSign(looks int) bool {
	return float64(c)*float64(max(looks, leastLooks)) < falseSigns
}

// chanceOfShare returns the chance of at least so many hits in some trials, each of which is a hit with the chance each.
func chanceOfShare(hits, trials int, each chance) chance {
	if hits == 0 || each >= 1 {
		return 1
	}
	return chance(mathext.RegIncBeta(float64(hits), float64(trials-hits+1), float64(each)))
}

// chanceOfMany returns the chance of a count at least this high, of events that are independent of each other.
func chanceOfMany(count, usual float64) chance {
	if count <= usual {
		return 1
	}
	return chance(mathext.GammaIncReg(count, usual))
}

// chanceOfFew returns the chance of a count at most this high, of events that are independent of each other.
func chanceOfFew(count, usual float64) chance {
	if count >= usual {
		return 1
	}
	return chance(mathext.GammaIncRegComp(count+1, usual))
}

// chanceOfDeviation returns the chance that a normally distributed value lies so many standard deviations above its mean.
func chanceOfDeviation(deviations float64) chance {
	return chance(half * math.Erfc(deviations/math.Sqrt2))
}

// coincidences are the results of many comparisons, of which only the close ones are kept.
type coincidences struct {
	comparisons int
	// close has, for each close comparison, the chance that two unrelated things are as close.
	close []chance
}

func (c coincidences) plus(other coincidences) coincidences {
	return coincidences{comparisons: c.comparisons + other.comparisons, close: append(c.close, other.close...)}
}

// chance returns how likely it is that so many comparisons are so close. That may rest on one very close
// comparison or on many fairly close ones, so it tries the closest one, the closest two, and so on.
func (c coincidences) chance() chance {
	least := chance(1)
	for i, each := range slices.Sorted(slices.Values(c.close)) {
		least = min(least, chanceOfShare(i+1, c.comparisons, each))
	}
	return least
}

// share counts the things that were looked at, and how many of them met a condition.
type share struct{ met, of int }

func (s *share) add(met bool) {
	s.of++
	if met {
		s.met++
	}
}

// half is the share from which something counts as the rule, and not as the exception.
const half = 0.5

// atLeast reports whether the share reaches a fraction. An empty share reaches none.
func (s share) atLeast(fraction float64) bool {
	return s.of > 0 && float64(s.met) >= fraction*float64(s.of)
}

// chanceOfNext estimates the chance that the next thing meets the condition. By Laplace's rule it is never 0 or 1.
func (s share) chanceOfNext() chance {
	met, unmet := s.met+1, s.of-s.met+1
	return chance(met) / chance(met+unmet)
}

// quantile returns the value below which the fraction q of the values lies, or 0 if there are none.
func quantile(values []float64, q float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[int(q*float64(len(values)-1))]
}
