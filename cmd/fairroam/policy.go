package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"
)

func (a *app) policyCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "policy",
		Short:   "Print the policy in force as commented TOML, ready to edit",
		Example: "  fairroam policy > policy.toml\n  fairroam policy --policy policy.toml",
		Args:    cobra.NoArgs,
		RunE: a.action(func(context.Context, []string) error {
			text, err := a.policy.Text()
			if err == nil {
				_, err = io.WriteString(a.out, text)
			}
			return err
		}),
	}
}
