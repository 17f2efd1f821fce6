package tap3

import "slices"

// Gap is a run of missing sequence numbers. Last is below First if it wraps.
type Gap struct{ First, Last int }

// Gaps returns the numbers missing between those of one sender to one recipient.
// The numbers form a ring, so the widest gap is taken for the time before the
// first file and after the last.
func Gaps(sequences []int) []Gap {
	numbers := slices.Compact(slices.Sorted(slices.Values(sequences)))
	var gaps []Gap
	widest, outside := 0, -1
	for i, n := range numbers {
		next := numbers[(i+1)%len(numbers)]
		width := (next - n - 1 + lastSequence) % lastSequence
		if width == 0 {
			continue
		}
		if width > widest {
			widest = width
			outside = len(gaps)
		}
		gaps = append(gaps, Gap{First: n%lastSequence + 1, Last: (next+lastSequence-2)%lastSequence + 1})
	}
	if outside < 0 {
		return nil
	}
	return slices.Delete(gaps, outside, outside+1)
}
