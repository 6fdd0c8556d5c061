package report

import "fmt"

// targets lists what the library is held to, by section of the page.
var targets = map[string]func() []target{
	"arrays": arrayTargets, "scaling": scalingTargets, "large": largeTargets, "cancel": cancelTargets,
	"bits": bitTargets, "trees": treeTargets, "search": searchTargets, "mismatches": mismatchTargets,
	"stored": storedTargets, "lz78": lz78Targets, "mapping": mappingTargets, "reading": readingTargets,
}

const (
	twoThreads = "/threads=2"
	size       = "bits/symbol"
	peak       = "peak-B/symbol"
	growth     = "growth-B/symbol"
)

// list collects targets.
type list []target

// on returns the time of a benchmark on each of texts, with more labels after the text's.
func on(benchmark, labels string, texts ...string) []figure {
	var figures []figure
	for _, text := range texts {
		figures = append(figures, timeOf(benchmark+"/text="+text+labels))
	}
	return figures
}

// add holds the figures of each benchmark to g.
func (l *list) add(what string, g goal, benchmarks []figure, pick func(time figure) target) {
	for _, time := range benchmarks {
		t := pick(time)
		t.what, t.goal = what, g
		*l = append(*l, t)
	}
}

func beside(peer, unit string) func(figure) target {
	return func(f figure) target { return target{own: f.in(unit), other: f.in(unit).by(peer)} }
}

func timeBeside(peer string) func(figure) target { return beside(peer, nanoseconds) }

func absolute(unit string) func(figure) target {
	return func(f figure) target { return target{own: f.in(unit)} }
}

// ofVariant takes the library's figure from one of its variants.
func ofVariant(name string, pick func(figure) target) func(figure) target {
	return func(f figure) target {
		t := pick(f)
		t.own = t.own.variant(name)
		return t
	}
}

func against(name string, other figure) func(figure) target {
	return func(f figure) target { return target{own: f, other: other, otherName: name} }
}

func besideDefault(name, unit string) func(figure) target {
	return func(f figure) target { return target{own: f.in(unit), other: f.in(unit), otherName: name} }
}

func arrayTargets() []target {
	var l list
	all := []string{"ecoli", "rrna", "proteins", "english", "chrx"}
	sorting := on("SuffixArray", "", "ecoli", "english", "chrx")
	l.add("`sa.Build`", timesAsFast(1.6), sorting, timeBeside("stdlib"))
	for _, threads := range []string{"", twoThreads} {
		l.add("`sa.Build`", timesAsFast(1), on("SuffixArray", threads, "ecoli", "chrx"), timeBeside("libsais"))
		l.add("`sa.Build`", atMostTimes(1.15), on("SuffixArray", threads, "rrna", "proteins", "english"), timeBeside("libsais"))
	}
	for _, threads := range []string{"", twoThreads} {
		l.add("`sa.Build`, memory a symbol beyond the text", atMost(4.5), on("SuffixArray", threads, all...), absolute(growth))
	}
	l.add("SACA-K", atMostTimes(1.5), sorting, ofVariant("inplace", timeBeside("stdlib")))
	l.add("SACA-K, allocated beyond the output", atMost(64<<10), sorting, ofVariant("inplace", absolute("garbage-B")))
	for _, builder := range [][2]string{{"`bwt.Inverse`", "InverseBWT"}, {"`lcp.FromSuffixArray`", "LCPFromSuffixArray"}} {
		for _, threads := range []string{"", twoThreads} {
			l.add(builder[0], timesAsFast(1), on(builder[1], threads, all...), timeBeside("libsais"))
		}
	}
	beller := on("LCPFromBWT", "", "chrx")
	l.add("`lcp.FromBWT`", timesAsFast(4), on("LCPFromBWT", "", all...), timeBeside("sdsl"))
	l.add("`lcp.FromBWT`", atMostTimes(0.5), beller, against("stdlib's suffix array", timeOf("SuffixArray/text=chrx").by("stdlib")))
	l.add("`lcp.CompactFromBWT`, memory a symbol beyond the BWT", atMost(2.5), beller, ofVariant("compact", absolute(growth)))
	l.add("`bwt.New` then `lcp.FromBWT`, peak a symbol", atMost(7.5), on("LCPFromText", "/n=20M", "chrx"), absolute(peak))
	return l
}

func scalingTargets() []target {
	var l list
	for _, b := range []struct{ what, benchmark, labels, impl string }{
		{"`sa.Build`", "SuffixArray", "", "seqindex"},
		{"SACA-K", "SuffixArray", "", "seqindex-inplace"},
		{"`bwt.New`", "BWT", "", "seqindex"},
		{"`bwt.Inverse`", "InverseBWT", "", "seqindex"},
		{"`lcp.FromSuffixArray`", "LCPFromSuffixArray", "", "seqindex"},
		{"`lcp.FromBWT`", "LCPFromBWT", "", "seqindex"},
		{"`wavelet.New`", "TreeBuild", "/kind=default", "seqindex"},
		{"`fmi.New`", "IndexBuild", "", "seqindex"},
		{"`lz78.New`", "IndexBuild", "", "seqindex-lz78"},
	} {
		for _, text := range []string{"one-letter", "fibonacci"} {
			at := func(n string) figure {
				return figure{b.benchmark + "/text=" + text + "/n=" + n + b.labels, b.impl, "ns/symbol"}
			}
			l.add(b.what+", time a symbol", atMostTimes(3), []figure{at("50M")}, against("at 5M", at("5M")))
		}
	}
	return l
}

func largeTargets() []target {
	var l list
	l.add("`sa.Build[uint32]`, peak a symbol", atMost(5.3), on("LargeSuffixArray", "/n=3100M"+twoThreads, "dna"), absolute(peak))
	l.add("`fmi.New`, peak", atMost(8<<30), on("LargeIndex", "/n=3100M"+twoThreads, "dna"), absolute("peak-B"))
	return l
}

func cancelTargets() []target {
	var l list
	for _, builder := range []string{"sa", "sa-inplace", "bwt", "inverse", "lcp-sa", "lcp-bwt", "wavelet", "fmi", "lz78"} {
		l.add("Wait for a stop", atMost(1e9), on("Cancel", "/builder="+builder+twoThreads, "chrx"), absolute(nanoseconds))
	}
	return l
}

func bitTargets() []target {
	var l list
	vectors := func(benchmark, kind string, percentOnes ...int) (figures []figure) {
		for _, percent := range percentOnes {
			figures = append(figures, timeOf(fmt.Sprintf("%s/ones=%d%%/n=%d/kind=%s", benchmark, percent, 1<<28, kind)))
		}
		return figures
	}
	l.add("Size", atMost(1.05), vectors("BitBuild", "plain", 50, 5), absolute(size))
	l.add("Size", atMostTimes(1.03), vectors("BitBuild", "rrr", 50, 5), beside("sdsl", size))
	l.add("Size", atMostTimes(1), vectors("BitBuild", "sparse", 5), beside("sdsl", size))
	for _, query := range [][2]string{{"`Rank1`", "BitRank"}, {"`Select1`", "BitSelect1"}, {"`Select0`", "BitSelect0"}} {
		l.add(query[0], timesAsFast(1), vectors(query[1], "plain", 50, 5), timeBeside("sdsl"))
		l.add(query[0], timesAsFast(2), vectors(query[1], "rrr", 50, 5), timeBeside("sdsl"))
		if query[1] != "BitSelect0" {
			l.add(query[0], timesAsFast(1), vectors(query[1], "sparse", 5), timeBeside("sdsl"))
		}
	}
	return l
}

func treeTargets() []target {
	var l list
	trees := func(benchmark, kind string) []figure {
		return on(benchmark, "/kind="+kind, "proteins", "english", "chrx")
	}
	l.add("Tree size", atMostTimes(1), trees("TreeBuild", "default"), beside("sdsl", size))
	l.add("`wavelet.New`", timesAsFast(2), trees("TreeBuild", "default"), timeBeside("sdsl"))
	l.add("`At`", timesAsFast(1.5), trees("TreeAccess", "default"), timeBeside("sdsl"))
	l.add("`Rank`", timesAsFast(1.5), trees("TreeRank", "default"), timeBeside("sdsl"))
	l.add("`Select`", timesAsFast(2), trees("TreeSelect", "default"), timeBeside("sdsl"))
	l.add("`RankBatch`", timesAsFast(4), trees("TreeRankBatch", "default"), timeBeside("sdsl"))
	l.add("Tree size", atMostTimes(1.05), trees("TreeBuild", "rrr"), beside("sdsl", size))
	l.add("`At`", timesAsFast(2), trees("TreeAccess", "rrr"), timeBeside("sdsl"))
	l.add("`Rank`", timesAsFast(2), trees("TreeRank", "rrr"), timeBeside("sdsl"))
	l.add("`Select`", timesAsFast(2), trees("TreeSelect", "rrr"), timeBeside("sdsl"))
	return l
}

func searchTargets() []target {
	var l list
	for _, b := range []struct {
		what, benchmark string
		onDNA, onOthers float64
	}{
		{"`Count`", "Count", 2, 1.5},
		{"`CountBatch`", "CountBatch", 20, 6},
		{"`AppendLocateBatch`", "LocateBatch", 12, 5},
		{"`fmi.New`", "IndexBuild", 3, 2},
	} {
		l.add(b.what, timesAsFast(b.onDNA), on(b.benchmark, "", "chrx"), timeBeside("sdsl"))
		l.add(b.what, timesAsFast(b.onOthers), on(b.benchmark, "", "english", "proteins"), timeBeside("sdsl"))
	}
	build, batch := on("IndexBuild", "", "chrx"), on("CountBatch", "", "chrx")
	l.add("FM-index size", atMost(5.5), build, absolute(size))
	l.add("FM-index size", atMost(9), on("IndexBuild", "", "english", "proteins"), absolute(size))
	l.add("`CountBatch`", timesAsFast(5), batch, against("a loop over `Step`", timeOf("CountStepwise/text=chrx")))
	l.add("`CountBatch`, allocations a pattern", atMost(0.001), batch, absolute("allocs/op"))
	l.add("`fmi.New` with a limit, memory a symbol beyond the text", atMost(2), build, ofVariant("limited", absolute(growth)))
	l.add("`fmi.New` with that limit", atMostTimes(3), build, ofVariant("limited", besideDefault("unlimited", nanoseconds)))
	return l
}

func mismatchTargets() []target {
	var l list
	l.add("`locate`", timesAsFast(3), on("SearchReads", "/mismatches=2", "chrx"), timeBeside("bowtie"))
	l.add("Hits", sameNumber(), on("SearchReads", "/mismatches=2", "chrx"), beside("bowtie", "hits/op"))
	for mismatches := range 4 {
		l.add("Hits", sameNumber(), on("SearchFASTA", fmt.Sprint("/mismatches=", mismatches), "ecoli"), beside("seqkit", "hits/op"))
	}
	return l
}

func storedTargets() []target {
	var l list
	mapped := func(benchmark, text string) figure { return on(benchmark, "", text)[0].variant("mapped") }
	l.add("`Open`", atMostTimes(2), []figure{mapped("StoredOpen", "chrx")}, against("`os.ReadFile`", mapped("StoredReadFile", "chrx")))
	l.add("`Open` without verification", atMostTimes(2), []figure{mapped("StoredOpenUnverified", "chrx")},
		against("ecoli, a fifteenth the size", mapped("StoredOpenUnverified", "ecoli")))
	for _, query := range [][2]string{{"Count", "Count"}, {"CountBatch", "CountBatch"}, {"AppendLocate", "Locate"}, {"AppendLocateBatch", "LocateBatch"}} {
		l.add("`"+query[0]+"`, mapped", atMostTimes(1.1), on("Stored"+query[1], "", "chrx"), ofVariant("mapped", besideDefault("built", nanoseconds)))
	}
	return l
}

func lz78Targets() []target {
	var l list
	texts := []string{"chrx-acgt/n=25M", "english/n=25M", "proteins"}
	builds := on("LocatorBuild", "", texts...)
	l.add("`lz78.New`", atMostTimes(5), builds, ofVariant("lz78", besideDefault("`fmi.New`", nanoseconds)))
	l.add("`lz78.New`, peak a symbol", atMost(20), builds, ofVariant("lz78", absolute(peak)))
	l.add("LZ78 size at stride 1", atMost(3*8), builds[:1], ofVariant("lz78-s1", absolute(size)))
	l.add("LZ78 size at `LogLogStride`", atMost(8*8), builds[:1], ofVariant("lz78-loglog", absolute(size)))
	var frequent []figure
	for _, text := range texts {
		for _, occurrences := range []string{"1k", "10k", "100k"} {
			frequent = append(frequent, on("LocateFrequent", "/occurrences="+occurrences, text)...)
		}
	}
	l.add("LZ78 locate, a hit", timesAsFast(10), frequent, ofVariant("lz78", beside("sdsl", "ns/hit")))
	l.add("LZ78 locate, a hit", timesAsFast(2), frequent, ofVariant("lz78", besideDefault("`fmi`", "ns/hit")))
	return l
}

func mappingTargets() []target {
	var l list
	var runs []figure
	for _, ends := range []int{1, 2} {
		for _, length := range []int{70, 150} {
			runs = append(runs, on("Map", fmt.Sprintf("%s/length=%d/ends=%d", twoThreads, length, ends), "chrx")...)
		}
	}
	sequenced := on("MapReal", twoThreads, "dwv")
	l.add("Placed rightly", pointsBelow(0.3), runs, beside("bwa", "right-%"))
	l.add("MAPQ ≥ 30", pointsBelow(2), runs, beside("bwa", "confident-%"))
	l.add("Wrong in 10,000 with MAPQ ≥ 30", atMost(2), runs, absolute("wrong/10k"))
	l.add("`readmap`", timesAsFast(2.5), runs, timeBeside("bwa"))
	l.add("`index`", timesAsFast(8), on("GenomeIndex", twoThreads, "chrx"), timeBeside("bwa"))
	l.add("Real reads mapped", pointsBelow(1), sequenced, beside("bwa", "mapped-%"))
	l.add("Real reads placed as by bwa", atLeast(98), sequenced, absolute("as-bwa-%"))
	l.add("Tags that `samtools calmd` changes", atMost(0), append(runs, sequenced...), absolute("calmd-changes"))
	return l
}

func readingTargets() []target {
	var l list
	fastq := on("ReadRecords", "/format=fastq", "chrx")
	files := append(on("ReadRecords", "/format=fasta", "chrx", "proteins"), fastq[0], on("ReadRecords", "/format=fastq.gz", "dwv-reads")[0])
	l.add("`fastx`, a record", timesAsFast(1), files, timeBeside("shenwei"))
	l.add("`fastx`, allocations a record", atMost(0.001), fastq, absolute("allocs/op"))
	return l
}
