package parallel

import (
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/seqindex/seqindex"
)

func TestWorkers(t *testing.T) {
	for option, want := range map[int]int{0: runtime.GOMAXPROCS(0), 1: 1, 70: 70, math.MaxInt: 1024} {
		if got, err := Workers(option); got != want || err != nil {
			t.Errorf("Workers(%d) = %d, %v", option, got, err)
		}
	}
	if _, err := Workers(-1); !errors.Is(err, seqindex.ErrOption) {
		t.Errorf("Workers(-1): got %v", err)
	}
}

func TestForVisitsEachIndexOnce(t *testing.T) {
	const grain = 8
	for _, workers := range []int{1, 2, 9} {
		for n := range 5 * grain {
			visits := make([]int, n)
			err := For(workers, n, grain, func(worker, lo, hi int) error {
				if worker >= workers || lo%grain != 0 {
					t.Errorf("worker %d of %d got [%d, %d)", worker, workers, lo, hi)
				}
				for i := lo; i < hi; i++ {
					visits[i]++
				}
				return nil
			})
			if err != nil || !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
				t.Fatalf("%d workers: visits %v, error %v", workers, visits, err)
			}
		}
	}
}

func TestForStopsAtAnError(t *testing.T) {
	stop, calls := errors.New("stop"), 0
	err := For(1, 100, 1, func(_, lo, _ int) error {
		if calls++; lo == 3 {
			return stop
		}
		return nil
	})
	if !errors.Is(err, stop) || calls != 4 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}
