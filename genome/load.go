package genome

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/internal/container"
)

// Load returns the index of the file at path, or of standard input if path is "-". The
// content tells what to do: a saved index goes to [Open], which needs no options, and
// anything else to [New]. Errors name the file. Close the index when done.
func Load(path string, opts *Options) (*Index, error) {
	file, name := os.Stdin, "standard input"
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer file.Close()
		name = path
	}
	info, err := file.Stat()
	isRegular := err == nil && info.Mode().IsRegular()

	var x *Index
	input := bufio.NewReader(file)
	start, _ := input.Peek(len(container.Magic)) // a failure comes again in the next read
	switch isSaved := len(start) > 0 && string(start) == container.Magic[:len(start)]; {
	case isSaved && isRegular && path != "-":
		return Open(path, nil)
	case isSaved:
		x, err = Read(input)
	case isRegular:
		x, err = build(input, int(min(info.Size(), math.MaxInt)), opts)
	default:
		x, err = New(input, opts)
	}
	if inRecord := (*fastx.Error)(nil); errors.As(err, &inRecord) {
		inRecord.Path = name
	} else if err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return x, err
}
