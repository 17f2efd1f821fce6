package value

import (
	"regexp"
	"strings"
)

// A spreadsheet starts a formula at the start of a cell. With German settings
// it also starts a cell after each semicolon, whatever the file's delimiter.
var (
	formulaStart = regexp.MustCompile(`(^|[;\t\r\n])('*[ "]*[=+@-])`)
	// runningFormula is as formulaStart, but does not match a + or - that begins an item of a list. With no call, link or
	// reference after it, such a sign runs nothing.
	runningFormula = regexp.MustCompile(`(^|[;\t\r\n])('*[ "]*(?:[=@]|[+-][^\r\n]*(?:\w\(|\||!\w)))`)
	defused        = regexp.MustCompile(`(^|[;\t\r\n])'('*[ "]*[=+@-])`)
)

// Defuse puts an apostrophe wherever a spreadsheet would begin a formula in a
// CSV cell. A sign and digits alone, such as +436765550000, stay as they are:
// they can run nothing, and gateways need them.
func Defuse(text string) string {
	if !strings.ContainsAny(text, "=+@-") || isSignedNumber(text) {
		return text
	}
	return formulaStart.ReplaceAllString(text, "$1'$2")
}

// DefuseMessage is as [Defuse], for a message that subscribers get word for word. It leaves a + or - at the start of a
// line alone, unless a formula follows.
func DefuseMessage(text string) string { return runningFormula.ReplaceAllString(text, "$1'$2") }

// Undefuse returns exactly the text that [Defuse] was given.
func Undefuse(text string) string {
	if !strings.Contains(text, "'") {
		return text
	}
	return defused.ReplaceAllString(text, "$1$2")
}

func isSignedNumber(text string) bool {
	return (text[0] == '+' || text[0] == '-') && allDigits(text[1:])
}
