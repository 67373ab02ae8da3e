package eval

import (
	"strconv"

	"automata/internal/page"
	"automata/kernel/internal/syntax"
)

// An outcome is yes, no, or that a search or a run reached its limit.
type outcome uint8

const (
	no outcome = iota
	yes
	undecided
)

func outcomeOf(holds bool) outcome {
	if holds {
		return yes
	}
	return no
}

// A verdict is an outcome with its evidence. A value that carries more, such
// as a CYK table, embeds one.
type verdict struct {
	outcome outcome
	// says states the finding in whole sentences that are true whether it was
	// hoped for or not: "M rejects ab." If undecided, it names the limit.
	says page.Text
	// evidence is made only if the verdict is shown; it may be nil.
	evidence func(c *cell) page.Block
}

// A judged value is a verdict, or embeds one.
type judged interface {
	judgement() *verdict
}

func (v *verdict) judgement() *verdict { return v }
func (v *verdict) noun() string        { return "a verdict" }

func (v *verdict) show(c *cell) page.Block {
	tone := map[outcome]page.Tone{yes: page.Yes, no: page.No, undecided: page.Unknown}[v.outcome]
	return page.Stack{page.Banner{Tone: tone, Text: v.says}, v.showEvidence(c)}
}

func (v *verdict) showEvidence(c *cell) page.Block {
	if v.evidence == nil {
		return nil
	}
	return v.evidence(c)
}

func (v *verdict) inline(c *cell) page.Text {
	if v.outcome == undecided {
		return page.Aside("undecided")
	}
	return boolOf(v.outcome == yes).inline(c)
}

// A boolValue remembers the verdict that decided it, for `assert` to show.
type boolValue struct {
	truth   bool
	because *verdict
}

func boolOf(truth bool) boolValue { return boolValue{truth: truth} }

func (b boolValue) noun() string             { return "true or false" }
func (b boolValue) show(c *cell) page.Block  { return b.inline(c) }
func (b boolValue) inline(c *cell) page.Text { return page.Code(b.spell(c)) }
func (b boolValue) spell(*cell) string       { return strconv.FormatBool(b.truth) }

// truth reads a boolean or a verdict. A verdict that is undecided is an error.
func (c *cell) truth(x operand) boolValue {
	switch value := x.Value.(type) {
	case boolValue:
		if value.because == nil && c.quiet == 0 {
			value.because = &verdict{outcome: outcomeOf(value.truth), says: page.T(page.Code(x.label()), " is ", value.truth, ".")}
		}
		return value
	case judged:
		v := value.judgement()
		if v.outcome == undecided {
			fail(limitError, x, "%s That is neither a yes nor a no, so it cannot be used as one.", message(v.says))
		}
		return boolValue{v.outcome == yes, v}
	}
	fail(typeError, x, "Something true or false is needed here, but `%s` is %s. Compare it with something, as in `size(M) == 3`.", x.label(), x.noun())
	return boolValue{}
}

// assert = "assert" condition ["," message]
func (c *cell) assert(s *syntax.Assert) { c.require(c.operand(s.Condition), s.Message) }

// require ends the cell unless the condition holds. The remark may be nil.
func (c *cell) require(condition operand, remark syntax.Expr) {
	b := c.truth(condition)
	if b.truth {
		return
	}
	err := &Error{Name: assertionError, Message: message(b.because.says), Places: []syntax.Span{condition.Where()}}
	if remark != nil {
		err.Message = sentence(c.plain(c.evaluate(remark))) + " " + err.Message
	}
	err.Evidence = b.because.showEvidence(c)
	panic(err)
}

// message is the reverse of prose: text for an error, with all but prose between backticks.
func message(text page.Text) string {
	var out []byte
	inCode := false
	for _, span := range text {
		isCode := span.Role != page.RoleProse && span.Role != page.RoleStrong && span.Role != page.RoleAside
		if isCode != inCode {
			out, inCode = append(out, '`'), isCode
		}
		if span.Role == page.RoleSuper {
			out = append(out, '^')
		}
		out = append(out, span.Text...)
	}
	if inCode {
		out = append(out, '`')
	}
	return string(out)
}
