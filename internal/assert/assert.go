// Package assert holds the checks that the tests of every package make.
package assert

import (
	"fmt"
	"slices"

	"github.com/google/go-cmp/cmp"
)

// Failer is what testing.TB and rapid.T have in common.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Panicker is the Failer of a fuzz target's queries, which have no test at hand.
type Panicker struct{}

// Helper does nothing.
func (Panicker) Helper() {}

// Fatalf panics.
func (Panicker) Fatalf(format string, args ...any) { panic(fmt.Sprintf(format, args...)) }

// Must returns value, for calls that a test has no reason to see fail.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// ErrorOf drops the result of a call.
func ErrorOf[T any](_ T, err error) error { return err }

// Same fails unless the slices are equal. Only then does it pay for a diff.
func Same[E comparable](t Failer, got, want []E, what ...any) {
	if !slices.Equal(got, want) {
		t.Helper()
		t.Fatalf("%v (-want +got):\n%s", what, cmp.Diff(want, got))
	}
}
