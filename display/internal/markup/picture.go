package markup

import (
	"encoding/base64"
	"html"

	"automata/display/internal/outline"
	"automata/display/internal/svg"
	"automata/display/internal/typeset"
	"automata/internal/page"
)

// A wide picture shrinks to this fraction of its size, and then scrolls.
const smallestScale = 0.62

func (w *writer) diagram(d *page.Diagram, live bool) {
	if d == nil {
		return
	}
	placed, err := w.place(d)
	if err != nil {
		w.block(outline.Undrawn(d, err))
		return
	}
	w.picture(svg.Diagram(d, placed, live), outline.Alt(d), when(live, ` class="automata-live"`))
}

func (w *writer) tree(root *page.Tree) {
	if root == nil {
		return
	}
	shown, note := outline.Tree(root)
	alt := outline.Alt(shown)
	w.picture(svg.Tree(shown, alt), alt, "")
	w.paragraph(note)
}

// picture writes an image, since an untrusted notebook loses inline SVG.
func (w *writer) picture(p svg.Picture, alt, attributes string) {
	if len(p.Source) > maxBytes/2 {
		w.cut = true
		return
	}
	w.pictures = true
	w.printf(`<div style="overflow-x:auto;margin:4px 0"><img%s alt="%s" width="%.0f" height="%.0f" `+
		`style="display:block;max-width:100%%;min-width:%.0fpx;height:auto" src="data:image/svg+xml;base64,%s"></div>`,
		attributes, html.EscapeString(typeset.Clean(alt)), p.Size.X, p.Size.Y, p.Size.X*smallestScale,
		base64.StdEncoding.EncodeToString([]byte(p.Source)))
}
