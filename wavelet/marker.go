package wavelet

import (
	"fmt"
	"math/bits"
	"slices"
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex"
)

// Marker is [Tree.AppendIntervals] for a great many intervals at once, given as bits at
// their ends. It reads all of the tree under them, 64 positions a step, and so wins
// from about one interval in 200 positions.
//
// A Marker holds buffers, so each goroutine needs its own.
type Marker struct {
	layout *layout
	bound  *uint // the tree's
	shape  outline
	masks  [quadArity][]uint64
	// cuts[depth][digit] is what a node at that depth hands to a child.
	cuts []*[quadArity][]uint64
}

// NewMarker returns a marker for t. The error wraps [seqindex.ErrOption] unless t has
// the Wide shape.
func NewMarker[S constraints.Integer](t *Tree[S]) (*Marker, error) {
	t.checkRange("NewMarker", 0, 0)
	if t.layout.shape != Wide {
		return nil, fmt.Errorf("wavelet: %w: a Marker needs the Wide shape, not %v", seqindex.ErrOption, t.layout.shape)
	}
	return &Marker{layout: &t.layout, bound: &t.bound, shape: t.layout.outline()}, nil
}

// Mark sets bit CountLess(c)+Rank(c, from+i) of dst for each symbol c of the sequence
// and each bit i that is set in cuts. Bit i is words[i/64]>>(i%64)&1. Its buffers grow
// to about ten times cuts, which does best at some thousand words.
//
// Markers may share dst while they work on different positions. Mark panics unless from
// is a multiple of 64, all cuts are at most Len, and dst has Len+1 bits or more.
func (m *Marker) Mark(dst, cuts []uint64, from int) {
	if *m.bound == 0 {
		panic("wavelet.Marker.Mark: the tree is closed")
	}
	for len(cuts) > 0 && cuts[len(cuts)-1] == 0 {
		cuts = cuts[:len(cuts)-1]
	}
	if len(cuts) == 0 {
		return
	}
	n, last := m.layout.n, 64*(len(cuts)-1)+bits.Len64(cuts[len(cuts)-1])-1
	if from < 0 || from%64 != 0 || last > n-from || len(dst) <= n/64 {
		panic(fmt.Sprintf("wavelet.Marker.Mark: cuts up to %d from %d, and %d words of dst, do not fit length %d", last, from, len(dst), n))
	}
	if n > 0 {
		m.split(dst, cuts, 0, root, from, from+last)
	}
}

// split hands the cuts at the places from lo to hi of a node, both included, down to
// the leaves. cuts starts with the word of lo and ends with that of hi.
func (m *Marker) split(dst, cuts []uint64, depth, node, lo, hi int) {
	if depth == len(m.cuts) {
		m.cuts = append(m.cuts, new([quadArity][]uint64))
	}
	quads, edges, handed := m.layout.digits.quads, m.layout.edges[node:][:quadArity], m.cuts[depth]
	ranksLo, ranksHi := quads.ranks(lo), quads.ranks(hi)
	masks := m.masksOf(lo, hi, ranksLo[rareDigit] < ranksHi[rareDigit])
	for digit, e := range edges {
		if m.shape.children[node+digit] == noChild {
			continue
		}
		first, last := ranksLo[digit]+e.shift, ranksHi[digit]+e.shift
		out := resize(handed[digit], last/64-first/64+1)
		if out[0] = 0; first < last {
			keepCuts(out, masks[digit], cuts, uint(first%64))
		}
		// The last cut is at hi, and goes to whatever occurrence comes next.
		out[len(out)-1] |= 1 << (last % 64)
		handed[digit] = out
	}
	for digit, e := range edges {
		switch first := ranksLo[digit] + e.shift; {
		case m.shape.children[node+digit] == noChild:
		case e.child == leaf:
			orShared(dst[first/64:], handed[digit])
		default:
			m.split(dst, handed[digit], depth+1, int(e.child), first, ranksHi[digit]+e.shift)
		}
	}
}

func resize(words []uint64, n int) []uint64 { return slices.Grow(words[:0], n)[:n] }

// masksOf marks the places in [lo, hi) of each common digit, and if asked of the rare one.
func (m *Marker) masksOf(lo, hi int, withRare bool) (masks [quadArity][]uint64) {
	quads := m.layout.digits.quads
	firstLine, skip := split(lo)
	lastLine, _ := split(hi)
	lines := quads.lines[firstLine : lastLine+1]
	for digit := range m.masks {
		m.masks[digit] = resize(m.masks[digit], lineGroups*len(lines))
	}
	spreadLines(&m.masks, lines)
	if withRare {
		zeros, rare := m.masks[0], m.masks[rareDigit]
		clear(rare)
		for j := range lines {
			if *lines[j].counter(0)&rareFlag != 0 {
				for group, marks := range quads.rarePlane(firstLine + uint(j)) {
					zeros[lineGroups*j+group] &^= marks
					rare[lineGroups*j+group] = marks
				}
			}
		}
	}
	for digit, mask := range m.masks {
		mask = mask[skip:][:hi/64-lo/64+1]
		mask[0] &^= below(lo)
		mask[len(mask)-1] &= below(hi)
		masks[digit] = mask
	}
	return masks
}

func spreadLinesGeneric(masks *[quadArity][]uint64, lines []line) {
	zeros, ones, twos, threes := masks[0], masks[1], masks[2], masks[3]
	for j := range lines {
		for group, g := range lines[j].groups {
			w := lineGroups*j + group
			zeros[w], ones[w], twos[w], threes[w] = ^(g.low | g.high), g.low&^g.high, g.high&^g.low, g.low&g.high
		}
	}
}

// keepCutsGeneric writes a bit to out for each bit that is set in mask, from bit fill on:
// whether there is a cut after the one before, up to and at this one. The rest of out
// is cleared. It ends with the word of the first bit that is not written.
func keepCutsGeneric(out, mask, cuts []uint64, fill uint) {
	clear(out)
	var carry uint64
	for w, kept := range mask {
		// A cut between two kept bits starts a carry, which runs up to the second.
		var sum uint64
		sum, carry = bits.Add64(^kept, cuts[w]&^kept, carry)
		for hits := (sum | cuts[w]) & kept; hits != 0; hits &= hits - 1 {
			at := fill + uint(bits.OnesCount64(kept&(hits-1)&^hits))
			out[at/64] |= 1 << (at % 64)
		}
		fill += uint(bits.OnesCount64(kept))
	}
}

// orShared sets the bits of words in dst. The first and last may be another marker's too.
func orShared(dst, words []uint64) {
	last := len(words) - 1
	atomic.OrUint64(&dst[0], words[0])
	atomic.OrUint64(&dst[last], words[last])
	dst = dst[:last]
	for w := 1; w < len(dst); w++ {
		dst[w] |= words[w]
	}
}
