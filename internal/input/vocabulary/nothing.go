package vocabulary

import (
	"regexp"
	"strings"

	"fairroam/internal/input/table"
)

// IsNull recognises how databases and spreadsheets write an empty cell.
func IsNull(text string) bool {
	switch text {
	case "", "NULL", "null", "Null", `\N`, "N/A", "n/a", "NaN", "nan", "NaT", "None", "-", "–", "—", "ᴺᵁᴸᴸ", "␀":
		return true
	}
	switch text[0] {
	case '(', '<', '[', '{':
		return bracketedNull.Has(text)
	default:
		return false
	}
}

var bracketedNull = NewList("null na leer blank empty")

var nothingWords = NewList(`null nil na nan nat none nothing empty blank missing undefined unknown unassigned notassigned notavailable notapplicable notset novalue tbd xxx dummy anonymous anonym
	ka kangabe keineangabe keineangaben ohneangabe nv nb leer kein keine keiner keines nichts ohne unbekannt entfaellt fehlt
	nichtvorhanden nichtzugeordnet nichtbekannt nichtangegeben nichtverfuegbar`)

// MeansNothing reports whether a text is something that people write for "nothing": k.A., ?, (Leer). It does not suit
// ids, names and networks, which could be such a word: NA is Namibia.
func MeansNothing(text string) bool {
	const longest = len("(nicht verfügbar)")
	if len(text) > longest || text != "" && text[len(text)-1]-'0' <= 9 {
		return false
	}
	var buffer [longest]byte
	letters := buffer[:0]
	for i := range len(text) {
		switch b := text[i]; {
		case b-'0' <= 9, b == '#' && len(text) > 1:
			return false
		case b >= 0x80:
			return nothingWords.Has(text)
		case b|0x20-'a' < 26:
			letters = append(letters, b|0x20)
		}
	}
	return len(letters) == 0 || nothingWords.words.meanings[string(letters)]
}

// excelError matches #N/A, #REF!, #NAME? and their kin in any language, the
// #### of a narrow column, and LibreOffice's Err:502.
var excelError = regexp.MustCompile(`^(?:#(?:N/A|NV|GETTING_DATA|DATEN_ABRUFEN|[\p{Lu}_/]+0?[!?]|###+)|(?:Err|Fehler):5\d\d)$`)

// IsExcelError reports whether a cell shows a spreadsheet's error, or is a formula that was never calculated.
func IsExcelError(text string) bool {
	if text == "" || text[0] != '#' && !strings.HasPrefix(text, "Err:") && !strings.HasPrefix(text, "Fehler:") {
		return false
	}
	return text == table.Uncalculated || excelError.MatchString(text)
}
