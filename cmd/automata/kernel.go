package main

import (
	"github.com/spf13/cobra"

	"automata/kernel"
)

func kernelCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "kernel CONNECTION_FILE",
		Short: "Serve as a kernel (Jupyter runs this for you)",
		// Some front ends append arguments of their own.
		Args:               cobra.MinimumNArgs(1),
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		ValidArgsFunction:  completeFiles("json"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return kernel.Serve(cmd.Context(), args[0])
		},
	}
}
