package main

import (
	"encoding"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"

	"fairroam/internal/input/value"
	"fairroam/rules"
)

// funcFlag is a flag that a function parses.
type funcFlag struct {
	set  func(string) error
	form string
}

func (f funcFlag) Set(text string) error { return f.set(text) }
func (f funcFlag) Type() string          { return f.form }
func (f funcFlag) String() string        { return "" }

func textFlag(target encoding.TextUnmarshaler, form string) funcFlag {
	return funcFlag{set: func(text string) error { return target.UnmarshalText([]byte(text)) }, form: form}
}

func choiceFlag[T ~string](target *T, choices ...T) funcFlag {
	form := strings.ReplaceAll(strings.Trim(fmt.Sprint(choices), "[]"), " ", "|")
	return funcFlag{set: func(text string) error {
		if !slices.Contains(choices, T(text)) {
			return errors.New("it must be one of " + form)
		}
		*target = T(text)
		return nil
	}, form: form}
}

// dayFlag takes an ISO date, or the German form, which is as unambiguous.
func dayFlag(target *rules.Day) funcFlag {
	return funcFlag{set: func(text string) (err error) {
		if german, germanErr := time.Parse("2.1.2006", text); germanErr == nil {
			text = german.Format(time.DateOnly)
		}
		*target, err = rules.ParseDay(text)
		return err
	}, form: "date"}
}

// monthFlag sets the month's last day.
func monthFlag(target *rules.Day) funcFlag {
	return funcFlag{set: func(text string) error {
		month, err := value.Month(strings.TrimSpace(text))
		if err != nil {
			return errors.New("it must be a month with its year, such as 2026-09, 9/2026 or September 2026")
		}
		*target = month.Last()
		return nil
	}, form: "month"}
}

// amountFlag takes a decimal point or a decimal comma.
func amountFlag(target *decimal.NullDecimal) funcFlag {
	return funcFlag{set: func(text string) error {
		n, _, err := value.Number(strings.Replace(text, ",", ".", 1), value.Point)
		if err != nil {
			return errors.New("it must be a number such as 9.99, and not negative")
		}
		*target = decimal.NewNullDecimal(n)
		return nil
	}, form: "number"}
}

// byteSize is an amount of memory.
type byteSize int64

func (b *byteSize) UnmarshalText(text []byte) error {
	const least, most = 256e6, 1 << 50
	upper := strings.ToUpper(string(text))
	number := strings.TrimRight(upper, "MGTIB ")
	unit := map[string]int64{"M": 1e6, "MB": 1e6, "MIB": 1 << 20, "G": 1e9, "GB": 1e9, "GIB": 1 << 30, "TB": 1e12, "TIB": 1 << 40}[strings.TrimSpace(upper[len(number):])]
	n, _, err := value.Number(strings.Replace(number, ",", ".", 1), value.Point)
	*b = byteSize(decimal.Min(n.Mul(decimal.NewFromInt(unit)), decimal.NewFromInt(most)).IntPart())
	if err != nil || *b < least {
		return errors.New("it must be a size such as 3GB, and at least 256MB")
	}
	return nil
}

// forDatabase returns DuckDB's part. The rest is for reading files, the names of subscribers, and findings.
func (b byteSize) forDatabase() byteSize { return b / 3 * 2 }

func require(c *cobra.Command, flags ...string) {
	for _, flag := range flags {
		cobra.CheckErr(c.MarkFlagRequired(flag))
	}
}
