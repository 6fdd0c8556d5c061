package sais

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"slices"

	"github.com/seqindex/seqindex/internal/bitset"
	"github.com/seqindex/seqindex/internal/mem"
)

// A substringTable is a set of LMS substrings: a hash table with linear probing.
//
// The key of a substring of at most 8 bytes is those bytes, padded with ones, as a
// little-endian word. An LMS substring ends in a fall, so its last symbol is never all
// ones and the key identifies it. It rises before it falls, so its key is never 0, which
// marks an empty slot, and its first symbol is never all ones either. That leaves the
// keys whose low 16 bits are all ones to the longer substrings, which have a hash in the
// other bits and are compared in the text.
type substringTable[W Word, C Symbol] struct {
	text  []C
	keys  []uint64
	shift uint // takes a hash to a slot
	room  int  // the number of substrings that may still be added
	// The substring in a slot is text[starts[slot]:ends[slot]]. The last one of the text
	// includes the end of the text, as if that were one more symbol, so it equals no other.
	starts, ends []W
	names        []uint16 // by slot, set by assignNames
	seed         maphash.Seed
	_            [mem.LineSize]byte // keeps the workers out of each other's cache lines
}

const (
	hashMultiplier = 0x9e3779b97f4a7c15 // 2^64 divided by the golden ratio
	longKey        = 1<<16 - 1          // the bits that are set in the key of a long substring
	// mostProbes keeps the time linear even if the text is made to collide.
	mostProbes = 128
)

// newSubstringTables returns an empty table for each worker, or for as many as space has
// room for, but at least one.
func newSubstringTables[W Word, C Symbol](space *arena, text []C, workers, mostNames int) []substringTable[W, C] {
	slotBits := bits.Len(uint(2*mostNames - 1))
	slots, seed := 1<<slotBits, maphash.MakeSeed()
	tableBytes := slots*(8+2*mem.SizeOf[W]()+2) + 4*mem.LineSize
	tables := make([]substringTable[W, C], max(min(workers, space.room()/tableBytes), 1))
	for i := range tables {
		tables[i] = substringTable[W, C]{
			text: text, keys: borrow[uint64](space, slots), shift: uint(64 - slotBits), room: mostNames, seed: seed,
			starts: borrow[W](space, slots), ends: borrow[W](space, slots), names: borrow[uint16](space, slots),
		}
		clear(tables[i].keys)
		clear(tables[i].names)
	}
	return tables
}

// addPiece adds the LMS substrings that start in [lo, hi), of which there is at least
// one, and lists their slots. It reports false if the table is full.
func (t *substringTable[W, C]) addPiece(slots []uint16, lms bitset.Set, lo, hi int) bool {
	// The last position of each batch is carried over, as its substring ends in the next.
	var positions [64*batchWords + 1]W
	count := 0
	for from := lo; from < hi; from += 64 * batchWords {
		count += bitset.List(positions[count:], lms.Words(from, min(from+64*batchWords, hi)), from)
		if count > 1 {
			if !t.addBetween(slots[:count-1], positions[:count]) {
				return false
			}
			slots, positions[0], count = slots[count-1:], positions[count-1], 1
		}
	}
	last, found := lms.Next(hi)
	if !found {
		last = len(t.text)
	}
	slot, ok := t.add(int(positions[0]), last+1)
	slots[0] = slot
	return ok
}

// addBetween adds the substring from each of positions to the next. It handles the
// usual case itself: a short substring that is in the first slot that it tries.
func (t *substringTable[W, C]) addBetween(slots []uint16, positions []W) bool {
	text, keys, shift, size := mem.Cast[byte](t.text), t.keys, t.shift&63, uint(mem.SizeOf[C]())
	start := uint(positions[0])
	for i, next := range positions[1:][:len(slots)] {
		at, length := start*size, (uint(next)+1-start)*size
		if length <= 8 && at+8 <= uint(len(text)) {
			key := shortKey(text[at:at+8], length)
			if slot := key * hashMultiplier >> shift; keys[slot] == key {
				slots[i], start = uint16(slot), uint(next)
				continue
			}
		}
		slot, ok := t.add(int(positions[i]), int(next)+1)
		if !ok {
			return false
		}
		slots[i], start = slot, uint(next)
	}
	return true
}

// shortKey returns the key of the first length bytes of text, which has at least 8.
func shortKey(text []byte, length uint) uint64 {
	return binary.LittleEndian.Uint64(text) | ^uint64(1)<<((8*length-1)&63)
}

// add returns the slot of text[start:end], which it adds if it is new. It fails if the
// table is full.
func (t *substringTable[W, C]) add(start, end int) (slot uint16, ok bool) {
	key := t.keyOf(start, end)
	i := key * hashMultiplier >> (t.shift & 63)
	for range mostProbes {
		switch {
		case t.keys[i] == 0:
			t.keys[i], t.starts[i], t.ends[i] = key, W(start), W(end)
			t.room--
			return uint16(i), t.room >= 0
		case t.keys[i] == key && (key&longKey != longKey || t.holds(i, start, end)):
			return uint16(i), true
		}
		i = (i + 1) & uint64(len(t.keys)-1)
	}
	return 0, false
}

// holds reports whether the substring in a slot equals text[start:end].
func (t *substringTable[W, C]) holds(slot uint64, start, end int) bool {
	return max(end, int(t.ends[slot])) <= len(t.text) &&
		bytes.Equal(mem.Cast[byte](t.text[t.starts[slot]:t.ends[slot]]), mem.Cast[byte](t.text[start:end]))
}

func (t *substringTable[W, C]) keyOf(start, end int) uint64 {
	if end > len(t.text) {
		return longKey // the last substring
	}
	substring := mem.Cast[byte](t.text[start:end])
	if len(substring) > 8 {
		return maphash.Bytes(t.seed, substring) | longKey
	}
	var padded [8]byte
	copy(padded[:], substring)
	return shortKey(padded[:], uint(len(substring)))
}

// compare orders two LMS substrings as the suffixes that start with them are ordered.
// If one is a prefix of the other, then it is the greater, because its last symbol
// starts an S suffix where the other has an L suffix. But the end of the text sorts first.
func (t *substringTable[W, C]) compare(startA, endA, startB, endB int) int {
	n, length := len(t.text), min(endA-startA, endB-startB)
	a, b := t.text[startA:min(startA+length, n)], t.text[startB:min(startB+length, n)]
	return cmp.Or(slices.Compare(a, b), cmp.Compare(endB-startB, endA-startA))
}

// merge adds the substrings of other, and sets other.names to their slots in t. It
// reports false if t is full.
func (t *substringTable[W, C]) merge(other *substringTable[W, C]) (ok bool) {
	for slot, key := range other.keys {
		if key != 0 {
			if other.names[slot], ok = t.add(int(other.starts[slot]), int(other.ends[slot])); !ok {
				return false
			}
		}
	}
	return true
}

// assignNames sets the names of all tables to the ranks of their substrings among those
// of all, and returns the number of those. It fails if the first table has no room for all.
func assignNames[W Word, C Symbol](tables []substringTable[W, C]) (names int, ok bool) {
	t, others := &tables[0], tables[1:]
	for i := range others {
		if !t.merge(&others[i]) {
			return 0, false
		}
	}
	var used []uint16
	for slot, key := range t.keys {
		if key != 0 {
			used = append(used, uint16(slot))
		}
	}
	slices.SortFunc(used, func(a, b uint16) int {
		return t.compare(int(t.starts[a]), int(t.ends[a]), int(t.starts[b]), int(t.ends[b]))
	})
	for name, slot := range used {
		t.names[slot] = uint16(name)
	}
	for i := range others {
		for slot, merged := range others[i].names {
			others[i].names[slot] = t.names[merged]
		}
	}
	return len(used), true
}
