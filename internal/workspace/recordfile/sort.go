package recordfile

import "slices"

// sortByBits sorts numbers by their bits from one on, and may leave the lower ones in any order.
// It is a radix sort, since each record passes through it. It returns the spare memory, for the next call.
func sortByBits(numbers, spare []uint64, lowest int) []uint64 {
	const digitBits, few = 11, 256
	if slices.IsSorted(numbers) {
		return spare
	}
	if len(numbers) < few {
		slices.Sort(numbers)
		return spare
	}
	var differing uint64
	for _, n := range numbers {
		differing |= n ^ numbers[0]
	}
	spare = slices.Grow(spare[:0], len(numbers))[:len(numbers)]
	from, to := numbers, spare
	for shift := lowest; differing>>shift != 0; shift += digitBits {
		var starts [1 << digitBits]int32
		for _, n := range from {
			starts[n>>shift%(1<<digitBits)]++
		}
		var sum int32
		for digit, count := range starts {
			starts[digit] = sum
			sum += count
		}
		for _, n := range from {
			start := &starts[n>>shift%(1<<digitBits)]
			to[*start] = n
			*start++
		}
		from, to = to, from
	}
	copy(numbers, from)
	return spare
}
