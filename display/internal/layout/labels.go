package layout

import "math"

// Beyond this many edges, labels stay where dot put them.
const maxTidied = 120

func overlap(a, b Shape) bool {
	return math.Abs(a.Centre.X-b.Centre.X) < (a.Size.X+b.Size.X)/2 && math.Abs(a.Centre.Y-b.Centre.Y) < (a.Size.Y+b.Size.Y)/2
}

// dots returns points along the curve, a few pixels apart.
func (c Curve) dots() []Point {
	const spacing = 5
	var all []Point
	for i := 0; i+3 < len(c); i += 3 {
		steps := 1 + int((c[i].distance(c[i+1])+c[i+1].distance(c[i+2])+c[i+2].distance(c[i+3]))/spacing)
		for step := range steps {
			all = append(all, c.at(i, float64(step)/float64(steps)))
		}
	}
	return append(all, c[len(c)-1])
}

// tidyLabels slides a label along its edge if it covers something, or lies so
// near another edge that it could be taken for that one's.
func (p *Diagram) tidyLabels(fixed []bool) {
	if len(p.Edges) > maxTidied {
		return
	}
	dots := make([][]Point, len(p.Edges))
	for i, edge := range p.Edges {
		dots[i] = edge.Curve.dots()
	}
	for i := range p.Edges {
		label := &p.Edges[i].Label
		if fixed[i] || len(label.Lines) == 0 {
			continue
		}
		least := p.clutter(i, label.Shape, dots)
		for _, box := range beside(dots[i], label.Shape) {
			if least == 0 {
				break
			}
			if clutter := p.clutter(i, box, dots); clutter < least {
				label.Shape, least = box, clutter
			}
		}
	}
}

// beside returns places for a box on either side of a line, from its middle outwards.
func beside(line []Point, box Shape) []Shape {
	var places []Shape
	for _, part := range []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12} {
		i := int(part * float64(len(line)-1))
		from, to := line[i], line[min(i+1, len(line)-1)]
		length := from.distance(to)
		if length == 0 {
			continue
		}
		x, y := (to.Y-from.Y)/length, (from.X-to.X)/length
		if y > 0 {
			x, y = -x, -y // above comes first
		}
		away := math.Abs(x)*(box.Size.X/2+3) + math.Abs(y)*(box.Size.Y/2+1)
		for _, side := range []float64{away, -away} {
			box.Centre = from.Add(x*side, y*side)
			places = append(places, box)
		}
	}
	return places
}

// clutter weighs what would be in the way of an edge's label in a box.
func (p *Diagram) clutter(edge int, box Shape, dots [][]Point) int {
	const covered, crossed, near = 100, 4, 1
	clutter := 0
	for _, node := range p.Nodes {
		if overlap(box, node.Shape) {
			clutter += covered
		}
	}
	for _, region := range p.Regions {
		if len(region.Label.Lines) > 0 && overlap(box, region.Label.Shape) {
			clutter += covered
		}
	}
	ink, surroundings := box.Grown(-2), box.Grown(4)
	for i, other := range p.Edges {
		if i != edge && len(other.Label.Lines) > 0 && overlap(box, other.Label.Shape) {
			clutter += covered
		}
		worst := 0
		for _, dot := range dots[i] {
			if overlap(ink, Shape{Centre: dot}) {
				worst = crossed
			} else if i != edge && overlap(surroundings, Shape{Centre: dot}) {
				worst = max(worst, near)
			}
		}
		clutter += worst
	}
	return clutter
}
