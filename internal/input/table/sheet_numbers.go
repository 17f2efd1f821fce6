package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// excelDigits is how many digits of a number Excel keeps.
const excelDigits = 15

// show returns a number as its format presents it, but never rounded, and in one
// spelling for all languages: 2026-08-31 14:05:00, 26:30:00, 004711 or 234.50.
func (f numberFormat) show(c content, from1904 bool) cell {
	text := strings.TrimSpace(c.text)
	n, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || math.IsNaN(n) || math.IsInf(n, 0):
		return cell{text: text}
	case math.Abs(n) >= math.Pow10(excelDigits):
		return cell{text: text, stored: true}
	case f.kind >= dateFormat && n >= 0 && n < serialEnd:
		return cell{text: f.showTime(n, from1904)}
	case f.kind == percentFormat:
		return cell{text: plainNumber(100*n, storageNoise) + "%"}
	}
	noise := storageNoise
	if c.hasFormula {
		noise = formulaNoise
	}
	text = plainNumber(n, noise)
	whole, fraction, hasFraction := strings.Cut(text, ".")
	switch {
	case f.unit != "":
		if len(fraction) == len("234") {
			text += "0" // As text, 1.234 could be over a thousand.
		}
		return cell{text: text + " " + f.unit}
	case hasFraction:
		return cell{text: text + strings.Repeat("0", max(0, f.decimals-len(fraction))), stored: true}
	case f.mask != nil && n >= 0:
		return cell{text: f.showID(whole)}
	default:
		return cell{text: text, stored: true}
	}
}

// These are how far binary arithmetic may leave a number from the whole number that it stands for.
const (
	storageNoise = 1e-10 // less than a byte in GB
	formulaNoise = 7e-7  // the difference of two dates, in seconds; less than a byte in MB
)

// plainNumber writes a number without an exponent, and without the noise in its last digits.
func plainNumber(n, noise float64) string {
	whole := math.Round(n)
	if n == whole || whole != 0 && math.Abs(n-whole) < noise {
		return strconv.FormatInt(int64(whole), 10)
	}
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'e', excelDigits-1, 64), 64) // It has just been written.
	return strconv.FormatFloat(n, 'f', -1, 64)
}

// showID fills the mask from the right. Its first place takes all digits that are left.
func (f numberFormat) showID(digits string) string {
	first := slices.IndexFunc(f.mask, func(part maskPart) bool { return part.literal == "" })
	var text string
	for i, part := range slices.Backward(f.mask) {
		switch {
		case part.literal != "":
			text = part.literal + text
		case digits != "" && i == first:
			text = digits + text
		case digits != "":
			text = digits[len(digits)-1:] + text
			digits = digits[:len(digits)-1]
		case part.padded:
			text = "0" + text
		}
	}
	return text
}

// Excel counts days from 1900, and takes that for a leap year.
const (
	serialLeapDay = 60
	serialOf1904  = 1462
	serialOf1927  = 10_000 // No duration is this long, so it is a date that shows only its time.
	serialEnd     = 2_958_466
)

func (f numberFormat) showTime(days float64, from1904 bool) string {
	const hundredthsADay = 24 * 60 * 60 * 100
	// A binary fraction may fall just short of the second that it stands for.
	hundredths := int64(math.Round(days * hundredthsADay))
	serial := int(hundredths / hundredthsADay)
	switch {
	case f.kind == dateFormat && hundredths == 0:
		return "0000-00-00" // A formula has read an empty cell, and Excel shows 00.01.1900.
	case f.kind == dateFormat && serial == 0, f.kind != dateFormat && serial < serialOf1927:
		clock := string(appendClock(nil, time.Duration(hundredths)*10*time.Millisecond))
		if f.kind == shortClockFormat {
			// Whoever typed 1:35 may have meant minutes and seconds, so it is not completed to 01:35:00.
			return strings.TrimSuffix(clock, ":00")
		}
		return clock
	case from1904:
		serial += serialOf1904
	case serial < serialLeapDay:
		serial++
	}
	second := int(hundredths % hundredthsADay / 100)
	at := time.Date(1899, time.December, 30+serial, 0, 0, second, 0, time.UTC)
	if second == 0 {
		return at.Format(time.DateOnly)
	}
	return at.Format(time.DateTime)
}
