// Package early keeps go-graphviz from initialising in processes that never
// call it.
//
// go-graphviz compiles its WebAssembly in an init function. That takes up to a
// second and much memory, and uses a cache in the shared temporary folder, where
// another user's files make it panic before main. Only the layout child needs
// it, and the child is given a private cache.
//
// The runtime keeps a task for each package's initialisation, and passes over
// those that are done. This package marks go-graphviz's as done. It gets there
// first because the linker orders packages that are ready by name, and this one
// waits only for syscall: it must import nothing else.
//
// A program that uses go-graphviz itself imports that module's root package,
// which display does not. In such a program nothing is skipped.
package early

import (
	"syscall"
	_ "unsafe" // for go:linkname
)

// ChildVariable is set in the environment of the layout child.
const ChildVariable = "AUTOMATA_LAYOUT_CHILD"

// A task mirrors the start of runtime.initTask. It is zero if its package is
// not in the program.
type task struct{ state, functions uint32 }

const done = 2

//go:linkname root github.com/goccy/go-graphviz..inittask
var root task

//go:linkname wasm github.com/goccy/go-graphviz/internal/wasm..inittask
var wasm task

//go:linkname cgraph github.com/goccy/go-graphviz/cgraph..inittask
var cgraph task

//go:linkname gvc github.com/goccy/go-graphviz/gvc..inittask
var gvc task

// IsChild tells whether this process is the layout child.
func IsChild() bool {
	_, set := syscall.Getenv(ChildVariable)
	return set
}

func init() {
	if !IsChild() && root.functions == 0 {
		wasm.state, cgraph.state, gvc.state = done, done, done
	}
}
