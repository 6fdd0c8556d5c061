// Access, rank and select for one query: the textbook walks between the root and a
// leaf. Each first offers the query to a kernel, which may decline (kernel.go).

package wavelet

// access follows position i down to its leaf. It returns the code at i, and the place
// in that leaf.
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
		i, node, code = i+e.base, int(e.child), code+int(e.codeOffset)
	}
	return code, i
}

// descend maps position i down path, and returns the place in the leaf. That is the
// leaf's start plus the rank at i of the leaf's symbol.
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
			i, node = quads.rank(digit, i)+e.base, int(e.child)
		}
		return i
	}
	for node := root; node != leaf; path >>= binaryPathBits {
		digit := int(path & 1)
		e := &l.edges[node+digit]
		i, node = l.digits.rank(digit, i)+e.base, int(e.child)
	}
	return i
}

// descendRange is descend for both ends of a range at once, so that their cache misses
// overlap.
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
			lo, hi, node = lo+e.base, hi+e.base, int(e.child)
		}
		return lo, hi
	}
	for node := root; node != leaf; path >>= binaryPathBits {
		digit := int(path & 1)
		e := &l.edges[node+digit]
		lo, hi = l.digits.rankRange(digit, lo, hi)
		lo, hi, node = lo+e.base, hi+e.base, int(e.child)
	}
	return lo, hi
}

// ascend is the inverse of descend. path leads from node to a leaf, and place is in
// that leaf. It returns the place of the same occurrence in node. The recursion finds
// the edges on the way down, and does one select a level on the way back.
func (l *layout) ascend(node int, path uint64, place int) int {
	digit := int(path & (1<<(l.pathBits%64) - 1))
	e := &l.edges[node+digit]
	if e.child != leaf {
		place = l.ascend(int(e.child), path>>(l.pathBits%64), place)
	}
	if usePDEP && l.digits.quads != nil {
		if found := selectInWindow(l.digits.quads, digit, place-e.base); found >= 0 {
			return found
		}
	}
	return l.digits.selectDigit(digit, place-e.base)
}
