package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"automata/install"
)

func uninstallCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "uninstall",
		Short: "Remove the kernel and its editor extension from Jupyter",
		Long:  "Remove what 'automata install' added, given the same flags. Notebooks are left alone.",
	}
	return withDataDir(cmd, func(_ context.Context, dir string) error {
		if err := install.Uninstall(dir); err != nil {
			return err
		}
		_, err := fmt.Printf("Removed the kernel \"automata\" from %s\n", dir)
		return err
	})
}
