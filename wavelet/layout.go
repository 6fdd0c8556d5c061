package wavelet

import "unsafe"

// layout is a tree of any shape over codes, without the symbol type.
//
// Each node holds one digit for each of its symbols: the child that the symbol
// goes to. All nodes lie end to end in one vector of digits, the root first, so a
// place in that vector moves to a child by one rank and one addition:
//
//	place = digits.rank(digit, place) + edge.shift
//
// A matrix is the same with the nodes of each level merged into one. Below the
// last node a place is no longer in the vector: in a tree it is the position in
// the sorted sequence, and in a matrix that in an order with equal codes together.
type layout struct {
	n      int
	shape  Shape
	digits digits

	// A node is the index of its first edge, and has one for each digit.
	edges []edge
	spans []int32 // by edge: the greatest code below it less the least
	arity int
	// A path is a code's digits from the root down, lowest bits first.
	pathBits uint // for each digit
	codes    int

	paths []uint64 // by code; nil in a matrix
	less  []int    // by code, and one more: the symbols with smaller codes; nil in a matrix
}

type edge struct {
	shift  int
	child  int32 // a node, or leaf
	offset int32 // the least code below the edge less the least below its node
}

const (
	root = 0
	leaf = -1

	binaryArity, binaryPathBits = 2, 1
	quadArity, quadPathBits     = rareDigit + 1, 3
	quadPathMask                = 1<<quadPathBits - 1
)

func (l *layout) sizeInBytes() int {
	return l.digits.sizeInBytes() + len(l.edges)*int(unsafe.Sizeof(edge{})) + 4*len(l.spans) + 8*len(l.paths) + len(l.less)*int(unsafe.Sizeof(l.n))
}

// kernelsKnow reports whether the hottest queries may call a kernel directly for code.
func (l *layout) kernelsKnow(code int) bool { return uint(code) < uint(len(l.paths)) && l.hasKernels() }

// access follows position i down to its leaf.
func (l *layout) access(i int) (code, place int) {
	if l.hasKernels() {
		if code, place = accessQuads(l, i); place >= 0 {
			return code, place
		}
	}
	for node := root; node != leaf; {
		var digit int
		if l.digits.quads != nil {
			digit, i = l.digits.quads.atRank(i)
		} else {
			digit, i = l.digits.atRank(i)
		}
		e := &l.edges[node+digit]
		i, node, code = i+e.shift, int(e.child), code+int(e.offset)
	}
	return code, i
}

// descend returns the place that position i has in the leaf at the end of path.
func (l *layout) descend(path uint64, i int) int {
	if l.hasKernels() {
		if place := descendQuads(l, path, i); place >= 0 {
			return place
		}
	}
	if quads := l.digits.quads; quads != nil {
		for node := root; node != leaf; path >>= quadPathBits {
			digit := int(path & quadPathMask)
			e := &l.edges[node+digit]
			i, node = quads.rank(digit, i)+e.shift, int(e.child)
		}
		return i
	}
	for node := root; node != leaf; path >>= binaryPathBits {
		digit := int(path & 1)
		e := &l.edges[node+digit]
		i, node = l.digits.rank(digit, i)+e.shift, int(e.child)
	}
	return i
}

// descendRange is descend for both ends of a range, whose misses then overlap.
func (l *layout) descendRange(path uint64, lo, hi int) (int, int) {
	if l.hasKernels() {
		if lo, hi := descendQuadsRange(l, path, lo, hi); lo >= 0 {
			return lo, hi
		}
	}
	if quads := l.digits.quads; quads != nil {
		for node := root; node != leaf; path >>= quadPathBits {
			digit := int(path & quadPathMask)
			e := &l.edges[node+digit]
			lo, hi = quads.rankRange(digit, lo, hi)
			lo, hi, node = lo+e.shift, hi+e.shift, int(e.child)
		}
		return lo, hi
	}
	for node := root; node != leaf; path >>= binaryPathBits {
		digit := int(path & 1)
		e := &l.edges[node+digit]
		lo, hi = l.digits.rankRange(digit, lo, hi)
		lo, hi, node = lo+e.shift, hi+e.shift, int(e.child)
	}
	return lo, hi
}

// ascend returns the place in node of the symbol at place in the leaf at the end of path.
func (l *layout) ascend(node int, path uint64, place int) int {
	digit := int(path & (1<<(l.pathBits%64) - 1))
	e := &l.edges[node+digit]
	if e.child != leaf {
		place = l.ascend(int(e.child), path>>(l.pathBits%64), place)
	}
	if l.hasKernels() {
		if found := selectInWindow(l.digits.quads, digit, place-e.shift); found >= 0 {
			return found
		}
	}
	return l.digits.selectDigit(digit, place-e.shift)
}

// A tree looks up what follows; a matrix, which has no tables, works it out.

func (l *layout) path(code int) uint64 {
	if l.shape == Matrix {
		return l.matrixPath(code)
	}
	return l.paths[code]
}

// leaf returns the places of the occurrences of code.
func (l *layout) leaf(code int) (start, end int) {
	if l.shape == Matrix {
		return l.descendRange(l.matrixPath(code), 0, l.n)
	}
	return l.less[code], l.less[code+1]
}

func (l *layout) leafStart(code int) int {
	if l.shape == Matrix {
		return l.matrixLeafStart(code)
	}
	return l.less[code]
}

// toSorted returns what turns a place in the leaf of code into a sorted position.
func (l *layout) toSorted(code int) int {
	if l.shape == Matrix {
		return l.matrixToSorted(code)
	}
	return 0
}

func (l *layout) countLess(code int) int {
	if l.shape == Matrix {
		return l.count(l.top(0, l.n), 0, code)
	}
	return l.less[code]
}
