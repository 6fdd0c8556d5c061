package seqindex_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/seqindex/seqindex/internal/testtext"
)

var errStop = errors.New("stop")

// stopAt returns a Progress function that fails from its given call on, and counts calls.
func stopAt(last int, calls *int) func(string, int, int) error {
	return func(string, int, int) error {
		if *calls++; *calls >= last {
			return errStop
		}
		return nil
	}
}

func TestProgressStopsEveryBuilderInEveryStage(t *testing.T) {
	n := 40_000
	if testing.Short() {
		n = 2000
	}
	for _, b := range builders(t, testtext.Genome(1, n), 2) {
		t.Run(b.name, func(t *testing.T) {
			goroutines := runtime.NumGoroutine()
			for _, last := range firstCallOfEachStage(t, b) {
				calls := 0
				if err := b.build(stopAt(last, &calls)); calls >= last && !errors.Is(err, errStop) || calls > last {
					t.Errorf("stopped at call %d: got %v after %d calls", last, err, calls)
				}
			}
			// A goroutine that has signalled its end still counts until it is off its thread.
			for tries := 0; runtime.NumGoroutine() > goroutines; tries++ {
				if time.Sleep(time.Millisecond); tries == 10_000 {
					t.Fatal("a goroutine is left")
				}
			}
		})
	}
}

func TestAnyNumberOfWorkersWillDo(t *testing.T) {
	for _, b := range builders(t, testtext.Genome(1, 3000), math.MaxInt) {
		if err := b.build(nil); err != nil {
			t.Errorf("%s: %v", b.name, err)
		}
	}
}

func firstCallOfEachStage(t *testing.T, b builder) (firsts []int) {
	calls, current := 0, ""
	err := b.build(func(stage string, done, total int) error {
		if done < 0 || total > 0 && done > total {
			t.Errorf("%s: %d of %d done", stage, done, total)
		}
		if calls++; stage != current {
			firsts, current = append(firsts, calls), stage
		}
		return nil
	})
	if err != nil || calls == 0 {
		t.Fatalf("got %v after %d calls of Progress", err, calls)
	}
	return firsts
}

// BenchmarkProgress reports how long a cancellation can take: the longest time
// between two calls of Progress, and the time to return from a build that is stopped
// half-way. It also reports the resident memory that such a build leaves behind.
func BenchmarkProgress(b *testing.B) {
	for _, text := range testtext.Benchmarks(b) {
		for _, builder := range builders(b, text.Text, 0) {
			b.Run("text="+text.Name+"/builder="+builder.name, func(b *testing.B) {
				var gap time.Duration
				var calls int
				for b.Loop() {
					gap, calls = longestGap(b, builder)
				}
				before := residentBytes()
				var stopped time.Time
				err := builder.build(func(string, int, int) error {
					if calls -= 2; calls > 0 {
						return nil
					}
					stopped = time.Now()
					return errStop
				})
				if !errors.Is(err, errStop) {
					b.Fatalf("got %v", err)
				}
				b.ReportMetric(time.Since(stopped).Seconds(), "stop-sec")
				b.ReportMetric(gap.Seconds(), "gap-sec")
				b.ReportMetric(float64(max(0, residentBytes()-before)), "left-B")
			})
		}
	}
}

func longestGap(b *testing.B, builder builder) (gap time.Duration, calls int) {
	last := time.Now()
	err := builder.build(func(string, int, int) error {
		gap, last, calls = max(gap, time.Since(last)), time.Now(), calls+1
		return nil
	})
	if err != nil {
		b.Fatal(err)
	}
	return max(gap, time.Since(last)), calls
}

// residentBytes also sees what the collector does not manage. Without /proc it is 0.
func residentBytes() int64 {
	debug.FreeOSMemory()
	var size, resident int64
	if statistics, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(statistics), &size, &resident)
	}
	return resident * int64(os.Getpagesize())
}
