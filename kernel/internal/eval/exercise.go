package eval

import (
	"fmt"
	"math/big"
	"strings"

	"automata/internal/page"
	"automata/kernel/internal/syntax"
)

// homework is what a session knows for grading.
type homework struct {
	carryOn bool            // past a statement's error, to the next
	missing map[string]bool // answers that the student did not give
	marks   []Mark
}

// A Mark is the outcome of one exercise.
type Mark struct {
	Title          string
	Points, Earned *big.Rat
	Passed         bool
	Blank          bool       // it failed for want of an answer
	Reason         string     // why it failed
	Feedback       page.Block // what the student is shown
}

// runExercise shows a pass or a failure. The lines of an exercise hold the
// reference answer, so a failure never quotes them.
func (c *cell) runExercise(s *syntax.Exercise) {
	if c.exercise != nil {
		fail(syntaxError, s, "One exercise cannot stand inside another. Close the first with `}`.")
	}
	mark := Mark{Title: s.Title, Points: s.Points, Earned: s.Points, Passed: true}
	local := newScope(c.scope)
	within := func(work func()) *Error {
		c.exercise = s
		defer func() { c.exercise = nil }()
		err := c.attempt(func() { c.scope = local; work() })
		if err != nil && err.IsInterrupt() {
			panic(err)
		}
		return err
	}
	err := within(func() {
		for _, statement := range s.Body {
			c.execute(statement, position{})
		}
	})
	if err != nil {
		c.renewBudget(c.ctx)
		mark.Passed, mark.Earned, mark.Blank, mark.Reason = false, new(big.Rat), err.Name == todoError, err.Message
		c.failed = append(c.failed, s.Title)
	}
	var creditErr *Error
	if err != nil && s.Credit != nil {
		creditErr = within(func() { mark.Earned = c.credit(s) })
		c.renewBudget(c.ctx)
	}
	mark.Feedback = feedback(mark, err, creditErr)
	if c.carryOn {
		c.marks = append(c.marks, mark)
	}
	c.show(mark.Feedback)
}

func (c *cell) credit(s *syntax.Exercise) *big.Rat {
	percent := small(c.integer(c.operand(s.Credit), "`credit`"))
	return new(big.Rat).Mul(s.Points, big.NewRat(int64(max(0, min(percent, 100))), 100))
}

func feedback(mark Mark, err, creditErr *Error) page.Block {
	title := page.Strong("Exercise " + mark.Title)
	score := fmt.Sprintf("%s of %s point", Decimal(mark.Earned), Decimal(mark.Points))
	if Decimal(mark.Points) != "1" {
		score += "s"
	}
	if mark.Passed {
		return page.Banner{Tone: page.Yes, Text: page.T(title, " passed: ", score, ".")}
	}
	blocks := page.Stack{page.Banner{Tone: page.No, Text: page.T(title, " failed: ", score, ".\n", prose(err.Message))}, err.Evidence}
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
	if len(c.failed) > 0 {
		noun := map[bool]string{true: "Exercise ", false: "Exercises "}[len(c.failed) == 1]
		panic(&Error{Name: assertionError, Message: noun + listed(c.failed, "and") + " failed."})
	}
}

// ownership rates how surely e speaks of the student's work: it names an
// answer being graded, a name from an earlier cell, one from this cell, or none.
func (c *cell) ownership(e syntax.Expr) (rating int) {
	syntax.Walk(e, func(part syntax.Expr) {
		name, ok := part.(*syntax.Name)
		if !ok {
			return
		}
		switch b, found := c.scope.find(name.Text); {
		case b.answer:
			rating = 3
		case found == c.names && b.cell != c.cells:
			rating = max(rating, 2)
		case found == c.names:
			rating = max(rating, 1)
		}
	})
	return rating
}

// answerAndReference tells the student's side from the teacher's. In doubt, the left is the student's.
func (c *cell) answerAndReference(sides comparison) (answer, reference operand) {
	if c.ownership(sides.right.expr) > c.ownership(sides.left.expr) {
		return sides.right, sides.left
	}
	return sides.left, sides.right
}

// nameFor is how a sentence calls a value. In an exercise it keeps the reference to itself.
func (c *cell) nameFor(x operand) string {
	if _, isName := x.expr.(*syntax.Name); c.exercise != nil && !isName && c.ownership(x.expr) == 0 {
		return "the reference"
	}
	return x.label()
}

// saysOnlyIn states that item is in the left side and not in the right.
func (c *cell) saysOnlyIn(sides comparison, item page.Text) page.Text {
	if c.exercise == nil {
		return page.T(item, " is in ", page.Code(sides.left.label()), " but not in ", page.Code(sides.right.label()), ".")
	}
	leftRating, rightRating := c.ownership(sides.left.expr), c.ownership(sides.right.expr)
	if leftRating > rightRating || leftRating == rightRating && sides.left.Where().Start < sides.right.Where().Start {
		return page.T(item, " is in ", page.Code(sides.left.label()), ", but should not be.")
	}
	return page.T(item, " is missing from ", page.Code(sides.right.label()), ".")
}
