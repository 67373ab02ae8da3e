// Package notebooks holds the course.
package notebooks

import "embed"

// Course has the lessons, and the homework in a folder of its own.
//
//go:embed [0-9a-z]*
var Course embed.FS
