package sa

import (
	"runtime"
	"sync/atomic"
)

// A relay lets the pieces of a parallel loop run one short step each in order,
// such as claiming slots in buckets, so that the outcome is that of a serial loop.
type relay struct {
	job  *job
	turn atomic.Int64 // the start of the piece whose step is due
}

// run calls work on the pieces of [0, n), on so many workers. Each call must pass its
// bounds to inTurn once, or stop the job.
func (r *relay) run(workers, n int, work func(worker, lo, hi int)) {
	j := r.job
	r.turn.Store(0)
	j.share(workers, n, j.relayPiece, func(worker, lo, hi int) {
		work(worker, lo, hi)
		j.report(hi - lo)
	})
}

// inTurn runs step after the steps of all earlier pieces. It reports false,
// without running it, if the job has stopped.
func (r *relay) inTurn(lo, hi int, step func()) bool {
	// Pieces start in order and take microseconds, less than parking would.
	const spinsBeforeYield = 1 << 10
	for spins := 0; r.turn.Load() != int64(lo); spins++ {
		if r.job.stopped() {
			return false
		}
		if spins > spinsBeforeYield {
			runtime.Gosched()
		}
	}
	step()
	r.turn.Store(int64(hi))
	return true
}
