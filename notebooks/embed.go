// Package notebooks holds the course.
package notebooks

import "embed"

// Course has the lessons, and the homework in a folder of its own.
//
//go:embed *.ipynb homework/*.ipynb homework/*.py
var Course embed.FS
