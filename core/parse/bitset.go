package parse

import "math/bits"

// A bitset is a set of small numbers.
type bitset []uint64

func bitsetWords(n int) int { return (n + 63) / 64 }

func (b bitset) has(i int) bool { return b[i>>6]>>(i&63)&1 != 0 }
func (b bitset) add(i int)      { b[i>>6] |= 1 << (i & 63) }

// addAll adds the members of other, and reports whether any was new.
func (b bitset) addAll(other bitset) bool {
	var fresh uint64
	for i, word := range other {
		fresh |= word &^ b[i]
		b[i] |= word
	}
	return fresh != 0
}

// without lists the members that are not in other, which may be nil.
func (b bitset) without(other bitset) (members []int) {
	for i, word := range b {
		if other != nil {
			word &^= other[i]
		}
		for ; word != 0; word &= word - 1 {
			members = append(members, i<<6+bits.TrailingZeros64(word))
		}
	}
	return members
}

func (b bitset) members() []int { return b.without(nil) }

// next returns the least member that is not below i, or -1.
func (b bitset) next(i int) int {
	for ; i>>6 < len(b); i = (i | 63) + 1 {
		if word := b[i>>6] >> (i & 63); word != 0 {
			return i + bits.TrailingZeros64(word)
		}
	}
	return -1
}
