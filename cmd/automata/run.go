package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"automata/internal/textfile"
	"automata/kernel"
	"automata/kernel/homework"
)

func runCommand() *cobra.Command {
	options := homework.RunOptions{Warn: warn}
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Run a script or a notebook, without Jupyter",
		Long: `Run an .aut script (- for standard input) or an .ipynb notebook, and print its results as plain text.
The first error stops it, with exit status 1. Files are loaded from and saved to FILE's folder.`,
		Example:           "  automata run week1.aut\n  automata run lesson.ipynb -o lesson.ipynb\n  echo 'minimize(/(a+b)*abb/)' | automata run -",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeFiles("aut", "ipynb"),
		RunE: interruptible(func(ctx context.Context, _ *cobra.Command, args []string) error {
			switch path := args[0]; {
			case strings.EqualFold(filepath.Ext(path), ".ipynb"):
				return homework.Run(ctx, path, kernel.NewTerminal(os.Stdout, os.Stdin), options)
			case options.SaveAs != "" || options.AllowErrors:
				return errors.New("-o and --allow-errors are for a notebook, whose name ends in .ipynb")
			default:
				return runScript(ctx, path)
			}
		}),
	}
	cmd.Flags().StringVarP(&options.SaveAs, "output", "o", "", "store the notebook with its outputs in `OUT.ipynb`")
	cmd.Flags().BoolVar(&options.AllowErrors, "allow-errors", false, "run every cell of a notebook, and exit with 0 even if some fail")
	cobra.CheckErr(cmd.MarkFlagFilename("output", "ipynb"))
	return cmd
}

func warn(warning string) { fmt.Fprintln(os.Stderr, "automata: warning:", warning) }

func runScript(ctx context.Context, path string) error {
	var answers io.Reader
	var code, warning string
	var err error
	if path == "-" {
		path = "standard input"
		code, warning, err = readStandardInput(ctx, path)
	} else {
		answers = os.Stdin
		code, warning, err = textfile.Read(path)
	}
	if err != nil {
		return err
	}
	if warning != "" {
		warn(warning)
	}
	session, err := kernel.NewSession(kernel.Options{Dir: filepath.Dir(path)})
	if err != nil {
		return err
	}
	defer session.Close()
	if err := session.Run(ctx, code, kernel.NewTerminal(os.Stdout, answers)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// readStandardInput gives up at Ctrl-C, which does not end a read from a terminal.
func readStandardInput(ctx context.Context, name string) (string, string, error) {
	var text, warning string
	done := make(chan error, 1)
	go func() {
		var err error
		text, warning, err = textfile.ReadFrom(os.Stdin, name)
		done <- err
	}()
	select {
	case err := <-done:
		return text, warning, err
	case <-ctx.Done():
		return "", "", ctx.Err()
	}
}
