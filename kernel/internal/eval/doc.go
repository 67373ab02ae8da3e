// Package eval runs cells: it holds the values, the evaluator and the
// built-ins, one file for each topic.
//
// A kind of value is a type with noun and show (Value). What else it can do it
// says by implementing the interfaces in value.go and language.go, through
// which `in`, `==`, `words`, `agree`, `source` and the like take every kind.
// adopt ties it to the type of core that blocks and files produce.
//
// A built-in is one declaration (builtin), from which come its argument checks,
// help, completion and the reference page. Several may share a name, one for
// each kind of argument; a call takes the one that fits most closely.
//
// Inside the package a failure panics with an *Error, by way of fail or must,
// and Session.Run returns it.
//
// The scripts in testdata are the tests of the language; see script_test.go.
package eval
