package layout

import "slices"

const arrowLength, arrowWidth, arrowNotch = 10, 7.5, 2.5

// A Curve is a chain of cubic Béziers: a point, then three more for each.
type Curve []Point

func straight(from, to Point) Curve {
	return Curve{from, from.toward(to, 1.0/3), from.toward(to, 2.0/3), to}
}

// split cuts the Bézier that starts at c[i] at parameter t (de Casteljau).
func (c Curve) split(i int, t float64) (before Curve) {
	p, q, r := c[i].toward(c[i+1], t), c[i+1].toward(c[i+2], t), c[i+2].toward(c[i+3], t)
	pq, qr := p.toward(q, t), q.toward(r, t)
	return Curve{c[i], p, pq, pq.toward(qr, t)}
}

func (c Curve) at(i int, t float64) Point { return c.split(i, t)[3] }

const samples = 16

// trimEnd removes the last stretch of the curve that is inside.
func (c Curve) trimEnd(inside func(Point) bool) Curve {
	for i := len(c) - 4; i >= 0; i -= 3 {
		for step := samples - 1; step >= 0; step-- {
			out, in := float64(step)/samples, float64(step+1)/samples
			if inside(c.at(i, out)) {
				continue
			}
			for range 12 {
				if t := (out + in) / 2; inside(c.at(i, t)) {
					in = t
				} else {
					out = t
				}
			}
			return slices.Concat(c[:i], c.split(i, in))
		}
	}
	return c
}

func (c Curve) reversed() Curve {
	c = slices.Clone(c)
	slices.Reverse(c)
	return c
}

// An Arrow is a curve and the polygon at its end, tip first.
type Arrow struct {
	Curve Curve
	Head  [4]Point
}

// between cuts a curve from centre to centre down to what lies outside both shapes.
func (c Curve) between(from, to Shape) Arrow {
	return c.reversed().trimEnd(from.contains).reversed().trimEnd(to.Grown(1).contains).arrow()
}

func (c Curve) arrow() Arrow {
	tip := c[len(c)-1]
	c = c.trimEnd(func(p Point) bool { return p.distance(tip) < arrowLength-arrowNotch })
	notch := c[len(c)-1]
	length := max(notch.distance(tip), 1e-9)
	x, y := (notch.X-tip.X)/length, (notch.Y-tip.Y)/length
	base := tip.Add(x*arrowLength, y*arrowLength)
	return Arrow{c, [4]Point{tip, base.Add(-y*arrowWidth/2, x*arrowWidth/2), notch, base.Add(y*arrowWidth/2, -x*arrowWidth/2)}}
}

const loopHeight = 25

// loop is a teardrop on top of a shape.
func loop(s Shape) Arrow {
	top := s.Centre.Add(0, -s.Size.Y/2)
	return Curve{
		top.Add(-5, 9), top.Add(-9, 0), top.Add(-14, -7), top.Add(-13, -14),
		top.Add(-12, -21), top.Add(-6, -loopHeight), top.Add(0, -loopHeight),
		top.Add(6, -loopHeight), top.Add(12, -21), top.Add(13, -14),
		top.Add(14, -7), top.Add(9, 0), top.Add(5, 9),
	}.between(s, s)
}
