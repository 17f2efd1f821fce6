package value

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Quoted lists texts from a file.
func Quoted(texts []string) string {
	list := make([]string, len(texts))
	for i, text := range texts {
		list[i] = strconv.Quote(text)
	}
	return strings.Join(list, ", ")
}

// Shorten makes a cell fit for a message, and independent of its block.
func Shorten(text string) string {
	const most = 80
	runes := []rune(text[:min(len(text), most*utf8.UTFMax)])
	if len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return string(runes)
}
