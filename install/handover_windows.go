package install

import (
	"os"
	"os/exec"
	"os/signal"
)

// handOver runs a program to its end, and leaves Ctrl-C to it.
func handOver(path string, args []string) error {
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	cmd := exec.Command(path, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	return cmd.Run()
}
