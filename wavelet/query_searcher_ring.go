// The fast way to run a Searcher, for byte patterns on the Wide shape.
//
// advanceSearches visits a ring of searches in turn. At each visit it moves one search
// down one level of the tree, and prefetches the lines for that search's next visit.
// Searches are thus at different levels and different symbols, and none waits for
// another. It returns when a search ends, so that searchInRing can put a waiting one in
// its lane, or when a lane meets the rare digit or an unknown byte, so that
// searchInRing can read that one symbol with LFRange.
//
// advanceSearches has a kernel and a Go version, which share the data in this file and
// in tree_hops.go. Large batches have a wider kernel too, in
// kernel_searcher_vector_amd64.go.

package wavelet

import "unsafe"

// tabulateHops fills the Searcher's table, for a Wide tree and patterns of bytes.
func (s *Searcher[P, S]) tabulateHops() {
	s.hops.fill(&s.tree.layout,
		func(b byte) int { return s.tree.coder.code(s.symbol(P(b))) },
		func(last *hop, _ int) {
			last.stride, last.saveAt = s.stride, uint16(unsafe.Offsetof(searchLane{}.reached))
		})
}

const (
	// With this many lanes, a lane's prefetched lines arrive before its next visit.
	searchLanes = 64
	// A batch of up to fewSearchLanes gets a smaller ring, which takes less time to clear.
	fewSearchLanes = 12
)

// searchLane is one search under way. It refers to its Search by offset and not by
// pointer, so that the caller's patterns do not escape to the heap.
type searchLane struct {
	lo, hi   int   // the range, as places in the current node
	reached  Range // the range after the last symbol that was read whole
	at, end  int   // the index in the pattern of the current symbol, and where to stop
	minCount int
	search   int // the byte offset of the Search in the batch
	hop      int // the byte offset of the next hop in hopTable.hops
}

// searchRing is the lanes that the kernel visits in turn; lanes[:count] are in use.
// lanes[next:fresh] have just been loaded: the kernel prefetches their lines and then
// starts with the lane after them. It sets next to the lane at which it stops.
type searchRing struct {
	lanes              []searchLane
	next, fresh, count int
}

// searchInRing is SearchBatch for a Searcher that has a hopTable.
func (s *Searcher[P, S]) searchInRing(searches []Search[P]) {
	if len(searches) == 0 {
		return
	}
	const searchSize = int(unsafe.Sizeof(Search[byte]{}))
	var ring searchRing
	if len(searches) <= fewSearchLanes {
		ring.lanes = make([]searchLane, fewSearchLanes)
	} else {
		ring.lanes = make([]searchLane, searchLanes)
	}
	waiting := 0
	start := func(lane *searchLane, j int) {
		q := &searches[j]
		lane.lo, lane.hi, lane.reached = q.Lo, q.Hi, Range{q.Lo, q.Hi}
		lane.at = q.nextIndex(s.stride)
		lane.end = lane.at + s.stride*(len(q.Pattern)-q.Length)
		lane.minCount, lane.search = max(q.MinCount, 1), j*searchSize
		lane.hop = int(s.hops.first[byte(q.Pattern[lane.at])])
	}
	// admit starts the next unfinished search in lane, and reports whether there was
	// one.
	admit := func(lane *searchLane) bool {
		for waiting < len(searches) {
			if waiting++; searches[waiting-1].unfinished() {
				start(lane, waiting-1)
				return true
			}
		}
		return false
	}
	for ring.count < len(ring.lanes) && admit(&ring.lanes[ring.count]) {
		ring.count++
	}
	for ring.fresh = ring.count; ring.count > 0; ring.fresh = min(ring.next+1, ring.count) {
		ended := advanceSearches(s.tree.layout.digits.quads, &s.hops, unsafe.Pointer(&searches[0]), &ring)
		lane := &ring.lanes[ring.next]
		j := lane.search / searchSize
		q := &searches[j]
		q.Lo, q.Hi, q.Length = lane.reached.Lo, lane.reached.Hi, len(q.Pattern)-s.stride*(lane.end-lane.at)
		switch {
		case !ended && s.advance(q) && q.unfinished():
			start(lane, j)
		case !admit(lane):
			ring.count--
			*lane = ring.lanes[ring.count]
		}
	}
}
