package ingest

import (
	"context"
	"errors"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/detect"
	"fairroam/internal/input/find"
	"fairroam/internal/input/mapping"
)

// SignatureOf returns the signature of a source's first table. It is empty if there is no table.
func SignatureOf(ctx context.Context, source *find.Source, options Options) mapping.Signature {
	options.Mapping = mapping.Mapping{}
	options.Remembered = nil
	options.Progress = nil
	opened, err := Open(ctx, source, &options)
	if question, ok := errors.AsType[*columns.Question](err); ok {
		return question.Layout.Signature()
	}
	if unknown, ok := errors.AsType[*detect.Unrecognised](err); ok {
		return unknown.Layout.Signature()
	}
	if err != nil {
		return ""
	}
	defer opened.Close()
	if len(opened.Files) == 0 || opened.Files[0].Layout == nil || opened.Files[0].Review != nil {
		return ""
	}
	return opened.Files[0].Layout.Signature()
}

// forSource returns the options with the mapping that is remembered for a source's layout, if one is.
func (o *Options) forSource(ctx context.Context, source *find.Source) *Options {
	if len(o.Remembered) == 0 {
		return o
	}
	m, remembered := o.Remembered[SignatureOf(ctx, source, *o)]
	if !remembered {
		return o
	}
	own := *o
	own.Mapping, own.isRemembered = m, true
	return &own
}
