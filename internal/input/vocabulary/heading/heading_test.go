package heading_test

import (
	"testing"
	"time"

	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/heading"
	"fairroam/internal/input/vocabulary/unit"
)

func parse(text string) *heading.Heading { return &heading.Parse([]string{text, "other"})[0] }

func TestAHeadingNamesAQuantityAndItsUnit(t *testing.T) {
	for _, c := range []struct {
		text  string
		field field.Field
		unit  unit.Unit
	}{
		{"Volumen (KB)", field.Data, unit.KB},
		{"Dauer in Sekunden", field.Duration, unit.Seconds},
		{"voice_in_min", field.VoiceIn, unit.Minutes},
		{"uplinkBytes", field.Uplink, unit.Bytes},
	} {
		h := parse(c.text)
		if f, ok := h.Measure.Field(); !ok || f != c.field || h.Unit(c.unit.Dimension()) != c.unit {
			t.Errorf("%q: got %v in unit %d, want %v in unit %d", c.text, f, h.Unit(c.unit.Dimension()), c.field, c.unit)
		}
	}
}

func TestAHeadingWithAnUnknownWordIsNoQuantity(t *testing.T) {
	if f, ok := parse("remaining_volume_mb").Measure.Field(); ok {
		t.Errorf("it is taken for %v", f)
	}
}

func TestAHeadingKeepsItsFieldBesideAZoneOrVAT(t *testing.T) {
	start, fee := parse("Beginn (UTC)"), parse("Grundgebühr netto")
	if _, ok := start.RankFor(field.Timestamp); !ok || start.Zone() != time.UTC {
		t.Errorf("%+v", start)
	}
	if _, ok := fee.RankFor(field.MonthlyFee); !ok || fee.VAT() != heading.Net {
		t.Errorf("%+v", fee)
	}
}
