package graphviz

import (
	"syscall"

	"golang.org/x/sys/windows"
)

// detached keeps the console's interrupts from the child.
func detached() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP | windows.CREATE_NO_WINDOW}
}

// Both the cache and the temporary folder are inside the user's profile.
func isPrivate(string) bool { return true }
