package progress

import (
	"errors"
	"slices"
	"sync"
	"testing"
)

func TestReportsRiseToTheTotal(t *testing.T) {
	var reported []int // unguarded: the race detector checks that calls never overlap
	stage := NewStage(func(_ string, done, _ int) error {
		reported = append(reported, done)
		return nil
	}, "sorting", 10)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() { _ = stage.Add(3) })
	}
	group.Wait()
	if err := stage.Finish(); err != nil || !slices.Equal(reported, []int{3, 6, 9, 10, 10}) {
		t.Errorf("reported %v, error %v", reported, err)
	}
}

func TestAnErrorIsTheLastReport(t *testing.T) {
	stop, calls := errors.New("stop"), 0
	stage := NewStage(func(string, int, int) error { calls++; return stop }, "sorting", 10)
	if first, second := stage.Add(1), stage.Finish(); !errors.Is(first, stop) || !errors.Is(second, stop) || calls != 1 {
		t.Errorf("got %v and %v from %d calls", first, second, calls)
	}
}

func TestNoFunctionNoReport(t *testing.T) {
	stage := NewStage(nil, "sorting", 10)
	if err := errors.Join(stage.Add(1), stage.Finish()); err != nil {
		t.Error(err)
	}
}
