package interview_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/detect"
	"fairroam/internal/input/interview"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/rules"
)

// refusalOf returns why a text cannot be read with some answers, or nil.
func refusalOf(t *testing.T, content string, answers []mapping.Setting) error {
	t.Helper()
	policy, policyErr := rules.ParsePolicy(nil)
	m, mappingErr := mapping.Mapping{}.With(answers...)
	text, textErr := table.NewText(strings.NewReader(content), "", ',')
	if err := errors.Join(policyErr, mappingErr, textErr); err != nil {
		t.Fatal(err)
	}
	_, err := detect.InText(detect.TextFile{Text: text, Named: true}, &m, policy)
	return err
}

func TestTheAnswersMakeAForeignTableReadable(t *testing.T) {
	const content = "P,Q\n4711,2024-01-01\n"
	answers := []mapping.Setting{{Key: "kind", Value: "subscribers"}}
	first := interview.Questions(refusalOf(t, content, nil))
	if len(first) != 1 || !slices.ContainsFunc(first[0].Choices, func(c columns.Choice) bool { return slices.Equal(c.Settings, answers) }) {
		t.Fatalf("the kind is not asked for: %v", first)
	}
	// The first choice is a column whose values fit. Each answer raises the next question.
	for range 2 {
		questions := interview.Questions(refusalOf(t, content, answers))
		if len(questions) != 1 {
			t.Fatalf("after %v: got %v, want one question", answers, questions)
		}
		answers = interview.With(answers, questions[0].Choices[0].Settings...)
	}
	const want = `[kind = "subscribers" columns.subscriber = "P" columns.activated = "Q"]`
	if err := refusalOf(t, content, answers); err != nil || fmt.Sprint(answers) != want {
		t.Errorf("got %v (%v), want %s", answers, err, want)
	}
}

func TestEachUnknownCodeIsAskedAboutOnce(t *testing.T) {
	questions := interview.Questions(&parsed.Refusal{BadRows: []parsed.BadRow{
		{Field: "service", Value: "01"}, {Field: "service", Value: "01"}, {Field: "quantity", Value: "x"}, {Value: "y"},
	}})
	want := mapping.Setting{Table: "values.service", Key: "01", Value: "data"}
	if len(questions) != 1 || questions[0].Choices[0].Settings[0] != want {
		t.Error(questions)
	}
}

func TestNothingIsAskedAboutOurOwnOutput(t *testing.T) {
	open := func() (table.Reader, io.Closer, error) {
		text, err := table.NewText(strings.NewReader("subscriber,status,ground\n"), "", ',')
		return text, io.NopCloser(nil), err
	}
	_, refusal := detect.InTable(open, &mapping.Mapping{}, nil)
	if _, ok := errors.AsType[*detect.Unrecognised](refusal); !ok || interview.Questions(refusal) != nil {
		t.Errorf("%v raises %v", refusal, interview.Questions(refusal))
	}
}
