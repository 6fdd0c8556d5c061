package fastx

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/seqindex/seqindex/internal/container"
)

// sampleSize is how much of the input otherFormat wants to see.
const sampleSize = 512

// signatures tell formats by how they start, once line ends are unified.
var signatures = []struct {
	format   string
	prefixes []string
}{
	{"SAM (samtools fastq converts it)", []string{"@HD\t", "@SQ\t", "@RG\t", "@PG\t", "@CO\t"}},
	{"BAM (samtools fastq converts it)", []string{"BAM\x01"}},
	{"CRAM (samtools fastq converts it)", []string{"CRAM\x02", "CRAM\x03", "CRAM\x04"}},
	{"GenBank", []string{"LOCUS ", "LOCUS\t"}},
	{"EMBL or UniProt text", []string{"ID   "}},
	{"HTML or XML, perhaps from a failed download", []string{"<"}},
	{"VCF", []string{"##fileformat=VCF"}},
	{"GFF", []string{"##gff-version"}},
	{"a multiple alignment", []string{"CLUSTAL ", "# STOCKHOLM", "#NEXUS"}},
	{"a 2bit file", []string{"\x43\x27\x41\x1a", "\x1a\x41\x27\x43"}},
	{"an SRA archive", []string{"NCBI.sra"}},
	{"a saved index", []string{container.Magic}},
	{"a Git LFS pointer, not the file itself", []string{"version https://git-lfs"}},
	{"a zip archive or an office document", []string{"PK\x03\x04", "\xd0\xcf\x11\xe0"}},
	{"rich text (save it as plain text)", []string{`{\rtf`}},
	{"PDF", []string{"%PDF-"}},
	{"JSON", []string{"{", "[{"}},
}

// otherFormat says what an input seems to be, from a sample that starts at its
// first content. For FASTA and FASTQ it returns "".
func otherFormat(sample []byte) string {
	const samColumns, tarMagicAt = 11, 257
	sample = sample[:min(len(sample), sampleSize)]
	for _, signature := range signatures {
		for _, prefix := range signature.prefixes {
			if strings.HasPrefix(string(sample), prefix) {
				return signature.format
			}
		}
	}
	line, _, _ := bytes.Cut(sample, []byte{'\n'})
	letters := bytes.Join(bytes.Fields(line), nil)
	switch {
	case sample[0] == '>' || sample[0] == '@':
		return ""
	case bytes.HasPrefix(sample[min(len(sample), tarMagicAt):], []byte("ustar")):
		return "a tar archive (unpack it first)"
	case bytes.Count(line, []byte{'\t'}) >= samColumns-1:
		return "SAM without a header, or another table"
	case bytes.ContainsFunc(line, func(c rune) bool { return c == utf8.RuneError || c < ' ' && c != '\t' }):
		return "binary data that starts with " + excerpt(line[:min(len(line), 8)])
	case sequenceSpan(line) == len(line) || len(bytes.Trim(letters, "ACGTUNacgtun0123456789")) == 0:
		return "a bare sequence without a header (put a line such as \">name\" before it)"
	}
	return "other text, with no '>' or '@' before " + excerpt(line)
}
