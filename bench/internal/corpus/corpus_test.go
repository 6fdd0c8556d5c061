package corpus

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func write(t *testing.T, name, contents string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(contents), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestLoadRefusesAChangedText(t *testing.T) {
	if _, err := Load(filepath.Dir(write(t, files[0].name, ">e\nACGT\n"))); !errors.Is(err, ErrChecksum) {
		t.Errorf("got %v", err)
	}
}

func TestFetchWithoutApt(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if err := Fetch(t.Context(), t.TempDir(), io.Discard); !errors.Is(err, ErrNoApt) {
		t.Errorf("got %v", err)
	}
}

func TestAdd(t *testing.T) {
	var c Corpus
	path := write(t, "my reads.fa", strings.Repeat(">r x\r\nacgt\r\nN\r\n", 200))
	if err := c.Add(path); err != nil {
		t.Fatal(err)
	}
	if got := c.Own[0]; got.Label() != "text=own-my_reads" || string(got.Symbols) != strings.Repeat("ACGTN", 200) {
		t.Errorf("got %s: %s", got.Label(), got.Symbols)
	}
	for _, bad := range []string{path, write(t, "short", "abc"), path + ".missing"} {
		if c.Add(bad) == nil {
			t.Errorf("%s is accepted", bad)
		}
	}
}

func TestACutTextHasAnotherName(t *testing.T) {
	text := Text{Name: "t", Symbols: make([]byte, 3000), FASTA: "t.fa"}
	if whole := text.Prefix(3000); whole.Label() != "text=t" || whole.ID() != text.ID() {
		t.Errorf("the whole is %s, %s", whole.Label(), whole.ID())
	}
	if cut := text.Prefix(2000); cut.Label() != "text=t/n=2k" || cut.ID() == text.ID() || cut.FASTA != "" {
		t.Errorf("the prefix is %s, %s, from %q", cut.Label(), cut.ID(), cut.FASTA)
	}
}
