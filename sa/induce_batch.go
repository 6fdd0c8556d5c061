package sa

import (
	"slices"
	"sort"
)

// A batchInducer induces a text with few buckets. Long stretches of such a bucket
// are filled before the scan reaches them, and nothing that they induce lands in
// them. So their entries can be taken in batches, and on all workers.
type batchInducer[W word, C code] struct {
	*level[W, C]
	pass   pass[W]
	next   []W // the next free slot of each bucket
	spaces []batchSpace[W, C]
}

// batchSpace is the memory of one worker.
type batchSpace[W word, C code] struct {
	picked  []W
	fetched []C // the symbols of a piece, if its entries have no flags
	symbols []uint16
	next    []W
}

// batchSlack is the capacity that picked needs beyond a piece, since kernels store
// whole vectors and read ahead.
const batchSlack = 128

func induceByBucket[W word, C code](l *level[W, C], space *arena, bounds []W, m int, flag W) {
	b := &batchInducer[W, C]{level: l}
	b.spaces = make([]batchSpace[W, C], min(l.workers, len(l.sa)/(16*l.relayPiece)+1))
	for i := range b.spaces {
		piece := min(l.relayPiece, len(l.sa))
		b.spaces[i].picked = borrow[W](space, piece+batchSlack)
		if flag == 0 {
			b.spaces[i].fetched = borrow[C](space, piece)
		}
		if len(b.spaces) > 1 {
			b.spaces[i].symbols, b.spaces[i].next = borrow[uint16](space, piece), borrow[W](space, l.buckets.size)
		}
	}
	seeds := b.seed(bounds, m)
	if l.stopped() {
		return
	}

	b.pass, b.next = passes(flag)[0], slices.Clone(bounds[:l.buckets.size])
	l.induceLast(b.pass, b.next)
	for c := range b.next {
		b.chaseUp(c, int(bounds[c]))
		b.induceFrom(seeds[c], int(bounds[c+1]), c)
	}
	b.pass = passes(flag)[1]
	for c := range b.next {
		b.next[c] = bounds[c+1] - 1
	}
	for c := len(b.next) - 1; c >= 0; c-- {
		b.chaseDown(c, int(bounds[c+1]))
		b.induceFrom(int(bounds[c]), int(b.next[c]+1), c-1)
	}
}

// seed moves the sorted LMS suffixes to the ends of their buckets, and returns
// where those of each bucket start.
func (b *batchInducer[W, C]) seed(bounds []W, m int) (starts []int) {
	sa, text := b.sa, b.text
	starts = make([]int, b.buckets.size)
	for c := len(starts) - 1; c >= 0 && !b.stopped(); c-- {
		if starts[c] = int(bounds[c+1]); bounds[c] == bounds[c+1] || m == 0 {
			continue
		}
		first := sort.Search(m, func(i int) bool { return int(text[sa[i]]) >= c })
		starts[c] -= m - first
		b.moveUp(first, m, starts[c]-first)
		m = first
	}
	return starts
}

// moveUp moves sa[lo:hi] up by distance slots.
func (b *batchInducer[W, C]) moveUp(lo, hi, distance int) {
	for hi > lo && !b.stopped() {
		// A slab is either too short to be shared out, or clear of where it lands.
		from := b.sa[hi-min(hi-lo, max(distance, b.grain)) : hi]
		hi -= len(from)
		to := b.sa[hi+distance:]
		b.spread(len(from), func(_, lo, hi int) { copy(to[lo:], from[lo:hi]) })
	}
}

// chaseUp induces from the L suffixes of bucket c, which start at slot i and to
// which it adds as it goes.
func (b *batchInducer[W, C]) chaseUp(c, i int) {
	for i < int(b.next[c]) && !b.stopped() {
		i = b.followRuns(c, i, int(b.next[c])-i)
		end := int(b.next[c])
		b.induceFrom(i, end, c)
		i = end
	}
}

// chaseDown is chaseUp for the S suffixes, which end at slot i.
func (b *batchInducer[W, C]) chaseDown(c, i int) {
	for i > int(b.next[c]+1) && !b.stopped() {
		i = b.followRuns(c, i-1, int(b.next[c]+1)-i) + 1
		start := int(b.next[c] + 1)
		b.induceFrom(start, i, c)
		i = start
	}
}

// followRuns scans from slot i while the suffixes lie deep in runs of symbol c, and
// returns the slot that it reached. Each then induces its like, lead slots on, so a
// few long runs would otherwise make a great many small batches.
func (b *batchInducer[W, C]) followRuns(c, i, lead int) int {
	if max(lead, -lead) >= b.leastBatch {
		return i
	}
	sa, text, flag := b.sa, b.text, b.pass.flag
	step, done := 1-2*int(b.pass.down), 0
	for grain := b.grain; done < grain; done, i = done+1, i+step {
		entry := sa[i]
		q := entry &^ flag
		if q < 2 || text[q-1] != C(c) || text[q-2] != C(c) {
			break
		}
		sa[i], sa[i+lead] = q, entry-1
	}
	b.next[c] += W(done * step)
	b.report(done)
	return i
}

// induceFrom induces from sa[lo:hi], which is filled. The suffixes to induce are
// those whose symbol is limit, or lies beyond it in the direction of the pass.
func (b *batchInducer[W, C]) induceFrom(lo, hi, limit int) {
	piece := func(from, to int) []W {
		if b.pass.down == 1 {
			return b.sa[hi-to : hi-from]
		}
		return b.sa[lo+from : lo+to]
	}
	if len(b.spaces) == 1 || hi-lo < 4*b.relayPiece {
		for from := 0; from < hi-lo && !b.stopped(); {
			to := from + min(b.relayPiece, hi-lo-from)
			place(b.sa, b.text, b.next, b.pick(&b.spaces[0], piece(from, to), limit), b.pass)
			b.report(to - from)
			from = to
		}
		return
	}
	b.relay(len(b.spaces), hi-lo, func(r *relay, worker, from, to int) {
		s := &b.spaces[worker]
		picked := b.pick(s, piece(from, to), limit)
		clear(s.next)
		gatherSymbols(picked, s.symbols, s.next, b.text, b.pass)
		r.inTurn(from, to, func() {
			for c, count := range s.next {
				s.next[c], b.next[c] = b.next[c], b.next[c]+count*b.pass.step
			}
		})
		scatter(b.sa, s.next, picked, s.symbols, b.pass.step)
	})
}

// pick lists the suffixes that entries induce, in the order of the pass.
func (b *batchInducer[W, C]) pick(s *batchSpace[W, C], entries []W, limit int) []W {
	if b.pass.flag != 0 {
		return s.picked[:pickFlagged(s.picked, entries, b.pass)]
	}
	list, count := s.picked, 0
	for _, p := range entries {
		list[count] = p - 1
		count += bit(p > 0)
	}
	list, count = list[:count], 0
	step := 1
	if b.pass.down == 1 {
		step = -1
		slices.Reverse(list)
	}
	gather(s.fetched, b.text, list)
	for i, c := range s.fetched[:len(list)] {
		list[count] = list[i]
		count += bit((int(c)-limit)*step >= 0)
	}
	return list[:count]
}

// pickFlaggedGeneric is pick for entries with flags, which it clears on the way down.
func pickFlaggedGeneric[W word](list, entries []W, p pass[W]) (count int) {
	if p.down == 0 {
		for _, entry := range entries {
			list[count] = entry - 1
			count += bit(entry-1 < p.flag-1)
		}
		return count
	}
	for i := len(entries) - 1; i >= 0; i-- {
		entry := entries[i]
		entries[i], list[count] = entry&^p.flag, entry&^p.flag-1
		count += bit(entry > p.flag)
	}
	return count
}

// placeGeneric puts each of suffixes in the next free slot of its bucket.
func placeGeneric[W word, C code](sa []W, text []C, next, suffixes []W, p pass[W]) {
	for i, q := range suffixes {
		if i%lookAhead == 0 {
			prefetchEach(text, ahead(suffixes, i))
		}
		c := text[q]
		slot := next[c]
		sa[slot], next[c] = p.entry(q, uint64(text[max(q, 1)-1]), uint64(c)), slot+p.step
	}
}

// gatherSymbolsGeneric is the first half of place: it turns suffixes into entries,
// and lists and counts their symbols.
func gatherSymbolsGeneric[W word, C code](suffixes []W, symbols []uint16, counts []W, text []C, p pass[W]) {
	for i, q := range suffixes {
		if i%lookAhead == 0 {
			prefetchEach(text, ahead(suffixes, i))
		}
		c := text[q]
		suffixes[i], symbols[i] = p.entry(q, uint64(text[max(q, 1)-1]), uint64(c)), uint16(c)
		counts[c]++
	}
}

// scatter is the second half of place. It takes two entries at a time, so that in a
// run of one symbol only every second waits for the store to next.
func scatter[W word](sa, next, entries []W, symbols []uint16, step W) {
	for ; len(entries) >= 2 && len(symbols) >= 2; entries, symbols = entries[2:], symbols[2:] {
		c, d := symbols[0], symbols[1]
		first, second := next[c], next[d]+step&-W(bit(c == d))
		next[c], next[d] = first+step, second+step
		sa[first], sa[second] = entries[0], entries[1]
	}
	if len(entries) == 1 {
		sa[next[symbols[0]]] = entries[0]
	}
}
