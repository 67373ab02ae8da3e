package fa

import (
	"math"
	"unsafe"

	"automata/core/budget"
)

// allocate makes a slice and charges it to meter, which may be nil.
func allocate[T any](meter *budget.Meter, n int) []T {
	if meter != nil {
		if n > math.MaxInt32 { // states and edges are numbered in 32 bits
			budget.Stop(budget.ErrMemory)
		}
		meter.Reserve(n, sizeOf[T]())
	}
	return make([]T, n)
}

// release takes back the charge for a slice that is no longer held.
func release[T any](meter *budget.Meter, s []T) {
	if meter != nil {
		meter.Release(cap(s), sizeOf[T]())
	}
}

func sizeOf[T any]() int {
	var item T
	return int(unsafe.Sizeof(item))
}

// room returns s with capacity for n more items. It doubles, where append would
// grow a large slice by a quarter and leave four times its size as garbage.
func room[T any](meter *budget.Meter, s []T, n int) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	return enlarge(meter, s, n)
}

func enlarge[T any](meter *budget.Meter, s []T, n int) []T {
	larger := allocate[T](meter, max(len(s)+n, 2*cap(s), 8))[:len(s)]
	// Piece by piece, so that a cancellation need not wait for a gigabyte.
	const piece = 1 << 16
	for i := 0; i < len(s); i += piece {
		copied := copy(larger[i:], s[i:min(i+piece, len(s))])
		if meter != nil {
			meter.Add(copied / 16)
		}
	}
	release(meter, s)
	return larger
}

// filled is allocate with a value in every place.
func filled[T any](meter *budget.Meter, n int, value T) []T {
	s := allocate[T](meter, n)
	for i := range s {
		s[i] = value
	}
	return s
}
