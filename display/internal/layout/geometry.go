// Package layout decides where the parts of a diagram or a tree go. Its results
// are in pixels from the top left corner, and do not depend on marks.
package layout

import (
	"math"

	"automata/display/internal/typeset"
	"automata/internal/page"
)

// Sizes that every picture shares.
const (
	FontSize   = 15
	LineHeight = 19
	RingGap    = 4 // between the two outlines of an accepting state
	margin     = 8
)

// A Point is a position, or a size.
type Point struct{ X, Y float64 }

// Add returns p moved by (x, y).
func (p Point) Add(x, y float64) Point { return Point{p.X + x, p.Y + y} }

func (p Point) toward(q Point, t float64) Point { return p.Add((q.X-p.X)*t, (q.Y-p.Y)*t) }

func (p Point) distance(q Point) float64 { return math.Sqrt((p.X-q.X)*(p.X-q.X) + (p.Y-q.Y)*(p.Y-q.Y)) }

// A Shape is a rectangle with round corners: at the extreme, a circle.
type Shape struct {
	Centre, Size Point
	Radius       float64
}

// Corner returns the top left corner.
func (s Shape) Corner() Point { return s.Centre.Add(-s.Size.X/2, -s.Size.Y/2) }

// Grown returns the shape with its outline moved outwards.
func (s Shape) Grown(by float64) Shape {
	return Shape{s.Centre, s.Size.Add(2*by, 2*by), max(0, s.Radius+by)}
}

func (s Shape) contains(p Point) bool {
	x := math.Abs(p.X-s.Centre.X) - (s.Size.X/2 - s.Radius)
	y := math.Abs(p.Y-s.Centre.Y) - (s.Size.Y/2 - s.Radius)
	x, y = max(x, 0), max(y, 0)
	return x*x+y*y <= s.Radius*s.Radius
}

// overlap compares the rectangles around two shapes.
func overlap(a, b Shape) bool {
	return 2*math.Abs(a.Centre.X-b.Centre.X) < a.Size.X+b.Size.X && 2*math.Abs(a.Centre.Y-b.Centre.Y) < a.Size.Y+b.Size.Y
}

// A Label is lines of text and the box that they fill.
type Label struct {
	Shape
	Lines     []typeset.Line
	FlushLeft bool
}

func newLabel(text page.Text, limit float64) Label {
	lines := typeset.Wrap(typeset.Set(text), limit/FontSize)
	// Rounding first keeps sums that differ in their last bit from differing by a pixel.
	width := math.Ceil(math.Round(typeset.Widest(lines)*FontSize*100) / 100)
	return Label{Lines: lines, Shape: Shape{Size: Point{width, float64(len(lines) * LineHeight)}}}
}

// An extent is the smallest rectangle around some points.
type extent struct {
	low, high Point
	any       bool
}

func (e *extent) include(points ...Point) {
	for _, p := range points {
		if !e.any {
			*e = extent{p, p, true}
		}
		e.low = Point{min(e.low.X, p.X), min(e.low.Y, p.Y)}
		e.high = Point{max(e.high.X, p.X), max(e.high.Y, p.Y)}
	}
}

func (e *extent) shape() Shape {
	return Shape{Centre: e.low.toward(e.high, 0.5), Size: e.high.Add(-e.low.X, -e.low.Y)}
}

func (e *extent) includeShape(s Shape) {
	if s.Size.Y > 0 {
		e.include(s.Corner(), s.Corner().Add(s.Size.X, s.Size.Y))
	}
}
