package fmi

import (
	"cmp"
	"slices"
)

// groupFindings sets m.sorted to m.found in the order of their patterns, and m.ends.
func (m *Matcher[S]) groupFindings(patterns int) {
	m.ends, _ = extend(m.ends[:0], patterns)
	m.sorted, _ = extend(m.sorted[:0], len(m.found))
	clear(m.ends)
	for i := range m.found {
		m.ends[m.found[i].pattern]++
	}
	start := 0
	for j, count := range m.ends {
		m.ends[j], start = start, start+count
	}
	for _, f := range m.found {
		m.sorted[m.ends[f.pattern]] = f
		m.ends[f.pattern]++
	}
}

func (m *Matcher[S]) findingsOf(pattern int) []finding {
	if pattern == 0 {
		return m.sorted[:m.ends[0]]
	}
	return m.sorted[m.ends[pattern-1]:m.ends[pattern]]
}

// appendMatches locates m.found, and sets m.ends to the length of dst after each pattern.
func (m *Matcher[S]) appendMatches(dst []Match, patterns int) []Match {
	m.groupFindings(patterns)
	m.rows = m.rows[:0]
	for j := range patterns {
		findings := m.findingsOf(j)
		if m.edits {
			dropCovered(findings)
		}
		for _, f := range findings {
			m.rows = appendRowHits(m.rows, Range{Lo: f.lo, Hi: f.lo + f.count})
		}
	}
	m.index.locateHits(m.rows)

	hits, from := m.rows, 0
	for j, to := range m.ends {
		first := len(dst)
		for _, f := range m.sorted[from:to] {
			for _, hit := range hits[:f.count] {
				dst = append(dst, Match{hit.Text, hit.Offset, hit.Offset + int(f.length), int(f.errors)})
			}
			hits = hits[f.count:]
		}
		if m.edits {
			dst = dst[:first+len(keepBest(keepBest(dst[first:], startOf), endOf))]
		}
		slices.SortFunc(dst[first:], compareStarts)
		m.ends[j], from = len(dst), to
	}
	return dst
}

// dropCovered empties findings whose rows, and so whose starts, a better one has too.
// It misses some, but spares most of the locating.
func dropCovered(findings []finding) {
	slices.SortFunc(findings, func(a, b finding) int {
		return cmp.Or(a.lo-b.lo, b.count-a.count, int(a.errors)-int(b.errors), int(a.length-b.length))
	})
	var kept finding
	for i, f := range findings {
		if f.lo+f.count <= kept.lo+kept.count && cmp.Or(int(kept.errors)-int(f.errors), int(kept.length-f.length)) <= 0 {
			findings[i].count = 0
		} else {
			kept = f
		}
	}
}

func startOf(m Match) int { return m.Start }
func endOf(m Match) int   { return m.End }

func compareStarts(a, b Match) int {
	if a.Text != b.Text {
		return a.Text - b.Text
	}
	return a.Start - b.Start
}

// keepBest reduces the matches that share a place to the one with the fewest errors,
// and of those the shortest.
func keepBest(matches []Match, place func(Match) int) []Match {
	slices.SortFunc(matches, func(a, b Match) int {
		return cmp.Or(a.Text-b.Text, place(a)-place(b), a.Errors-b.Errors, (a.End-a.Start)-(b.End-b.Start))
	})
	return slices.CompactFunc(matches, func(a, b Match) bool { return a.Text == b.Text && place(a) == place(b) })
}
