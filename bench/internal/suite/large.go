package suite

import (
	"strconv"

	"github.com/seqindex/seqindex/bench/internal/compare"
	"github.com/seqindex/seqindex/bench/internal/corpus"
	"github.com/seqindex/seqindex/bench/internal/protocol"
)

// HumanLength is about that of a human genome.
const HumanLength = 3_100_000_000

// Large builds and checks the suffix array and the FM-index of n synthetic bases.
// With the text, the index gets 8 GiB at [HumanLength], and its share of that at others.
func Large(n int64, threads int) []compare.Case {
	const roomForRuntime, fixedRoom = 64 << 20, 16 << 20 // the second is for tables that any build needs
	limit := fixedRoom + int64(float64(n)/HumanLength*(8<<30-HumanLength-roomForRuntime-fixedRoom))
	args := protocol.Args{"n": strconv.FormatInt(n, 10), "limit": strconv.FormatInt(limit, 10)}
	large := func(name, job string) compare.Case {
		return alone(onThreads(compare.Case{
			Job:   job,
			Label: "text=dna/n=" + corpus.FormatCount(int(n)),
			Args:  func() (protocol.Args, error) { return args, nil },
			Steps: []compare.Step{{Name: name, Operation: compare.Build}, {Name: name + "Check", Operation: "check"}},
		}, threads))
	}
	return []compare.Case{large("LargeSuffixArray", "large-suffix-array"), large("LargeIndex", "large-index")}
}
