package deflate64

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

func unpack(packed []byte) ([]byte, error) { return io.ReadAll(NewReader(bytes.NewReader(packed))) }

// The file repeats itself after 57,104 bytes, which DEFLATE cannot reach. The ZIP reader checks size and checksum.
func TestAnArchiveOf7Zip(t *testing.T) {
	archive, err := zip.OpenReader("testdata/7zip.zip")
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	archive.RegisterDecompressor(Method, NewReader)
	member, err := archive.File[0].Open()
	if err != nil {
		t.Fatal(err)
	}
	content, err := io.ReadAll(member)
	if err != nil || archive.File[0].Method != Method || !bytes.Equal(content, bytes.Repeat(content[:57_104], 8)) {
		t.Errorf("%d bytes (%v)", len(content), err)
	}
}

// pack takes bits in the order in which they are read.
func pack(bits ...string) []byte {
	all := strings.Join(bits, "")
	packed := make([]byte, (len(all)+7)/8)
	for i, bit := range all {
		packed[i/8] |= byte(bit-'0') << (i % 8)
	}
	return packed
}

// The fixed codes of RFC 1951, 3.2.6.
const (
	lastFixedBlock = "110"
	letterA        = "10010001"
	letterB        = "10010010"
	length3        = "0000001"
	length285      = "11000101"
	distance1      = "00000"
	distance31     = "11111"
	end            = "0000000"
)

func TestTheLongestLengthAndDistance(t *testing.T) {
	// 65,531 in 16 bits, lowest first, makes a length of 65,534. 14 ones make a distance of 65,536.
	got, err := unpack(pack(lastFixedBlock, letterB, letterA, length285, "1101111111111111", distance1, length3, distance31, strings.Repeat("1", 14), end))
	if want := "b" + strings.Repeat("a", 65_535) + "baa"; err != nil || string(got) != want {
		t.Errorf("%d bytes (%v), want %d", len(got), err, len(want))
	}
}

// Without matches of 258 bytes, a DEFLATE stream is one of Deflate64.
func TestItAgreesWithDeflate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	content := make([]byte, 600_000)
	for i := range content {
		content[i] = byte(4 * random.ExpFloat64()) // Rare bytes get long codes.
	}
	for _, level := range []int{flate.NoCompression, flate.HuffmanOnly, flate.BestSpeed, flate.DefaultCompression} {
		var packed bytes.Buffer
		w, _ := flate.NewWriter(&packed, level)
		_, _ = w.Write(content)
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		if got, err := unpack(packed.Bytes()); err != nil || !bytes.Equal(got, content) {
			t.Errorf("level %d: %d bytes (%v)", level, len(got), err)
		}
		if _, err := unpack(packed.Bytes()[:packed.Len()-10]); !errors.Is(err, ErrDamaged) {
			t.Errorf("level %d, cut short: %v", level, err)
		}
	}
}

// FuzzReader checks that any bytes are either unpacked or called damaged.
func FuzzReader(f *testing.F) {
	f.Add(pack(lastFixedBlock, letterA, length3, distance1, end))
	f.Add(pack(lastFixedBlock, length3, distance31, strings.Repeat("1", 14), end))
	f.Fuzz(func(t *testing.T, packed []byte) {
		_, err := io.Copy(io.Discard, io.LimitReader(NewReader(bytes.NewReader(packed)), 1<<20))
		if err != nil && !errors.Is(err, ErrDamaged) {
			t.Fatal(err)
		}
	})
}
