package tap3_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"fairroam/internal/input/tap3"
	"fairroam/internal/input/tap3/tap3test"
)

func readAll(input io.Reader) (tap3.Header, []tap3.Event, error) {
	r, err := tap3.NewReader(input)
	if err != nil {
		return tap3.Header{}, nil, err
	}
	var events []tap3.Event
	for {
		e, err := r.Next()
		if errors.Is(err, io.EOF) {
			return r.Header, events, nil
		} else if err != nil {
			return r.Header, events, err
		}
		events = append(events, e)
	}
}

func batch(release int64) tap3test.File {
	events := []tap3.Event{
		{Type: tap3.CallMade, Seconds: 95, Teleservice: "11", CalledNumber: "436761234567", MSISDN: "436765550000"},
		{Type: tap3.CallMade, Seconds: 5, Teleservice: "11", Forwarded: true, DialledDigits: "2213", CamelNumber: "4313300471"},
		{Type: tap3.CallReceived, Seconds: 300, BearerService: "22", ServingNetwork: "FRAF1"},
		{Type: tap3.DataSession, BytesIn: 5 << 32, BytesOut: 128, ChargingID: "4294967295"},
		{Type: tap3.SMSOverIP, Direction: tap3.Incoming},
		{Type: tap3.VoLTE, Direction: tap3.Outgoing, Seconds: 61, CalledNumber: "12125550100", RequestedNumber: "3311"},
	}
	for i := range events {
		e := &events[i]
		e.Number = int64(i + 1)
		e.IMSI = "232031234567890"
		e.LocalTime = "20260831233000"
		e.Offset = []string{"+0200", "-0430"}[i%2]
	}
	return tap3test.File{
		Header: tap3.Header{Sender: "DEUD1", Recipient: "AUTMM", Sequence: 17, Version: 3, Release: release},
		Events: append(events, tap3.Event{Number: int64(len(events) + 1), Type: tap3.Other}),
	}
}

func TestEachReleaseReadsBackWithDefiniteAndIndefiniteLengths(t *testing.T) {
	for release := int64(9); release <= 12; release++ {
		for _, indefinite := range []bool{false, true} {
			file := batch(release)
			file.Indefinite = indefinite
			header, events, err := readAll(iotest.OneByteReader(bytes.NewReader(append(file.Bytes(), 0, 0, 0))))
			if err != nil || header != file.Header || !slices.Equal(events, file.Events) || !tap3.Recognise(file.Bytes()) {
				t.Errorf("release %d, indefinite %t: %+v %+v (%v)", release, indefinite, header, events, err)
			}
		}
	}
}

func TestWhereAnEventWent(t *testing.T) {
	const centre = "43676021"
	for want, e := range map[string]tap3.Event{
		"+12125550100 > ":            {Type: tap3.CallMade, Teleservice: tap3.SMSSent, CalledNumber: centre, Recipient: "+12125550100", CamelNumber: centre},
		" > ":                        {Type: tap3.CallMade, Teleservice: tap3.AnySMS, CalledNumber: centre, DialledDigits: "6641234567"},
		"0041791234567 > 4313300471": {Type: tap3.CallMade, DialledDigits: "0041791234567", CamelNumber: "4313300471"},
		"*100# > ":                   {Type: tap3.CallMade, CalledNumber: "a100b"},
		"+4313300471 > ":             {Type: tap3.VoLTE, CalledNumber: "tel:+43-1-3300471"},
		"+436641234567 > ":           {Type: tap3.SMSOverIP, CalledNumber: "sip:+436641234567@ims.example;user=phone"},
		"3311 > ":                    {Type: tap3.VoLTE, CalledNumber: "sip:436641234567x@ims.example", RequestedNumber: "3311"},
	} {
		file := batch(12)
		file.Events = []tap3.Event{e}
		_, events, err := readAll(bytes.NewReader(file.Bytes()))
		if err != nil {
			t.Fatal(err)
		}
		if number, rerouted := events[0].Destination(); number+" > "+rerouted != want {
			t.Errorf("got %s > %s, want %s", number, rerouted, want)
		}
	}
}

func TestFaultyFilesAreRefused(t *testing.T) {
	good, miscounted := batch(12).Bytes(), batch(12)
	miscounted.AuditError = 1
	for want, content := range map[string][]byte{
		"states 8 events and holds 7": miscounted.Bytes(),
		"release 3.8":                 batch(8).Bytes(),
		"more data follows":           slices.Concat(good, good),
		"nest more than 32 deep":      bytes.Repeat([]byte{0x61, 0x80}, 1000),
		"longer than 1,048,576 bytes": {0x61, 0x80, 0x44, 0x84, 0x7f, 0xff, 0xff, 0xff},
		"absurd length":               {0x61, 0x88, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff},
		"longer than the one around":  {0x61, 0x03, 0x44, 0x05, 0, 0, 0, 0, 0},
		"a tag is too long":           {0x61, 0x80, 0x5f, 0xff, 0xff, 0xff, 0xff, 0xff, 0x01},
		"NRTRDE":                      {0x61, 0x04, 0x5f, 0x29, 0x01, 0x02},
		"RAP":                         {0x7f, 0x84, 0x16, 0x00},
	} {
		if _, _, err := readAll(bytes.NewReader(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for length := range good {
		if _, _, err := readAll(bytes.NewReader(good[:length])); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("cut after %d bytes: %v", length, err)
		}
	}
}

func TestGapsAreFoundOnARingOfSequenceNumbers(t *testing.T) {
	for want, sequences := range map[string][]int{
		"[]":              {99998, 99999, 1, 2, 2},
		"[{4 4} {6 8}]":   {9, 3, 5},
		"[{99999 1}]":     {2, 99998},
		"[{99998 99999}]": {99997, 1},
	} {
		if got := fmt.Sprint(tap3.Gaps(sequences)); got != want {
			t.Errorf("%v: got %s, want %s", sequences, got, want)
		}
	}
}

// samplesFolder returns the folder of public samples, which belong to third parties and so are not in the project.
// It is $FAIRROAM_TAP_SAMPLES, or else shared/tap3 in any folder above this one. Without either, the test is skipped.
func samplesFolder(t *testing.T) string {
	t.Helper()
	if named := os.Getenv("FAIRROAM_TAP_SAMPLES"); named != "" {
		return filepath.Clean(named)
	}
	above, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for above != filepath.Dir(above) {
		above = filepath.Dir(above)
		folder := filepath.Join(above, "shared", "tap3")
		if _, err := os.Stat(folder); err == nil {
			return folder
		}
	}
	t.Skip("there is no shared/tap3 above the project; FAIRROAM_TAP_SAMPLES can name the folder of public samples")
	return ""
}

func TestPublicSamplesAgreeWithAnotherDecoder(t *testing.T) {
	dir := samplesFolder(t)
	table, err := os.ReadFile(filepath.Join(dir, "expected-events.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	expected := map[string][]string{}
	for _, row := range rows[1:] {
		line := "other"
		if slices.Contains([]string{"MOC", "MTC", "GPRS"}, row[2]) {
			zero := func(n string) string { return strings.TrimLeft(n, "0") }
			line = strings.Join([]string{row[3], row[4], row[8], zero(row[9]), row[10], row[11], zero(row[12]), zero(row[13]), row[14]}, "|")
		}
		expected[row[0]] = append(expected[row[0]], line)
	}
	refusals := map[string]string{
		"nrt_2_1.ber": "NRTRDE", "rap_ack.ber": "RAP", "tap_3_12_negative_volume.ber": "audit count", "tap_3_12_timestamps.ber": "audit count",
	}
	paths, _ := filepath.Glob(dir + "/*/*")
	for _, path := range slices.DeleteFunc(paths, func(p string) bool { return filepath.Ext(p) == ".txt" || filepath.Ext(p) == ".xml" }) {
		content, _ := os.ReadFile(path)
		_, events, err := readAll(bytes.NewReader(content))
		if want := refusals[filepath.Base(path)]; want != "" && !strings.Contains(fmt.Sprint(err), want) || want == "" && err != nil || !tap3.Recognise(content) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
		var got []string
		for _, e := range events {
			line := "other"
			if start, _ := e.Start(); e.Type != tap3.Other {
				zero := func(n int64) string { return strings.TrimLeft(fmt.Sprint(n), "0") }
				line = strings.Join([]string{e.IMSI, e.MSISDN, start.UTC().Format(time.RFC3339), zero(e.Seconds), string(e.Teleservice), e.BearerService, zero(e.BytesIn), zero(e.BytesOut), e.ChargingID}, "|")
			}
			got = append(got, line)
		}
		name := filepath.ToSlash(path[len(dir)+1:])
		if !slices.Equal(got, expected[name]) {
			t.Errorf("%s:\n%q\nwant\n%q", name, got, expected[name])
		}
		delete(expected, name)
	}
	if len(expected) > 0 {
		t.Errorf("%d samples were not read", len(expected))
	}
}

// FuzzReader checks that the result does not depend on how the bytes arrive.
func FuzzReader(f *testing.F) {
	indefinite := batch(9)
	indefinite.Indefinite = true
	f.Add(batch(12).Bytes())
	f.Add(indefinite.Bytes())
	f.Fuzz(func(t *testing.T, content []byte) {
		tap3.Recognise(content)
		_, events, err := readAll(bytes.NewReader(content))
		_, again, againErr := readAll(iotest.OneByteReader(bytes.NewReader(content)))
		if !slices.Equal(events, again) || (err == nil) != (againErr == nil) {
			t.Fatalf("%d events (%v), then %d (%v)", len(events), err, len(again), againErr)
		}
	})
}
