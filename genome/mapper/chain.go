package mapper

import (
	"cmp"
	"math/bits"
	"slices"
)

const (
	// maxGap is the longest insertion or deletion that a chain or an extension crosses.
	maxGap = 100
	// lookBack is how many earlier anchors are tried as an anchor's predecessor.
	lookBack = 48
	// gapPrice, plus its length, is what a gap takes from a chain's weight.
	gapPrice = 6
	// longestBreak is the most unmatched bases between two anchors that are merged.
	longestBreak = 100
)

// An anchor is an exact match: the bases in span lie at diagonal+start on the target.
type anchor struct {
	target   target
	diagonal int
	span
	tiles tileSet
}

// A chain is a place at which a read is worth aligning.
type chain struct {
	target target
	lo, hi int // the lowest and the highest diagonal
	weight int // the bases matched, less the price of gaps
	tiles  int // how many of the read's tiles occur near it
}

// A link is the anchors of a stretch of one diagonal, and the best chain that ends in them.
type link struct {
	anchor
	matched  int
	weight   int
	previous int // -1 at the start of a chain
	taken    bool
}

// A chainer joins anchors that lie in the same order in the read and in the reference.
type chainer struct {
	links []link
	order []int
}

// appendChains appends the chains of anchors, which it sorts. Each anchor is in one chain.
func (c *chainer) appendChains(dst []chain, anchors []anchor) []chain {
	slices.SortFunc(anchors, func(a, b anchor) int {
		switch {
		case a.target != b.target:
			return cmp.Compare(a.target, b.target)
		case a.diagonal != b.diagonal:
			return cmp.Compare(a.diagonal, b.diagonal)
		}
		return a.start - b.start
	})
	for len(anchors) > 0 {
		anchors = anchors[c.linkNeighbours(anchors):]
		if only := &c.links[0]; len(c.links) == 1 {
			dst = append(dst, chain{only.target, only.diagonal, only.diagonal, only.matched, c.tiles()})
			continue
		}
		c.findPredecessors()
		dst = c.appendHeaviestFirst(dst)
	}
	return dst
}

// linkNeighbours makes links of the first anchors, up to a gap that no chain crosses,
// and returns how many anchors that took.
func (c *chainer) linkNeighbours(anchors []anchor) int {
	c.links = append(c.links[:0], link{anchor: anchors[0], matched: anchors[0].len()})
	for i, a := range anchors[1:] {
		switch last := &c.links[len(c.links)-1]; {
		case a.target != last.target || a.diagonal-last.diagonal > maxGap:
			return i + 1
		case a.diagonal != last.diagonal || a.start-last.end > longestBreak:
			c.links = append(c.links, link{anchor: a, matched: a.len()})
		default:
			last.matched += max(0, a.end-max(a.start, last.end))
			last.end = max(last.end, a.end)
			last.tiles |= a.tiles
		}
	}
	return len(anchors)
}

// tiles counts the tiles in the links.
func (c *chainer) tiles() int {
	var all tileSet
	for i := range c.links {
		all |= c.links[i].tiles
	}
	return bits.OnesCount64(uint64(all))
}

func (c *chainer) findPredecessors() {
	slices.SortFunc(c.links, func(a, b link) int { return cmp.Or(a.start-b.start, a.diagonal-b.diagonal) })
	for i := range c.links {
		l := &c.links[i]
		l.weight, l.previous = l.matched, -1
		for j := i - 1; j >= max(0, i-lookBack); j-- {
			before := &c.links[j]
			shift := l.diagonal - before.diagonal
			gap := max(shift, -shift)
			// The two may overlap in the read or, after an insertion, in the reference.
			overlap := max(0, before.end-l.start, before.end-l.start-shift)
			weight := before.weight + l.matched - overlap - gap - gapPrice*min(gap, 1)
			if gap <= maxGap && weight > max(l.weight, before.weight) {
				l.weight, l.previous = weight, j
			}
		}
	}
}

// appendHeaviestFirst follows each chain back until it meets a heavier one.
func (c *chainer) appendHeaviestFirst(dst []chain) []chain {
	tiles := c.tiles()
	c.order = resized(c.order, len(c.links))
	for i := range c.order {
		c.order[i] = i
	}
	slices.SortFunc(c.order, func(i, j int) int { return cmp.Or(c.links[j].weight-c.links[i].weight, i-j) })
	for _, i := range c.order {
		last := &c.links[i]
		if last.taken {
			continue
		}
		found := chain{last.target, last.diagonal, last.diagonal, last.weight, tiles}
		for ; i >= 0 && !c.links[i].taken; i = c.links[i].previous {
			l := &c.links[i]
			l.taken, found.lo, found.hi = true, min(found.lo, l.diagonal), max(found.hi, l.diagonal)
		}
		if i >= 0 {
			found.weight -= c.links[i].weight
		}
		dst = append(dst, found)
	}
	return dst
}
