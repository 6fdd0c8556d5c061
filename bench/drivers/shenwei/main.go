// Command shenwei is the driver of the FM-index of shenwei356/bwt and the reader of shenwei356/bio.
package main

import (
	"errors"
	"io"

	"github.com/shenwei356/bio/seq"
	"github.com/shenwei356/bio/seqio/fastx"
	"github.com/shenwei356/bwt/fmi"

	"github.com/seqindex/seqindex/bench/internal/driver"
)

func main() {
	driver.Main(map[string]driver.Job{"index": driver.OnTextAsPeer(textIndex), "read": driver.ReadsAsPeer(readRecords)})
}

func textIndex(text []byte) (driver.Operations, error) {
	const mostLetters = 8
	letters := map[byte]bool{}
	for _, c := range text {
		if letters[c] = true; len(letters) > mostLetters || c == 0 || c > 127 {
			return nil, driver.Skip("its index takes 4 bytes a symbol for each letter, and only ASCII")
		}
	}
	var index *fmi.FMIndex
	locate := func(pattern []byte) []int {
		positions, _ := index.Locate(pattern, 0) // a failure shows in the digest
		return positions
	}
	return driver.Operations{
		"build": driver.Builds(func() (int, error) {
			index = fmi.NewFMIndex()
			_, err := index.Transform(text)
			return 8*len(index.SuffixArray) + len(index.BWT) + len(index.F) + 4*len(letters)*len(index.BWT), err
		}),
		"drop": driver.Drops(&index),
		"count": driver.Counts(text, func(counts []int, patterns [][]byte) {
			for i, pattern := range patterns {
				counts[i] = len(locate(pattern))
			}
		}),
		"locate": driver.Locates(text, func(dst []int, pattern []byte) []int { return append(dst, locate(pattern)...) }),
	}, nil
}

// readRecords turns off the guessing of the alphabet and the check of the letters.
func readRecords(path string, visit func(name, sequence, quality []byte)) error {
	seq.ValidateSeq = false
	reader, err := fastx.NewReader(seq.Unlimit, path, fastx.DefaultIDRegexp)
	if err != nil {
		return err
	}
	defer reader.Close()
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		visit(record.ID, record.Seq.Seq, record.Seq.Qual)
	}
}
