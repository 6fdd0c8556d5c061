package wavelet

import "github.com/seqindex/seqindex/internal/parallel"

// buildTree counts the codes of each segment of the sequence, which tells where
// each segment's digits start in each node. Segments are then written independently.
func (b *builder) buildTree() error {
	l := &b.layout
	segmentSize := b.segmentSize()
	histograms, err := b.countSegments(segmentSize)
	if err != nil {
		return err
	}
	counts := make([]int, l.codes)
	for _, histogram := range histograms {
		for code, count := range histogram {
			counts[code] += count
		}
	}
	o := b.chooseOutline(counts)
	l.paths, _ = o.paths(l.codes, l.pathBits)

	cursors, total := placeSegments(o, histograms)
	out, err := newPlanes(l, total)
	if err != nil {
		return err
	}
	defer out.release()
	writers := make([]*treeWriter, b.workers)
	stage := b.stage("building the wavelet tree", l.n)
	err = parallel.For(b.workers, l.n, segmentSize, func(worker, lo, hi int) error {
		if writers[worker] == nil {
			writers[worker] = newTreeWriter(l, o, out)
		}
		for from := lo; from < hi; from += pieceSize {
			codes := b.encode(worker, from, min(from+pieceSize, hi))
			writers[worker].writePiece(codes, cursors[lo/segmentSize])
			if err := stage.Add(len(codes)); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if l.digits, err = b.finish(out); err != nil {
		return err
	}
	l.linkTree(o)
	return nil
}

// segmentSize gives each worker a few segments, unless their histograms would be
// large beside the sequence.
func (b *builder) segmentSize() int {
	const segmentsPerWorker, symbolsPerCounter = 4, 64
	segments := max(1, min(segmentsPerWorker*b.workers, b.layout.n/symbolsPerCounter/max(b.layout.codes, 1)))
	return (b.layout.n/segments/pieceSize + 1) * pieceSize
}

func (b *builder) countSegments(segmentSize int) ([][]int, error) {
	n := b.layout.n
	histograms := make([][]int, (n+segmentSize-1)/segmentSize)
	stage := b.stage("counting symbols", n)
	return histograms, parallel.For(b.workers, n, segmentSize, func(worker, lo, hi int) error {
		// The spare counters keep two workers' small histograms off one cache line.
		histogram := make([]int, b.layout.codes, b.layout.codes+16)
		histograms[lo/segmentSize] = histogram
		for from := lo; from < hi; from += pieceSize {
			codes := b.encode(worker, from, min(from+pieceSize, hi))
			for _, code := range codes {
				histogram[code]++
			}
			if err := stage.Add(len(codes)); err != nil {
				return err
			}
		}
		return nil
	})
}

func (b *builder) chooseOutline(counts []int) outline {
	switch b.layout.shape {
	case Balanced:
		return balancedOutline(len(counts))
	case Huffman:
		return huffmanOutline(counts)
	}
	leaves := byWeight(counts)
	return wideOutline(leaves, len(leaves) > commonDigits && b.fewLinesHold(leaves[:len(leaves)-commonDigits]))
}

// fewLinesHold estimates from evenly spaced lines whether the codes of rare, if set
// aside, would slow down few queries. It matters how they cluster, not only how
// many there are: a run of N touches few lines, and scattered separators touch all.
func (b *builder) fewLinesHold(rare []subtree) bool {
	const mostSamples, linesPerRareLine = 2048, 4
	isRare := make([]bool, b.layout.codes)
	for _, leaf := range rare {
		isRare[leaf.least] = true
	}
	lines := b.layout.n / lineDigits
	samples, holding := min(lines, mostSamples), 0
	for sample := range samples {
		from := int(int64(sample)*int64(lines)/int64(samples)) * lineDigits
		for _, code := range b.encode(0, from, from+lineDigits) {
			if isRare[code] {
				holding++
				break
			}
		}
	}
	return samples > 0 && holding*linesPerRareLine <= samples
}

// placeSegments returns, for each segment, the place of its first digit in each
// node, and the total number of digits.
func placeSegments(o outline, histograms [][]int) (cursors [][]int, total int64) {
	cursors = make([][]int, len(histograms))
	for segment, histogram := range histograms {
		cursors[segment] = make([]int, o.nodes())
		o.sizes(cursors[segment], histogram)
	}
	for node := range o.nodes() {
		for _, cursor := range cursors {
			cursor[node], total = int(total), total+int64(cursor[node])
		}
	}
	return cursors, total
}

// treeWriter takes a piece of the sequence through every node that it reaches.
type treeWriter struct {
	outline  outline
	paths    []uint64
	pathBits uint
	out      *planes
	// A node finds the paths of its symbols in one buffer, and leaves them sorted by
	// child in the same part of the other.
	buffers [2][]uint64
	digits  []byte
}

func newTreeWriter(l *layout, o outline, out *planes) *treeWriter {
	size := min(l.n, pieceSize)
	return &treeWriter{o, l.paths, l.pathBits, out, [2][]uint64{make([]uint64, size), make([]uint64, size)}, make([]byte, size+digitSlack)}
}

func (w *treeWriter) writePiece(codes []uint32, cursors []int) {
	paths, table := w.buffers[0][:len(codes)], w.paths
	for i, code := range codes {
		paths[i] = table[code]
	}
	w.writeNode(root, paths, w.buffers[1][:len(codes)], cursors)
}

func (w *treeWriter) writeNode(node int, paths, spare []uint64, cursors []int) {
	digits, mask := w.digits[:len(paths)], byte(1)<<w.pathBits-1
	for i, path := range paths {
		digits[i] = byte(path) & mask
	}
	counts := w.out.write(cursors[node], digits)
	cursors[node] += len(paths)

	var next [8]int
	goesOn := false
	children := w.outline.of(node)
	for digit, child := range children {
		next[digit+1] = next[digit] + counts[digit]
		goesOn = goesOn || child > 0 && counts[digit] > 0
	}
	if !goesOn {
		return
	}
	pathBits := w.pathBits % 64
	for i, path := range paths {
		at := &next[digits[i]%8]
		spare[*at] = path >> pathBits
		*at++
	}
	for digit, child := range children {
		if lo, hi := next[digit]-counts[digit], next[digit]; child > 0 && lo < hi {
			w.writeNode(int(child), spare[lo:hi], paths[lo:hi], cursors)
		}
	}
}
