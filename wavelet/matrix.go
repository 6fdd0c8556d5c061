package wavelet

import "math/bits"

// A wavelet matrix (Claude, Navarro and Ordóñez) has one node of n digits a level.
// A level holds the next digit of every code, highest first, and the level below
// it has the codes stably sorted by that digit.

// digitBits returns the bits of a code that one level holds.
func (l *layout) digitBits() int {
	if l.arity == quadArity {
		return 2
	}
	return 1
}

func (l *layout) levels() int {
	return max(1, (bits.Len(uint(max(l.codes, 1)-1))+l.digitBits()-1)/l.digitBits())
}

func (l *layout) matrixPath(code int) uint64 {
	var path uint64
	digitBits := l.digitBits()
	for range l.levels() {
		path = path<<l.pathBits | uint64(code&(1<<digitBits-1))
		code >>= digitBits
	}
	return path
}

func (l *layout) matrixLeafStart(code int) int { return l.descend(l.matrixPath(code), 0) }

// matrixToSorted counts the smaller codes on the same way down that finds the leaf.
func (l *layout) matrixToSorted(code int) int {
	lo, hi, less := 0, l.n, 0
	for node, path := root, l.matrixPath(code); node != leaf; path >>= l.pathBits {
		digit := int(path & (1<<l.pathBits - 1))
		from, to := l.digits.ranks(lo), l.digits.ranks(hi)
		for smaller := range digit {
			less += to[smaller] - from[smaller]
		}
		e := &l.edges[node+digit]
		lo, hi, node = from[digit]+e.shift, to[digit]+e.shift, int(e.child)
	}
	return less - lo
}

// linkMatrix sets the edges. It reports false if the digits are not those of n codes.
func (l *layout) linkMatrix() bool {
	levels := l.levels()
	if l.digits.len()%levels != 0 || l.digits.len()/levels != l.n {
		return false
	}
	l.edges, l.spans = make([]edge, levels*l.arity), make([]int32, levels*l.arity)
	var before digitCounts
	for level := range levels {
		after := l.digits.ranks((level + 1) * l.n)
		start, child := (level+1)*l.n, int32((level+1)*l.arity)
		if level == levels-1 {
			start, child = 0, leaf
		}
		codesPerDigit := int32(1) << ((levels - 1 - level) * l.digitBits())
		for digit := range 1 << l.digitBits() {
			l.edges[level*l.arity+digit] = edge{start - before[digit], child, int32(digit) * codesPerDigit}
			l.spans[level*l.arity+digit] = codesPerDigit - 1
			start += after[digit] - before[digit]
		}
		before = after
	}
	return before[rareDigit] == 0
}

// matrixCodesInRange reports whether no code lies in the padding up to a whole
// number of digits.
func (l *layout) matrixCodesInRange() bool { return l.countLess(l.codes) == l.n }
