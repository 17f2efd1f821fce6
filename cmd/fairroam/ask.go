package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"

	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
)

// interactive reports whether there is someone to ask.
func (a *app) interactive() bool {
	in, isFile := a.in.(*os.File)
	return isFile && term.IsTerminal(int(in.Fd()))
}

func (a *app) terminal() prompt.Terminal {
	in, _ := a.in.(*os.File) // It is one wherever questions are asked.
	return prompt.Terminal{In: in, Out: a.errOut, Language: a.language}
}

func (a *app) confirm(ctx context.Context) bool {
	fmt.Fprint(a.errOut, words.T("Go on? (yes/no) ", "Fortfahren? (ja/nein) ").In(a.language))
	answer := make(chan string, 1)
	go func() {
		line, _ := bufio.NewReader(a.in).ReadString('\n') // No answer is no.
		answer <- strings.ToLower(strings.TrimSpace(line))
	}()
	select {
	case <-ctx.Done():
		return false
	case line := <-answer:
		return slices.Contains([]string{"y", "yes", "j", "ja"}, line)
	}
}
