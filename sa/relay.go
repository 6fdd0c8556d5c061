package sa

import (
	"sync"
	"sync/atomic"

	"github.com/seqindex/seqindex/internal/parallel"
)

// A relay lets the pieces of a parallel loop run one short step each in order,
// such as claiming slots in buckets, so that the outcome is that of a serial loop.
type relay struct {
	turn   atomic.Int64 // the start of the piece whose step is due
	mutex  sync.Mutex
	passed sync.Cond
}

// relay calls work on the pieces of [0, n), on so many workers. Each call must pass
// its bounds to inTurn once, even if the job has stopped.
func (j *job) relay(workers, n int, work func(r *relay, worker, lo, hi int)) {
	r := &relay{}
	r.passed.L = &r.mutex
	j.stop(parallel.For(workers, n*bit(!j.stopped()), j.relayPiece, func(worker, lo, hi int) error {
		work(r, worker, lo, hi)
		j.report(hi - lo)
		return j.failure()
	}))
}

// inTurn runs step after the steps of all earlier pieces.
func (r *relay) inTurn(lo, hi int, step func()) {
	// Pieces start in order and take less time than parking would. A longer wait
	// means that the system has paused a worker, which may need this processor.
	const patience = 1 << 18
	for spins := 0; spins < patience && r.turn.Load() != int64(lo); spins++ {
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for r.turn.Load() != int64(lo) {
		r.passed.Wait()
	}
	step()
	r.turn.Store(int64(hi))
	r.passed.Broadcast()
}
