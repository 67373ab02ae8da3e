package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"automata/install"
)

func installCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "install",
		Short: "Add the kernel and its editor extension to Jupyter",
		Long: `Add the kernel and its JupyterLab extension to Jupyter, in place of any earlier version.
The program is copied, so this one may be moved or deleted afterwards.`,
		Example: "  automata install\n  sudo automata install --prefix /usr/local",
	}
	return withDataDir(cmd, func(ctx context.Context, dir string) error {
		if err := install.Install(ctx, dir); err != nil {
			return err
		}
		_, err := fmt.Printf("Installed the kernel \"automata\" in %s\n", dir)
		return err
	})
}

// withDataDir gives a command the flags that choose a Jupyter data directory.
func withDataDir(cmd *cobra.Command, run func(ctx context.Context, dir string) error) *cobra.Command {
	cmd.Flags().Bool("user", false, "for the current user (the default)")
	sysPrefix := cmd.Flags().Bool("sys-prefix", false, "for the active Python environment")
	prefix := cmd.Flags().String("prefix", "", "under `DIR`/share/jupyter")
	cmd.MarkFlagsMutuallyExclusive("user", "sys-prefix", "prefix")
	cobra.CheckErr(cmd.MarkFlagDirname("prefix"))
	cmd.Args, cmd.ValidArgsFunction = cobra.NoArgs, cobra.NoFileCompletions

	dataDir := func(ctx context.Context) (string, error) {
		switch {
		case *sysPrefix:
			return install.SysPrefixDir(ctx)
		case *prefix != "":
			return install.PrefixDir(*prefix), nil
		case cmd.Flags().Changed("prefix"):
			return "", errors.New("--prefix is empty: give it a folder")
		}
		return install.UserDir()
	}
	cmd.RunE = interruptible(func(ctx context.Context, _ *cobra.Command, _ []string) error {
		dir, err := dataDir(ctx)
		if err != nil {
			return err
		}
		return run(ctx, dir)
	})
	return cmd
}
