package sa

import "golang.org/x/exp/constraints"

// topLevel is the first level of SACA-K, which has an array of buckets. It keeps
// no flag in the entries, so positions may use every bit of a word. An empty slot
// holds 0: like suffix 0, it induces nothing.
type topLevel[W word, S constraints.Integer] struct {
	*job
	sa     []W
	text   []S
	least  S   // the symbol of bucket 0
	bounds []W // bucket b is sa[bounds[b]:bounds[b+1]]
	next   []W // the edge of what a pass has put in each bucket
}

func newTopLevel[W word, S constraints.Integer](j *job, sa []W, text []S, least S, size int) *topLevel[W, S] {
	l := &topLevel[W, S]{j, sa, text, least, make([]W, size+1), make([]W, size)}
	countSymbols(j, l.bounds[1:], text, least)
	accumulate(j, l.bounds)
	return l
}

func (l *topLevel[W, S]) seedUnsorted() {
	fill(l.job, l.sa, 0)
	copy(l.next, l.bounds[1:])
	eachLMS(l.job, l.text, func(positions []int) {
		for _, p := range positions {
			tail := &l.next[int(l.text[p])-int(l.least)]
			*tail--
			l.sa[*tail] = W(p)
		}
	})
}

func (l *topLevel[W, S]) seedSorted(m int) {
	sa, text := l.sa, l.text
	fill(l.job, sa[m:], 0)
	copy(l.next, l.bounds[1:])
	l.backward(m, func(lo, hi int) {
		for i := hi - 1; i >= lo; i-- {
			if i%lookAhead == 0 {
				prefetchEach(text, behind(sa, i))
			}
			p := sa[i]
			tail := &l.next[int(text[p])-int(l.least)]
			*tail--
			sa[i] = 0
			sa[*tail] = p
		}
	})
}

func (l *topLevel[W, S]) induce() {
	if l.stopped() {
		return
	}
	n := len(l.text)
	copy(l.next, l.bounds)
	head := &l.next[int(l.text[n-1])-int(l.least)]
	l.sa[*head] = W(n - 1) // induced by the empty suffix
	*head++
	l.forward(n, func(lo, hi int) { induceLByText(l.sa, l.text, l.least, l.next, lo, hi) })
	copy(l.next, l.bounds[1:])
	l.backward(n, func(lo, hi int) { induceSByText(l.sa, l.text, l.least, l.next, lo, hi) })
}

// induceLByText scans sa[lo:hi] upwards. The entries are L or LMS suffixes, so
// one whose preceding symbol is no smaller follows an L suffix.
func induceLByText[W word, S constraints.Integer](sa []W, text []S, least S, heads []W, lo, hi int) {
	for i := lo; i < hi; i++ {
		if i%lookAhead == 0 {
			prefetchEach(text, ahead(sa, i))
		}
		if p := sa[i]; p > 0 && text[p-1] >= text[p] {
			head := &heads[int(text[p-1])-int(least)]
			sa[*head] = p - 1
			*head++
		}
	}
}

// induceSByText scans sa[lo:hi] downwards. Between equal symbols the type is that
// of the entry, which is S if this pass put it there.
func induceSByText[W word, S constraints.Integer](sa []W, text []S, least S, tails []W, lo, hi int) {
	for i := hi - 1; i >= lo; i-- {
		if i%lookAhead == 0 {
			prefetchEach(text, behind(sa, i))
		}
		if p := sa[i]; p > 0 {
			if tail := &tails[int(text[p-1])-int(least)]; int(*tail) <= i && text[p-1] <= text[p] {
				*tail--
				sa[*tail] = p - 1
			}
		}
	}
}

func (l *topLevel[W, S]) collectLMS() (m int) {
	sa, text := l.sa, l.text
	bucket := 0
	l.forward(len(sa), func(lo, hi int) {
		for i := lo; i < hi; {
			for int(l.bounds[bucket+1]) <= i {
				bucket++
			}
			c, found := l.least+S(bucket), m
			end := min(hi, int(l.bounds[bucket+1]))
			for i = max(i, int(l.next[bucket])); i < end; i++ { // the bucket's S suffixes
				if p := sa[i]; p > 0 && text[p-1] > c {
					sa[found] = p
					found++
				}
				if i%lookAhead == 0 {
					prefetchEach(text, ahead(sa, i))
				}
			}
			m = found
		}
	})
	return m
}
