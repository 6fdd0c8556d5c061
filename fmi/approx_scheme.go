package fmi

import (
	"slices"

	"github.com/seqindex/seqindex/internal/prefetch"
)

// The search scheme is the suffix filter of Kärkkäinen and Na, made bidirectional.
//
// Cut a pattern into k+1 pieces. In a match with at most k errors, some piece is the first
// from which on errors come slowly: none in it, at most one up to the end of the next,
// at most two up to the end of the one after, and so on. There is one route for each
// piece. It starts there, goes right within those bounds, then turns and goes left.
// Since no earlier piece had that property, the j pieces before its start hold at least
// j errors. So every alignment lies on exactly one route, and errors are allowed only
// once the string is long, and so rare.

// A route is the order in which one search reads a pattern.
type route struct {
	pattern int32 // its number in the group
	// Its steps go right from first to turn, and then left to end.
	first, turn, end int32
	keys             [2]int // by Side: of the k-mer that it starts with, or noKey
}

// A step is one symbol of a route.
type step struct {
	code   uint32 // in the tree of the step's side, or from firstClass on a class
	most   uint8  // errors after this step
	least  uint8  // errors since the turn, after this step
	isLast bool   // of its side
}

func (s step) allows(errors, errorsAtTurn uint8) bool {
	return errors <= s.most && errors-errorsAtTurn >= s.least
}

// firstClass is above every code that a tree can hold, and below absentCode.
const firstClass = 1 << 31

// classes holds, for each class and side, the codes that it matches, ascending.
type classes [][2][]uint32

func (s step) isClass() bool { return s.code-firstClass < absentCode-firstClass }

func (c classes) holds(class, code uint32, side Side) bool {
	_, found := slices.BinarySearch(c[class-firstClass][side&1], code)
	return found
}

func (m *Matcher[S]) setClasses(members map[S][]S) {
	m.classOf = make(map[S]uint32, len(members))
	for symbol, matched := range members {
		var class [2][]uint32
		for _, side := range []Side{Left, Right} {
			for _, c := range matched {
				class[side] = append(class[side], m.index.toward(side).code(c))
			}
			slices.Sort(class[side])
		}
		m.classOf[symbol], m.classes = firstClass+uint32(len(m.classes)), append(m.classes, class)
	}
}

// pieceStart returns where a piece of a pattern of n symbols starts. The last piece is
// the longest, because its route allows all errors straight after it.
func pieceStart(piece, pieces, n int) int {
	if piece == pieces {
		return n
	}
	const weight, lastWeight = 4, 5
	spare := int64(n - pieces) // after one symbol for each
	return piece + int(spare*int64(weight*piece)/int64(weight*(pieces-1)+lastWeight))
}

// plan adds the routes of a pattern.
func (m *Matcher[S]) plan(number int, pattern []S) {
	x, pieces, n := m.index, m.limit+1, len(pattern)
	var steps []step
	m.steps, steps = extend(m.steps, pieces*n)
	first := len(m.steps) - len(steps)
	// The first route reads all of the pattern rightwards, and the others copy its codes.
	rightward := steps[:n]
	m.encode(rightward, pattern)
	for start := range pieces {
		from := pieceStart(start, pieces, n)
		r := route{pattern: int32(number), first: int32(first), turn: int32(first + n - from), end: int32(first + n), keys: [2]int{noKey, noKey}}
		for piece, lo := start, from; piece < pieces; piece++ {
			hi := pieceStart(piece+1, pieces, n)
			for i, s := range rightward[lo:hi] {
				steps[lo-from+i] = step{code: s.code, most: uint8(piece - start)}
			}
			lo = hi
		}
		for piece, hi := start-1, from; piece >= 0; piece-- {
			lo := pieceStart(piece, pieces, n)
			for i := lo; i < hi; i++ {
				steps[n-1-i] = step{code: mirrored(x.right.mirror, rightward[i].code), most: uint8(m.limit)}
			}
			steps[n-1-lo].least, hi = uint8(start-piece), lo
		}
		steps[n-from-1].isLast, steps[n-1].isLast = true, true
		k := x.left.kmers.k
		if k == x.right.kmers.k && from+k <= pieceStart(start+1, pieces, n) && !m.hasClass(steps[:k]) {
			r.keys = [2]int{Left: x.left.kmerKey(pattern[from:][:k]), Right: x.right.kmerKey(pattern[from:][:k])}
		}
		m.routes, steps, first = append(m.routes, r), steps[n:], first+n
	}
}

func (m *Matcher[S]) encode(steps []step, pattern []S) {
	for i, c := range pattern {
		steps[i].code = m.index.right.code(c)
	}
	if len(m.classes) == 0 {
		return
	}
	for i, c := range pattern {
		if class, ok := m.classOf[c]; ok {
			steps[i].code = class
		}
	}
}

func (e *explorer) hasClass(steps []step) bool {
	return len(e.classes) > 0 && slices.ContainsFunc(steps, step.isClass)
}

// mirrored turns a code of one side into that of the other. Classes and absentCode serve both.
func mirrored(mirror []uint32, code uint32) uint32 {
	if uint(code) < uint(len(mirror)) {
		return mirror[code]
	}
	return code
}

// seed starts each route: past its first k-mer if both tables know that, and else at
// the empty string.
func (m *Matcher[S]) seed() {
	x := m.index
	var words [lanes / 4]int
	for from := 0; from < len(m.routes); from += len(words) {
		routes := m.routes[from:min(from+len(words), len(m.routes))]
		for _, side := range [...]Side{Left, Right} {
			entries := &x.toward(side).kmers.entries
			for j := range routes {
				words[j] = entries.WordIndex(routes[j].keys[side] + 1)
			}
			prefetch.Each(entries.Words(), words[:len(routes)])
		}
		for j := range routes {
			n := node{rows: twin{count: x.left.rows}, route: int32(from + j), step: routes[j].first}
			left, right := x.left.begin(routes[j].keys[Left], 0), x.right.begin(routes[j].keys[Right], 0)
			if left.Length == right.Length && left.Count() == right.Count() {
				n.rows = twin{lo: [2]int{Left: left.Lo, Right: right.Lo}, count: left.Count()}
				n.step, n.length = n.step+int32(left.Length), int32(left.Length)
			}
			if n.rows.count > 0 {
				m.start(n)
			}
		}
	}
}
