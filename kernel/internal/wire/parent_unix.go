//go:build unix

package wire

import (
	"errors"
	"os"
	"syscall"
)

// parentAtStart is read before the parent has had much time to die.
var parentAtStart = os.Getppid()

func isGone(pid int) bool {
	if pid == parentAtStart { // unlike a signal, this is not fooled by a zombie or a reused pid
		return os.Getppid() != pid
	}
	return errors.Is(syscall.Kill(pid, 0), syscall.ESRCH)
}
