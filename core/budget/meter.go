package budget

import "context"

// A tick is a few nanoseconds to a microsecond of work, so a cancellation is
// seen within milliseconds.
const ticksPerCheck = 2048

// Reserved memory counts as work too, so that a bound on work bounds memory.
const bytesPerTick = 32

// A Meter counts the work of one algorithm, on one goroutine.
type Meter struct {
	ctx      context.Context
	account  *account
	pending  int
	reserved int64
	progress Progress
}

// NewMeter returns a Meter that obeys ctx and the Limits it carries. The
// caller must have deferred Catch.
func NewMeter(ctx context.Context) *Meter {
	// Starting one is itself work: a million short calls must not be free.
	m := &Meter{ctx: ctx, account: accountOf(ctx), pending: 16}
	m.check()
	return m
}

// Tick counts one small step.
func (m *Meter) Tick() { m.Add(1) }

// Add counts n small steps.
func (m *Meter) Add(n int) {
	m.pending += n
	if m.pending >= ticksPerCheck {
		m.check()
	}
}

// Reserve announces that count items of size bytes each are about to be
// allocated, and stops the algorithm if its total would pass the budget.
func (m *Meter) Reserve(count, size int) {
	if count < 0 || size > 0 && int64(count) > (m.account.Memory-m.reserved)/int64(size) {
		Stop(ErrMemory)
	}
	m.reserved += int64(count) * int64(size)
	m.Add(count * size / bytesPerTick)
}

// Release gives back memory that was reserved and is no longer held.
func (m *Meter) Release(count, size int) { m.reserved -= int64(count) * int64(size) }

// Report notes progress, for whoever waits. It is cheap enough for inner loops.
func (m *Meter) Report(count int, unit string) { m.progress = Progress{count, unit} }

func (m *Meter) check() {
	spent := m.account.spent.Add(int64(m.pending))
	m.pending = 0
	if m.progress.Unit != "" {
		progress := m.progress
		m.account.progress.Store(&progress)
	}
	if m.account.Work > 0 && spent > m.account.Work {
		Stop(ErrWork)
	}
	if m.ctx.Err() != nil {
		Stop(context.Cause(m.ctx))
	}
}

type stopped struct{ err error }

// Stop abandons the running algorithm; the nearest Catch returns err.
func Stop(err error) { panic(stopped{err}) }

// Must returns value, or calls Stop if there is an error.
func Must[T any](value T, err error) T {
	if err != nil {
		Stop(err)
	}
	return value
}

// Catch, when deferred, stores the error of a Stop. Other panics go on.
func Catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case stopped:
		*err = cause.err
	default:
		panic(cause)
	}
}
