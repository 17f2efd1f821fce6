package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"fairroam/internal/evidence"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
)

func (a *app) verifyCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "verify FILE.zip...",
		Short: a.text(words.T("Check a dossier, and recompute its result", "Ein Dossier prüfen und sein Ergebnis nachrechnen")),
		Long: a.text(words.T("Needs no workspace. Exits with 4, naming the difference, if anything was changed, added or removed.",
			"Braucht keinen Arbeitsbereich. Endet mit 4 und nennt den Unterschied, wenn etwas geändert, ergänzt oder entfernt wurde.")),
		Example: `  fairroam verify dossier.zip`,
		Args:    cobra.MinimumNArgs(1),
		RunE: a.action(func(_ context.Context, paths []string) error {
			for _, path := range paths {
				if err := a.verify(path); err != nil {
					return words.T("%v: %v", "%v: %v", path, err)
				}
			}
			return nil
		}),
	}
}

func (a *app) verify(path string) error {
	unreadable := func(err error) error {
		return office.Refused{Text: words.T("it cannot be read (%v); name the dossier's ZIP file", "nicht lesbar (%v); nennen Sie die ZIP-Datei des Dossiers", err)}
	}
	file, err := os.Open(path)
	if err != nil {
		return unreadable(err)
	}
	defer file.Close()
	digest := sha256.New()
	size, err := io.Copy(digest, file)
	if err != nil {
		return unreadable(err)
	}
	v, err := evidence.Verify(file, size)
	if err != nil {
		return err
	}
	a.Say(words.T("%v verifies: it is complete, and its result follows from its records.\nWritten by fairroam %v; SHA-256 %v",
		"%v ist geprüft: Es ist vollständig, und das Ergebnis folgt aus seinen Datensätzen.\nErstellt mit fairroam %v; SHA-256 %v", path, v.Program, fmt.Sprintf("%x", digest.Sum(nil))))
	if !v.ReportsCompared {
		a.Say(words.T("Its PDF and workbook have an earlier layout, and were checked only against their checksums.",
			"PDF und Arbeitsmappe haben ein früheres Layout und wurden nur anhand der Prüfsummen geprüft."))
	}
	return console.Conclusion(a.Out, a.Language, v.Months...)
}
