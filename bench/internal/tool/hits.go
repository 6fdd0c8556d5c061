package tool

import (
	"bufio"
	"fmt"
	"hash/fnv"
	"io"
	"strings"

	"github.com/seqindex/seqindex/bench/internal/protocol"
)

// Columns says where a table of hits, with tabs between its fields, has what. Start counts from 0.
type Columns struct{ Query, Record, Start, Strand int }

// BED are the columns of BED6.
var BED = Columns{Record: 0, Start: 1, Query: 3, Strand: 5}

// digest adds up a hash of each hit, so that their order does not matter.
func (c Columns) digest(table io.Reader) (digest protocol.Digest, hits int64, err error) {
	lines := bufio.NewScanner(table)
	for ; lines.Scan(); hits++ {
		fields := strings.Split(lines.Text(), "\t")
		if len(fields) <= max(c.Query, c.Record, c.Start, c.Strand) {
			return 0, 0, fmt.Errorf("the hit %q lacks a column", lines.Text())
		}
		hash := fnv.New64a()
		fmt.Fprintln(hash, fields[c.Query], fields[c.Record], fields[c.Start], fields[c.Strand])
		digest += protocol.Digest(hash.Sum64())
	}
	return digest, hits, lines.Err()
}
