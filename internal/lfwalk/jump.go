package lfwalk

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/prefetch"
	"github.com/seqindex/seqindex/internal/progress"
	"github.com/seqindex/seqindex/sa"
	"github.com/seqindex/seqindex/wavelet"
)

// A check needs only the length of the cycle, so it can jump jumpLength steps for each
// cache miss. On a small alphabet a table of those jumps fills at the speed of a scan.
// The positions of one symbol in a range lead to a range of places. So the jumps from a
// range are the shorter jumps from a few other ranges, interleaved as its symbols are.
//
// A jump may pass over a cut. It then lands on one of the jumpLength positions from the
// cut on, the cut's landing zone, whose entries name the cut instead of a further jump.
// Where zones overlap, an arc may miss a cut and end at the next. That does no harm as
// long as none misses cut 0, so its zone is written last.

const (
	jumpLength = 4
	// The ranges split up at each step, which with more distinct symbols leaves them too short.
	maxJumpAlphabet = 16
	// jumpGrain is the number of jumps that are filled at a time.
	jumpGrain = 1 << 16
)

// CheckQuickly is Check for a transform with its wavelet tree, when the cycle is not
// wanted. It may overwrite scratch, which is as long as the transform.
func CheckQuickly[P sa.Position, S constraints.Integer](t Transform[S], tree *wavelet.Tree[S], scratch []P, workers int, report progress.Func) error {
	const minLength = 4 * jumpLength // A cycle shorter than a jump is measured as up to two jumps.
	n := len(t.Symbols)
	if n >= minLength && mem.SizeOf[S]() == 1 && Fits[uint32](n) && len(tree.AppendIntervals(nil, 0, n)) <= maxJumpAlphabet {
		if valid, err := newJumper(t, tree, mem.Cast[uint32](scratch)[:n]).check(workers, report); valid || err != nil {
			return err
		}
		// The plain walk will fail too, and can tell the exact length of the cycle.
	}
	step := func(positions []int) { tree.LFBatch(nil, positions) }
	_, err := Check(n, t.Primary, t.Invalid, step, workers, progress.NewStage(report, "checking the transform", n))
	return err
}

// A jumper is a walker that takes jumpLength steps a round.
type jumper[S constraints.Integer] struct {
	*Cycle
	symbols []byte
	tree    *wavelet.Tree[S]
	// jumps holds the position that each position leads to. In the landing zone of a cut,
	// at s steps from it, it holds n + cut*jumpLength + s.
	jumps []uint32
	first []uint32 // the jump from each cut
}

func newJumper[S constraints.Integer](t Transform[S], tree *wavelet.Tree[S], jumps []uint32) *jumper[S] {
	return &jumper[S]{Cycle: newCycle(len(jumps), t.Primary), symbols: mem.Cast[byte](t.Symbols), tree: tree, jumps: jumps}
}

func (j *jumper[S]) check(workers int, report progress.Func) (valid bool, err error) {
	stage := progress.NewStage(report, "tabulating jumps", j.n)
	buffers := make([][]uint32, min(workers, j.n/jumpGrain+1))
	err = parallel.For(len(buffers), j.n, jumpGrain, func(worker, lo, hi int) error {
		if buffers[worker] == nil {
			buffers[worker] = make([]uint32, jumpLength*min(jumpGrain, j.n)+interleaveSlack)
		}
		j.fill(j.jumps[lo:hi], lo, jumpLength, buffers[worker])
		return stage.Add(hi - lo)
	})
	if err != nil {
		return false, err
	}
	j.markLandingZones()
	stage = progress.NewStage(report, "checking the transform", j.n/jumpLength)
	if err := j.run(j, workers, stage); err != nil {
		return false, err
	}
	length := 0
	for _, arc := range j.backwards() {
		length += arc.length
	}
	return length == j.n, stage.Finish()
}

// fill sets dst to where the positions from lo on lead in a number of steps. It needs a
// buffer of steps times that size, and interleaveSlack more.
func (j *jumper[S]) fill(dst []uint32, lo, steps int, buffer []uint32) {
	if steps == 0 {
		countFrom(dst, uint32(lo))
		return
	}
	var intervals [maxJumpAlphabet]wavelet.Interval[S]
	var symbols [maxJumpAlphabet]byte
	var starts [maxJumpAlphabet]int
	bySymbol, rest, count, end := buffer[:len(dst)], buffer[len(dst):], 0, 0
	for _, in := range j.tree.AppendIntervals(intervals[:0], lo, lo+len(dst)) {
		symbols[count], starts[count] = byte(in.Symbol), end
		count++
		// positionBefore keeps places in order, except for that of the whole text.
		from := in.Lo
		for _, to := range [...]int{j.primary - 1, j.primary, j.n} {
			if to = min(to, in.Hi); from < to {
				j.fill(bySymbol[end:end+to-from], positionBefore(from, j.primary), steps-1, rest)
				from, end = to, end+to-from
			}
		}
	}
	interleave(dst, j.symbols[lo:lo+len(dst)], buffer, symbols[:count], starts[:count])
}

// countFrom sets dst[i] to first+i.
func countFrom(dst []uint32, first uint32) {
	for ; len(dst) > 4; dst, first = dst[4:], first+4 {
		dst[0], dst[1], dst[2], dst[3] = first, first+1, first+2, first+3
	}
	for i := range dst {
		dst[i] = first + uint32(i)
	}
}

func (j *jumper[S]) step(position int) int {
	_, place := j.tree.LF(position)
	return positionBefore(place, j.primary)
}

func (j *jumper[S]) markLandingZones() {
	j.first = make([]uint32, len(j.arcs))
	for cut := range j.first {
		j.first[cut] = j.jumps[j.cuts.position(cut)]
	}
	for cut := range slices.Backward(j.first) {
		for s, position := 0, j.cuts.position(cut); s < jumpLength; s, position = s+1, j.step(position) {
			j.jumps[position] = uint32(j.n + cut*jumpLength + s)
		}
	}
}

func (j *jumper[S]) begin(l *lanes, lane int) { l.positions[lane] = int(j.first[l.arcs[lane].arc]) }

func (j *jumper[S]) round(l *lanes) (events int) {
	const group = 32
	jumps := j.jumps
	for lo := 0; lo < l.count; lo += group {
		positions := l.positions[lo:min(lo+group, l.count)]
		for k, position := range positions {
			if positions[k] = int(jumps[position]); positions[k] >= len(jumps) {
				l.events[events] = lo + k
				events++
			}
		}
		prefetch.Each(jumps, positions)
	}
	return events
}

func (j *jumper[S]) handle(l *lanes, lane, jumps int) bool {
	mark := l.positions[lane] - j.n
	j.arcs[l.arcs[lane].arc] = arc{next: mark / jumpLength, length: jumps*jumpLength - mark%jumpLength}
	return true
}
