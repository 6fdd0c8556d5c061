package driver

import (
	"hash/crc32"

	"github.com/seqindex/seqindex/bench/internal/protocol"
)

// Reads makes the job of a FASTA and FASTQ reader. It reads each file twice, so
// that the digest takes no part of the time.
func Reads(read func(path string, visit func(name, sequence, quality []byte)) error) Job {
	operation := func(path string) (reply protocol.Reply, err error) {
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
		reply = Timed(records, func() { err = read(path, func(_, _, _ []byte) {}) })
		reply.Digest = &digest
		return reply, err
	}
	return func(protocol.Args) (Operations, error) { return Operations{"read": operation}, nil }
}
