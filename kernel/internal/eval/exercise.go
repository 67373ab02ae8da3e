package eval

import (
	"fmt"
	"math/big"
	"strings"

	"automata/internal/page"
	"automata/kernel/internal/syntax"
)

func init() {
	declare(builtin{
		name: "by_hand", topic: topicHomework, params: []param{arg("x", anything)},
		summary: "Whether a value was written out, as a block or a literal or in a file, rather than computed by a function.",
		example: "R = /a*b/\n[by_hand(R), by_hand(minimize(R))]",
		run: func(c *call) Value {
			x := c.arg("x")
			if c.isWritten(x.expr) {
				return boolValue{true, &verdict{says: page.T(page.Code(x.label()), " was written out.")}}
			}
			return boolValue{false, &verdict{says: page.T(page.Code(x.label()), " was computed, not written out by hand.")}}
		},
	})
}

// A Mark is the outcome of one exercise.
type Mark struct {
	Title          string
	Points, Earned *big.Rat
	Passed         bool
	Unanswered     bool       // it failed for want of an answer
	Undecided      bool       // it failed at a limit, not on a finding
	Reason         string     // why it failed
	Answers        []string   // in grading: the student's answers that it used
	Feedback       page.Block // what the student is shown
}

// runExercise shows a pass or a failure. The lines of an exercise hold the
// reference answer, so a failure never quotes them.
func (c *cell) runExercise(s *syntax.Exercise) {
	if c.exercise != nil {
		fail(syntaxError, s, "One exercise cannot stand inside another. Close the first with `}`.")
	}
	if len(s.Body) == 0 && !c.unseen {
		c.show(page.Banner{Tone: page.Note, Text: page.T(page.Strong("Exercise "+s.Title), " has no checks here. It is checked when it is graded.")})
		return
	}
	mark := Mark{Title: s.Title, Points: s.Points, Earned: s.Points, Passed: true}
	local := newScope(c.scope)
	try := func(work func()) *Error {
		c.exercise = s
		err := c.attempt(func() { c.scope = local; work() })
		if c.exercise = nil; err != nil && err.IsInterrupt() {
			panic(err)
		}
		c.renewBudget()
		return err
	}
	c.consulted = nil
	err := try(func() {
		for _, statement := range s.Body {
			if hintIn(statement) == nil {
				c.execute(statement, position{})
			}
		}
	})
	mark.Answers = c.consulted
	var creditErr *Error
	var hints page.Stack
	if err != nil {
		if why := c.misfit(mark.Answers); why != "" && err.Name == typeError {
			err.Message = why // the error's own advice is for the author of the check
		}
		mark.Passed, mark.Earned, mark.Reason = false, new(big.Rat), err.Message
		mark.Unanswered, mark.Undecided = err.IsTodo(), err.IsLimit()
		// An answer of a kind that the checks cannot even judge earns nothing.
		if s.Credit != nil && (err.Name == assertionError || c.misfit(c.answersIn(s.Credit)) == "") {
			creditErr = try(func() { mark.Earned = c.credit(s) })
		}
		for _, statement := range s.Body {
			if hint := hintIn(statement); hint != nil {
				// An answer that allows no hint, such as an NFA, goes without.
				_ = try(func() { hints = append(hints, c.hintBlock(hint)) })
			}
		}
	}
	mark.Feedback = feedback(mark, err, creditErr, hints)
	if mark.Passed && !c.unseen && strings.Contains(s.Written(), FurtherChecks) {
		mark.Feedback = page.Banner{Tone: page.Yes, Text: page.T(page.Strong("Exercise "+s.Title), " passed the checks here. Its points depend on further ones, which run when it is graded.")}
	}
	c.marks = append(c.marks, mark)
	c.show(mark.Feedback)
}

// FurtherChecks stands in a student's copy where an exercise has hidden tests.
const FurtherChecks = "// Further checks run when this is graded."

// hintIn returns the call, if the statement is a line that only asks for a hint.
// In an exercise such a line is no check: it runs last, and only after a failure.
func hintIn(statement syntax.Stmt) *syntax.Call {
	if line, ok := statement.(*syntax.Evaluate); ok && line.Name == nil {
		if call, ok := line.Value.(*syntax.Call); ok && call.Function.Text == "hint" {
			return call
		}
	}
	return nil
}

func (c *cell) hintBlock(hint *syntax.Call) page.Block {
	c.notes = nil
	places := c.evaluate(hint)
	if places == none {
		return c.notes
	}
	if len(listIn(places).items) == 0 {
		return nil // the language is right, and the fault is elsewhere
	}
	return places.show(c)
}

// holdInExercise makes a line that is true or false a check, even without
// `assert`. Otherwise a forgotten keyword would give everyone the points.
func (c *cell) holdInExercise(x operand) {
	if _, isVerdict := x.Value.(judged); c.exercise != nil && (isVerdict || aBoolean.accepts(c, x.Value)) {
		c.require(x, nil)
	}
}

func (c *cell) credit(s *syntax.Exercise) *big.Rat {
	percent := small(c.integer(c.operand(s.Credit), "`credit`"))
	return new(big.Rat).Mul(s.Points, big.NewRat(int64(max(0, min(percent, 100))), 100))
}

func feedback(mark Mark, err, creditErr *Error, hints page.Stack) page.Block {
	title := page.Strong("Exercise " + mark.Title)
	score := fmt.Sprintf("%s of %s point", Decimal(mark.Earned), Decimal(mark.Points))
	if Decimal(mark.Points) != "1" {
		score += "s"
	}
	if mark.Passed {
		return page.Banner{Tone: page.Yes, Text: page.T(title, " passed: ", score, ".")}
	}
	blocks := page.Stack{page.Banner{Tone: page.No, Text: page.T(title, " failed: ", score, ".\n", prose(err.Message))}, hints, err.Evidence}
	if creditErr != nil && creditErr.Message != err.Message {
		blocks = append(blocks, page.Banner{Tone: page.Note, Text: page.T("No partial credit could be worked out. ", prose(creditErr.Message))})
	}
	return blocks
}

// Decimal spells points with at most four decimals.
func Decimal(points *big.Rat) string {
	return strings.TrimSuffix(strings.TrimRight(points.FloatString(4), "0"), ".")
}

func (c *cell) failForExercises() {
	var reasons []string
	for _, mark := range c.marks {
		if !mark.Passed {
			reasons = append(reasons, "Exercise "+mark.Title+" failed. "+mark.Reason)
		}
	}
	if reasons != nil {
		panic(&Error{Name: assertionError, Message: strings.Join(reasons, "\n")})
	}
}

// An ownership is how surely something is the student's work.
type ownership int

const (
	ofExercise    ownership = iota // spelled out in the check itself
	ofThisCell                     // defined beside the check
	ofEarlierCell                  // as an answer is, in a notebook
	ofStudent                      // taken from a submission
)

func (c *cell) ownership(e syntax.Expr) (owner ownership) {
	syntax.Walk(e, func(part syntax.Expr) {
		name, ok := part.(*syntax.Name)
		if !ok {
			return
		}
		switch b, found := c.scope.find(name.Text); {
		case len(b.answers) > 0:
			owner = ofStudent
		case found != c.names:
			owner = max(owner, b.owner)
		case b.cell != c.cells:
			owner = max(owner, ofEarlierCell)
		default:
			owner = max(owner, ofThisCell)
		}
	})
	return owner
}

// leftIsAnswer tells the student's side from the teacher's. In doubt, it is the one written first.
func (c *cell) leftIsAnswer(sides comparison) bool {
	left, right := c.ownership(sides.left.expr), c.ownership(sides.right.expr)
	if c.exercise == nil {
		// Here an answer is as often beside its check as in an earlier cell.
		left, right = min(left, ofThisCell), min(right, ofThisCell)
	}
	return left > right || left == right && sides.left.Where().Start < sides.right.Where().Start
}

// discreet drops the evidence of a verdict on a word where, in an exercise,
// that would draw the reference instead of the student's machine.
func (c *cell) discreet(v *verdict, language, word operand) *verdict {
	if c.exercise != nil && c.ownership(language.expr) < max(ofThisCell, c.ownership(word.expr)) {
		v.evidence = nil
	}
	return v
}

// saysOnlyIn states that item is in the left side and not in the right.
func (c *cell) saysOnlyIn(sides comparison, item page.Text) page.Text {
	left, right := page.Code(sides.left.label()), page.Code(sides.right.label())
	switch {
	case c.exercise == nil:
		return page.T(item, " is in ", left, " but not in ", right, ".")
	case c.leftIsAnswer(sides):
		return page.T(item, " is in ", left, ", but should not be.")
	}
	return page.T(item, " is missing from ", right, ".")
}
