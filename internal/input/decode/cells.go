package decode

import (
	"errors"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

const maxIdentifierBytes = 200

// identifier reads an id, or nothing if the cell is empty.
func (d *rowDecoder) identifier(f field.Field) string {
	text := d.optional(f)
	switch {
	case text == "":
	case isPlainID(text) && !d.stored(f):
	case d.stored(f):
		n, err := value.Stored(text)
		text = n.String()
		if err != nil || !n.IsInteger() || len(text) > value.FloatDigits {
			d.fail(f, expectedWholeID())
		}
	case value.RoundedByExcel(text):
		id, whole := value.WithoutExponent(text)
		if !whole {
			d.fail(f, expectedWholeID())
		}
		return id
	case len(text) > maxIdentifierBytes || hasControl(text) || vocabulary.IsExcelError(text):
		d.fail(f, words.T("an id of at most %v characters on one line",
			"eine Kennung mit höchstens %v Zeichen in einer Zeile", maxIdentifierBytes))
	case value.WithoutGrouping(text) != text:
		return value.WithoutGrouping(text)
	case !d.layout.DottedIDs[f]:
		id := value.WithoutZeroFraction(text)
		if len(id) < len(text) && len(id) > value.FloatDigits {
			d.fail(f, expectedWholeID())
		}
		return id
	}
	return text
}

// isPlainID reports, in one pass, whether an id can be taken as it is written. Nearly all ids can.
func isPlainID(text string) bool {
	for _, b := range []byte(strings.TrimPrefix(text, "+")) {
		if !plainInID[b] {
			return false
		}
	}
	return len(text) <= maxIdentifierBytes
}

// plainInID is true for printable ASCII, except the signs that a formatted number or an Excel error has.
var plainInID = func() (plain [256]bool) {
	for b := '!'; b <= '~'; b++ {
		plain[b] = !strings.ContainsRune(".,'+#:", b)
	}
	return plain
}()

func expectedWholeID() words.Text {
	return words.T("the whole id. Excel has taken it for a number and rounded it, which happens when a CSV file is opened by double-click and saved. The digits are lost: use the original export, or bring it into Excel with this column as text",
		"die vollständige Kennung. Excel hat sie als Zahl gelesen und gerundet; das passiert, wenn man eine CSV-Datei per Doppelklick öffnet und speichert. Die Ziffern sind verloren: Verwenden Sie den Originalexport oder importieren Sie die Spalte in Excel als Text")
}

func hasControl(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' {
			return true
		}
	}
	return false
}

// name reads the subscriber's id or, where that is empty, the IMSI, or else the phone number.
func (d *rowDecoder) name() parsed.Name {
	for _, f := range field.AnyAddressee {
		text := d.identifier(f)
		if text != "" && (f != field.Subscriber || !vocabulary.MeansNothing(text) || !d.hasOtherName()) {
			return parsed.Name(text)
		}
	}
	d.fail(d.layout.FirstOf(field.AnyAddressee), words.T("the subscriber's id, IMSI or phone number",
		"Kennung, IMSI oder Rufnummer des Teilnehmers"))
	return ""
}

func (d *rowDecoder) hasOtherName() bool {
	return d.optional(field.IMSI) != "" || d.optional(field.MSISDN) != ""
}

// number reads a number from 0 to limit. For any other text it fails the row, and says what was expected.
func (d *rowDecoder) number(f field.Field, text string, limit int64, expected func() words.Text) decimal.Decimal {
	n, err := d.parseNumber(f, text)
	switch {
	case errors.Is(err, value.ErrRounded):
		d.fail(f, words.T("a number with all its digits. This one was shortened for display: export it again in full, and do not save the file from Excel",
			"eine Zahl mit allen Ziffern. Diese wurde für die Anzeige gekürzt: Exportieren Sie sie ungekürzt und speichern Sie die Datei nicht mit Excel"))
	case err != nil && (value.NamesMonth(text) || !value.IsDigits(text) && value.IsDate(text)):
		d.fail(f, words.T("a number, and this is a date. German Excel makes one of 1.5 or 9.99: format the cell as a number, and type it again with a comma",
			"eine Zahl, und das ist ein Datum. Excel macht aus 1.5 oder 9.99 eines: Formatieren Sie die Zelle als Zahl und tippen Sie den Wert mit Komma neu ein"))
	case err != nil || n.GreaterThan(decimal.NewFromInt(limit)):
		d.fail(f, expected())
	default:
		return n
	}
	return decimal.Zero
}

func (d *rowDecoder) parseNumber(f field.Field, text string) (decimal.Decimal, error) {
	if d.stored(f) {
		return value.Stored(text)
	}
	n, proves, err := value.Number(text, d.layout.Mapping.Mark.Mark)
	d.conventions.marks |= proves
	switch {
	case errors.Is(err, value.ErrAmbiguous):
		n, _, err = value.Number(text, d.settledMark(f))
	case err != nil:
		n, err = value.Exponent(text)
	}
	return n, err
}

// choice reads a cell that must be one of a vocabulary's words, which list names for the error message. An empty cell is
// a fault unless there is a default.
func choice[T comparable](d *rowDecoder, f field.Field, v vocabulary.Words[T], list string, byDefault ...T) T {
	if !d.layout.Has(f) && len(byDefault) > 0 {
		return byDefault[0]
	}
	if meaning, ok := v.Exact(d.text(f)); ok {
		return meaning
	}
	text := d.optional(f)
	if text == "" && len(byDefault) > 0 {
		return byDefault[0]
	}
	meaning, ok := v.Find(value.WithoutZeroFraction(text))
	if !ok {
		d.fail(f, expectedOneOf(f, list))
	}
	return meaning
}

func expectedOneOf(f field.Field, list string) words.Text {
	return words.T("one of %v; a mapping's [values.%v] can translate others",
		"eines von %v; [values.%v] in einer Zuordnung kann andere übersetzen", list, f)
}
