package lz78

import (
	"math/bits"
	"math/rand/v2"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/mem"
)

// dictionary finds the children in the trie of a growing parse.
//
// A phrase is hashed by its symbols, not by its parent's number. The slots on a path
// down the trie then follow from the text alone, and their cache misses overlap.
type dictionary[S constraints.Integer] struct {
	*parse[S]
	slots   []uint64 // the upper half of a phrase's hash, and its number; 0 if free
	release func()
	seed    uint64 // random, so that no text makes many phrases collide

	phrase uint32 // what has been read since the last phrase ended
	hash   uint64 // of that
}

const tagMask uint64 = 0xffffffff << 32

func newDictionary[S constraints.Integer](p *parse[S]) *dictionary[S] {
	d := &dictionary[S]{parse: p, seed: rand.Uint64()}
	d.slots, d.release = mem.Scratch[uint64](16)
	d.hash = d.seed
	return d
}

func extendHash(hash, symbol uint64) uint64 {
	high, low := bits.Mul64(hash^symbol, 0x9e3779b97f4a7c15)
	return high ^ low
}

// home returns the first of so many slots to try for a tag. It ascends with the tag.
func home(tag uint64, slots int) int {
	slot, _ := bits.Mul64(tag, uint64(slots))
	return int(slot)
}

// read parses the next part of the text, which starts at position from.
func (d *dictionary[S]) read(part []S, from int) {
	phrase, hash, slots := d.phrase, d.hash, d.slots
	for i, c := range part {
		hash = extendHash(hash, uint64(c))
		tag := hash & tagMask
		for at := home(tag, len(slots)); ; at = (at + 1) & (len(slots) - 1) {
			slot := slots[at]
			if slot == 0 {
				slots[at] = tag | uint64(d.add(phrase, c, from+i+1))
				if 2*d.phrases() > len(slots) {
					slots = d.grow()
				}
				phrase, hash = 0, d.seed
				break
			}
			if child := uint32(slot); slot&tagMask == tag && d.parents[child] == phrase && d.symbols[child] == c {
				phrase = child
				break
			}
		}
	}
	d.phrase, d.hash = phrase, hash
}

// grow doubles the slots, in one pass that reads and writes almost in order.
func (d *dictionary[S]) grow() []uint64 {
	slots, release := mem.Scratch[uint64](2 * len(d.slots))
	for _, slot := range d.slots {
		if slot != 0 {
			at := home(slot&tagMask, len(slots))
			for slots[at] != 0 {
				at = (at + 1) & (len(slots) - 1)
			}
			slots[at] = slot
		}
	}
	d.release()
	d.slots, d.release = slots, release
	return slots
}
