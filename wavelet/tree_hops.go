// A hop table spells out the path of each symbol, edge by edge, so that following a path
// takes few instructions. The fewer a query takes, the more of the next queries overlap
// with its cache misses. Tree.Rank and a Searcher each have such a table.

package wavelet

import "unsafe"

// hopTable lists, for each of 256 keys, the edges from the root to a leaf. A key is a
// byte of a pattern, or a symbol's slot in the codeTable.
type hopTable struct {
	first [256]uint32 // for each key, the byte offset in hops of its first hop
	hops  []hop       // hops[0] has the rare digit, and serves the keys that have no code
}

// hop is an edge of the tree. It also says what to do next, so a search kernel needs no
// branch to tell a leaf from a node.
type hop struct {
	flipLow, flipHigh uint64 // all ones if that bit of the digit is 0; see group.matches
	base              int    // as in edge
	stride            int    // added to the index in the pattern: ±1 into a leaf, else 0
	digit             uint32 // at rareDigit, the general code takes over
	// next is the byte offset of the following hop from the symbol's first hop. It is
	// 0 into a leaf, where the next symbol's first hop follows.
	next uint16
	// saveAt is the offset in searchLane at which the kernel stores a second copy of
	// the new range: that of reached into a leaf, and otherwise 0, which is lo and hi.
	saveAt uint16
}

const hopSize = int(unsafe.Sizeof(hop{}))

// matches is group.matches for the hop's digit.
func (h *hop) matches(g *group) uint64 { return (g.low ^ h.flipLow) & (g.high ^ h.flipHigh) }

// fill makes the table for a Wide tree. code gives the code of a key, or a negative
// number if it has none. finish completes the hop into the leaf of a code.
func (t *hopTable) fill(l *layout, code func(key byte) int, finish func(last *hop, code int)) {
	var codes [len(t.first)]int
	count := 1
	for key := range codes {
		if codes[key] = code(byte(key)); codes[key] >= 0 {
			count += l.depth(l.paths[codes[key]])
		}
	}
	t.hops = append(make([]hop, 0, count), hop{digit: rareDigit})
	for key, c := range codes {
		if c < 0 {
			continue
		}
		first := len(t.hops)
		t.first[key] = uint32(first * hopSize)
		for node, path := root, l.paths[c]; node != leaf; path >>= quadPathBits {
			digit := path & quadPathMask
			e := l.edges[node+int(digit)]
			t.hops = append(t.hops, hop{flipLow: digit&1 - 1, flipHigh: digit>>1 - 1, base: e.base, digit: uint32(digit)})
			if node = int(e.child); node != leaf {
				t.hops[len(t.hops)-1].next = uint16((len(t.hops) - first) * hopSize)
			}
		}
		finish(&t.hops[len(t.hops)-1], c)
	}
}

// depth returns the number of edges on a path of a Wide tree.
func (l *layout) depth(path uint64) (edges int) {
	for node := root; node != leaf; path >>= quadPathBits {
		node, edges = int(l.edges[node+int(path&quadPathMask)].child), edges+1
	}
	return edges
}

// tabulateRanks fills rankHops, if the tree is Wide and its codeTable has few enough
// slots. The hop into a leaf gives the rank of its symbol, not the place in the leaf.
func (t *Tree[S]) tabulateRanks() {
	l, table := &t.layout, t.coder.table
	if l.shape == Wide && len(table.codes) > 0 && len(table.codes) <= len(t.rankHops.first) {
		t.rankHops.fill(l,
			func(slot byte) int { return table.code(table.first + uint64(slot)) },
			func(last *hop, code int) { last.base -= l.leafStarts[code] })
		t.rankKeys = uint64(len(table.codes))
	}
}
