package align

import "slices"

// lanes is the number of cells in a vector.
const lanes = 16

func wholeVectors(n int) int { return (n + lanes - 1) &^ (lanes - 1) }

// Codes beside 0 to 3, which are A, C, G and T.
const (
	ambiguous = 4
	outside   = 5 // a place before or after the target
)

var codes = func() (codes [256]byte) {
	for letter := range codes {
		codes[letter] = ambiguous
	}
	for code, letters := range []string{"Aa", "Cc", "Gg", "TtUu"} {
		for _, letter := range letters {
			codes[letter] = byte(code)
		}
	}
	return codes
}()

// A layout says which cells of the matrix are computed. Row i has taken i bases
// of the query, and its lane d has taken first + shift*i + d bases of the target.
// So lanes are columns if shift is 0, and diagonals if it is 1.
type layout struct {
	first, shift int
	width        int // lanes in use; the others hold 0
	stride       int // lanes stored
}

// tables holds the scores in the form that the kernels load.
type tables struct {
	pair       [ambiguous + 1][16]int8 // by query code and target code
	ramp       [lanes]int16            // the extensions from lane 0 to each lane
	open       int16
	extend     int16
	openExtend int16
	vectorGap  int16 // the extensions across a whole vector
}

func newTables(s Scoring) tables {
	t := tables{
		open:       int16(s.GapOpen),
		extend:     int16(s.GapExtend),
		openExtend: int16(s.GapOpen + s.GapExtend),
		vectorGap:  int16(lanes * s.GapExtend),
	}
	for q := range t.pair {
		for c := range ambiguous + 1 {
			switch {
			case q == ambiguous || c == ambiguous:
				t.pair[q][c] = int8(-s.Ambiguous)
			case q == c:
				t.pair[q][c] = int8(s.Match)
			default:
				t.pair[q][c] = int8(-s.Mismatch)
			}
		}
		// Dearer than any clip, so no best alignment leaves the target.
		t.pair[q][outside] = -maxScore - 1
	}
	for d := range t.ramp {
		t.ramp[d] = int16(d * s.GapExtend)
	}
	return t
}

// A problem is a pair of sequences, made ready for the kernels.
type problem struct {
	layout
	scoring    Scoring
	tables     tables
	blockCells int    // how many cells a matrix keeps before it resorts to checkpoints
	query      []byte // codes
	target     []byte // codes: lane d of row i+1 pairs query[i] with target[shift*i+d]
	cigar      Cigar
}

func (p *problem) set(query, target []byte, l layout) {
	p.layout = l
	p.query = resized(p.query, len(query))
	encode(p.query, query)

	p.target = resized(p.target, l.shift*len(query)+l.stride)
	start := l.first + l.shift - 1 // where in target p.target starts
	before := max(0, -start)
	inside := target[start+before : min(len(target), start+len(p.target))]
	fill(p.target[:before], outside)
	encode(p.target[before:], inside)
	fill(p.target[before+len(inside):], outside)
}

func encode(dst, letters []byte) {
	dst = dst[:len(letters)]
	for i, letter := range letters {
		dst[i] = codes[letter]
	}
}

// resized returns n values, with any contents, in the memory of values if they fit.
func resized[T byte | cell](values []T, n int) []T { return slices.Grow(values[:0], n)[:n] }

func fill[T byte | cell](values []T, value T) {
	for i := range values {
		values[i] = value
	}
}
