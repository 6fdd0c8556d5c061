//go:build !purego

package rank

import "golang.org/x/sys/cpu"

// The kernels check no bounds: they rely on their callers' range checks and on
// what a builder or a verified load guarantees.
var hasKernels = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

func (p *Plain) rank1(i int) int {
	if hasKernels {
		return plainRank(p, i)
	}
	return p.rank1Generic(i)
}

func (p *Plain) find(k int, kind bitKind) int {
	if hasKernels {
		if position := plainFindNear(p, &p.samples[kind.index()], k, kind); position >= 0 {
			return position
		}
	}
	return p.findGeneric(k, kind)
}

func (r *RRR) bitRank(i uint) (bit, ones int) {
	if r.tuned {
		return rrrBitRank(r, i)
	}
	return r.bitRankGeneric(i)
}

func (r *RRR) findInSuperblock(s uint, k int, kind bitKind) int {
	if r.tuned {
		return rrrFindInSuperblock(r, s, k, kind)
	}
	return r.findInSuperblockGeneric(s, k, kind)
}

//go:noescape
func plainRank(p *Plain, i int) int

// plainFindNear looks in the line that the samples suggest and in the next few
// towards the bit. It returns -1 if the bit is farther away.
//
//go:noescape
func plainFindNear(p *Plain, s *samples, k int, kind bitKind) int

//go:noescape
func rrrBitRank(r *RRR, i uint) (bit, ones int)

//go:noescape
func rrrFindInSuperblock(r *RRR, s uint, k int, kind bitKind) int
