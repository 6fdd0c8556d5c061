package seqindex_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/fmi"
)

func ExampleSave() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "text.sqx")

	built, err := fmi.New([]byte("mississippi"), nil)
	if err != nil {
		log.Fatal(err)
	}
	if err := seqindex.Save(path, built); err != nil {
		log.Fatal(err)
	}

	index, err := fmi.Open[byte](path, nil)
	if err != nil {
		log.Fatal(err)
	}
	defer index.Close()
	fmt.Println(index.Locate([]byte("ssi")))

	_, err = fmi.Open[rune](path, nil)
	fmt.Println(errors.Is(err, seqindex.ErrWrongKind))
	// Output:
	// [2 5]
	// true
}
