//go:build !amd64 || purego

package rank

const hasKernels = false

func (p *Plain) rank1(i int) int { return p.rank1Generic(i) }

func (p *Plain) find(k int, kind bitKind) int { return p.findGeneric(k, kind) }

func (r *RRR) bitRank(i uint) (bit, ones int) { return r.bitRankGeneric(i) }

func (r *RRR) findInSuperblock(s uint, k int, kind bitKind) int {
	return r.findInSuperblockGeneric(s, k, kind)
}
