// A Marker maps a set of positions, the cuts, down to every leaf at once. The cuts are
// a bit vector over the places of a node. A cut at place i becomes, in the child for
// each digit, a cut at rank(digit, i). So a child gets a cut at one of its symbols if
// there is any cut after its previous symbol, up to and including this one:
//
//	digits of the node   0 1 1 0 1 0 0 1
//	cuts                 . x . . . . x .
//	cuts of child 0      .     x   . x
//	cuts of child 1        x .   .     x
//
// The tree is walked depth-first, and each node uses one of two methods. Where cuts are
// dense, it makes a mask of each digit's places and projects the cuts onto it, a word
// at a time (projectCuts). Where they are sparse, it lists them and computes all ranks
// at each (markRanks). The cuts that arrive at the leaves are the result.

package wavelet

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/seqindex/seqindex/internal/arith"
)

// markNode maps the cuts of node down to the leaves, and sets their bits in dst. The
// first cut is at or after place lo, and the last is at hi. cuts holds the words from
// that of lo to that of hi.
func (m *Marker) markNode(dst, cuts []uint64, depth, node, lo, hi int) {
	quads, edges := m.layout.digits.quads, m.layout.edges[node:][:quadArity]
	ranksLo, ranksHi := quads.ranks(lo), quads.ranks(hi)
	// The children's cuts lie side by side in out. The child for digit d has the words
	// [starts[d], starts[d+1]), and its cut at rank r is bit r+bases[d] of out.
	var starts [quadArity + 1]int
	var bases digitCounts
	for digit, e := range edges {
		first, last := (ranksLo[digit]+e.base)/64, (ranksHi[digit]+e.base)/64
		starts[digit+1], bases[digit] = starts[digit]+last-first+1, e.base+64*(starts[digit]-first)
	}
	if depth == len(m.cuts) {
		m.cuts = append(m.cuts, nil)
	}
	out := resize(m.cuts[depth], starts[quadArity])
	m.cuts[depth] = out

	if places := m.listIfSparse(cuts, lo/64); places != nil {
		clear(out)
		markRanks(out, quads, places, &bases)
	} else {
		masks := m.masksOf(lo, hi, ranksLo[rareDigit] < ranksHi[rareDigit])
		for digit, mask := range masks {
			first, last := ranksLo[digit]+bases[digit], ranksHi[digit]+bases[digit]
			if out[starts[digit]] = 0; first < last {
				projectCuts(out[starts[digit]:starts[digit+1]], mask, cuts, uint(first%64))
			}
			out[last/64] |= 1 << (last % 64) // the last cut is at hi
		}
	}

	for digit, e := range edges {
		switch first, part := ranksLo[digit]+e.base, out[starts[digit]:starts[digit+1]]; {
		case m.topology.children[node+digit] == noChild:
		case e.child == leaf:
			orShared(dst[first/64:], part)
		default:
			m.markNode(dst, part, depth+1, int(e.child), first, ranksHi[digit]+e.base)
		}
	}
}

// listIfSparse returns the places of the cuts, in no particular order. cuts[0] is word
// firstWord of the places. It returns nil if the cuts are so dense, at about three in
// four words, that projecting whole words is faster.
func (m *Marker) listIfSparse(cuts []uint64, firstWord int) []int {
	const sampleEvery = 8
	sampled := 0
	for w := 0; w < len(cuts); w += sampleEvery {
		sampled += bits.OnesCount64(cuts[w])
	}
	if sampled*sampleEvery > len(cuts)*3/4 {
		return nil
	}
	// The list is also a queue of words, with the bits still to be listed in rests.
	// Each entry takes the lowest bit of its word and queues the remainder. A new entry
	// is always written, but kept only if count grows, since a branch could not be
	// predicted.
	m.places, m.rests = resize(m.places, 2*len(cuts)+1), resize(m.rests, 2*len(cuts)+1)
	places, rests, count := m.places, m.rests[:len(m.places)], 0
	for w, word := range cuts {
		places[count], rests[count] = 64*(firstWord+w), word
		count += arith.OneIf(word != 0)
	}
	for j := 0; j < count; j++ {
		if count == len(places) {
			return nil
		}
		rest := rests[j] & (rests[j] - 1)
		places[count], rests[count] = places[j], rest
		places[j] += bits.TrailingZeros64(rests[j])
		count += arith.OneIf(rest != 0)
	}
	return places[:count]
}

// resize returns a slice of n elements with arbitrary contents, in buffer if it fits.
func resize[T int | uint64](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

// masksOf returns, for each digit, a bit mask of its places in [lo, hi). The masks hold
// the words from that of lo to that of hi. Unless withRare is set, the range must hold
// no rare digit, and that digit's mask is meaningless.
func (m *Marker) masksOf(lo, hi int, withRare bool) (masks [quadArity][]uint64) {
	quads := m.layout.digits.quads
	firstLine, skip := lineAndGroup(lo)
	lastLine, _ := lineAndGroup(hi)
	lines := quads.lines[firstLine : lastLine+1]
	for digit := range m.masks {
		m.masks[digit] = resize(m.masks[digit], lineGroups*len(lines))
	}
	digitMasks(&m.masks, lines)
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
		mask[0] &^= maskBelow(lo)
		mask[len(mask)-1] &= maskBelow(hi)
		masks[digit] = mask
	}
	return masks
}

// digitMasks sets masks[d], for each common digit d, to a bit mask of that digit's places
// in lines. Rare digits count as 0.
func digitMasks(masks *[quadArity][]uint64, lines []line) {
	size := lineGroups * len(lines)
	zeros, ones, twos, threes := masks[0][:size], masks[1][:size], masks[2][:size], masks[3][:size]
	set := func(w int, g group) {
		zeros[w], ones[w], twos[w], threes[w] = ^(g.low | g.high), g.low&^g.high, g.high&^g.low, g.low&g.high
	}
	for j := range lines {
		groups := &lines[j].groups
		set(lineGroups*j, groups[0])
		set(lineGroups*j+1, groups[1])
		set(lineGroups*j+2, groups[2])
	}
}

// orShared ORs words into dst. Another Marker may be writing to the first and the last
// of them, so those two are updated atomically.
func orShared(dst, words []uint64) {
	last := len(words) - 1
	atomic.OrUint64(&dst[0], words[0])
	atomic.OrUint64(&dst[last], words[last])
	dst = dst[:last]
	for w := 1; w < len(dst); w++ {
		dst[w] |= words[w]
	}
}
