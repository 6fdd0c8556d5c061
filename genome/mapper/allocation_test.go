// Under the race detector a sync.Pool, which the index uses, drops buffers at random.

//go:build !race

package mapper_test

import (
	"testing"

	"github.com/seqindex/seqindex/genome/mapper"
)

func TestMappingDoesNotAllocate(t *testing.T) {
	reference := repetitive(1, 20_000)
	index, l := indexOf(t, reference), simulate(1, reference, 30, 100, 0.04)
	for _, finder := range finders {
		m := mapperOf(t, index, &mapper.Options{Finder: finder})
		var first, last mapper.Mapping
		mapAll := func() {
			for i, read := range l.reads {
				m.Map(&first, read)
				m.MapPair(&first, &last, read, l.mates[i])
			}
		}
		if allocations := testing.AllocsPerRun(2, mapAll); allocations != 0 {
			t.Errorf("%v: %v allocations", finder, allocations)
		}
	}
}
