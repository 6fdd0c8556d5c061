package mapper_test

import (
	"io"
	"slices"
	"testing"

	"github.com/seqindex/seqindex/genome/mapper"
)

func TestMapPair(t *testing.T) {
	a, b := bases(1, 6000), bases(2, 2000)
	copy(b[500:], a[3300:3400])
	m := mapperOf(t, indexOf(t, a, b), &mapper.Options{MinSeedLength: 19, InsertSize: mapper.InsertSize{Mean: 400, Deviation: 20}})
	unseeded := reverseComplement(substituted(a[1300:1400], 9, 19, 29, 39, 49, 59, 69, 79, 89))
	var first, last mapper.Mapping
	if m.Map(&first, unseeded); first.Mapped {
		t.Fatal("the read that is meant to need rescue maps alone")
	}
	for _, c := range []struct {
		name string
		mate []byte
		want string
		// The read starts here.
		start  int
		proper bool
	}{
		{"facing", reverseComplement(a[1300:1400]), "r0:1300- 100M NM0", 1000, true},
		{"in a repeat", reverseComplement(a[3300:3400]), "r0:3300- 100M NM0", 3000, true},
		{"rescued", unseeded, "r0:1300- 100M NM9", 1000, true},
		{"short of the least score", reverseComplement(a[1380:1400]), "r0:1380- 20M NM0", 1000, true},
		{"short of it, and far", reverseComplement(a[4380:4400]), "unmapped", 1000, false},
		{"longest insert", reverseComplement(a[1420:1520]), "r0:1420- 100M NM0", 1000, true},
		{"too far", reverseComplement(a[1421:1521]), "r0:1421- 100M NM0", 1000, false},
		{"shortest insert", reverseComplement(a[1180:1280]), "r0:1180- 100M NM0", 1000, true},
		{"too near", reverseComplement(a[1179:1279]), "r0:1179- 100M NM0", 1000, false},
		{"same strand", a[1300:1400], "r0:1300+ 100M NM0", 1000, false},
		{"facing away", reverseComplement(a[700:800]), "r0:700- 100M NM0", 1000, false},
		{"another record", reverseComplement(b[1300:1400]), "r1:1300- 100M NM0", 1000, false},
		{"foreign", bases(3, 100), "unmapped", 1000, false},
		{"empty", nil, "unmapped", 5900, false},
	} {
		read := a[c.start:][:100]
		check := func(proper bool) {
			if proper != c.proper || first.Start != c.start || summary(&last) != c.want || first.Quality < 30 || last.Mapped && last.Quality < 30 {
				t.Errorf("%s: got %s and %s, qualities %d and %d, proper %v; want the mate at %s",
					c.name, summary(&first), summary(&last), first.Quality, last.Quality, proper, c.want)
			}
		}
		check(m.MapPair(&first, &last, read, c.mate))
		check(m.MapPair(&last, &first, c.mate, read))
	}
}

func TestPairInARepeatStaysTogether(t *testing.T) {
	unit := bases(1, 1000)
	m := mapperOf(t, indexOf(t, slices.Repeat([][]byte{unit}, 30)...), &mapper.Options{MaxSeedHits: 4})
	var first, last mapper.Mapping
	for start := 0; start < 500; start += 25 {
		proper := m.MapPair(&first, &last, unit[start:][:100], reverseComplement(unit[start+300:][:100]))
		if !proper || first.Record != last.Record || first.Quality+last.Quality != 0 {
			t.Errorf("got %s and %s, qualities %d and %d, proper %v", summary(&first), summary(&last), first.Quality, last.Quality, proper)
		}
	}
}

func TestInsertSizeIsLearnt(t *testing.T) {
	reference := bases(1, 30_000)
	m, l := mapperOf(t, indexOf(t, reference), nil), simulate(1, reference, 600, 50, 0.01)
	learn := func(reads, mates [][]byte) mapper.Stats {
		stats, err := m.WriteSAM(t.Context(), io.Discard, readerOf(t, fastq(reads...)), readerOf(t, fastq(mates...)), nil)
		if err != nil {
			t.Fatal(err)
		}
		return stats
	}
	check := func(name string, stats mapper.Stats, mean int) {
		size := stats.InsertSize
		if size.Mean < mean-6 || size.Mean > mean+6 || size.Deviation < 25 || size.Deviation > 40 || stats.ProperlyPaired < 1050 || stats.ProperlyPaired > 1140 {
			t.Errorf("%s: got %+v, want a mean of %d, a deviation of 30 and 1140 proper reads", name, stats, mean)
		}
	}
	slices.Reverse(l.mates[:30]) // chimeras
	check("facing", learn(l.reads, l.mates), 400)
	if got, want := learn(l.reads[50:55], l.mates[50:55]).InsertSize, (mapper.InsertSize{Mean: 400, Deviation: 150}); got != want {
		t.Errorf("too few pairs: got %+v, want %+v", got, want)
	}
	for i := range l.reads {
		l.reads[i], l.mates[i] = reverseComplement(l.reads[i]), reverseComplement(l.mates[i])
	}
	check("facing away", learn(l.reads, l.mates), -300)
}

// Once one copy has given the mate a place, the other must still be tried.
func TestRescueTriesEveryEqualPlace(t *testing.T) {
	unit := bases(1, 1000)
	m := mapperOf(t, indexOf(t, unit, unit), &mapper.Options{MinSeedLength: 19})
	unseeded := reverseComplement(substituted(unit[400:500], 9, 19, 29, 39, 49, 59, 69, 79, 89))
	var first, last mapper.Mapping
	if proper := m.MapPair(&first, &last, unit[100:200], unseeded); !proper || first.Quality+last.Quality != 0 {
		t.Errorf("got %s and %s, qualities %d and %d, proper %v", summary(&first), summary(&last), first.Quality, last.Quality, proper)
	}
}

func TestTandemCopiesNearTheMateAreRivals(t *testing.T) {
	unit := bases(1, 100)
	reference := slices.Concat(bases(2, 350), unit, unit, bases(3, 500))
	m := mapperOf(t, indexOf(t, reference, slices.Repeat(unit, 20)), &mapper.Options{InsertSize: mapper.InsertSize{Mean: 400, Deviation: 50}})
	var first, last mapper.Mapping
	if m.MapPair(&first, &last, reference[100:200], reverseComplement(unit)); first.Quality < 30 || last.Record != 0 || last.Quality != 0 {
		t.Errorf("got %s and %s, qualities %d and %d", summary(&first), summary(&last), first.Quality, last.Quality)
	}
}
