package wire

import "syscall"

// isGone takes an inherited process handle, which is what JPY_PARENT_PID holds on Windows.
func isGone(handle int) bool {
	event, err := syscall.WaitForSingleObject(syscall.Handle(handle), 0)
	return err == nil && event == syscall.WAIT_OBJECT_0
}
