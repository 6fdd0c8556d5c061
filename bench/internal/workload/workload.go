// Package workload writes the input and query files that all drivers of a case
// read. Everything is seeded, and made only when a selected row needs it.
package workload

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/bench/internal/corpus"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/sa"
)

// Folder is where the files go. They serve later runs too.
type Folder string

// path names a file by its input and its own kind.
func (f Folder) path(input, kind string) string { return filepath.Join(string(f), input+"."+kind) }

// once writes what generate returns to path, unless that was done before.
func once[T constraints.Integer](path string, generate func() ([]T, error)) (string, error) {
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	values, err := generate()
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return "", err
	}
	return path, seqindex.Save(path, bytes.NewReader(mem.Cast[byte](values)))
}

// Text returns the arguments of a job that reads the text.
func (f Folder) Text(t corpus.Text) (protocol.Args, error) {
	path, err := once(f.path(t.ID(), "text"), func() ([]byte, error) { return t.Symbols, nil })
	return protocol.Args{"text": path, "n": strconv.Itoa(len(t.Symbols))}, err
}

// TextAndSuffixes returns the arguments of a job that reads the suffix array too.
func (f Folder) TextAndSuffixes(t corpus.Text) (protocol.Args, error) {
	args, err := f.Text(t)
	if err == nil {
		args["suffixes"], err = f.suffixFile(t)
	}
	return args, err
}

// Transform returns the arguments of a job that reads the text's BWT alone.
func (f Folder) Transform(t corpus.Text) (protocol.Args, error) {
	suffixes, err := f.suffixes(t)
	if err != nil {
		return nil, err
	}
	text := t.Symbols
	path, err := once(f.path(t.ID(), "bwt"), func() ([]byte, error) {
		symbols := append(make([]byte, 0, len(text)), text[len(text)-1])
		for _, start := range suffixes {
			if start > 0 {
				symbols = append(symbols, text[start-1])
			}
		}
		return symbols, nil
	})
	primary := slices.Index(suffixes, 0) + 1
	return protocol.Args{"bwt": path, "primary": strconv.Itoa(primary), "n": strconv.Itoa(len(text))}, err
}

// Arrays returns the arguments of a job that reads the text, its suffix array and its BWT.
func (f Folder) Arrays(t corpus.Text) (protocol.Args, error) {
	args, err := f.TextAndSuffixes(t)
	if err != nil {
		return nil, err
	}
	transform, err := f.Transform(t)
	return args.With(transform), err
}

// suffixFile checks the array, since a fault in it would outlive its repair.
func (f Folder) suffixFile(t corpus.Text) (string, error) {
	return once(f.path(t.ID(), "suffixes"), func() ([]int32, error) {
		suffixes, err := sa.Build[int32](t.Symbols, nil)
		if err != nil {
			return nil, err
		}
		return suffixes, sa.Check(t.Symbols, suffixes, nil)
	})
}

func (f Folder) suffixes(t corpus.Text) ([]int32, error) {
	path, err := f.suffixFile(t)
	if err != nil {
		return nil, err
	}
	return protocol.ReadFile[int32](path, true)
}

func isEmpty(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Size() == 0
}
