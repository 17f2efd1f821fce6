package words_test

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

func TestValuesFollowTheReadersLanguage(t *testing.T) {
	d := rules.Date(2026, time.January, 31)
	text := words.T("%v, %v, %v, %v, %v", "%v, %v, %v, %v, %v", d, d.Month(), words.Cents(decimal.New(-12345, -1)), words.Days(1), words.Country("HR"))
	for language, want := range map[rules.Language]string{
		rules.English: "2026-01-31, January 2026, -1,234.50, 1 day, Croatia",
		rules.German:  "31.01.2026, Jänner 2026, -1.234,50, 1 Tag, Kroatien",
	} {
		if got := text.In(language); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWhatIsNoCountryHasANameToo(t *testing.T) {
	for country, want := range map[rules.Country]string{rules.NoLand: "Ship, aircraft or satellite", rules.Unplaced: "Unknown"} {
		if got := words.Country(country).In(rules.English); got != want {
			t.Errorf("%q is %q, want %q", country, got, want)
		}
	}
}

func TestOfTranslatesEachPartOfAnError(t *testing.T) {
	yes, no := words.YesNo(true), words.YesNo(false)
	for want, err := range map[string]error{
		"ja":                  yes,
		"foreign":             errors.New("foreign"),
		"ja\nforeign\nnein":   errors.Join(yes, errors.New("foreign"), no),
		"nein\nnein":          errors.Join(no, no),
		"a.csv: ja\nnein (1)": fmt.Errorf("a.csv: %w (1)", errors.Join(yes, no)),
		"nein\nja":            words.Value(errors.Join(no, yes)),
	} {
		if got := words.Of(err, rules.German); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

var (
	verb = regexp.MustCompile(`%(\[(\d+)\])?[a-z%]`)
	word = regexp.MustCompile(`\pL{2,}`)
	// shared matches the words that both languages have.
	shared = regexp.MustCompile(`^(Status|Details|SMS|EUR|GB|kB|Zone|In|SIM|kind|encoding|Roaming|Name|Minimum|Code|Block|min)$`)
)

// argumentsOf returns how many arguments a format takes.
func argumentsOf(format string) (most int) {
	at := 0
	for _, match := range verb.FindAllStringSubmatch(format, -1) {
		if match[2] != "" {
			at, _ = strconv.Atoi(match[2])
		} else if match[0] != "%%" {
			at++
		}
		most = max(most, at)
	}
	return most
}

// faultOf checks one call of T.
func faultOf(call *ast.CallExpr) string {
	var formats [2]string
	for i := range formats {
		literal, ok := call.Args[i].(*ast.BasicLit)
		if !ok {
			return "a format is no literal"
		}
		if formats[i], _ = strconv.Unquote(literal.Value); formats[i] == "" {
			return "a format is empty"
		}
		if argumentsOf(formats[i]) != len(call.Args)-len(formats) {
			return "the arguments do not fit " + literal.Value
		}
	}
	for _, w := range word.FindAllString(verb.ReplaceAllString(formats[0], " "), -1) {
		if formats[0] == formats[1] && !shared.MatchString(w) {
			return "the German for " + w + " is missing"
		}
	}
	return ""
}

func TestEveryTextIsTranslated(t *testing.T) {
	positions, calls := token.NewFileSet(), 0
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(positions, path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			call, _ := node.(*ast.CallExpr)
			if call == nil {
				continue
			}
			if function, ok := call.Fun.(*ast.SelectorExpr); ok && function.Sel.Name == "T" {
				if calls++; faultOf(call) != "" {
					t.Errorf("%s: %s", positions.Position(call.Pos()), faultOf(call))
				}
			}
		}
		return nil
	})
	if err != nil || calls == 0 {
		t.Fatal(calls, err)
	}
}
