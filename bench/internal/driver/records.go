package driver

import (
	"hash/crc32"
	"runtime"
	"runtime/debug"

	"github.com/seqindex/seqindex/bench/internal/protocol"
)

// A RecordReader parses a FASTA or FASTQ file.
type RecordReader func(path string, visit func(name, sequence, quality []byte)) error

// Reads makes the job of a reader. The digest comes from a pass of its own. The
// operation "read" then empties the reader's pools, as if the file were the
// process's first; "read-again" leaves them full.
func Reads(read RecordReader) Job {
	return func(protocol.Args) (Operations, error) {
		emptyPools := func() {
			runtime.GC() // a pool outlives one collection
			debug.FreeOSMemory()
		}
		return Operations{"read": timesReading(read, emptyPools), "read-again": timesReading(read, func() {})}, nil
	}
}

// ReadsAsPeer is [Reads] for a peer that does not ask for huge pages itself.
func ReadsAsPeer(read RecordReader) Job {
	return func(args protocol.Args) (Operations, error) {
		adviseHeap(args, 1<<30)
		return Reads(read)(args)
	}
}

func timesReading(read RecordReader, betweenPasses func()) Operation {
	return func(path string) (reply protocol.Reply, err error) {
		var digest protocol.Digest
		records := 0
		err = read(path, func(name, sequence, quality []byte) {
			records++
			for _, field := range [][]byte{name, sequence, quality} {
				digest = digest.Mix(uint64(crc32.ChecksumIEEE(field)))
			}
		})
		if err != nil {
			return reply, err
		}
		betweenPasses()
		reply = Timed(records, func() { err = read(path, func(_, _, _ []byte) {}) })
		reply.Digest = &digest
		return reply, err
	}
}
