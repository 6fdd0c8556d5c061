package sa

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/seqindex/seqindex/internal/parallel"
)

// A relay lets the pieces of a parallel loop run one short step each in order,
// such as claiming slots in buckets, so that the outcome is that of a serial loop.
type relay struct {
	turn     atomic.Int64 // the start of the piece whose step is due
	patience int          // how often a worker looks for its turn before it parks
	mutex    sync.Mutex
	passed   sync.Cond
}

// relay calls work on the pieces of [0, n), on so many workers. Each call must pass
// its bounds to inTurn once, even if the job has stopped.
func (j *job) relay(workers, n int, work func(r *relay, worker, lo, hi int)) {
	if j.stopped() {
		return
	}
	// A piece takes less time than parking would. A longer wait means that the
	// worker before is not running, and may need this processor.
	r := &relay{patience: 16 * j.relayPiece}
	if workers > runtime.GOMAXPROCS(0) {
		r.patience = 0
	}
	r.passed.L = &r.mutex
	j.stop(parallel.For(workers, n, j.relayPiece, func(worker, lo, hi int) error {
		work(r, worker, lo, hi)
		j.report(hi - lo)
		return j.failure()
	}))
}

// inTurn runs step after the steps of all earlier pieces.
func (r *relay) inTurn(lo, hi int, step func()) {
	for spins := 0; spins < r.patience && r.turn.Load() != int64(lo); spins++ {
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
