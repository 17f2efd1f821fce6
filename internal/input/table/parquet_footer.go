package table

import (
	"bufio"
	"encoding/base64"
	"encoding/binary"
	"io"
	"strings"
	"time"

	flatbuffers "github.com/google/flatbuffers/go"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"

	"fairroam/internal/words"
)

// parquetFooter is as much of parquet.thrift's FileMetaData as reading needs.
type parquetFooter struct {
	Schema   []format.SchemaElement `thrift:"2,required"`
	Rows     int64                  `thrift:"3,required"`
	Groups   []parquetGroup         `thrift:"4,required"`
	Metadata []struct {
		Key   string `thrift:"1"`
		Value string `thrift:"2"`
	} `thrift:"5"`
	Encryption format.EncryptionAlgorithm `thrift:"8,optional"`
}

type parquetGroup struct {
	Chunks []struct {
		Meta chunkMeta `thrift:"3"`
	} `thrift:"1,required"`
	Rows int64 `thrift:"3,required"`
}

// chunkMeta describes one column of one row group.
type chunkMeta struct {
	Codec         format.CompressionCodec `thrift:"4"`
	Values        int64                   `thrift:"5"`
	UnpackedBytes int64                   `thrift:"6"`
	PackedBytes   int64                   `thrift:"7"`
	DataAt        int64                   `thrift:"9"`
	DictionaryAt  int64                   `thrift:"11"`
	Statistics    format.Statistics       `thrift:"12"`
}

func readFooter(input *io.SectionReader) (*parquetFooter, error) {
	var tail [8]byte // the footer's length, and the magic
	if _, err := input.ReadAt(tail[:], input.Size()-int64(len(tail))); err != nil {
		return nil, errDamagedParquet()
	}
	length := int64(binary.LittleEndian.Uint32(tail[:]))
	start := input.Size() - int64(len(tail)) - length
	switch magic := string(tail[4:]); {
	case magic == "PARE":
		return nil, errEncryptedParquet()
	case magic != "PAR1" || start < 0:
		return nil, errDamagedParquet()
	}
	footer := new(parquetFooter)
	if decodeThrift(bufio.NewReader(io.NewSectionReader(input, start, length)), length).Decode(footer) != nil || !footer.addsUp() {
		return nil, errDamagedParquet()
	}
	if footer.Encryption.Value != nil {
		return nil, errEncryptedParquet()
	}
	return footer, nil
}

// addsUp reports whether the row groups contain at least the rows that the footer states. Some writers state no total.
func (f *parquetFooter) addsUp() bool {
	var rows int64
	for _, group := range f.Groups {
		if group.Rows < 0 {
			return false
		}
		rows += group.Rows
	}
	return rows >= f.Rows
}

func errEncryptedParquet() error {
	return words.T("the Parquet file is encrypted; export it without encryption", "die Parquet-Datei ist verschlüsselt; exportieren Sie sie ohne Verschlüsselung")
}

// parquetColumn is a leaf of the schema. One within a structure is named by its
// path, such as location.network. One within a list has all its values in one cell.
type parquetColumn struct {
	name string
	leaf int // its place in a row group
	// definition and repetition are the column's highest definition level and repetition level.
	definition, repetition byte
	parquetType
}

func (f *parquetFooter) columns() []parquetColumn {
	w := schemaWalk{elements: f.Schema[1:], durations: f.durationUnits()}
	for range f.Schema[0].NumChildren.V {
		w.visit(parquetColumn{}, 0)
	}
	return w.columns
}

// schemaWalk goes through the schema's tree, which the file lists depth first.
type schemaWalk struct {
	elements  []format.SchemaElement
	durations map[string]time.Duration
	columns   []parquetColumn
}

// visit takes the next element with its children. Unnamed counts the levels
// that only make up a list, and add nothing to the name.
func (w *schemaWalk) visit(column parquetColumn, unnamed int) {
	const listLevels = 2 // "list" and "element"
	element := &w.elements[0]
	w.elements = w.elements[1:]
	if unnamed <= 0 {
		column.name = strings.TrimPrefix(column.name+"."+strings.ToValidUTF8(element.Name, "?"), ".")
	}
	if element.RepetitionType.V != format.Required {
		column.definition++
	}
	if element.RepetitionType.V == format.Repeated {
		column.repetition++
	}
	if element.Type.Valid && element.NumChildren.V == 0 {
		column.leaf = len(w.columns)
		column.parquetType = typeOf(element, w.durations[column.name])
		w.columns = append(w.columns, column)
		return
	}
	unnamed--
	if _, isList := element.LogicalType.Value.(*format.ListType); isList || element.ConvertedType.V == deprecated.List {
		unnamed = listLevels
	}
	if element.NumChildren.V > 1 {
		unnamed = 0
	}
	for range element.NumChildren.V {
		w.visit(column, unnamed)
	}
}

// durationUnits returns the unit of each column that is a duration. Parquet has
// no such type, so pandas and Polars write bare integers, and note the unit in
// Arrow's schema. The numbers are those of Arrow's Message.fbs and Schema.fbs.
func (f *parquetFooter) durationUnits() map[string]time.Duration {
	const messageHeader, schemaFields, fieldName, fieldKind, fieldType, durationUnit = 8, 6, 4, 8, 10, 4
	const duration, milliseconds = 18, 1
	child := func(t flatbuffers.Table, at flatbuffers.UOffsetT) flatbuffers.Table {
		return flatbuffers.Table{Bytes: t.Bytes, Pos: t.Indirect(at)}
	}
	slot := func(t flatbuffers.Table, id flatbuffers.VOffsetT) flatbuffers.UOffsetT {
		return flatbuffers.UOffsetT(t.Offset(id))
	}
	units := map[string]time.Duration{}
	for _, entry := range f.Metadata {
		raw, err := base64.StdEncoding.DecodeString(entry.Value)
		if entry.Key != "ARROW:schema" || err != nil {
			continue
		}
		raw = []byte(strings.TrimPrefix(string(raw), "\xff\xff\xff\xff"))[4:] // a marker, and the length
		message := child(flatbuffers.Table{Bytes: raw}, 0)
		schema := child(message, message.Pos+slot(message, messageHeader))
		fields := slot(schema, schemaFields)
		for i := range flatbuffers.UOffsetT(schema.VectorLen(fields)) {
			field := child(schema, schema.Vector(fields)+i*flatbuffers.SizeUOffsetT)
			if field.GetByteSlot(fieldKind, 0) == duration {
				details := child(field, field.Pos+slot(field, fieldType))
				unit := details.GetInt16Slot(durationUnit, milliseconds)
				units[field.String(field.Pos+slot(field, fieldName))] = [...]time.Duration{time.Second, time.Millisecond, time.Microsecond, time.Nanosecond}[unit]
			}
		}
	}
	return units
}
