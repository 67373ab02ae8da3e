//go:build unix

package install

import (
	"os"
	"syscall"
)

// handOver replaces this process, so that signals and the exit status are the program's own.
func handOver(path string, args []string) error {
	return syscall.Exec(path, append([]string{path}, args...), os.Environ())
}
