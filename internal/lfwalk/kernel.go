package lfwalk

import (
	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/prefetch"
)

// spellRoundGeneric takes a step in each lane: it stores the lane's symbol below its
// cursor, leaves that slot in the table, and prefetches the entry for the next round.
// It lists the lanes that have arrived at a cut or filled their block, and counts them.
func spellRoundGeneric[W uint32 | uint64, S constraints.Integer](s *speller[W, S], l *lanes) (events int) {
	// With larger groups the processor stalls on the prefetches instead of working under them.
	const group = 16
	t, cuts, primary, mask := s.table, s.cuts, s.primary, s.blockSize-1
	for lo := 0; lo < l.count; lo += group {
		positions := l.positions[lo:min(lo+group, l.count)]
		cursors := l.cursors[lo:][:len(positions)]
		for j, position := range positions {
			place, slot := t.places[position], cursors[j]-1
			code := t.firstCodes[place>>(t.shift&63)]
			for t.ends[code] <= place {
				code++
			}
			t.places[position], s.symbols[slot] = W(slot), t.symbols[code]
			position = positionBefore(int(place), primary)
			if positions[j], cursors[j] = position, slot; slot&mask == 0 || cuts.has(position) {
				l.events[events] = lo + j
				events++
			}
		}
		prefetch.Each(t.places, positions)
	}
	return events
}

// interleaveSlack is how far past the values that it uses interleave may read.
const interleaveSlack = 8

// interleaveGeneric sets dst[i] to the next value of the stream of sequence[i]. The stream
// of symbols[k] begins at values[starts[k]], and sequence holds no other symbols.
func interleaveGeneric(dst []uint32, sequence []byte, values []uint32, symbols []byte, starts []int) {
	var next [byteValues]uint32
	for k, c := range symbols {
		next[c] = uint32(starts[k])
	}
	dst = dst[:len(sequence)]
	for i, c := range sequence {
		dst[i] = values[next[c]]
		next[c]++
	}
}
