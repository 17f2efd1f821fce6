package value

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Quoted joins texts from a file into a list, each in quotes.
func Quoted(texts []string) string {
	list := make([]string, len(texts))
	for i, text := range texts {
		list[i] = strconv.Quote(text)
	}
	return strings.Join(list, ", ")
}

// Shorten returns a cell's first 80 characters for a message. The result is a copy, and does not keep the cell's block in memory.
func Shorten(text string) string {
	const most = 80
	runes := []rune(text[:min(len(text), most*utf8.UTFMax)])
	if len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return string(runes)
}
