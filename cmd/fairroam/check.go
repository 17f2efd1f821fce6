package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office/upkeep"
	"fairroam/internal/words"
)

func (a *app) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use: "check",
		Short: a.text(words.T("Read the whole workspace, and say how to mend what is damaged, missing or foreign",
			"Den ganzen Arbeitsbereich lesen und sagen, wie sich Beschädigtes, Fehlendes oder Fremdes beheben lässt")),
		Example: "  fairroam check",
		Args:    cobra.NoArgs,
		RunE:    a.action(func(ctx context.Context, _ []string) error { return upkeep.Check(ctx, &a.Office) }),
	}
}
