package lcp

import (
	"encoding/binary"
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/prefetch"
	"github.com/seqindex/seqindex/sa"
)

// headBytes is how much of two neighbouring suffixes is compared before Φ is asked.
const headBytes = 32

// commonPrefix returns the length of the longest common prefix of a and b.
func commonPrefix[S constraints.Integer](a, b []S) int {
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

// compareHeads sets lengths[j] to the length that suffixes j and j+1 share within their
// first headBytes. Further suffixes, which the next call will want, are prefetched.
func compareHeads[P sa.Position, S constraints.Integer](lengths []P, text []S, suffixes []P) {
	const run = 32
	headLength := headBytes / mem.SizeOf[S]()
	for j := range lengths {
		if j%run == 0 {
			prefetch.Each(text, suffixes[min(j+run, len(suffixes)):min(j+2*run, len(suffixes))])
		}
		a := text[suffixes[j]:]
		lengths[j] = P(commonPrefix(a[:min(headLength, len(a))], text[suffixes[j+1]:]))
	}
}
