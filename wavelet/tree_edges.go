// A file holds a tree's topology and digits but not its edges. The edges are derived
// from those two, with a few ranks a node, after building and after loading alike. So a
// damaged file cannot supply an edge that leads outside its child.

package wavelet

import (
	"math"
	"slices"
)

// linkTree sets the edges and leafStarts of a tree whose topology has passed the checks
// of topology.paths. It reports false if the digits do not fit the topology.
func (l *layout) linkTree(top topology) bool {
	l.edges = make([]edge, len(top.children))
	l.leafStarts = make([]int, l.sigma+1)
	byNode := make([]int, 2*top.nodes()) // one allocation for both
	starts, sizes := byNode[:top.nodes()], byNode[top.nodes():]
	sizes[root] = l.n
	// A parent precedes its children, and its count of each digit is that child's size.
	// An edge's base is the child's start minus the digit's rank at the parent's start.
	// This loop finds the sizes and the ranks; the starts are added once all are known.
	var before digitCounts
	end := 0
	for node := range sizes {
		if sizes[node] < 0 || sizes[node] > l.digits.len()-end {
			return false
		}
		starts[node], end = end, end+sizes[node]
		after := l.digits.ranks(end)
		for digit, child := range top.childrenOf(node) {
			switch size := after[digit] - before[digit]; {
			case (child == noChild) != (size == 0):
				return false
			case child < 0:
				l.leafStarts[^child+1] = size
			case child != noChild:
				sizes[child] = size
			}
			l.edges[node*top.arity+digit].base = -before[digit]
		}
		before = after
	}
	for code := range l.sigma {
		l.leafStarts[code+1] += l.leafStarts[code]
	}
	for i, child := range top.children {
		e := &l.edges[i]
		if e.child = leaf; child < 0 {
			e.base += l.leafStarts[^child]
		} else if child != noChild {
			e.base, e.child = e.base+starts[child], child*int32(top.arity)
		}
	}
	l.setCodeBounds(top)
	l.meanDepth = end / max(l.n, 1)
	l.oneLevel = l.shape == Wide && !slices.ContainsFunc(top.childrenOf(root)[:commonDigits], func(child int32) bool { return child > 0 })
	return end == l.digits.len()
}

// setCodeBounds sets each edge's codeOffset and codeSpans entry, from the leaves up.
func (l *layout) setCodeBounds(top topology) {
	type bounds struct{ least, greatest int32 }
	l.codeSpans = make([]int32, len(top.children))
	ofNode := make([]bounds, top.nodes())
	ofChild := func(child int32) bounds {
		if child < 0 {
			return bounds{^child, ^child}
		}
		return ofNode[child]
	}
	for node := top.nodes() - 1; node >= 0; node-- {
		all := bounds{math.MaxInt32, 0}
		for _, child := range top.childrenOf(node) {
			if child != noChild {
				all = bounds{min(all.least, ofChild(child).least), max(all.greatest, ofChild(child).greatest)}
			}
		}
		for digit, child := range top.childrenOf(node) {
			if child != noChild {
				l.edges[node*top.arity+digit].codeOffset = ofChild(child).least - all.least
				l.codeSpans[node*top.arity+digit] = ofChild(child).greatest - ofChild(child).least
			}
		}
		ofNode[node] = all
	}
}

// topology recovers the argument of linkTree from the edges. It is empty for a matrix.
func (l *layout) topology() topology {
	top := topology{arity: l.arity}
	if l.shape == Matrix {
		return top
	}
	top.children = make([]int32, len(l.edges))
	for code, path := range l.paths {
		for node := root; node != leaf; path >>= l.pathBits {
			i := node + int(path&(1<<l.pathBits-1))
			if node = int(l.edges[i].child); node == leaf {
				top.children[i] = ^int32(code)
			} else {
				top.children[i] = int32(node / l.arity)
			}
		}
	}
	return top
}

// link sets the paths and edges of a layout that was read from a file. It reports false
// if the topology, the digits and the shape do not fit together.
func (l *layout) link(top topology, verifying bool) bool {
	if l.shape == Matrix {
		return len(top.children) == 0 && l.linkMatrix() && (!verifying || l.matrixCodesInRange())
	}
	if l.shape == Balanced && !slices.Equal(top.children, balancedTopology(l.sigma).children) {
		return false // queries on values rely on its leaves being in code order
	}
	var ok bool
	l.paths, ok = top.paths(l.sigma, l.pathBits)
	return ok && l.sigma <= maxTreeCodes && l.linkTree(top)
}
