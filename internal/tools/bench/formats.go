package main

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"
	"golang.org/x/text/encoding/charmap"

	"fairroam/internal/input/tap3"
	"fairroam/internal/input/tap3/tap3test"
	"fairroam/internal/system/disk"
	"fairroam/rules"
)

// compareFormats loads September into an empty workspace from each format.
func (b *bench) compareFormats() error {
	var plain time.Duration
	for _, format := range []struct {
		name  string
		write func(dir string) error
	}{
		{"plain CSV", b.oneFile("usage.csv", func(w io.Writer) error { return writeCSV(w, records(b.trips, september)) })},
		{"gzip", b.oneFile("usage.csv.gz", b.writeGzip)},
		{"Windows-1252, German dates", b.oneFile("nutzung.csv", b.writeGerman)},
		{"Parquet", b.oneFile("usage.parquet", b.writeParquet)},
		{"TAP3, 300 files", b.inParts(300, writeTAP)},
		{"5,000 small files", b.inParts(5000, func(w io.Writer, _ int, part []record) error { return writeCSV(w, slices.Values(part)) })},
	} {
		dir := filepath.Join(b.dir, "format")
		if err := errors.Join(os.RemoveAll(dir), format.write(dir)); err != nil {
			return err
		}
		var loads samples
		for range b.runs {
			if err := errors.Join(b.remove("scratch"), loads.take(b.fairroam("scratch", "import", "format"))); err != nil {
				return err
			}
		}
		plain = cmp.Or(plain, loads.median())
		b.report("import one month: "+format.name, loads, fmt.Sprintf("%.2f x plain CSV", float64(loads.median())/float64(plain)))
	}
	return nil
}

func (b *bench) oneFile(name string, write func(io.Writer) error) func(dir string) error {
	return func(dir string) error { return disk.Write(disk.Output{Path: filepath.Join(dir, name), Write: write}) }
}

func (b *bench) inParts(parts int, write func(w io.Writer, number int, part []record) error) func(dir string) error {
	return func(dir string) error {
		size := (len(b.trips)*recordsPerDay*september.Span().Len() + parts - 1) / parts
		next, stop := iter.Pull(records(b.trips, september))
		defer stop()
		for number := 1; number <= parts; number++ {
			var part []record
			for more := true; more && len(part) < size; {
				var r record
				if r, more = next(); more {
					part = append(part, r)
				}
			}
			if err := b.oneFile(fmt.Sprintf("part%05d", number), func(w io.Writer) error { return write(w, number, part) })(dir); err != nil {
				return err
			}
		}
		return nil
	}
}

func (b *bench) writeGzip(w io.Writer) error {
	packed := gzip.NewWriter(w)
	return errors.Join(writeCSV(packed, records(b.trips, september)), packed.Close())
}

func (b *bench) writeGerman(w io.Writer) error {
	out := charmap.Windows1252.NewEncoder().Writer(w)
	services := map[rules.Service]string{rules.VoiceOut: "Gespräch abgehend", rules.VoiceIn: "Gespräch ankommend", rules.SMSOut: "SMS abgehend", rules.Data: "Daten"}
	_, err := io.WriteString(out, "Teilnehmer;Datum;Netz;Dienst;Menge;Datensatz-ID\r\n")
	for r := range records(b.trips, september) {
		if err == nil {
			_, err = fmt.Fprintf(out, "%d;%s;%s;%s;%d;R%d\r\n", r.subscriber, time.Unix(r.unix, 0).In(rules.Vienna()).Format("02.01.2006 15:04:05"), r.network, services[r.service], r.quantity, r.id)
		}
	}
	return err
}

func (b *bench) writeParquet(w io.Writer) error {
	type row struct {
		Subscriber string    `parquet:"subscriber"`
		Timestamp  time.Time `parquet:"timestamp,timestamp(microsecond)"`
		Network    string    `parquet:"network,dict"`
		Service    string    `parquet:"service,dict"`
		Quantity   int64     `parquet:"quantity"`
		RecordID   string    `parquet:"record_id"`
	}
	out := parquet.NewGenericWriter[row](w, parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(1<<17))
	for r := range records(b.trips, september) {
		if _, err := out.Write([]row{{strconv.FormatInt(r.subscriber, 10), time.Unix(r.unix, 0), r.network, r.service.String(), r.quantity, "R" + strconv.FormatInt(r.id, 10)}}); err != nil {
			return err
		}
	}
	return out.Close()
}

func writeTAP(w io.Writer, number int, part []record) error {
	const atHome = "436760000001"
	file := tap3test.File{Header: tap3.Header{Sender: "DEUD1", Recipient: "AUTMM", Sequence: number}}
	for _, r := range part {
		e := tap3.Event{Type: tap3.CallMade, IMSI: strconv.FormatInt(r.subscriber, 10), LocalTime: time.Unix(r.unix, 0).UTC().Format("20060102150405"), Offset: "+0000", ServingNetwork: r.network, Teleservice: "11", CalledNumber: atHome}
		switch r.service {
		case rules.Data:
			e.Type, e.BytesIn, e.ChargingID = tap3.DataSession, r.quantity, strconv.FormatInt(r.id, 10)
		case rules.SMSOut:
			e.Teleservice, e.Recipient = tap3.SMSSent, atHome
		case rules.VoiceIn:
			e.Type, e.Seconds = tap3.CallReceived, r.quantity
		default:
			e.Seconds = r.quantity
		}
		file.Events = append(file.Events, e)
	}
	_, err := w.Write(file.Bytes())
	return err
}
