package fastx_test

import (
	"encoding/binary"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/testtext"
)

// In the tables of these tests, $F and $R stand for two primers.
var primers = strings.NewReplacer("$F", "ATGCGGGACCATCGGGGTCT", "$R", "GAGCAGTTGGTGGGCGAGGAAA")

// readTable returns the records as "name=sequence", and the warnings.
func readTable(input io.Reader) (records, warnings string, err error) {
	reader := assert.Must(fastx.NewReader(input, &fastx.Options{Tables: true}))
	reader.OnWarning(func(warning error) { warnings += warning.Error() + "\n" })
	var list []string
	for record, err := range reader.All() {
		if err != nil {
			return "", warnings, err
		}
		list = append(list, fmt.Sprintf("%s=%s", record.Name, record.Sequence))
	}
	return strings.Join(list, " "), warnings, nil
}

func checkTable(t *testing.T, table, want, warning string) {
	t.Helper()
	got, warnings, err := readTable(iotest.HalfReader(strings.NewReader(table)))
	if err != nil || got != primers.Replace(want) || !strings.Contains(warnings, warning) || warning == "" && warnings != "" {
		t.Errorf("%.200q gives %.200q, warnings %q and error %v; want %.200q and %q", table, got, warnings, err, want, warning)
	}
}

func TestEveryWayToSaveATable(t *testing.T) {
	encodings := []func(string) string{
		forms["LF"], forms["CRLF"], forms["CR"], forms["no final newline"], forms["byte-order mark"], forms["blank lines"], forms["trailing spaces"],
		forms["UTF-16LE"], forms["UTF-16BE"], forms["bare UTF-16LE"], func(s string) string { return asGzip(asUTF16(s, binary.BigEndian)) },
	}
	for _, table := range []string{
		"fwd,$F\nrev,$R\n",
		"name,sequence\nfwd,$F\nrev,$R\n",
		"Sequence (5'-3'),Oligo ID\n$F,fwd\n$R,rev\n",
		"Primers of lab A,\nData,\n,\nName,DNA\nfwd,$F\n,\nrev,$R\n,\n",
		"A title with no delimiter\n\n\"name\",\"seq\"\n\"fwd\",\"$F\"\n\"rev\",\"$R\"\n",
		",name,Tm,sequence,note\n0,fwd,58.1,$F,\"a \"\"note\"\", in\ntwo lines\"\n1,rev,60,$R,\n",
		",,\n,fwd,$F\n,rev,$R\n",
		"1,fwd,$F,20\n2,rev,$R,22\n",
		"ACTB,fwd,$F\nACTB,rev,$R\n",
		"#name,sequence\n# old,$R\nfwd,$F\nrev,$R\n",
		"name,sequence\nfwd,$F\nname,sequence\nrev,$R\n",
		"fwd , 5'-ATG CGG GAC CAT CGG GGT CT-3'\nrev , 5′–/5Phos/G*A*GCAGTTGGTGGGCGAGGAAA/3Bio/–3′\n",
	} {
		for _, delimiter := range []string{",", ";", "\t", "|"} {
			for _, encode := range encodings {
				checkTable(t, encode(strings.ReplaceAll(primers.Replace(table), ",", delimiter)), "fwd=$F rev=$R", "")
			}
		}
	}
}

// A table with tabs can also be split at white space, which would lose its empty cells.
func TestEmptyCellsReadAlikeWithTabsAndCommas(t *testing.T) {
	cells := strings.Fields(primers.Replace("ATM $R $F MYC $F $R$F TP53 $F$R $R"))
	for empty := range 1 << len(cells) {
		table := "gene,forward,reverse\n"
		for j, cell := range cells {
			if empty>>j&1 == 0 {
				table += cell
			}
			table += ",,\n"[j%3:][:1]
		}
		want, _, wantErr := readTable(strings.NewReader(table))
		got, _, err := readTable(strings.NewReader(strings.ReplaceAll(table, ",", "\t")))
		if got != want || (err == nil) != (wantErr == nil) {
			t.Errorf("%q with tabs gives %q and %v, want %q and %v", table, got, err, want, wantErr)
		}
	}
}

func TestListsAndOtherTables(t *testing.T) {
	long := string(testtext.Random(1, 200_000, testtext.DNA))
	for _, test := range []struct{ table, want, warning string }{
		{"$F\n$R\n", "$F=$F $R=$R", ""},
		{"My primers\n; old\n  $F\n\n$R", "$F=$F $R=$R", ""},
		{"TAG\nA\nggncc\n", "TAG=TAG A=A ggncc=ggncc", ""},
		{"RGATCY\nGAATTC\n", "RGATCY=RGATCY GAATTC=GAATTC", ""},
		{"name,tag\na,ACG\n", "a=ACG", "heading"},
		{"$F,$R\n", "$F=$F $R=$R", ""},
		{"a $F\nMYC   $R\n", "a=$F MYC=$R", ""},
		{"fwd 5'-ATG CGG GAC CAT CGG GGT CT-3'\n", "fwd=$F", ""},
		{"$F 12\n$R 7\n", "$F=$F $R=$R", ""},
		{"sequence,note\n$F,new\n$R,old\n", "$F=$F $R=$R", ""},
		{"a\x00b,$F,\x1b[1mbold\x1b[0m\n", "a_b=$F", ""},
		{";$F\n;$R\n", "$F=$F $R=$R", ""},
		{"name,seq\na,$F\n#b,$R\n", "a=$F", "taken for a comment"},
		{"name;seq\n#;$R\na;$F\n", "a=$F", "taken for a comment"},
		{"name\tseq\tnote\na\t$F\t\"made\nfor cat\"\n", "a=$F", ""},
		{"sep=;\nname;seq\n#1;$F\n;$R\n", "#1=$F $R=$R", ""},
		{"\"Primer 1, new\",$F\nPrimer\u00a02,$R\n", "Primer_1,_new=$F Primer_2=$R", ""},
		{"am\xe9,5\x92-$F-3\x92\n", "am\xe9=$F", ""},
		{"gene,forward,reverse\nATM,$F,$R\nMYC,NA,$F\n", "ATM_forward=$F ATM_reverse=$R MYC_reverse=$F", ""},
		{"gene\tforward\treverse\nATM\t$R\t$F\n\t$F\t$R\nMYC\t$R\t$F\n", "ATM_forward=$R ATM_reverse=$F $F=$F $R=$R MYC_forward=$R MYC_reverse=$F", ""},
		{"Our primers\ngene\tforward\treverse\nATM\t$R\t$F\nMYC\t\t$F\n", "ATM_forward=$R ATM_reverse=$F MYC_reverse=$F", ""},
		{"a\t\t$F\nlonger_name\t$R\n", "a=$F longer_name=$R", ""},
		{"p1 $F\np2\t$R\n", "p1=$F p2=$R", ""},
		{"size,reverse,forward,gene\n120,$R,$F,ATM\n", "ATM_reverse=$R ATM_forward=$F", ""},
		{"Tm,sequence\n58.5,$F\n", "$F=$F", ""},
		{"No.,sequence\n7,$F\n", "7=$F", ""},
		{"a " + strings.Repeat("ACG ", 100_000), "a=" + strings.Repeat("ACG", 100_000), ""},
		{"a,$F,$R\n", "a_1=$F a_2=$R", ""},
		{"a,$F\nb,\nc,$R\n", "a=$F c=$R", `line 2: the row "b," has no sequence`},
		{"MKELFQPLIESW\n$F\nMKELF\n", "$F=$F MKELF=MKELF", `line 1: "MKELFQPLIESW" is not DNA`},
		{long[:60] + "\n" + long[:7], fmt.Sprintf("%[1]s=%[1]s %[2]s=%[2]s", long[:60], long[:7]), "if they are one"},
		{long + "\n$F\n", "line_1=" + long + " $F=$F", ""},
		{strings.Repeat("a,$F\n", 9000), strings.TrimSpace(strings.Repeat("a=$F ", 9000)), ""},
		{"# a, comment\n>a b\n$F\n", "a=$F", ""},
		{"# nothing\n\n", "", ""},
	} {
		checkTable(t, primers.Replace(test.table), test.want, test.warning)
	}
}

func TestBadTables(t *testing.T) {
	for _, test := range []struct {
		table string
		kind  error
		line  int
		words string
	}{
		{"MKELFQPLIESW\n", fastx.ErrOtherFormat, 1, "not DNA"},
		{"name,size\nfwd,20\n", fastx.ErrOtherFormat, 1, "nor a table"},
		{"This is a letter with no primer.\n", fastx.ErrOtherFormat, 1, "nor a table"},
		{"A\x01\x02\x03\x04\x05", fastx.ErrOtherFormat, 1, "binary"},
		{"PK\x03\x04", fastx.ErrOtherFormat, 1, "CSV"},
		{"##fileformat=VCFv4.2\nchr\t1\t.\tACGTACGTAC\tA\n", fastx.ErrOtherFormat, 1, "VCF"},
		{"a,ATGCGGGAC2ATCGG\nb,$R\n", fastx.ErrMalformed, 1, `"2" is not allowed`},
		{"a,$F\nb,3'-$R-5'\n", fastx.ErrMalformed, 2, `"3" is not allowed`},
		{"a,$F\nb,ATGCGG[A/G]GACC\n", fastx.ErrMalformed, 2, `"[" is not allowed`},
		{"a,$F\nb,$F\nc, d,$R\n", fastx.ErrMalformed, 3, "is in column 3"},
		{"a,$F\n\n\"b,$R\nc,$R\n", fastx.ErrTruncated, 3, "never closed"},
		{"a,$F\n\"b" + strings.Repeat(",$R\n", 200), fastx.ErrMalformed, 2, "not closed"},
	} {
		_, _, err := readTable(strings.NewReader(primers.Replace(test.table)))
		checkError(t, err, test.kind, test.line, test.words)
	}
	_, _, err := readTable(strings.NewReader(primers.Replace("a,$F\nb,$R") + strings.Repeat(",", 1<<16)))
	checkError(t, err, seqindex.ErrTooLong, 2, "number of cells")
	_, err = readAll(strings.NewReader(primers.Replace("name,$F\n")), &fastx.Options{Tables: true, MaxHeaderLength: 3})
	checkError(t, err, seqindex.ErrTooLong, 1, "MaxHeaderLength")
	_, err = readAll(endless('A'), &fastx.Options{Tables: true, MaxRecordLength: 1 << 17, MaxHeaderLength: 1})
	checkError(t, err, seqindex.ErrTooLong, 1, "MaxRecordLength")
}
