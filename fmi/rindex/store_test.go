package rindex

import (
	"bytes"
	"cmp"
	"errors"
	"testing"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/container/containertest"
	"github.com/seqindex/seqindex/internal/testtext"
)

func reread(t *testing.T, x *Index[byte]) *Index[byte] {
	t.Helper()
	read, err := Read[byte](bytes.NewReader(stored(x)))
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func mapped(t *testing.T, x *Index[byte]) *Index[byte] {
	opened := assert.Must(Open[byte](containertest.File(t, x), nil))
	t.Cleanup(func() { opened.Close() })
	return opened
}

var goldenTexts = [][]byte{[]byte("GATTACAGATTACATTAGACCA"), {}, []byte("GATTACAGATCACATTAGACCA"), []byte("TTACAGATTACATTAGACCAAAAAAAAAA")}

var goldens = map[string]recipe{
	"sampled.sqx":  {Options: Options{SampleRate: 2}, AnchorGap: 8},
	"mirrored.sqx": {IsMirrored: true},
	"counting.sqx": {Options: Options{CountOnly: true}},
}

func TestGoldenFiles(t *testing.T) {
	for name, r := range goldens {
		data := containertest.Golden(t, name)
		checkIndex(t, assert.Must(Read[byte](bytes.NewReader(data))), r.indexed(goldenTexts))
		assert.Same(t, stored(r.build(goldenTexts)), data, name)
	}
}

func TestStoredIndexesAnswerTheSame(t *testing.T) {
	for _, texts := range [][][]byte{nil, {{}}, population(5, 300), {testtext.Skewed(1, 500)}} {
		for _, r := range goldens {
			x := r.build(texts)
			trusted := assert.Must(Open[byte](containertest.File(t, x), &seqindex.OpenOptions{SkipVerification: true}))
			for _, loaded := range []*Index[byte]{reread(t, x), mapped(t, x), trusted} {
				checkIndex(t, loaded, r.indexed(texts))
				if sameBytes(t, loaded, x); loaded.SizeInBytes() != x.SizeInBytes() || loaded.Mirrored() != r.IsMirrored {
					t.Errorf("%d bytes and mirrored %v, want %d and %v", loaded.SizeInBytes(), loaded.Mirrored(), x.SizeInBytes(), r.IsMirrored)
				}
				if err := errors.Join(loaded.Close(), loaded.Close()); err != nil {
					t.Error(err)
				}
			}
		}
	}
}

func TestDamageIsRefused(t *testing.T) {
	data := containertest.Golden(t, "sampled.sqx")
	containertest.RefusesDamage(t, data, Read[byte])
	if _, err := Read[uint16](bytes.NewReader(data)); !errors.Is(err, seqindex.ErrWrongKind) {
		t.Errorf("reading as uint16: got %v, want ErrWrongKind", err)
	}
}

// askQueries makes every kind of query on an index that may be forged. A small file can describe
// long texts, so it asks for no more than a few hundred results at a time.
func askQueries(x *Index[byte]) {
	const most = 300
	patterns := [][]byte{[]byte("A"), []byte("T"), []byte("ACA"), goldenTexts[0], []byte("CATTAGGATTAC"), testtext.Periodic(40, "A"), nil}
	ranges := make([]fmi.Range, len(patterns))
	x.CountBatch(make([]int, len(patterns)), patterns)
	x.LongestSuffixBatch(ranges, patterns, nil)
	x.StepBatch(ranges, testtext.Periodic(len(ranges), "ACGT"))
	x.FindBatch(ranges, patterns)
	x.AppendMatchingStatisticsBatch(nil, patterns)
	x.AppendSuffixRangesAfter(x.AppendSuffixRanges(nil, patterns[4]), 'T', patterns[4])
	x.AppendSMEMsBatch(nil, nil, []fmi.SMEMQuery[byte]{{Pattern: patterns[3]}, {Pattern: patterns[4], MinCount: 2}})
	var rare [][]byte
	for j, pattern := range patterns {
		x.Step(ranges[j], 'A')
		x.AppendSMEMs(nil, fmi.SMEMQuery[byte]{Pattern: pattern, MinLength: j, MinCount: j % 3})
		if x.Count(pattern) <= most {
			rare = append(rare, pattern)
		}
	}
	if x.SampleRate() == 0 {
		return
	}
	x.AppendLocateBatch(nil, nil, rare)
	if x.Texts() > 0 {
		x.AppendExtractBatch(nil, []fmi.TextSpan{{Hi: min(x.TextLen(0), most)}})
	}
	for _, pattern := range rare {
		x.Locate(pattern)
		x.AppendTexts(nil, pattern)
	}
	count := 0
	for range x.Hits(patterns[0]) {
		if count++; count == most {
			break
		}
	}
	rows := min(x.Find(nil).Hi, most)
	for row := range rows {
		x.AppendLocateRanges(nil, fmi.Range{Lo: row, Hi: row + 1})
	}
	x.AppendLocateRanges(nil, fmi.Range{Hi: rows})
	for text := range min(x.Texts(), most) {
		x.Extract(text, 0, min(x.TextLen(text), most))
	}
}

// askEverything queries an index that may be forged, merges it with itself by ranking and by its
// texts, and queries the result.
func askEverything(x *Index[byte]) {
	askQueries(x)
	errLong := errors.New("the texts are too long to merge here")
	r := recipe{Options: Options{Workers: 1, CountOnly: x.SampleRate() == 0, MemoryLimit: 48 << 20}, AnchorGap: x.samples.anchorGap}
	if x.Len() > 1<<16 {
		r.MemoryLimit, r.Progress = fixedBytes+workerBytes+1<<20, func(string, int, int) error { return errLong }
	}
	b := r.builder()
	if x.Mirrored() {
		b.mirror = mirrorOf([]*Index[byte]{x})
	}
	ranked, rankErr := merge(&b.settings, b.budget(), x, x, b.mirror)
	if rankErr == nil {
		askQueries(ranked)
	}
	for _, err := range []error{rankErr, cmp.Or(b.AddIndex(x), b.AddIndex(x), assert.ErrorOf(b.Build()))} {
		isTooLong := errors.Is(err, errLong) || errors.Is(err, seqindex.ErrTooLong) || errors.As(err, new(*seqindex.MemoryLimitError))
		if err != nil && !errors.Is(err, seqindex.ErrDamaged) && (!isTooLong || x.Len() <= 1<<16) {
			panic(err)
		}
	}
}

func TestForgeryIsSurvived(t *testing.T) {
	for name := range goldens {
		if name == "counting.sqx" || !testing.Short() {
			containertest.SurvivesForgery(t, containertest.Golden(t, name), Read[byte], askEverything)
		}
	}
}

func FuzzRead(f *testing.F) {
	var seeds [][]byte
	for name := range goldens {
		seeds = append(seeds, containertest.Golden(f, name))
	}
	// These have a table of k-mers and cuts in a merge, and a text far longer than the file.
	seeds = append(seeds, stored(recipe{AnchorGap: 8, IsMirrored: true}.build(population(2, 60))),
		stored(recipe{}.countOnly().build([][]byte{testtext.Periodic(1<<17, "A")})))
	containertest.Fuzz(f, seeds, Read[byte], askEverything)
}
