package ingest

import (
	"context"
	"errors"
	"strings"
)

// Signature tells one layout from another. It is a table's headings or, where
// it has none, the form of each column's values.
type Signature string

// SignatureOf returns the signature of a source's first table. It is empty if there is no table.
func SignatureOf(ctx context.Context, source *Source, options Options) Signature {
	options.Mapping = Mapping{}
	options.Remembered = nil
	options.Progress = nil
	opened, err := Open(ctx, source, &options)
	if question, ok := errors.AsType[*Question](err); ok {
		return question.Layout.signature()
	}
	if unknown, ok := errors.AsType[*Unrecognised](err); ok {
		return unknown.Layout.signature()
	}
	if err != nil {
		return ""
	}
	defer opened.Close()
	if len(opened.Files) == 0 || opened.Files[0].Layout == nil || opened.Files[0].Review != nil {
		return ""
	}
	return opened.Files[0].Layout.signature()
}

func (l *Layout) signature() Signature {
	if !l.lacksHeader() {
		return Signature(strings.Join(l.Headings, " | "))
	}
	rows := append(sample{{Cells: l.Headings}}, l.sample...)
	forms := make([]string, len(l.Headings))
	for column := range forms {
		switch {
		case rows.some(column, not(hasDigit)):
			forms[column] = "<text>"
		case rows.mostly(column, isDate) && rows.some(column, not(isDigits)):
			forms[column] = "<date>"
		default:
			forms[column] = "<digits>"
		}
	}
	return Signature(strings.Join(forms, " | "))
}

// forSource returns the options with the mapping that is remembered for a source's layout, if one is.
func (o *Options) forSource(ctx context.Context, source *Source) *Options {
	if len(o.Remembered) == 0 {
		return o
	}
	mapping, remembered := o.Remembered[SignatureOf(ctx, source, *o)]
	if !remembered {
		return o
	}
	own := *o
	own.Mapping = mapping
	return &own
}
