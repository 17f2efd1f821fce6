package store

import (
	"errors"
	"reflect"
	"unsafe"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/duckdb/duckdb-go/v2/mapping"
)

// The driver makes a call, and often an allocation, for each value. Day totals come
// and go by the million, so for them the store uses DuckDB's arrays themselves. The
// driver exports the C API for that, but not its handles: this file reads two private fields.

// checkDriver makes sure of those fields.
func checkDriver() error {
	chunk, _ := reflect.TypeFor[duckdb.DataChunk]().FieldByName("chunk")
	conn, _ := reflect.TypeFor[duckdb.Conn]().FieldByName("conn")
	if chunk.Type != reflect.TypeFor[mapping.DataChunk]() || conn.Type != reflect.TypeFor[mapping.Connection]() {
		return errors.New("DuckDB's driver keeps its handles in other fields; adapt vectors.go")
	}
	return nil
}

func chunkHandle(chunk duckdb.DataChunk) mapping.DataChunk {
	return mapping.DataChunk{Ptr: reflect.ValueOf(chunk).FieldByName("chunk").FieldByName("Ptr").UnsafePointer()}
}

func connectionHandle(conn *duckdb.Conn) mapping.Connection {
	return mapping.Connection{Ptr: reflect.ValueOf(conn).Elem().FieldByName("conn").FieldByName("Ptr").UnsafePointer()}
}

// arrayOf returns a column of a chunk. Its type must be the column's.
func arrayOf[T int32 | int64 | uint8 | bool | mapping.StringT](chunk mapping.DataChunk, column int) []T {
	vector := mapping.DataChunkGetVector(chunk, mapping.IdxT(column))
	return unsafe.Slice((*T)(mapping.VectorGetData(vector)), duckdb.GetDataChunkCapacity())
}
