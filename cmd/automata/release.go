package main

import (
	"context"

	"github.com/spf13/cobra"

	"automata/kernel/homework"
)

func releaseCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "release KEY.ipynb -o OUT.ipynb",
		Short: "Make the student's copy of a homework",
		Long: `Make the student's copy of a key. Each region from BEGIN SOLUTION to END SOLUTION becomes todo,
each from BEGIN HIDDEN TESTS to END HIDDEN TESTS is dropped, and all outputs are cleared.
A key whose markers do not balance, or that fails its own exercises, is refused.`,
		Example:           "  automata release week1-key.ipynb -o week1.ipynb",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFiles("ipynb"),
		RunE: interruptible(func(ctx context.Context, _ *cobra.Command, args []string) error {
			return homework.Release(ctx, args[0], out)
		}),
	}
	cmd.Flags().StringVarP(&out, "output", "o", "", "write the student's copy to `OUT.ipynb`")
	cobra.CheckErr(cmd.MarkFlagRequired("output"))
	cobra.CheckErr(cmd.MarkFlagFilename("output", "ipynb"))
	return cmd
}
