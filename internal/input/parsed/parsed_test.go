package parsed_test

import (
	"reflect"
	"strings"
	"testing"

	"fairroam/internal/input/parsed"
)

func TestAKindIsReadInAnyLetterCaseAndAnUnknownOneIsRefused(t *testing.T) {
	var kind parsed.Kind
	if err := kind.UnmarshalText([]byte("Usage")); err != nil || kind != parsed.Usage {
		t.Errorf("%q (%v)", kind, err)
	}
	err := kind.UnmarshalText([]byte("calls"))
	for _, known := range parsed.Kinds() {
		if err == nil || !strings.Contains(err.Error(), string(known)) {
			t.Errorf("the refusal does not offer %s: %v", known, err)
		}
	}
}

// A list that Reset forgot would be stored again with each later batch.
func TestABatchCountsAndEmptiesEachOfItsLists(t *testing.T) {
	var batch parsed.Batch
	lists := reflect.ValueOf(&batch).Elem()
	for _, list := range lists.Fields() {
		list.Set(reflect.MakeSlice(list.Type(), 1, 1))
	}
	if batch.Len() != lists.NumField() {
		t.Errorf("%d rows are counted in %d lists of one", batch.Len(), lists.NumField())
	}
	batch.Reset()
	if batch.Len() != 0 {
		t.Errorf("rows are left: %+v", batch)
	}
}
