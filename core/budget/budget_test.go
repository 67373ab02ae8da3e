package budget

import (
	"context"
	"errors"
	"math"
	"testing"
)

func metered(ctx context.Context, work func(*Meter)) (err error) {
	defer Catch(&err)
	work(NewMeter(ctx))
	return nil
}

func spin(m *Meter) {
	for n := 0; ; n++ {
		m.Report(n, "turns")
		m.Tick()
	}
}

func TestWorkRunsOutAtTheSameCount(t *testing.T) {
	var counts [2]int
	for i := range counts {
		ctx := With(t.Context(), Limits{Work: 100_000})
		if err := metered(ctx, spin); !errors.Is(err, ErrWork) {
			t.Fatalf("got %v", err)
		}
		progress, _ := Latest(ctx)
		counts[i] = progress.Count
	}
	if counts[0] != counts[1] || counts[0] < 99_000 {
		t.Errorf("stopped at %v", counts)
	}
}

func TestCancellationKeepsItsCause(t *testing.T) {
	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	if err := metered(ctx, func(m *Meter) { cancel(cause); spin(m) }); !errors.Is(err, cause) {
		t.Errorf("got %v", err)
	}
}

func TestReserve(t *testing.T) {
	ctx := With(t.Context(), Limits{Memory: 1000})
	for name, c := range map[string]struct {
		work func(*Meter)
		want error
	}{
		"fits":      {func(m *Meter) { m.Reserve(100, 10) }, nil},
		"adds up":   {func(m *Meter) { m.Reserve(60, 10); m.Reserve(60, 10) }, ErrMemory},
		"released":  {func(m *Meter) { m.Reserve(60, 10); m.Release(60, 10); m.Reserve(60, 10) }, nil},
		"overflows": {func(m *Meter) { m.Reserve(math.MaxInt, 8) }, ErrMemory},
	} {
		if err := metered(ctx, c.work); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
