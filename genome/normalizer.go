package genome

import "github.com/seqindex/seqindex/fmi"

// normalizer holds copies of queries in the letters of the FM-index. Each call
// overwrites those of the one before.
type normalizer struct {
	letters     []byte
	queries     [][]byte
	smemQueries []fmi.SMEMQuery[byte]
}

// normalizer returns one that the caller puts back into x.normalizers.
func (x *Index) normalizer() *normalizer {
	if n, ok := x.normalizers.Get().(*normalizer); ok {
		return n
	}
	return new(normalizer)
}

func needsNormalizing(query []byte) bool { return !isNormal(query) }

// add returns a copy. If letters moves as it grows, earlier copies stay valid where they were.
func (n *normalizer) add(query []byte) []byte {
	n.letters = appendNormal(n.letters, query)
	return n.letters[len(n.letters)-len(query):]
}

func (n *normalizer) normal(query []byte) []byte {
	n.letters = n.letters[:0]
	return n.add(query)
}

func (n *normalizer) normalQueries(queries [][]byte) [][]byte {
	n.letters, n.queries = n.letters[:0], n.queries[:0]
	for _, query := range queries {
		n.queries = append(n.queries, n.add(query))
	}
	return n.queries
}

func (n *normalizer) normalSMEMQueries(queries []fmi.SMEMQuery[byte]) []fmi.SMEMQuery[byte] {
	n.letters, n.smemQueries = n.letters[:0], n.smemQueries[:0]
	for _, query := range queries {
		query.Pattern = n.add(query.Pattern)
		n.smemQueries = append(n.smemQueries, query)
	}
	return n.smemQueries
}
