package pangenome

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/genome"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/container/containertest"
	"github.com/seqindex/seqindex/internal/testtext"
)

// input is one file: the name of its genome, and FASTA.
type input struct{ genome, fasta string }

func tryBuild(inputs []input, opts *Options) (*Index, error) {
	b := assert.Must(NewBuilder(opts))
	for _, in := range inputs {
		_ = b.AddFASTA(in.genome, strings.NewReader(in.fasta)) // Build returns the first error
	}
	return b.Build()
}

func build(inputs []input, opts *Options) *Index { return assert.Must(tryBuild(inputs, opts)) }

func stored(x *Index) []byte {
	var buffer bytes.Buffer
	assert.Must(x.WriteTo(&buffer))
	return buffer.Bytes()
}

func recordNames(x *Index) (names []string) {
	for _, record := range x.Records() {
		names = append(names, record.Name)
	}
	return names
}

// drawInputs returns files of similar records, with lower case, U and ambiguous letters.
func drawInputs(t *rapid.T, random *rand.Rand) (inputs []input) {
	ancestor, lone := testtext.Random(random.Uint64(), 1+random.IntN(200), testtext.DNA), 0
	for file := range rapid.IntRange(1, 6).Draw(t, "files") {
		in := input{genome: []string{"", "same", fmt.Sprint("strain", file)}[random.IntN(3)]}
		for record := range 1 + random.IntN(3) {
			letters := slices.Clone(ancestor[random.IntN(len(ancestor)+1):])
			for edits := random.IntN(5); edits > 0 && len(letters) > 0; edits-- {
				letter := "ACGTacguNNnR-"[random.IntN(13)]
				copy(letters[random.IntN(len(letters)):], bytes.Repeat([]byte{letter}, 1+random.IntN(4)))
			}
			name := fmt.Sprint("chr", record)
			if in.genome == "" || file%3 == 2 {
				name, lone = fmt.Sprint("lone", lone), lone+1
			}
			in.fasta += fmt.Sprintf(">%s\n%s\n", name, letters)
		}
		inputs = append(inputs, in)
	}
	return inputs
}

// plainIndex returns the index of package genome for the same records, under the names that x gave them.
func plainIndex(x *Index, inputs []input) *genome.Index {
	b, names := assert.Must(genome.NewBuilder(nil)), recordNames(x)
	for _, in := range inputs {
		for _, record := range strings.Split(in.fasta, ">")[1:] {
			assert.Must(0, b.Add(names[0], []byte(strings.Split(record, "\n")[1])))
			names = names[1:]
		}
	}
	return assert.Must(b.Build())
}

func sorted(hits []genome.Hit) []genome.Hit {
	slices.SortFunc(hits, func(a, b genome.Hit) int {
		return slices.Compare([]int{a.Record, a.Start, int(a.Strand)}, []int{b.Record, b.Start, int(b.Strand)})
	})
	return hits
}

func checkAgainst(t assert.Failer, x *Index, plain *genome.Index, random *rand.Rand) {
	t.Helper()
	assert.Same(t, x.Records(), plain.Records(), "Records")
	queries := [][]byte{{}, []byte("n"), []byte("at")}
	for number, record := range x.Records() {
		assert.Same(t, []int{x.RecordNumber(record.Name), x.Len()}, []int{number, plain.Len()}, "RecordNumber and Len")
		assert.Same(t, x.Extract(number, 0, record.Length), plain.Extract(number, 0, record.Length), "Extract")
		for range 5 {
			hi := random.IntN(record.Length + 1)
			lo := random.IntN(hi + 1)
			part := plain.Extract(number, lo, hi)
			assert.Same(t, x.AppendExtract([]byte("x"), number, lo, hi), append([]byte("x"), part...), "AppendExtract")
			queries = append(queries, part, bytes.ToLower(genome.AppendReverseComplement(nil, part[:min(len(part), 12)])))
		}
	}

	counts, ends, ranges := make([]int, len(queries)), make([]int, len(queries)), make([]fmi.Range, len(queries))
	x.CountBatch(counts, queries)
	x.FindBatch(ranges, queries)
	batch, from := x.AppendLocateBatch(nil, ends, queries), 0
	assert.Same(t, x.AppendLocateRanges(nil, ranges...), batch, "AppendLocateRanges")
	var smemQueries []fmi.SMEMQuery[byte]
	for j, query := range queries {
		want := plain.Locate(query)
		assert.Same(t, []int{x.Count(query), counts[j]}, []int{len(want), len(want)}, "Count", query)
		assert.Same(t, []fmi.Range{x.Find(query)}, ranges[j:j+1], "Find", query)
		assert.Same(t, x.Locate(query), want, "Locate", query)
		assert.Same(t, slices.Collect(x.Hits(query)), batch[from:ends[j]], "Hits", query)
		assert.Same(t, sorted(batch[from:ends[j]]), want, "AppendLocateBatch", query)
		assert.Same(t, x.AppendRecords(nil, query), plain.AppendRecords(nil, query), "AppendRecords", query)
		var holders []int
		for number, g := range x.Genomes() {
			if slices.ContainsFunc(want, func(hit genome.Hit) bool { return g.Lo <= hit.Record && hit.Record < g.Hi }) {
				holders = append(holders, number)
			}
		}
		assert.Same(t, x.AppendGenomes(nil, query), holders, "AppendGenomes", query)
		smemQueries, from = append(smemQueries, fmi.SMEMQuery[byte]{Pattern: query, MinLength: j % 4}), ends[j]
		assert.Same(t, x.AppendSMEMs(nil, smemQueries[j]), plain.AppendSMEMs(nil, smemQueries[j]), "AppendSMEMs", query)
		assert.Same(t, x.AppendMatchingStatistics(nil, query), plain.AppendMatchingStatistics(nil, query), "matching statistics", query)
	}
	assert.Same(t, x.AppendSMEMsBatch(nil, nil, smemQueries), plain.AppendSMEMsBatch(nil, nil, smemQueries), "AppendSMEMsBatch")
	assert.Same(t, x.AppendMatchingStatisticsBatch(nil, queries), plain.AppendMatchingStatisticsBatch(nil, queries), "matching statistics")
}

func TestAnswersAreThoseOfAPlainIndex(t *testing.T) {
	testtext.Check(t, func(t *rapid.T) {
		random := testtext.Rand(rapid.Uint64().Draw(t, "seed"))
		inputs := drawInputs(t, random)
		x := build(inputs, &Options{SampleRate: random.IntN(5)})
		if random.IntN(2) == 0 {
			x = assert.Must(Read(bytes.NewReader(stored(x))))
		}
		checkAgainst(t, x, plainIndex(x, inputs), random)
	})
}

func TestMergingGivesTheBytesOfBuildingAtOnce(t *testing.T) {
	testtext.Check(t, func(t *rapid.T) {
		random := testtext.Rand(rapid.Uint64().Draw(t, "seed"))
		inputs, opts := drawInputs(t, random), &Options{CountOnly: random.IntN(4) == 0}
		var grouped func(inputs []input, opts *Options) *Index
		grouped = func(inputs []input, opts *Options) *Index {
			cut := random.IntN(len(inputs))
			if cut == 0 {
				return build(inputs, opts)
			}
			first := grouped(inputs[:cut], &Options{CountOnly: random.IntN(4) == 0})
			if random.IntN(2) == 0 {
				return assert.Must(Merge([]*Index{first, grouped(inputs[cut:], nil)}, opts))
			}
			b := assert.Must(NewBuilder(opts))
			_ = b.AddIndex(first)
			for _, in := range inputs[cut:] {
				_ = b.AddFASTA(in.genome, strings.NewReader(in.fasta))
			}
			return assert.Must(b.Build())
		}
		assert.Same(t, stored(grouped(inputs, opts)), stored(build(inputs, opts)), "the stored bytes")
	})
}

func TestRecordsAreNamedAfterTheirGenomeOnlyWhereNeeded(t *testing.T) {
	x := build([]input{
		{"HG002", ">chr1\nAC\n>chrY\nAC\n"}, {"phage", ">NC_1\nAC\n"}, {"my #2", ">chr1\nAC\n"},
		{"HG002", ">chr1\nAC\n"}, {"HG002-2", ">p\nAC\n"}, {"", ">chr1\nAC\n>other\nAC\n"},
	}, nil)
	assert.Same(t, recordNames(x), strings.Fields("HG002#chr1 HG002#chrY NC_1 my__2#chr1 HG002-3#chr1 p chr1 other"))
	assert.Same(t, x.Genomes(), []Genome{{"HG002", 0, 2}, {"phage", 2, 3}, {"my__2", 3, 4}, {"HG002-3", 4, 5}, {"HG002-2", 5, 6}, {"chr1", 6, 7}, {"other", 7, 8}})
	for name, want := range map[string]int{"phage#NC_1": 2, "NC_1": 2, "HG002#chrY": 1, "chrY": -1, "HG002#NC_1": -1, "HG002#HG002#chrY": -1, "": -1} {
		if got := x.RecordNumber(name); got != want {
			t.Errorf("RecordNumber(%q) = %d, want %d", name, got, want)
		}
	}
}

func TestGenomesAreNamedAfterTheirFiles(t *testing.T) {
	for path, want := range map[string]string{
		"a/b/COL.fa": "COL", "GCF_000013425.1_genomic.FNA.gz": "GCF_000013425.1_genomic", "v1.2": "v1.2", ".fa": ".fa", "x.gz.fa": "x.gz",
		"run/s1/contigs.fasta": "s1/contigs", "/genome.fa": "genome", "-": "", "/dev/fd/63": "",
	} {
		if got := genomeName(path); got != want {
			t.Errorf("genomeName(%q) = %q, want %q", path, got, want)
		}
	}
	path, b := filepath.Join(t.TempDir(), "RF 122.fa"), assert.Must(NewBuilder(nil))
	err := errors.Join(os.WriteFile(path, []byte(">chr\nACGT\n"), 0o666), b.AddFile(path),
		b.Add("RF_122", "chr", []byte("AC")), b.Add("RF_122", "plasmid", nil), b.Add("", "lone", []byte("N")))
	assert.Same(t, recordNames(assert.Must(b.Build())), strings.Fields("RF_122#chr RF_122-2#chr RF_122-2#plasmid lone"), err)
}

func TestFilesMayHoldSavedIndexes(t *testing.T) {
	add := func(contents []byte, opts *Options) (*Index, error) {
		path, b := filepath.Join(t.TempDir(), "saved"), assert.Must(NewBuilder(opts))
		assert.Must(0, os.WriteFile(path, contents, 0o666))
		_ = b.AddFile(path)
		return b.Build()
	}
	first, rest := stored(build(goldenInputs[:1], nil)), stored(build(goldenInputs[1:], nil))
	assert.Same(t, stored(assert.Must(add(slices.Concat(first, rest), nil))), stored(build(goldenInputs, nil)), "two indexes in one file")
	if _, err := add(append(first, ">more\nACGT\n"...), nil); !errors.Is(err, seqindex.ErrNotIndex) {
		t.Errorf("FASTA after an index: got %v", err)
	}
	if _, err := add(first[:len(first)-1], nil); !errors.Is(err, seqindex.ErrTruncated) || !strings.Contains(err.Error(), "saved") {
		t.Errorf("a cut index: got %v", err)
	}
	if _, err := add(first, &Options{MemoryLimit: 1 << 20}); !errors.As(err, new(*seqindex.MemoryLimitError)) {
		t.Errorf("under a small limit: got %v", err)
	}
}

func TestBadInputIsRefusedWithItsCause(t *testing.T) {
	lone := build([]input{{"", ">a\nAC\n"}}, nil)
	for _, c := range []struct {
		err, want error
		words     string
	}{
		{assert.ErrorOf(tryBuild(nil, nil)), genome.ErrNoRecords, "no records"},
		{assert.ErrorOf(tryBuild([]input{{"g", ">a\nAC\n"}, {"h", ""}}, nil)), genome.ErrNoRecords, "no records"},
		{assert.ErrorOf(tryBuild([]input{{"g", ">a\nAC\n>a\nAC\n"}}, nil)), genome.ErrRecordName, "line 1"},
		{assert.ErrorOf(New(strings.NewReader(">a\nAC\n>a\nAC\n"), nil)), genome.ErrRecordName, "line 3"},
		{assert.ErrorOf(tryBuild([]input{{"g", ">a\nAC\n"}, {"h", ">a\nAC\n"}, {"", ">g#a\nAC\n"}}, nil)), genome.ErrRecordName, "g#a"},
		{assert.ErrorOf(tryBuild([]input{{strings.Repeat("g", 513), ">a\nAC\n"}}, nil)), genome.ErrRecordName, "512 bytes"},
		{assert.ErrorOf(Merge([]*Index{lone, lone}, nil)), genome.ErrRecordName, "two records"},
		{assert.ErrorOf(New(strings.NewReader(">p\nMKLF\n"), nil)), genome.ErrNotDNA, "protein"},
		{assert.ErrorOf(New(strings.NewReader("ACGT\n"), nil)), fastx.ErrOtherFormat, ""},
		{assert.ErrorOf(Merge([]*Index{lone, nil}, nil)), seqindex.ErrOption, "nil"},
		{assert.ErrorOf(NewBuilder(&Options{SampleRate: 4, CountOnly: true})), seqindex.ErrOption, "CountOnly"},
		{assert.ErrorOf(NewBuilder(&Options{MemoryLimit: -1})), seqindex.ErrOption, "MemoryLimit"},
	} {
		if !errors.Is(c.err, c.want) || !strings.Contains(c.err.Error(), c.words) {
			t.Errorf("got %v, want %v with %q", c.err, c.want, c.words)
		}
	}
}

func TestRefusalsOfALimitLeadToOneThatWorks(t *testing.T) {
	inputs := []input{{"g", ">a\n" + string(testtext.Genome(1, testtext.Sized(100_000, 60_000))) + "\n"}}
	for limit, refusals := 1, 0; ; refusals++ {
		x, err := tryBuild(inputs, &Options{MemoryLimit: limit, Workers: 1})
		refusal, isRefused := errors.AsType[*seqindex.MemoryLimitError](err)
		if !isRefused {
			assert.Same(t, stored(assert.Must(x, err)), stored(build(inputs, nil)), "the stored bytes")
			return
		}
		if refusal.Limit != limit || refusal.Least <= limit || refusals > 3 {
			t.Fatalf("refusal %d under a limit of %d is %v", refusals, limit, err)
		}
		limit = refusal.Least
	}
}

func TestARecordBeyondTheLimitIsNotHeld(t *testing.T) {
	const limit, length = 20 << 20, 32 << 20
	parts := []io.Reader{strings.NewReader(">a\n")}
	line := strings.Repeat("ACGT", 1<<14)
	for range length / len(line) {
		parts = append(parts, strings.NewReader(line))
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := New(io.MultiReader(parts...), &Options{MemoryLimit: limit, Workers: 1})
	runtime.ReadMemStats(&after)
	if refusal, ok := errors.AsType[*seqindex.MemoryLimitError](err); !ok || refusal.Least < length {
		t.Errorf("got %v", err)
	}
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > limit {
		t.Errorf("the refusal allocated %d bytes", allocated)
	}
}

var goldenInputs = []input{{"a", ">chr1\nGATTACANNNGATTACAR\n>empty\n"}, {"b", ">chr1\nNgauuacaGATTACA\n"}, {"", ">lone\nTGTAATC\n"}}

func TestGoldenFile(t *testing.T) {
	data := containertest.Golden(t, "pangenome.sqx")
	x := assert.Must(Open(filepath.Join("testdata", "pangenome.sqx"), &seqindex.OpenOptions{SkipVerification: true}))
	checkAgainst(t, x, plainIndex(x, goldenInputs), testtext.Rand(1))
	assert.Same(t, stored(build(goldenInputs, nil)), data, "the stored bytes")
	first := x.Record(0)
	if err := errors.Join(x.Close(), x.Close()); err != nil || first.Name != "a#chr1" {
		t.Errorf("after Close: %v, and the first record is %q", err, first.Name)
	}
	testtext.Panics(t, func() { x.Count(nil) }, "pangenome.Index.Count", "closed")
	containertest.RefusesDamage(t, data, Read)
}

func TestMisusePanicsWithTheMethodAndTheCause(t *testing.T) {
	x, counting := build(goldenInputs, nil), build(goldenInputs, &Options{CountOnly: true})
	testtext.Panics(t, func() { x.Record(4) }, "Record", "record 4")
	testtext.Panics(t, func() { x.Extract(1, 0, 1) }, "Extract", "[0,1)")
	testtext.Panics(t, func() { x.AppendLocateBatch(nil, []int{}, [][]byte{nil}) }, "AppendLocateBatch", "lengths")
	testtext.Panics(t, func() { counting.AppendGenomes(nil, nil) }, "AppendGenomes", "CountOnly")
	testtext.Panics(t, func() { counting.Extract(0, 0, 1) }, "Extract", "CountOnly")
}

// askQueries makes every kind of query on an index that may be forged. A small file can describe
// long records, so it asks for few results at a time.
func askQueries(x *Index) {
	const most = 300
	queries := [][]byte{[]byte("GATTACA"), []byte("ga"), []byte("TGTAATCNA"), nil}
	ranges := make([]fmi.Range, len(queries))
	x.CountBatch(make([]int, len(queries)), queries)
	x.FindBatch(ranges, queries)
	x.AppendMatchingStatisticsBatch(nil, queries)
	x.AppendSMEMs(nil, fmi.SMEMQuery[byte]{Pattern: queries[0], MinLength: 3})
	x.AppendSMEMsBatch(nil, nil, []fmi.SMEMQuery[byte]{{Pattern: queries[0]}, {Pattern: queries[2]}})
	for number, record := range x.Records() {
		if x.RecordNumber("a#" + record.Name); x.SampleRate() > 0 {
			x.Extract(number, 0, min(record.Length, most))
			x.Extract(number, max(record.Length-most, 0), record.Length)
		}
	}
	for j, query := range queries {
		if x.SampleRate() == 0 || x.Count(query) > most {
			continue
		}
		for _, hit := range slices.Concat(x.Locate(query), slices.Collect(x.Hits(query)), x.AppendLocateRanges(nil, ranges[j]), x.AppendLocateBatch(nil, nil, queries[j:j+1])) {
			x.Extract(hit.Record, hit.Start, hit.End)
		}
		x.AppendRecords(nil, query)
		for _, holder := range x.AppendGenomes(nil, query) {
			_ = x.Genomes()[holder]
		}
	}
}

// askEverything queries x, adds a genome to it under a memory limit, and queries the result.
func askEverything(x *Index) {
	askQueries(x)
	b := assert.Must(NewBuilder(&Options{Workers: 1, MemoryLimit: 24 << 20}))
	_, _ = b.AddIndex(x), b.Add("added", "chr1", []byte("GATTACAT"))
	if merged, err := b.Build(); err == nil {
		askQueries(merged)
	}
}

func TestForgeryIsSurvived(t *testing.T) {
	if testing.Short() {
		t.Skip("takes a few seconds")
	}
	containertest.SurvivesForgery(t, containertest.Golden(t, "pangenome.sqx"), Read, askEverything)
}

func FuzzRead(f *testing.F) {
	containertest.Fuzz(f, [][]byte{containertest.Golden(f, "pangenome.sqx"), stored(build(goldenInputs, &Options{CountOnly: true}))}, Read, askEverything)
}
