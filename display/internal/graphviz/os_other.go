//go:build unix && !linux

package graphviz

import "syscall"

// Here the child has only the end of its input to tell it.
func dieWithParent(*syscall.SysProcAttr) {}
