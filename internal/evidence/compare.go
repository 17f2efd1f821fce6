package evidence

import (
	"bytes"
	"compress/zlib"
	"io"
	"maps"
	"regexp"
)

// A program built with another Go release may compress the same content to
// other bytes, so reports that differ are compared again, unpacked.

func sameWorkbook(stated, again []byte) bool {
	if bytes.Equal(stated, again) {
		return true
	}
	b, errB := unzip(bytes.NewReader(again), int64(len(again)), func(memberName) uint64 { return maxUnpackedBytes })
	a, errA := unzip(bytes.NewReader(stated), int64(len(stated)), func(name memberName) uint64 { return uint64(len(b[name])) })
	return errA == nil && errB == nil && maps.EqualFunc(a, b, bytes.Equal)
}

func samePDF(stated, again []byte) bool {
	if bytes.Equal(stated, again) {
		return true
	}
	unpacked := unpackPDF(stated)
	return unpacked != nil && bytes.Equal(unpacked, unpackPDF(again))
}

// positions matches what depends on the length of the compressed streams.
var positions = regexp.MustCompile(`/Length \d+|\d{10} 00000 n|startxref\n\d+`)

// unpackPDF returns a PDF with its streams inflated, and without byte positions.
// It returns nil for one that is damaged or too large.
func unpackPDF(pdf []byte) []byte {
	var unpacked bytes.Buffer
	for {
		text, rest, found := bytes.Cut(pdf, []byte("\nstream\n"))
		unpacked.Write(positions.ReplaceAll(text, nil))
		if !found {
			return unpacked.Bytes()
		}
		stream := bytes.NewReader(rest)
		pdf = rest
		if inflated, err := zlib.NewReader(stream); err == nil {
			if _, err := unpacked.ReadFrom(io.LimitReader(inflated, int64(maxPDFBytes-unpacked.Len()))); err != nil {
				return nil
			}
			if unpacked.Len() >= maxPDFBytes {
				return nil
			}
			pdf = rest[len(rest)-stream.Len():]
		}
	}
}
