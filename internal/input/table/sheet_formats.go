package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/nfp"
)

// numberFormat is what a cell's format says about the meaning of its number
// (ECMA-376 part 1, 18.8.30 and 18.8.31). The zero value is "General".
type numberFormat struct {
	kind formatKind
	// decimals are shown even if they are zeros: 234.50 is another network than 234.5.
	decimals int
	// unit follows the number, as in 0 "MB".
	unit string
	// mask has a place for each digit of an id, as in "K"000000, with its literal text between them.
	mask []maskPart
}

type formatKind uint8

const (
	plainFormat formatKind = iota
	percentFormat
	dateFormat
	clockFormat
	shortClockFormat // without seconds
)

// maskPart is literal text, or else a digit's place.
type maskPart struct {
	literal string
	padded  bool
}

// builtInFormat returns a code that means the same as a format that Excel knows by its number.
func builtInFormat(id int) string {
	in := func(first, last int) bool { return first <= id && id <= last }
	switch {
	case id == 2, id == 4, id == 7, id == 8, id == 39, id == 40, id == 43, id == 44:
		return "0.00"
	case in(9, 10):
		return "0%"
	case id == 18, id == 20:
		return "h:mm"
	case id == 19, id == 21, in(32, 35), in(45, 47), in(75, 80):
		return "h:mm:ss"
	case in(14, 22), in(27, 36), in(50, 58), in(71, 81):
		return "yyyy-mm-dd"
	default:
		return "General"
	}
}

// parseFormat reads the section of a format that applies to positive numbers.
func parseFormat(code string) numberFormat {
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(code)
	if len(sections) == 0 {
		return numberFormat{}
	}
	tokens := sections[0].Items
	has := func(types ...string) bool {
		return slices.ContainsFunc(tokens, func(t nfp.Token) bool { return slices.Contains(types, t.TType) })
	}
	switch {
	case has(nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes):
		return numberFormat{kind: timeKind(tokens)}
	case has(nfp.TokenTypePercent):
		return numberFormat{kind: percentFormat}
	case has(nfp.TokenTypeCondition, nfp.TokenTypeExponential, nfp.TokenTypeFraction), scales.MatchString(code):
		return numberFormat{}
	}
	f := numberFormat{decimals: decimalsOf(tokens), unit: unitOf(tokens)}
	if f.unit == "" && !has(nfp.TokenTypeDecimalPoint, nfp.TokenTypeThousandsSeparator, nfp.TokenTypeCurrencyLanguage) {
		f.mask = maskOf(tokens)
	}
	return f
}

// scales matches a format that shows thousands or millions, such as 0.0,, "MB".
// Its unit is not that of the cell's number.
var scales = regexp.MustCompile(`[0#?],+([^0#?,]|$)`)

func timeKind(tokens []nfp.Token) formatKind {
	var parts strings.Builder
	for _, t := range tokens {
		switch t.TType {
		case nfp.TokenTypeDateTimes:
			parts.WriteString(strings.ToLower(t.TValue))
		case nfp.TokenTypeElapsedDateTimes:
			parts.WriteString(strings.ReplaceAll(strings.ToLower(t.TValue), "m", "s")) // [mm] is no month.
		}
	}
	switch letters := parts.String(); {
	case strings.Contains(letters, "y"), !strings.ContainsAny(letters, "hs"):
		return dateFormat
	case strings.Contains(letters, "s"):
		return clockFormat
	default:
		return shortClockFormat
	}
}

func decimalsOf(tokens []nfp.Token) int {
	point := slices.IndexFunc(tokens, func(t nfp.Token) bool { return t.TType == nfp.TokenTypeDecimalPoint })
	if point < 0 || point == len(tokens)-1 || tokens[point+1].TType != nfp.TokenTypeZeroPlaceHolder {
		return 0
	}
	return len(tokens[point+1].TValue)
}

// largerUnit matches the units that change what a quantity means.
var largerUnit = regexp.MustCompile(`(?i)^([kmgt]i?b(ytes?)?|min(s|utes?|uten?)?|h|std)$`)

func unitOf(tokens []nfp.Token) string {
	var text strings.Builder
	for _, t := range tokens {
		if t.TType == nfp.TokenTypeLiteral {
			text.WriteString(t.TValue)
		}
	}
	return largerUnit.FindString(strings.Trim(text.String(), " ."))
}

// maskOf returns the mask of a format that writes an id, or nil. Such a format has leading zeros, or text that is joined
// to the digits and is no currency or separator of thousands.
func maskOf(tokens []nfp.Token) []maskPart {
	var mask []maskPart
	for _, t := range tokens {
		switch t.TType {
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder:
			for _, place := range t.TValue {
				mask = append(mask, maskPart{padded: place == '0'})
			}
		case nfp.TokenTypeLiteral:
			if t.TValue != "" {
				mask = append(mask, maskPart{literal: t.TValue})
			}
		}
	}
	for len(mask) > 0 && mask[len(mask)-1].literal != "" {
		mask = mask[:len(mask)-1] // What follows the digits is a label, such as "pieces".
	}
	var literals strings.Builder
	zeros := 0
	for _, part := range mask {
		literals.WriteString(part.literal)
		if part.padded {
			zeros++
		}
	}
	text := literals.String()
	if text != "" && decoration.MatchString(text) && (zeros <= 3 || strings.Trim(text, " ") != "") {
		return nil
	}
	if text == "" && zeros <= 1 {
		return nil
	}
	return mask
}

// decoration matches the text of a format that leaves a number a number: a
// currency, separators, or a label such as "about ".
var decoration = regexp.MustCompile(`^([\pZ'’$€£]|EUR)+$|^[\pL.:]+\pZ+$`)
