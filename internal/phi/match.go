package phi

import (
	"encoding/binary"
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/gather"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/prefetch"
)

// matchBytes is the unit in which matchPairs compares.
const matchBytes = 32

// CommonPrefix returns the length of the longest common prefix of a and b.
func CommonPrefix[S constraints.Integer](a, b []S) int {
	return commonBytes(mem.Cast[byte](a), mem.Cast[byte](b)) / mem.SizeOf[S]()
}

func commonBytes(a, b []byte) int {
	n, i := min(len(a), len(b)), 0
	for ; i+8 <= n; i += 8 {
		if differences := binary.LittleEndian.Uint64(a[i:]) ^ binary.LittleEndian.Uint64(b[i:]); differences != 0 {
			return i + bits.TrailingZeros64(differences)/8
		}
	}
	for i < n && a[i] == b[i] {
		i++
	}
	return i
}

// A unit is the bytes that are compared without a branch.
type unit = [matchBytes]byte

// matchUnits returns the number of bytes in which a and b agree, and the first eight-byte
// words in which they differ, or else their last, as little-endian numbers.
func matchUnits(a, b *unit) (matched int, x, y uint64) {
	matched, x, y = 24, binary.LittleEndian.Uint64(a[24:]), binary.LittleEndian.Uint64(b[24:])
	if u, v := binary.LittleEndian.Uint64(a[16:]), binary.LittleEndian.Uint64(b[16:]); u != v {
		matched, x, y = 16, u, v
	}
	if u, v := binary.LittleEndian.Uint64(a[8:]), binary.LittleEndian.Uint64(b[8:]); u != v {
		matched, x, y = 8, u, v
	}
	if u, v := binary.LittleEndian.Uint64(a[:]), binary.LittleEndian.Uint64(b[:]); u != v {
		matched, x, y = 0, u, v
	}
	return matched + bits.TrailingZeros64(x^y)>>3, x, y
}

// prefetchGroup is the number of pairs that the Go kernels prefetch for at a time, one
// group before they compare them.
const prefetchGroup = 16

// prefetchUnits prefetches the unit of text at each of offsets, which may lie in two lines.
func prefetchUnits[I gather.Index | int](text []byte, offsets []I) {
	prefetch.Each(text, offsets)
	prefetch.Each(text[min(matchBytes-1, max(len(text)-1, 0)):], offsets)
}

// matchPairs sets matched[k] to the number of bytes in which text agrees from
// offsets a[k] and b[k] on, up to limit, a multiple of matchBytes. It compares only whole
// units of matchBytes, and so may fall short near the end of text.
func matchPairs(matched []int, text []byte, a, b []int, limit int) {
	for from := -prefetchGroup; from < len(matched); from += prefetchGroup {
		lo, hi := min(from+prefetchGroup, len(matched)), min(from+2*prefetchGroup, len(matched))
		prefetchUnits(text, a[lo:hi])
		prefetchUnits(text, b[lo:hi])
		for k := max(from, 0); k < lo; k++ {
			p, q, length := a[k], b[k], 0
			for last := min(limit, len(text)-max(p, q)) - matchBytes; length <= last; {
				more, _, _ := matchUnits((*unit)(text[p+length:]), (*unit)(text[q+length:]))
				if length += more; more < matchBytes {
					break
				}
			}
			matched[k] = length
		}
	}
}
