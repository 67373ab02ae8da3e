// Package svg draws placed diagrams and trees.
//
// A picture is dark ink on opaque paper, since no theme reaches into an image.
// A mark is only a class on a group, which lets the stepper move it.
package svg

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"automata/display/internal/layout"
	"automata/display/internal/typeset"
	"automata/internal/page"
)

// A Picture is an SVG document with no XML prolog, and its size.
type Picture struct {
	Source string
	Size   layout.Point
}

var classes = [...]string{
	page.Changed: "changed", page.Chosen: "chosen", page.Struck: "struck",
	page.Faded: "faded", page.Good: "good", page.Bad: "bad",
}

type canvas struct {
	strings.Builder
	used [len(classes)]bool
}

func (c *canvas) printf(format string, values ...any) { fmt.Fprintf(&c.Builder, format, values...) }

func number(x float64) string {
	rounded := math.Round(x*10) / 10
	if rounded == 0 {
		return "0" // never -0
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func pairs(points ...layout.Point) string {
	numbers := make([]string, 0, 2*len(points))
	for _, p := range points {
		numbers = append(numbers, number(p.X), number(p.Y))
	}
	return strings.Join(numbers, " ")
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// class returns the attribute for a mark, and notes that its style is needed.
func (c *canvas) class(mark page.Mark) string {
	if mark == page.Unmarked {
		return ""
	}
	c.used[mark] = true
	return ` class="` + classes[mark] + `"`
}

func (c *canvas) shape(s layout.Shape, attributes string) {
	if s.Size.X == 2*s.Radius && s.Size.Y == s.Size.X {
		c.printf(`<circle cx="%s" cy="%s" r="%s"%s/>`, number(s.Centre.X), number(s.Centre.Y), number(s.Radius), attributes)
		return
	}
	c.printf(`<rect x="%s" y="%s" width="%s" height="%s" rx="%s"%s/>`, number(s.Corner().X), number(s.Corner().Y),
		number(s.Size.X), number(s.Size.Y), number(s.Radius), attributes)
}

func (c *canvas) arrow(a layout.Arrow, attributes string) {
	c.printf(`<path d="M%sC%s"%s/><polygon points="%s"/>`, pairs(a.Curve[0]), pairs(a.Curve[1:]...), attributes, pairs(a.Head[:]...))
}

func (c *canvas) label(l layout.Label) {
	const baseline = 14
	x, anchor := l.Centre.X, ""
	if l.FlushLeft {
		x, anchor = l.Corner().X, ` text-anchor="start"`
	}
	for i, line := range l.Lines {
		c.printf(`<text x="%s" y="%s"%s>`, number(x), number(l.Corner().Y+float64(baseline+i*layout.LineHeight)), anchor)
		c.line(line)
		c.WriteString("</text>")
	}
}

var faceClasses = map[typeset.Face]string{
	typeset.Italic: "i", typeset.Bold: "b", typeset.Quiet: "q", typeset.Typewriter: "t", typeset.Code: "t",
	typeset.Subscript: "s", typeset.Superscript: "s",
}

// Firefox has no baseline-shift, so scripts are moved by dy, and moved back.
var drops = map[typeset.Face]int{typeset.Subscript: 3, typeset.Superscript: -5}

func (c *canvas) line(line typeset.Line) {
	drop := 0
	for _, run := range line.Runs() {
		if run[0].Mark != page.Unmarked {
			c.printf("<tspan%s>", c.class(run[0].Mark))
		}
		for _, piece := range run {
			attributes := ""
			if class := faceClasses[piece.Face]; class != "" {
				attributes = ` class="` + class + `"`
			}
			if to := drops[piece.Face]; to != drop && piece.Text != "" {
				attributes += ` dy="` + strconv.Itoa(to-drop) + `"`
				drop = to
			}
			if attributes == "" {
				c.WriteString(escaper.Replace(piece.Text))
			} else {
				c.printf("<tspan%s>%s</tspan>", attributes, escaper.Replace(piece.Text))
			}
		}
		if run[0].Mark != page.Unmarked {
			c.WriteString("</tspan>")
		}
	}
}

// badge puts the sign of a good or bad mark on the shoulder of a shape.
func (c *canvas) badge(s layout.Shape, mark page.Mark) {
	strokes := map[page.Mark]string{page.Good: "m-3 0 2 2.5 4-5", page.Bad: "m-2.5-2.5 5 5m0-5-5 5"}[mark]
	if strokes == "" {
		return
	}
	inset := s.Radius * (1 - math.Sqrt2/2)
	at := s.Corner().Add(s.Size.X-inset+1, inset-1)
	c.printf(`<g class="sign"><circle cx="%s" cy="%s" r="6" style="fill:currentColor;stroke:none"/>`, number(at.X), number(at.Y))
	c.printf(`<path d="M%s%s" stroke-width="1.6" style="color:#fff"/></g>`, pairs(at), strokes)
}

// cross strikes out a shape.
func (c *canvas) cross(s layout.Shape) {
	c.printf(`<path class="sign" d="M%sl%s %s"/>`, pairs(s.Corner().Add(0, s.Size.Y)), number(s.Size.X), number(-s.Size.Y))
}

const ink = "#222"

var baseStyle = `circle,rect,path{stroke:currentColor;fill:none}polygon{fill:currentColor}` +
	`text{fill:` + ink + `;stroke:#fff;stroke-width:3;stroke-linejoin:round;paint-order:stroke;white-space:pre}` +
	`.o{fill:#f7f8fa}.o~text{stroke:none}.i{font-style:italic}.b{font-weight:bold}.q{fill:#666}` +
	fmt.Sprintf(`.s{font-size:%.0f%%}.t{font-family:monospace;font-size:%.0f%%}`, 100*typeset.ScriptSize, 100*typeset.TypewriterSize)

func markStyle(mark page.Mark) string {
	class := "." + classes[mark]
	switch mark {
	case page.Faded:
		return class + "{opacity:.45}tspan" + class + "{opacity:1;fill-opacity:.45}"
	case page.Struck:
		return "g" + class + "{opacity:.55;stroke-dasharray:2 3}" + class + ">.sign{stroke-dasharray:none}" +
			class + ">path~text,tspan" + class + "{text-decoration:line-through}tspan" + class + "{fill:#888}"
	}
	hue := typeset.Hues[mark]
	mix := func(part float64, with int) string {
		colour := "#"
		for _, channel := range hue {
			colour += fmt.Sprintf("%02x", with+int(part*float64(channel-with)))
		}
		return colour
	}
	return fmt.Sprintf("%[1]s{color:%[2]s;stroke-width:2.6}%[1]s>.o{fill:%[3]s}%[1]s>polygon{stroke:%[2]s;stroke-width:1.2}"+
		"%[1]s>text,tspan%[1]s{fill:%[4]s;font-weight:bold}", class, mix(0.92, 0), mix(0.17, 255), mix(0.62, 0))
}

func (c *canvas) picture(size layout.Point, title string) Picture {
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %[1]s %[2]s" color="%s" `+
		`font-family="%s" font-size="%d" text-anchor="middle" stroke-width="1.2">`,
		number(size.X), number(size.Y), ink, typeset.Serif, layout.FontSize)
	if title != "" {
		b.WriteString("<title>" + escaper.Replace(typeset.Clean(title)) + "</title>")
	}
	b.WriteString("<style>" + baseStyle)
	for mark, used := range c.used {
		if used {
			b.WriteString(markStyle(page.Mark(mark)))
		}
	}
	b.WriteString(`</style><rect width="100%" height="100%" rx="6" style="fill:#fff;stroke:none"/>` + c.String() + "</svg>")
	return Picture{b.String(), size}
}
