package align

import (
	"math"
	"slices"
)

// defaultBlockCells also bounds the work of one call of a kernel, which cannot be
// preempted, to about half a millisecond.
const defaultBlockCells = 1 << 21

type cell interface{ int16 | int64 }

// A matrix holds, in each cell, the best score of an alignment that ends there,
// or 0. Clip penalties appear as a bonus for starting in row 0 and for ending in
// the last row, so that no cell is negative.
//
// It keeps one block of rows at a time, and the state before each block, from
// which the traceback computes that block again. Most matrices are one block.
type matrix[T cell] struct {
	// kernel computes the rows (lo, hi] from row lo and from insertions.
	kernel func(m *matrix[T], p *problem, lo, hi int)

	cells       []T // a guard vector, then the rows from top on
	top         int
	blockRows   int // not counting row top
	insertions  []T // by lane, the best score one row further down that ends in an insertion
	mask        []T // all ones in the lanes in use
	rowBest     []T
	checkpoints []T // row top and insertions, for each block but the first
}

func (m *matrix[T]) solve(p *problem) Alignment {
	rows := len(p.query)
	m.blockRows = min(rows, max(p.blockCells/p.stride, int(math.Sqrt(float64(rows)))))
	m.cells = resized(m.cells, lanes+(m.blockRows+1)*p.stride)
	m.insertions = resized(m.insertions, p.stride+1)
	m.rowBest = resized(m.rowBest, rows+1)
	m.mask = resized(m.mask, p.stride)
	fill(m.mask[:p.width], -1)
	clear(m.mask[p.width:])

	m.checkpoints = m.checkpoints[:0]
	for top := 0; top < rows; top += m.blockRows {
		if top > 0 {
			m.checkpoints = append(append(m.checkpoints, m.row(p, top)...), m.insertions[:p.stride]...)
		}
		m.computeBlock(p, top)
	}

	end, best := 0, T(0)
	for i, score := range m.rowBest[1:] {
		if score > best {
			end, best = i+1, score
		}
	}
	bonus := T(p.scoring.Clip)
	if m.rowBest[rows]+bonus > best {
		end, best = rows, m.rowBest[rows]+bonus
	}
	if best <= 2*bonus {
		return Alignment{}
	}
	alignment := m.trace(p, end)
	alignment.Score = int(best - 2*bonus)
	return alignment
}

// row returns row i, which must be in the current block.
func (m *matrix[T]) row(p *problem, i int) []T {
	return m.cells[lanes+(i-m.top)*p.stride:][:p.stride]
}

func (m *matrix[T]) computeBlock(p *problem, top int) {
	m.top = top
	clear(m.insertions)
	if top == 0 {
		fill(m.cells[lanes-1:lanes+p.width], T(p.scoring.Clip))
		clear(m.row(p, 0)[p.width:])
	} else {
		checkpoint := m.checkpoints[(top/m.blockRows-1)*2*p.stride:]
		m.cells[lanes-1] = 0
		copy(m.row(p, top), checkpoint)
		copy(m.insertions[:p.stride], checkpoint[p.stride:])
	}
	bottom, step := min(top+m.blockRows, len(p.query)), max(1, p.blockCells/p.stride)
	for lo := top; lo < bottom; lo += step {
		m.kernel(m, p, lo, min(lo+step, bottom))
	}
}

// reach makes the rows i-1 and i current. i is at least 1 and never rises.
func (m *matrix[T]) reach(p *problem, i int) {
	if i <= m.top {
		m.computeBlock(p, (i-1)/m.blockRows*m.blockRows)
	}
}

// trace follows the best alignment that ends in row i back to its start. It needs
// no record of directions: a step is right if it accounts for the cell's score.
func (m *matrix[T]) trace(p *problem, i int) Alignment {
	m.reach(p, i)
	score := m.rowBest[i]
	d := slices.Index(m.row(p, i), score)
	alignment := Alignment{QueryEnd: i, TargetEnd: p.first + p.shift*i + d}
	cigar := p.cigar[:0]
	for i > 0 && score > 0 {
		m.reach(p, i)
		from := i
		at := lanes + (i-m.top)*p.stride + d
		for i > m.top && score > 0 {
			at += p.shift - 1 - p.stride
			if m.cells[at]+T(p.tables.pair[p.query[i-1]][p.target[p.shift*(i-1)+d]]) != score {
				break
			}
			i, d, score = i-1, d+p.shift-1, m.cells[at]
		}
		if i < from {
			cigar = cigar.extended(Match, from-i)
			continue
		}
		length := m.deletion(p, i, d, score)
		if length > 0 {
			cigar, d = cigar.extended(Deletion, length), d-length
		} else {
			length = m.insertion(p, i, d, score)
			cigar, i, d = cigar.extended(Insertion, length), i-length, d+p.shift*length
		}
		score += T(p.scoring.GapOpen + length*p.scoring.GapExtend)
	}
	slices.Reverse(cigar)
	p.cigar, alignment.Cigar = cigar, cigar
	alignment.QueryStart, alignment.TargetStart = i, p.first+p.shift*i+d
	return alignment
}

// deletion returns the length of a deletion that gives lane d of row i its score, or 0.
func (m *matrix[T]) deletion(p *problem, i, d int, score T) int {
	row, before := m.row(p, i), int64(score)+int64(p.scoring.GapOpen)
	for length := 1; length <= d && before < int64(m.rowBest[i]); length++ {
		if before += int64(p.scoring.GapExtend); int64(row[d-length]) == before {
			return length
		}
	}
	return 0
}

// insertion returns the length of the insertion that must have given lane d of
// row i its score.
func (m *matrix[T]) insertion(p *problem, i, d int, score T) int {
	before := score + T(p.scoring.GapOpen)
	for length := 1; ; length++ {
		m.reach(p, i-length+1)
		if before += T(p.scoring.GapExtend); m.row(p, i-length)[d+p.shift*length] == before {
			return length
		}
	}
}
