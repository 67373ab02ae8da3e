// Package format has one package below it for each kind of file. They open no
// file: a reader takes text that package text has decoded, and a writer
// returns bytes.
//
// What a writer returns reads back as the same value, but for what its remarks
// say. It refuses a value whose language or translation it cannot keep.
// Errors and remarks are written for students, with code between backticks.
package format

import "errors"

// ErrKind is a writer's answer to a type of value that its format is not for.
var ErrKind = errors.New("the format does not hold this kind of value")

// A Remark tells of a choice that a reader or a writer had to make.
type Remark struct {
	Text string
	// Warning is set where the result may not be what the user meant.
	Warning bool
}
