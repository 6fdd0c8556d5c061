package regress

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A tree is one version of the module, with its compiled tests.
type tree struct {
	source, binaries string
}

// export writes the files of a revision into folder, and leaves the repository as it is.
func export(ctx context.Context, repository, revision, folder string) error {
	commit, err := output(ctx, repository, "git", "rev-parse", "--verify", "--end-of-options", revision+"^{commit}")
	if err != nil {
		return fmt.Errorf("%s is no revision: %w", revision, err)
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	archive := folder + ".tar"
	if _, err := output(ctx, repository, "git", "archive", "-o", archive, strings.TrimSpace(commit)); err != nil {
		return err
	}
	_, err = output(ctx, folder, "tar", "-xf", archive)
	return err
}

// packages returns the folders, from the module's root, of the matching packages that have tests.
func (t tree) packages(ctx context.Context, patterns []string) ([]string, error) {
	const format = `{{if or .TestGoFiles .XTestGoFiles}}.{{slice .ImportPath (len .Module.Path)}}{{end}}`
	list, err := output(ctx, t.source, "go", append([]string{"list", "-f", format}, patterns...)...)
	return strings.Fields(list), err
}

func (t tree) binary(pkg string) string { return filepath.Join(t.binaries, pkg, "test.exe") }

// compile reports whether the tree has tests in pkg. With -trimpath, the same
// source gives the same binary wherever it lies.
func (t tree) compile(ctx context.Context, pkg string) (bool, error) {
	if tests, _ := filepath.Glob(filepath.Join(t.source, pkg, "*_test.go")); len(tests) == 0 {
		return false, nil
	}
	_, err := output(ctx, t.source, "go", "test", "-c", "-trimpath", "-vet=off", "-o", t.binary(pkg), pkg)
	return err == nil, err
}

func (t tree) benchmark(ctx context.Context, pkg string, flags ...string) (string, error) {
	return output(ctx, filepath.Join(t.source, pkg), t.binary(pkg), append([]string{"-test.run=^$", "-test.benchmem"}, flags...)...)
}

func output(ctx context.Context, folder, program string, args ...string) (string, error) {
	var complaints bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Dir, command.Stderr = folder, &complaints
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%v: %w\n%s%s", command, err, text, &complaints)
	}
	return string(text), nil
}
