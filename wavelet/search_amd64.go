//go:build !purego

package wavelet

import "unsafe"

// route spells out the way from the root to the leaf of each byte, so that the
// kernel needs no branch to tell a leaf from a node.
type route struct {
	first [256]uint32 // by byte, the offset of its first hop in bytes
	hops  []hop       // the first is for the bytes that the kernel leaves to Go
}

// hop takes a range down one level.
type hop struct {
	flipLow, flipHigh uint64 // all ones where that bit of the digit is 0
	shift             int
	stride            int    // by which the pattern advances: 0 above the leaf
	digit             uint32 // rareDigit stops the kernel
	next              uint16 // the offset of the next hop from its byte's first
	keepAt            uint16 // where in the lane the range is stored a second time
}

// newRoute takes the code of each byte from code.
func newRoute(l *layout, stride int, code func(byte) int) *route {
	const hopSize = int(unsafe.Sizeof(hop{}))
	r := &route{hops: []hop{{digit: rareDigit}}}
	for b := range r.first {
		c := code(byte(b))
		if c < 0 {
			continue
		}
		first := len(r.hops)
		r.first[b] = uint32(first * hopSize)
		for node, path := root, l.paths[c]; node != leaf; path >>= quadPathBits {
			digit := path & quadPathMask
			e := l.edges[node+int(digit)]
			h := hop{flipLow: digit&1 - 1, flipHigh: digit>>1 - 1, shift: e.shift, digit: uint32(digit)}
			if node = int(e.child); node == leaf {
				h.stride, h.keepAt = stride, uint16(unsafe.Offsetof(searchLane{}.reached))
			} else {
				h.next = uint16((len(r.hops) + 1 - first) * hopSize)
			}
			r.hops = append(r.hops, h)
		}
	}
	return r
}

const (
	// searchLanes is enough for a lane's lines to arrive before its next turn.
	searchLanes = 32
	// mostSearchRounds keeps a call of the kernel, which cannot be preempted, short.
	mostSearchRounds = 1024
)

// searchLane is one search under way. It holds no pointer to its pattern, which
// may then stay on the caller's stack.
type searchLane struct {
	lo, hi   int   // places in a node
	reached  Range // after the last whole symbol
	at, end  int   // indexes in the pattern
	minCount int
	search   int // its offset in the batch, in bytes
	hop      int // likewise
}

// searchRing is the lanes that the kernel visits in turn. It starts by prefetching
// for the lanes from next up to fresh, and sets next to the lane at which it stops.
type searchRing struct {
	lanes              [searchLanes]searchLane
	next, fresh, count int
}

// searchFast is SearchBatch by the kernel, and reports whether there is one.
func (s *Searcher[P, S]) searchFast(searches []Search[P]) bool {
	if s.route == nil || !useKernels {
		return false
	}
	const searchSize = int(unsafe.Sizeof(Search[byte]{}))
	var ring searchRing
	waiting := 0
	start := func(lane *searchLane, j int) {
		q := &searches[j]
		lane.lo, lane.hi, lane.reached = q.Lo, q.Hi, Range{q.Lo, q.Hi}
		lane.at = q.next(s.stride)
		lane.end = lane.at + s.stride*(len(q.Pattern)-q.Length)
		lane.minCount, lane.search = max(q.MinCount, 1), j*searchSize
		lane.hop = int(s.route.first[byte(q.Pattern[lane.at])])
	}
	admit := func(lane *searchLane) bool {
		for waiting < len(searches) {
			if waiting++; searches[waiting-1].unfinished() {
				start(lane, waiting-1)
				return true
			}
		}
		return false
	}
	for ring.count < searchLanes && admit(&ring.lanes[ring.count]) {
		ring.count++
	}
	for ring.fresh = ring.count; ring.count > 0; ring.fresh = min(ring.next+1, ring.count) {
		ended := advanceSearches(s.tree.layout.digits.quads, s.route, unsafe.Pointer(&searches[0]), &ring, mostSearchRounds)
		lane := &ring.lanes[ring.next]
		j := lane.search / searchSize
		q := &searches[j]
		q.Lo, q.Hi, q.Length = lane.reached.Lo, lane.reached.Hi, len(q.Pattern)-s.stride*(lane.end-lane.at)
		switch {
		case !ended && s.step(q) && q.unfinished():
			start(lane, j)
		case !admit(lane):
			ring.count--
			*lane = ring.lanes[ring.count]
		}
	}
	return true
}

// advanceSearches runs until a search has ended, which it reports, or until a lane
// meets the rare digit or the rounds are used up.
//
//go:noescape
func advanceSearches(v *quadVector, r *route, searches unsafe.Pointer, ring *searchRing, rounds int) (ended bool)
