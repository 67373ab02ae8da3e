package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"automata/kernel"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Print the version",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			_, err := fmt.Print(versionLine())
			return err
		},
	}
}

func versionLine() string { return "automata " + kernel.Version + "\n" }
