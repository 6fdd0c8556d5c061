package wavelet

import "math"

// branch is what is left of a range of positions in one node or leaf.
type branch struct {
	node            int
	lo, hi          int // places, never empty below the root
	least, greatest int // bounds of the codes
}

func (l *layout) top(lo, hi int) branch { return branch{root, lo, hi, 0, math.MaxInt32} }

func (b *branch) outside(from, to int) bool { return b.greatest < from || b.least >= to }

func (b *branch) inside(from, to int) bool { return b.least >= from && b.greatest < to }

// fork returns, in buffer, the children that hold part of b, by their least codes
// (but for the rare digit).
func (l *layout) fork(b branch, buffer *[quadArity]branch) []branch {
	if b.hi-b.lo == 1 {
		digit, place := l.digits.atRank(b.lo)
		buffer[0] = l.child(b, digit, place, place+1)
		return buffer[:1]
	}
	from, to := l.digits.ranks(b.lo), l.digits.ranks(b.hi)
	children := buffer[:0]
	for digit := range l.arity {
		if from[digit] < to[digit] {
			children = append(children, l.child(b, digit, from[digit], to[digit]))
		}
	}
	return children
}

func (l *layout) child(parent branch, digit, rankLo, rankHi int) branch {
	e := &l.edges[parent.node+digit]
	least := parent.least + int(e.offset)
	return branch{int(e.child), rankLo + e.shift, rankHi + e.shift, least, least + int(l.spans[parent.node+digit])}
}

// ordered reports whether a depth-first walk meets the codes in ascending order.
func (l *layout) ordered() bool { return l.shape == Balanced || l.shape == Matrix }

// leaves calls visit for each leaf below b with a code in [from, to), depth-first.
func (l *layout) leaves(b branch, from, to int, visit func(code, lo, hi int)) {
	var buffer [quadArity]branch
	for _, child := range l.fork(b, &buffer) {
		switch {
		case child.outside(from, to):
		case child.node == leaf:
			visit(child.least, child.lo, child.hi)
		default:
			l.leaves(child, from, to, visit)
		}
	}
}

// count returns the number of symbols in b with codes in [from, to).
func (l *layout) count(b branch, from, to int) int {
	var buffer [quadArity]branch
	total := 0
	for _, child := range l.fork(b, &buffer) {
		switch {
		case child.outside(from, to):
		case child.inside(from, to):
			total += child.hi - child.lo
		default:
			total += l.count(child, from, to)
		}
	}
	return total
}

// next returns the least code in b that is in [from, to), or to if there is none.
func (l *layout) next(b branch, from, to int) int {
	var buffer [quadArity]branch
	for _, child := range l.fork(b, &buffer) {
		switch {
		case child.outside(from, to):
		case child.node == leaf:
			to = child.least
		default:
			to = l.next(child, from, to)
		}
	}
	return to
}

// kth returns the code that would stand at index k if b were sorted.
func (l *layout) kth(b branch, k int) int {
	if !l.ordered() {
		least, greatest := 0, l.codes-1
		for least < greatest {
			middle := (least + greatest) / 2
			if l.count(b, 0, middle+1) > k {
				greatest = middle
			} else {
				least = middle + 1
			}
		}
		return least
	}
	var buffer [quadArity]branch
	for b.node != leaf {
		for _, b = range l.fork(b, &buffer) {
			if k < b.hi-b.lo {
				break
			}
			k -= b.hi - b.lo
		}
	}
	return b.least
}
