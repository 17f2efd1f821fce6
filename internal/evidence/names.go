package evidence

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"unicode"

	"fairroam/analysis"
	"fairroam/rules"
)

// FileName returns a name for a dossier.
func FileName(file *analysis.CaseFile) string {
	months := file.Last().AsOf.Month().String()
	if file.IsRun() {
		months = file.Months[0].AsOf.Month().String() + "-to-" + months
	}
	return fmt.Sprintf("dossier-%s-%s.zip", months, SafeName(file.Last().Working.Contract.Subscriber))
}

// SafeName returns an id as a part of a file name that is safe on every
// system. Ids that differ never share one, even where letter case is ignored.
func SafeName(id rules.SubscriberID) string {
	const longest = 60
	safe := strings.Map(func(r rune) rune {
		if r == '-' || r == '+' || r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return r
		}
		return '_'
	}, string(id))
	if safe = safe[:min(len(safe), longest)]; strings.ToLower(safe) != string(id) {
		digest := sha256.Sum256([]byte(id))
		safe += fmt.Sprintf(".%x", digest[:4])
	}
	return safe
}
