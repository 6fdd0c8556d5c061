package sa

import (
	"fmt"
	"math"
	"sync/atomic"

	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/progress"
)

// A job is one call of the package: its workers, and its reports of progress.
//
// Every long loop goes through its methods, which do nothing once Progress has
// returned an error. So the algorithms pass no errors around, and ask stopped
// only before they would rely on the results of a loop outside another one.
type job struct {
	tuning
	inPlace bool
	workers int
	stage   *progress.Stage
	err     atomic.Pointer[error]
}

// tuning holds the thresholds that tests lower, so that short texts take the
// paths of long ones.
type tuning struct {
	grain          int   // steps of a loop between two reports; a multiple of 64
	leastBlock     int   // the suffixes that a worker sorts by keys at a time
	mostBlock      int   // the same, if idle memory allows
	fewBuckets     int   // the largest alphabet that is induced bucket by bucket
	leastBatch     int   // the fewest entries worth inducing from as a batch
	relayPiece     int   // entries that a worker takes at a time in a relay
	extraAllowance int   // bytes that sorting may allocate however short the text
	longestNarrow  int   // the longest text whose positions leave a 32-bit word a bit to spare
	longestHalved  int64 // the longest text whose 64-bit positions are sorted as 32-bit ones
}

var defaultTuning = tuning{
	grain:          1 << 17,
	leastBlock:     1 << 15,
	mostBlock:      1 << 20,
	fewBuckets:     1 << 11,
	leastBatch:     64,
	relayPiece:     1 << 14,
	extraAllowance: 1 << 19,
	longestNarrow:  math.MaxInt32,
	longestHalved:  math.MaxUint32 - 1,
}

// mostWorkers bounds the tables that have an entry for each worker.
const mostWorkers = 1 << 10

// newJob returns a job that expects its loops to take about steps steps in all.
func newJob(opts *Options, stage string, steps int64) (*job, error) {
	if opts == nil {
		opts = &Options{}
	}
	workers, err := parallel.Workers(opts.Workers)
	if err != nil {
		return nil, fmt.Errorf("sa: %w", err)
	}
	return &job{
		tuning:  defaultTuning,
		inPlace: opts.InPlace,
		workers: min(workers, mostWorkers),
		stage:   progress.NewStage(opts.Progress, stage, int(min(steps, math.MaxInt))),
	}, nil
}

// newSortJob returns a job that sorts the suffixes of n symbols.
func newSortJob(opts *Options, n int) (*job, error) {
	passes := int64(8)
	if opts != nil && opts.InPlace {
		passes = 20
	}
	j, err := newJob(opts, "suffix array", passes*int64(n))
	if err == nil && j.inPlace {
		j.workers = 1
	}
	return j, err
}

// stop ends the job with err, unless that is nil or the job has ended before.
func (j *job) stop(err error) {
	if err != nil {
		first := err // only this copy escapes to the heap
		j.err.CompareAndSwap(nil, &first)
	}
}

func (j *job) stopped() bool { return j.err.Load() != nil }

func (j *job) report(steps int) { j.stop(j.stage.Add(steps)) }

// failure returns the error that stopped the job, or nil.
func (j *job) failure() error {
	if err := j.err.Load(); err != nil {
		return *err
	}
	return nil
}

func (j *job) finish() error {
	if !j.stopped() {
		j.stop(j.stage.Finish())
	}
	return j.failure()
}

// forward runs work on the pieces of [0, n) in ascending order.
func (j *job) forward(n int, work func(lo, hi int)) {
	for lo := 0; lo < n && !j.stopped(); {
		hi := lo + min(j.grain, n-lo)
		work(lo, hi)
		j.report(hi - lo)
		lo = hi
	}
}

// backward runs work on the pieces of [0, n) in descending order.
func (j *job) backward(n int, work func(lo, hi int)) {
	j.forward(n, func(lo, hi int) { work(n-hi, n-lo) })
}

// spread runs work on the pieces of [0, n), which start at the multiples of the
// grain, on all workers.
func (j *job) spread(n int, work func(worker, lo, hi int)) {
	if j.workers == 1 || n <= j.grain {
		j.forward(n, func(lo, hi int) { work(0, lo, hi) })
		return
	}
	j.share(j.workers, n, j.grain, func(worker, lo, hi int) {
		work(worker, lo, hi)
		j.report(hi - lo)
	})
}

// share is like spread, for work that does its own reporting.
func (j *job) share(workers, n, grain int, work func(worker, lo, hi int)) {
	j.stop(parallel.For(workers, n, grain, func(worker, lo, hi int) error {
		if !j.stopped() {
			work(worker, lo, hi)
		}
		return j.failure()
	}))
}
