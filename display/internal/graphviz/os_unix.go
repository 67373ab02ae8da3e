//go:build unix

package graphviz

import (
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// detached keeps the terminal's and Jupyter's interrupts from the child.
func detached() *syscall.SysProcAttr {
	attributes := &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(attributes)
	return attributes
}

func isPrivate(folder string) bool {
	var stat unix.Stat_t
	return unix.Lstat(folder, &stat) == nil && stat.Mode&unix.S_IFMT == unix.S_IFDIR &&
		int(stat.Uid) == os.Geteuid() && stat.Mode&0o077 == 0 && unix.Access(folder, unix.W_OK) == nil
}
