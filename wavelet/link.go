package wavelet

import "math"

// Edges are not stored: they follow from the outline and the digits, by a few
// ranks a node. So a file cannot hold an edge that leads out of its child.

func newLayout(n, codes int, shape Shape, quads bool) layout {
	if quads {
		return layout{n: n, codes: codes, shape: shape, arity: quadArity, pathBits: quadPathBits}
	}
	return layout{n: n, codes: codes, shape: shape, arity: binaryArity, pathBits: binaryPathBits}
}

// linkTree sets the edges of a tree whose outline has passed outline.paths. It
// reports false if the digits do not fit the outline.
func (l *layout) linkTree(o outline) bool {
	l.edges = make([]edge, len(o.children))
	l.less = make([]int, l.codes+1)
	starts, sizes := make([]int, o.nodes()), make([]int, o.nodes())
	sizes[root] = l.n
	var before digitCounts
	end := 0
	for node := range sizes {
		if sizes[node] < 0 || sizes[node] > l.digits.len()-end {
			return false
		}
		starts[node], end = end, end+sizes[node]
		after := l.digits.ranks(end)
		for digit, child := range o.of(node) {
			switch size := after[digit] - before[digit]; {
			case (child == noChild) != (size == 0):
				return false
			case child < 0:
				l.less[^child+1] = size
			case child != noChild:
				sizes[child] = size
			}
			l.edges[node*o.arity+digit].shift = -before[digit]
		}
		before = after
	}
	for code := range l.codes {
		l.less[code+1] += l.less[code]
	}
	for i, child := range o.children {
		e := &l.edges[i]
		if e.child = leaf; child < 0 {
			e.shift += l.less[^child]
		} else if child != noChild {
			e.shift, e.child = e.shift+starts[child], child*int32(o.arity)
		}
	}
	l.boundCodes(o)
	return end == l.digits.len()
}

// boundCodes records on each edge the least and the greatest code below it.
func (l *layout) boundCodes(o outline) {
	type bounds struct{ least, greatest int32 }
	l.spans = make([]int32, len(o.children))
	ofNode := make([]bounds, o.nodes())
	ofChild := func(child int32) bounds {
		if child < 0 {
			return bounds{^child, ^child}
		}
		return ofNode[child]
	}
	for node := o.nodes() - 1; node >= 0; node-- {
		all := bounds{math.MaxInt32, 0}
		for _, child := range o.of(node) {
			if child != noChild {
				all = bounds{min(all.least, ofChild(child).least), max(all.greatest, ofChild(child).greatest)}
			}
		}
		for digit, child := range o.of(node) {
			if child != noChild {
				l.edges[node*o.arity+digit].offset = ofChild(child).least - all.least
				l.spans[node*o.arity+digit] = ofChild(child).greatest - ofChild(child).least
			}
		}
		ofNode[node] = all
	}
}

// outline recovers what linkTree was given, and is empty for a matrix.
func (l *layout) outline() outline {
	o := outline{arity: l.arity}
	if l.shape == Matrix {
		return o
	}
	o.children = make([]int32, len(l.edges))
	for code, path := range l.paths {
		for node := root; node != leaf; path >>= l.pathBits {
			i := node + int(path&(1<<l.pathBits-1))
			if node = int(l.edges[i].child); node == leaf {
				o.children[i] = ^int32(code)
			} else {
				o.children[i] = int32(node / l.arity)
			}
		}
	}
	return o
}
