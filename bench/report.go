package main

import (
	"cmp"
	"context"
	"flag"
	"io"
	"os"
	"path/filepath"

	"github.com/seqindex/seqindex/bench/internal/report"
	"github.com/seqindex/seqindex/bench/internal/results"
)

func reportCommand(flags *flag.FlagSet) action {
	docs := flags.String("docs", "", "write into this `folder`, in place of the repository's docs")
	return func(_ context.Context, paths []string, _, _ io.Writer) error {
		module, err := moduleFolder()
		if err != nil {
			return err
		}
		if len(paths) == 0 {
			if paths, err = filepath.Glob(filepath.Join(module, "results", "*.txt")); err != nil {
				return err
			}
		}
		files := make([]results.File, len(paths))
		for i, path := range paths {
			if files[i], err = readResults(path); err != nil {
				return err
			}
		}
		return report.Write(cmp.Or(*docs, filepath.Join(module, "..", "docs")), files)
	}
}

func readResults(path string) (results.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return results.File{}, err
	}
	defer file.Close()
	return results.Read(file, path)
}
