// Package words keeps what users read in English and German side by side, so
// that neither can be changed, or left out, without the other in view.
package words

import (
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/calendar"
)

// Language is a lower-case ISO 639 code.
type Language string

// The languages that every text has. A reader of any other language gets English.
const (
	English Language = "en"
	German  Language = "de"
)

// Text is a sentence in both languages. It is also an error.
type Text struct {
	english, german string
	args            []any
}

// T makes a text from two formats for [fmt.Sprintf]. Arguments that are texts,
// errors, days, spans, months or numbers are written in the reader's language.
// These arguments take the verb %v.
func T(english, german string, args ...any) Text {
	return Text{english: english, german: german, args: args}
}

// Value makes a text of one day, span, month, number or error, written as [T] writes its arguments.
func Value(value any) Text { return T("%v", "%v", value) }

// Plain makes a text that is the same in both languages.
func Plain(text string) Text { return Value(text) }

// Stored makes a text from two finished sentences, which are not read as formats.
func Stored(english, german string) Text { return T("%[1]v", "%[2]v", english, german) }

// Join puts a separator between the texts that are not empty.
func Join(separator string, texts ...Text) Text {
	var args []any
	for _, text := range texts {
		if !text.IsZero() {
			args = append(args, text)
		}
	}
	format := strings.TrimSuffix(strings.Repeat("%v"+separator, len(args)), separator)
	return T(format, format, args...)
}

// Sentences puts a space between the texts that are not empty.
func Sentences(texts ...Text) Text { return Join(" ", texts...) }

// Count returns a number with its noun: the singular for 1, and otherwise the plural.
func Count[N int | int64](n N, singular, plural Text) Text {
	noun := plural
	if n == 1 {
		noun = singular
	}
	return T("%v %v", "%v %v", n, noun)
}

// IsZero reports whether there is no text.
func (t Text) IsZero() bool { return t.english == "" }

// Error returns the text in English.
func (t Text) Error() string { return t.In(English) }

// Unwrap returns the errors among the arguments.
func (t Text) Unwrap() []error {
	var errs []error
	for _, arg := range t.args {
		if err, ok := arg.(error); ok {
			errs = append(errs, err)
		}
	}
	return errs
}

// In returns the text in a language of the reports.
func (t Text) In(language Language) string {
	format := t.english
	if language == German {
		format = t.german
	}
	args := make([]any, len(t.args))
	for i, arg := range t.args {
		args[i] = localise(arg, language)
	}
	return fmt.Sprintf(format, args...)
}

// Speaker is an error that can say its message in either language.
type Speaker interface {
	error
	In(language Language) string
}

// Of returns an error's message in a language. It translates each part that comes
// from a [Speaker], however it is joined or wrapped, and leaves the rest as it is.
func Of(err error, language Language) string {
	var parts []error
	switch e := any(err).(type) {
	case Speaker:
		return e.In(language)
	case interface{ Unwrap() []error }:
		parts = e.Unwrap()
	case interface{ Unwrap() error }:
		parts = []error{e.Unwrap()}
	}
	var said strings.Builder
	rest := err.Error()
	for _, part := range parts {
		if part == nil {
			continue
		}
		if before, after, found := strings.Cut(rest, part.Error()); found {
			said.WriteString(before + Of(part, language))
			rest = after
		}
	}
	return said.String() + rest
}

func localise(arg any, language Language) any {
	switch v := arg.(type) {
	case error:
		return Of(v, language)
	case calendar.Day:
		return day(v, language)
	case calendar.Span:
		return span(v).In(language)
	case calendar.Spans:
		texts := make([]Text, len(v))
		for i, s := range v {
			texts[i] = span(s)
		}
		return Join(", ", texts...).In(language)
	case calendar.Month:
		return month(v, language)
	case int:
		return number(fmt.Sprint(v), language)
	case int64:
		return number(fmt.Sprint(v), language)
	case decimal.Decimal:
		return number(v.String(), language)
	case Fixed:
		return number(string(v), language)
	default:
		return arg
	}
}
