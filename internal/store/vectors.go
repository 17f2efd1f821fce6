package store

import (
	"bytes"
	"errors"
	"reflect"
	"unsafe"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/duckdb/duckdb-go/v2/mapping"
)

// recordColumns describes the table of records, in the order of [vectorsOf].
func recordColumns() ([]duckdb.ColumnInfo, error) {
	var columns []duckdb.ColumnInfo
	for _, c := range []struct {
		name string
		t    duckdb.Type
	}{
		{"file_id", duckdb.TYPE_INTEGER},
		{"line", duckdb.TYPE_BIGINT},
		{"name_id", duckdb.TYPE_INTEGER},
		{"day", duckdb.TYPE_INTEGER},
		{"start", duckdb.TYPE_BIGINT},
		{"network_id", duckdb.TYPE_INTEGER},
		{"service", duckdb.TYPE_UTINYINT},
		{"regulated", duckdb.TYPE_BOOLEAN},
		{"quantity", duckdb.TYPE_BIGINT},
		{"id_stem", duckdb.TYPE_VARCHAR},
		{"id_serial", duckdb.TYPE_BIGINT},
	} {
		info, err := duckdb.NewTypeInfo(c.t)
		if err != nil {
			return nil, err
		}
		columns = append(columns, duckdb.ColumnInfo{Name: c.name, T: info})
	}
	return columns, nil
}

// vectors are the arrays behind a chunk of records, in DuckDB's memory. Filling
// them directly takes a sixth off an import, against the driver's call for each value.
type vectors struct {
	file, name, day, network      []int32
	line, start, quantity, serial []int64
	service                       []uint8
	regulated                     []bool
	stem                          []mapping.StringT
	stemVector                    mapping.Vector
	lastStem                      []byte
}

// checkDriver makes sure of the one private field that [vectorsOf] reads: the
// driver exports the C API, but not the handle of its chunk.
func checkDriver() error {
	if field, found := reflect.TypeFor[duckdb.DataChunk]().FieldByName("chunk"); !found || field.Type != reflect.TypeFor[mapping.DataChunk]() {
		return errors.New("DuckDB's driver keeps its chunk in another field; adapt vectorsOf")
	}
	return nil
}

// vectorsOf needs a chunk with all of [recordColumns].
func vectorsOf(chunk duckdb.DataChunk) vectors {
	handle := mapping.DataChunk{Ptr: reflect.ValueOf(chunk).FieldByName("chunk").FieldByName("Ptr").UnsafePointer()}
	column := func(index mapping.IdxT) mapping.Vector { return mapping.DataChunkGetVector(handle, index) }
	return vectors{
		file:       arrayOf[int32](column(0)),
		line:       arrayOf[int64](column(1)),
		name:       arrayOf[int32](column(2)),
		day:        arrayOf[int32](column(3)),
		start:      arrayOf[int64](column(4)),
		network:    arrayOf[int32](column(5)),
		service:    arrayOf[uint8](column(6)),
		regulated:  arrayOf[bool](column(7)),
		quantity:   arrayOf[int64](column(8)),
		stem:       arrayOf[mapping.StringT](column(9)),
		stemVector: column(9),
		serial:     arrayOf[int64](column(10)),
	}
}

func arrayOf[T int32 | int64 | uint8 | bool | mapping.StringT](v mapping.Vector) []T {
	return unsafe.Slice((*T)(mapping.VectorGetData(v)), duckdb.GetDataChunkCapacity())
}

func (v *vectors) capacity() int { return len(v.file) }

// set writes a row. Rows must be written in order.
func (v *vectors) set(row int, r *packedRecord, stem []byte) {
	v.file[row], v.line[row], v.name[row], v.network[row] = int32(r.file), r.line, r.name, r.network
	v.day[row], v.start[row], v.serial[row] = int32(r.day), r.startUnix, r.serial
	v.service[row], v.regulated[row], v.quantity[row] = uint8(r.service), r.regulated, r.quantity
	if row > 0 && bytes.Equal(stem, v.lastStem) {
		v.stem[row] = v.stem[row-1] // The text, or a pointer to the vector's own copy of it.
		return
	}
	mapping.VectorAssignStringElementLen(v.stemVector, mapping.IdxT(row), stem)
	v.lastStem = stem
}
