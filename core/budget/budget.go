// Package budget lets a caller stop an algorithm: by cancelling its context,
// or by putting Limits on that context beforehand.
//
// An algorithm takes a Meter and ticks it in every loop that its input can
// make long:
//
//	func Slow(ctx context.Context) (_ Result, err error) {
//		defer budget.Catch(&err)
//		meter := budget.NewMeter(ctx)
//		for … { meter.Tick() }
//	}
//
// A Meter stops the work by panicking, which keeps error checks out of inner
// loops and recursions. Catch turns that back into an error.
package budget

import (
	"context"
	"errors"
	"sync/atomic"
)

// Errors that end an algorithm at one of its Limits.
var (
	ErrMemory = errors.New("the memory budget is used up")
	ErrWork   = errors.New("the work budget is used up")
)

const defaultMemory = 2 << 30

// Limits bound everything that runs under one context.
type Limits struct {
	// Memory is the most bytes that one algorithm may reserve; 0 means 2 GiB.
	Memory int64
	// Work is the most ticks that all algorithms together may take; 0 means
	// no bound. It is a count, so it runs out at the same point on any machine.
	Work int64
}

type account struct {
	Limits
	spent    atomic.Int64
	progress atomic.Pointer[Progress]
}

type accountKey struct{}

// With returns a context that carries a fresh allowance of limits.
func With(ctx context.Context, limits Limits) context.Context {
	if limits.Memory <= 0 {
		limits.Memory = defaultMemory
	}
	return context.WithValue(ctx, accountKey{}, &account{Limits: limits})
}

func accountOf(ctx context.Context) *account {
	if a, ok := ctx.Value(accountKey{}).(*account); ok {
		return a
	}
	return &account{Limits: Limits{Memory: defaultMemory}}
}

// Spent returns about how many ticks have been taken under ctx, which came from With.
func Spent(ctx context.Context) int64 { return accountOf(ctx).spent.Load() }

// Progress is how far an algorithm has come, such as 4096 "subsets".
type Progress struct {
	Count int
	Unit  string
}

// Latest returns the last Progress reported under ctx, which came from With.
// It may be called from any goroutine.
func Latest(ctx context.Context) (Progress, bool) {
	if p := accountOf(ctx).progress.Load(); p != nil {
		return *p, true
	}
	return Progress{}, false
}
