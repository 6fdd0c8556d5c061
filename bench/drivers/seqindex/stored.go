package main

import (
	"os"
	"path/filepath"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/fmi"
)

// addStorage makes each build end by swapping the index for its mapped file, and
// adds the operations on that file.
func addStorage(operations driver.Operations, x **fmi.Index[byte], folder string) {
	path := filepath.Join(folder, "index.sqx")
	build := operations["build"]
	operations["build"] = func(string) (protocol.Reply, error) {
		reply, err := build("")
		if err != nil {
			return reply, err
		}
		if err := seqindex.Save(path, *x); err != nil {
			return reply, err
		}
		*x, err = fmi.Open[byte](path, nil)
		return reply, err
	}
	operations["read-file"] = func(string) (reply protocol.Reply, err error) {
		reply = driver.Timed(1, func() { _, err = os.ReadFile(path) })
		return reply, err
	}
	operations["open"] = opens(path, nil)
	operations["open-unverified"] = opens(path, &seqindex.OpenOptions{SkipVerification: true})
}

func opens(path string, opts *seqindex.OpenOptions) driver.Operation {
	return func(string) (reply protocol.Reply, err error) {
		var x *fmi.Index[byte]
		reply = driver.Timed(1, func() { x, err = fmi.Open[byte](path, opts) })
		if err != nil {
			return reply, err
		}
		return reply, x.Close()
	}
}
