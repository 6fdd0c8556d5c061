// Command stdlib is the driver of index/suffixarray.
package main

import (
	"errors"
	"index/suffixarray"
	"reflect"
	"unsafe"

	"github.com/seqindex/seqindex/bench/internal/driver"
)

func main() {
	driver.Main(map[string]driver.Job{
		"suffix-array": driver.OnTextAsPeer(suffixArray),
		"index":        driver.OnTextAsPeer(textIndex),
	})
}

func suffixArray(text []byte) (driver.Operations, error) {
	return driver.BuildsArray(func() ([]int32, error) {
		// The package does not hand its array out.
		field := reflect.ValueOf(suffixarray.New(text)).Elem().FieldByName("sa").FieldByName("int32")
		if !field.IsValid() || field.Type() != reflect.TypeFor[[]int32]() {
			return nil, errors.New("index/suffixarray keeps its array in a new place")
		}
		return unsafe.Slice((*int32)(field.UnsafePointer()), field.Len()), nil
	}), nil
}

func textIndex(text []byte) (driver.Operations, error) {
	var index *suffixarray.Index
	return driver.Operations{
		"build": driver.Builds(func() (int, error) {
			index = suffixarray.New(text)
			return 5 * len(text), nil // it needs the text beside the array
		}),
		"drop": driver.Drops(&index),
		"count": driver.Counts(text, func(counts []int, patterns [][]byte) {
			for i, pattern := range patterns {
				counts[i] = len(index.Lookup(pattern, -1))
			}
		}),
		"locate": driver.Locates(text, func(dst []int, pattern []byte) []int {
			return append(dst, index.Lookup(pattern, -1)...)
		}),
	}, nil
}
