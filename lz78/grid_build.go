package lz78

import (
	"math/bits"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/packed"
	"github.com/seqindex/seqindex/wavelet"
)

const largestBandBits = 16

// bandBitsFor weighs the descents for many bands against the scans of tall ones.
func bandBitsFor(n int) int { return min(bits.Len(uint(n))*5/8, largestBandBits) }

func firstsLength(phrases, stride int) int {
	if stride == 1 {
		return 0
	}
	return phrases + 1
}

func (b *builder[S]) grid() (g grid, err error) {
	var held scratch
	defer held.release()
	cuts, rows, err := b.pointsByColumn(&g, &held)
	if err != nil {
		return g, err
	}
	g.bandBits = bandBitsFor(len(b.text))
	g.bands, err = wavelet.NewFunc(len(rows), func(bands []uint16, from int) {
		for j := range bands {
			bands[j] = uint16(rows[from+j] >> g.bandBits)
		}
	}, &wavelet.Options{Shape: wavelet.Wide, Workers: b.Workers, Progress: b.within("points")})
	if err != nil {
		return g, err
	}
	next := make([]int, len(b.text)>>g.bandBits+1)
	for band := range next {
		next[band] = g.bands.CountLess(uint16(band))
	}
	g.heights, g.cuts = mem.Make[uint16](len(rows)), mem.Make[uint32](len(rows))
	return g, b.inOrder("sorting the points by band", len(rows), func(lo, hi int) {
		for point := lo; point < hi; point++ {
			band, height := rows[point]>>g.bandBits, rows[point]&(1<<g.bandBits-1)
			g.heights[next[band]], g.cuts[next[band]] = uint16(height), cuts[point]
			next[band]++
		}
	})
}

// pointsByColumn returns the cuts and rows of the points in that order, and sets g.firsts.
func (b *builder[S]) pointsByColumn(g *grid, held *scratch) (cuts, rows []uint32, err error) {
	next, release := mem.Scratch[uint32](b.phrases() + 1)
	defer release()
	if err := b.eachPoint("counting the points", func(column, _ uint32) { next[column+1]++ }); err != nil {
		return nil, nil, err
	}
	for column := range b.phrases() {
		next[column+1] += next[column]
	}
	points := int(next[b.phrases()])
	g.firsts = packed.New(firstsLength(b.phrases(), b.Stride), packed.Width(points))
	for column := range g.firsts.Len() {
		g.firsts.Set(column, uint64(next[column]))
	}
	cuts, rows = borrow[uint32](held, points), borrow[uint32](held, points)
	return cuts, rows, b.eachPoint("sorting the points by column", func(column, cut uint32) {
		cuts[next[column]], rows[next[column]] = cut, b.rows[cut]
		next[column]++
	})
}

func (b *builder[S]) eachPoint(stage string, visit func(column, cut uint32)) error {
	return b.inOrder(stage, b.phrases(), func(lo, hi int) {
		for phrase := lo + 1; phrase <= hi; phrase++ {
			before := uint32(phrase)
			for distance := range uint32(min(b.Stride, b.length(phrase))) {
				visit(b.columns[before], b.ends[phrase]-distance)
				before = b.parents[before]
			}
		}
	})
}
