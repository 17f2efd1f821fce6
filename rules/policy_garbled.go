package rules

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// ungarble undoes what `fairroam policy > policy.toml` does in Windows PowerShell,
// which takes a program's UTF-8 for the console's code page, and so writes ü as ├╝.
// Nobody types such pairs, so they prove the code page. Letters that were typed
// into the file later are left alone. Such files are in use, and a policy file
// that a release wrote must open in every later release.
func ungarble(text string) string {
	var garbledBy *charmap.Charmap
	most := 0
	for _, page := range []*charmap.Charmap{
		charmap.CodePage850, charmap.CodePage437, charmap.CodePage852, charmap.CodePage858, charmap.Windows1252, charmap.Windows1250,
	} {
		signs := 0
		for _, letter := range "äöüßÄÖÜéčšž€" {
			garbled, _ := page.NewDecoder().String(string(letter)) // A code page has a character for each byte.
			signs += strings.Count(text, garbled)
		}
		if signs > most {
			garbledBy = page
			most = signs
		}
	}
	if garbledBy == nil {
		return text
	}
	var repaired strings.Builder
	for rest := []rune(text); len(rest) > 0; {
		letter, length := firstLetter(rest, garbledBy)
		repaired.WriteRune(letter)
		rest = rest[length:]
	}
	return repaired.String()
}

// firstLetter reads the start of a text as one garbled letter, and returns that letter
// and how many characters it took. If the start is not garbled, it returns the first character.
func firstLetter(text []rune, page *charmap.Charmap) (letter rune, length int) {
	var raw []byte
	for _, character := range text[:min(len(text), utf8.UTFMax)] {
		b, ok := page.EncodeRune(character)
		if !ok {
			break
		}
		raw = append(raw, b)
	}
	letter, length = utf8.DecodeRune(raw)
	// Only Latin, Greek, Cyrillic, punctuation and currency signs are repaired.
	// Other characters form valid UTF-8 by chance, as ß“ does.
	if length > 1 && (letter < 0x530 || 0x2000 <= letter && letter < 0x2200) {
		return letter, length
	}
	return text[0], 1
}
