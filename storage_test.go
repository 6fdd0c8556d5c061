package seqindex_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/seqindex/seqindex"
)

// writerFunc stands for a structure.
type writerFunc func(io.Writer) (int64, error)

func (f writerFunc) WriteTo(w io.Writer) (int64, error) { return f(w) }

func mustSave(t *testing.T, path, contents string) {
	t.Helper()
	if err := seqindex.Save(path, strings.NewReader(contents)); err != nil {
		t.Fatal(err)
	}
}

func expectFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (error: %v), want %q", filepath.Base(path), got, err, want)
	}
}

func expectEntries(t *testing.T, folder string, want int) {
	t.Helper()
	if entries, err := os.ReadDir(folder); err != nil || len(entries) != want {
		t.Errorf("the folder holds %v (error: %v), want %d entries", entries, err, want)
	}
}

func needUnix(t *testing.T) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix files")
	}
}

func TestSaveCreatesAndReplaces(t *testing.T) {
	for _, name := range []string{"index", strings.Repeat("n", 255)} {
		path := filepath.Join(t.TempDir(), name)
		for _, contents := range []string{"the old index", "new"} {
			mustSave(t, path, contents)
			expectFile(t, path, contents)
			expectEntries(t, filepath.Dir(path), 1)
		}
	}
}

func TestFailedSaveKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "index")
	mustSave(t, path, "old")
	diskFull := errors.New("no space left")
	err := seqindex.Save(path, writerFunc(func(w io.Writer) (int64, error) {
		n, _ := io.WriteString(w, "half of the new")
		expectFile(t, path, "old") // what a kill at this moment would leave
		return int64(n), diskFull
	}))
	if !errors.Is(err, diskFull) || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v, want the cause and the path", err)
	}
	expectFile(t, path, "old")
	expectEntries(t, filepath.Dir(path), 1)
}

func TestSaveNeedsItsFolder(t *testing.T) {
	err := seqindex.Save(filepath.Join(t.TempDir(), "missing", "index"), strings.NewReader(""))
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	if err := seqindex.Save(t.TempDir(), strings.NewReader("")); err == nil {
		t.Error("saved over a folder")
	}
}

func TestSaveKeepsPermissions(t *testing.T) {
	needUnix(t)
	path := filepath.Join(t.TempDir(), "index")
	mustSave(t, path, "old")
	if err := os.Chmod(path, 0o640); err != nil {
		t.Fatal(err)
	}
	mustSave(t, path, "new")
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("got %v, %v", info, err)
	}
}

func TestSaveFollowsLinks(t *testing.T) {
	needUnix(t)
	folder := t.TempDir()
	link, target := filepath.Join(folder, "link"), filepath.Join(folder, "target")
	if err := os.Symlink("target", link); err != nil {
		t.Fatal(err)
	}
	for _, contents := range []string{"to a target that is not there yet", "over the target"} {
		mustSave(t, link, contents)
		expectFile(t, target, contents)
		if _, err := os.Readlink(link); err != nil {
			t.Fatal(err)
		}
	}
}

func TestSaveLeavesReadersTheirView(t *testing.T) {
	needUnix(t)
	path := filepath.Join(t.TempDir(), "index")
	mustSave(t, path, "old")
	reader, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	mustSave(t, path, "new")
	if got, err := io.ReadAll(reader); string(got) != "old" {
		t.Errorf("read %q, %v", got, err)
	}
}
