package fmi

import (
	"cmp"
	"fmt"
	"math"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex"
)

const (
	largestMaxErrors = 100
	longestPattern   = math.MaxInt32 / 2 / (largestMaxErrors + 1) // so that 32 bits number the steps of a group
)

// MatchOptions tunes a [Matcher]. Nil and zero values ask for exact matches.
type MatchOptions[S constraints.Integer] struct {
	// MaxErrors is the greatest distance of a match from its pattern, at most 100.
	MaxErrors int
	// Edits counts insertions and deletions as errors, beside mismatches.
	//
	// Around each occurrence lie parts of the text that are a few edits worse. So
	// parts that share a start count as one: the one with the fewest errors, and of
	// those the shortest. Then the same is done for the remaining ones that share an
	// end. A mismatch at an end of the pattern thus shortens its match by one.
	Edits bool
	// Best keeps only the matches of a pattern that have its fewest errors.
	Best bool
	// Classes lists, for a symbol of a pattern, all the symbols of the text that it
	// matches. A symbol with no entry matches itself.
	Classes map[S][]S
}

// Match is an approximate occurrence: the positions [Start, End) of a text, which differ
// from the pattern by Errors mismatches or edits.
type Match struct {
	Text       int
	Start, End int
	Errors     int
}

// Matcher finds the parts of the texts that are close to a pattern. Its time hardly
// depends on the length of the texts while each of MaxErrors+1 pieces of the pattern is
// rare in them, and grows exponentially with MaxErrors once they are not.
//
// It holds buffers: once those have grown it does not allocate, and it is not safe for
// concurrent use. Make one for each goroutine.
type Matcher[S constraints.Integer] struct {
	index       *Bidirectional[S]
	maxErrors   int
	edits, best bool
	classOf     map[S]uint32

	explorer
	pending []int // the patterns of a group that are still to be searched
	ends    []int // of each pattern's part of sorted
	sorted  []finding
	rows    []Hit
	exact   []Range
}

// NewMatcher returns a Matcher, or an error that wraps [seqindex.ErrOption]. The index
// must not be CountOnly, and must stay open while the Matcher is in use.
func (x *Bidirectional[S]) NewMatcher(opts *MatchOptions[S]) (*Matcher[S], error) {
	x.check("NewMatcher")
	opts = cmp.Or(opts, &MatchOptions[S]{})
	switch {
	case opts.MaxErrors < 0 || opts.MaxErrors > largestMaxErrors:
		return nil, fmt.Errorf("fmi: %w: MaxErrors is %d, want 0 to %d", seqindex.ErrOption, opts.MaxErrors, largestMaxErrors)
	case x.samples.rate == 0:
		return nil, fmt.Errorf("fmi: %w: an index built with CountOnly cannot locate matches", seqindex.ErrOption)
	}
	m := &Matcher[S]{index: x, maxErrors: opts.MaxErrors, edits: opts.Edits, best: opts.Best}
	m.setClasses(opts.Classes)
	return m, nil
}

// Locate returns the matches of pattern, each once, ascending by text and then by start.
// The empty pattern has none. Any other must be longer than MaxErrors, or it would
// match everywhere, and at most 10 million symbols long: if not, the error wraps
// [seqindex.ErrOption] or [seqindex.ErrTooLong].
func (m *Matcher[S]) Locate(pattern []S) ([]Match, error) {
	return m.appendLocate("Locate", nil, nil, [][]S{pattern})
}

// AppendLocate appends the matches of Locate, and returns the extended slice.
func (m *Matcher[S]) AppendLocate(dst []Match, pattern []S) ([]Match, error) {
	return m.appendLocate("AppendLocate", dst, nil, [][]S{pattern})
}

// AppendLocateBatch is AppendLocate for each of patterns in turn, and with a few hundred
// of them several times faster. Unless ends is nil, ends[j] becomes the length of dst
// after pattern j; it panics if the two differ in length. After an error, dst and ends
// are unchanged.
func (m *Matcher[S]) AppendLocateBatch(dst []Match, ends []int, patterns [][]S) ([]Match, error) {
	return m.appendLocate("AppendLocateBatch", dst, ends, patterns)
}

func (m *Matcher[S]) appendLocate(method string, dst []Match, ends []int, patterns [][]S) ([]Match, error) {
	switch {
	case m.index == nil:
		panic("fmi.Matcher." + method + ": the zero Matcher has no index")
	case m.index.left.tree == nil:
		panic("fmi.Matcher." + method + ": index is closed")
	case ends != nil && len(ends) != len(patterns):
		panic(fmt.Sprintf("fmi.Matcher.%s: slices have different lengths, %d and %d", method, len(ends), len(patterns)))
	}
	if err := m.checkLengths(patterns); err != nil {
		return dst, err
	}
	for len(patterns) > 0 {
		group := patterns[:m.groupSize(patterns)]
		m.findAll(group)
		dst = m.appendMatches(dst, len(group))
		if patterns = patterns[len(group):]; ends != nil {
			ends = ends[copy(ends, m.ends):]
		}
	}
	return dst, nil
}

func (m *Matcher[S]) checkLengths(patterns [][]S) error {
	for j, pattern := range patterns {
		switch n := len(pattern); {
		case n > 0 && n <= m.maxErrors:
			return fmt.Errorf("fmi: %w: MaxErrors is %d, but pattern %d has only %d symbols", seqindex.ErrOption, m.maxErrors, j, n)
		case n > longestPattern:
			return fmt.Errorf("fmi: %w: pattern %d has %d symbols, want at most %d", seqindex.ErrTooLong, j, n, longestPattern)
		}
	}
	return nil
}

// groupSize returns how many of patterns to search together: enough to keep the lanes
// busy, and few enough that their steps stay in the cache.
func (m *Matcher[S]) groupSize(patterns [][]S) int {
	const mostPatterns, mostSteps, fewestPatterns = 4 * lanes, 1 << 17, 8
	steps := 0
	for j, pattern := range patterns {
		if j == mostPatterns || j >= fewestPatterns && steps > mostSteps || steps > 64*mostSteps {
			return j
		}
		steps += (m.maxErrors + 1) * len(pattern)
	}
	return len(patterns)
}

// findAll sets m.found to the strings of the texts that are close to patterns. For the
// best ones it allows one more error at a time, since each costs more than all before.
func (m *Matcher[S]) findAll(patterns [][]S) {
	m.found, m.pending = m.found[:0], m.pending[:0]
	for j, pattern := range patterns {
		if len(pattern) > 0 {
			m.pending = append(m.pending, j)
		}
	}
	if !m.best {
		m.find(patterns, m.maxErrors)
		return
	}
	for errors := 0; errors <= m.maxErrors && len(m.pending) > 0; errors++ {
		m.find(patterns, errors)
		m.groupFindings(len(patterns))
		unmatched := m.pending[:0]
		for _, j := range m.pending {
			if len(m.findingsOf(j)) == 0 {
				unmatched = append(unmatched, j)
			}
		}
		m.pending = unmatched
	}
}

// find adds the findings of the pending patterns.
func (m *Matcher[S]) find(patterns [][]S, maxErrors int) {
	x := m.index
	if maxErrors == 0 && len(m.classes) == 0 {
		m.findExactly(patterns)
		return
	}
	m.reset(maxErrors, m.edits && maxErrors > 0)
	for _, j := range m.pending {
		m.plan(j, patterns[j])
	}
	m.seed()
	m.explore([2]*matrix{Left: &x.left.matrix, Right: &x.right.matrix}, x.right.mirror)
}

// findExactly is find for no errors, when all patterns that are not empty are pending.
func (m *Matcher[S]) findExactly(patterns [][]S) {
	m.exact, _ = extend(m.exact[:0], len(patterns))
	m.index.FindBatch(m.exact, patterns)
	for _, j := range m.pending {
		if r := m.exact[j]; r.Count() > 0 {
			m.found = append(m.found, finding{lo: r.Lo, count: r.Count(), pattern: int32(j), length: int32(r.Length)})
		}
	}
}
