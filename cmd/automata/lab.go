package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"automata/install"
)

// courseFolder is in the home folder, so that a student finds their work from wherever they start.
const courseFolder = "automata-course"

func labCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "lab [DIR] [-- JUPYTERLAB_FLAG...]",
		Short: "Open the course in JupyterLab",
		Long: `Install the kernel for the current user, copy the course to DIR, and open JupyterLab there.
DIR is ` + courseFolder + ` in your home folder unless you name another. No file in it is overwritten.
If JupyterLab 4 is not at hand, it is installed in a private virtual environment.`,
		Example:               "  automata lab\n  automata lab week1 -- --no-browser --port 8890",
		DisableFlagsInUseLine: true,
		ValidArgsFunction:     completeFolders,
		Args: func(cmd *cobra.Command, args []string) error {
			if own, _ := splitAtDash(cmd, args); len(own) > 1 {
				return errors.New("lab takes one folder; JupyterLab's own arguments go after --")
			}
			return nil
		},
		RunE: interruptible(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			own, extra := splitAtDash(cmd, args)
			if len(own) == 1 {
				return install.Lab(ctx, own[0], extra, os.Stderr)
			}
			home, err := os.UserHomeDir()
			if err != nil {
				return err
			}
			return install.Lab(ctx, filepath.Join(home, courseFolder), extra, os.Stderr)
		}),
	}
}

func splitAtDash(cmd *cobra.Command, args []string) (before, after []string) {
	if dash := cmd.ArgsLenAtDash(); dash >= 0 {
		return args[:dash], args[dash:]
	}
	return args, nil
}
