package eval

import (
	"context"
	"slices"

	"automata/core/budget"
	"automata/display"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

// Options set up a Session.
type Options struct {
	// Dir is where relative file names start; empty is the working directory.
	Dir string
	// Confined forbids writing files, and reading outside Dir.
	Confined bool
	// Memory is the budget in bytes; 0 is the default.
	Memory int64
	// Renderer draws the diagrams that go into files. It is not closed.
	Renderer *display.Renderer
}

// Output is where a cell's results go.
type Output interface {
	// Show presents a block. Only a cell's last block can be its result.
	Show(ctx context.Context, block page.Block, isResult bool) error
	Print(text string)
	Input(ctx context.Context, prompt string) (string, error)
}

// A Session holds the names of one notebook. It runs one cell at a time.
type Session struct {
	options Options
	names   *scope
	view    view.View
	cells   int
	missing map[string]string // in grading: why each answer is absent
	running running
}

// NewSession returns a session with no names.
func NewSession(options Options) *Session {
	if options.Memory <= 0 {
		options.Memory = defaultMemory
	}
	return &Session{options: options, names: newScope(nil), view: view.Default()}
}

// A cell is one run of some code.
type cell struct {
	*Session
	base      context.Context // ctx without its budget
	ctx       context.Context
	work      int64 // ticks that a statement may take; 0 is no bound
	unseen    bool  // nothing is shown, so values need no pages
	meter     *budget.Meter
	out       Output
	scope     *scope
	at        syntax.Span          // the innermost statement or call that is running
	depth     int                  // of files that load files
	notes     page.Stack           // remarks on the value being computed
	quiet     int                  // above 0 while a set-builder tries its conditions, whose evidence nobody sees
	computed  map[syntax.Span]bool // the calls of load that gave what a script had computed
	outputs   int
	printed   int
	exercise  *syntax.Exercise // the one that is running, if any
	marks     []Mark
	consulted []string // the student's answers that the exercise has used
}

// Run runs a cell. The error is nil or an *Error.
func (s *Session) Run(ctx context.Context, code string, out Output) error {
	s.cells++
	c := &cell{Session: s, base: ctx, ctx: ctx, out: out, scope: s.names}
	defer s.running.clear()
	if err := c.attempt(func() { c.runCell(code) }); err != nil {
		return err
	}
	return nil
}

// idleCell is for a quick look at values between cells. It has no output.
func (s *Session) idleCell() *cell {
	const work = 20_000_000
	ctx := budget.With(context.Background(), budget.Limits{Memory: s.options.Memory, Work: work})
	return &cell{Session: s, ctx: ctx, meter: budget.NewMeter(ctx), scope: s.names}
}

func (c *cell) runCell(code string) {
	if len(code) > maxCellBytes {
		panic(&Error{Name: limitError, Message: "This cell is larger than " + byteSize(maxCellBytes) + ". Keep a machine that large in an .att or .mata file, and `load` it."})
	}
	statements := must(syntax.Parse(syntax.NewSource("", code)))
	hasResult := !slices.ContainsFunc(statements, isCheck)
	for i, statement := range statements {
		last := i == len(statements)-1
		c.at = statement.Where()
		c.renewBudget()
		c.execute(statement, position{last: last, isResult: last && hasResult})
	}
	c.failForExercises()
}

func (c *cell) renewBudget() {
	c.ctx = budget.With(c.base, budget.Limits{Memory: c.options.Memory, Work: c.work})
	c.running.set(c.ctx)
	c.meter = budget.NewMeter(c.ctx)
}

// within runs a search with an allowance of its own, and reports whether that was enough.
func (c *cell) within(ticks int64, search func()) bool {
	outer, meter := c.ctx, c.meter
	inner := budget.With(outer, budget.Limits{Memory: c.options.Memory, Work: ticks})
	err := c.attempt(func() {
		c.ctx, c.meter = inner, budget.NewMeter(inner)
		search()
	})
	c.ctx, c.meter = outer, meter
	spent := budget.Spent(inner)
	if err != nil && spent <= ticks {
		panic(err)
	}
	meter.Add(int(spent))
	return err == nil
}

// isCheck reports whether nbgrader would grade the statement. It reads a
// result of such a cell as the score, so there must be none.
func isCheck(statement syntax.Stmt) bool {
	switch s := statement.(type) {
	case *syntax.Assert, *syntax.Exercise:
		return true
	case *syntax.For:
		return slices.ContainsFunc(s.Body, isCheck)
	}
	return false
}

// show sends a block to the output at once.
func (c *cell) show(block page.Block) { c.send(block, false) }

func (c *cell) send(block page.Block, isResult bool) {
	if c.outputs++; c.outputs > maxOutputs {
		fail(limitError, c.at, "This cell has shown %s outputs, which is the limit. Show less; `test(L, words)` puts many verdicts in one table.", view.Number(maxOutputs))
	}
	check(c.out.Show(c.ctx, block, isResult))
}

// warn shows a warning, whether or not anything else is shown.
func (c *cell) warn(text page.Text) { c.show(page.Banner{Tone: page.Warning, Text: text}) }

// note adds a remark above the value of the current line, if that is shown.
func (c *cell) note(text page.Text) {
	if len(c.notes) < 10 {
		c.notes = append(c.notes, page.Banner{Tone: page.Note, Text: text})
	}
}

func (c *cell) print(text string) {
	if c.printed += len(text); c.printed > maxPrintBytes {
		fail(limitError, c.at, "This cell has printed more than %s, which is the limit. Print less, or `save` the value to a file.", byteSize(maxPrintBytes))
	}
	c.out.Print(text)
}
