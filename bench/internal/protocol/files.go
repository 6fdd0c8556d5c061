package protocol

import (
	"io"
	"os"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/mem"
)

// ReadFile reads bare values in the machine's byte order, onto huge pages if so asked.
func ReadFile[T constraints.Integer](path string, hugePages bool) ([]T, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	values := make([]T, info.Size()/int64(mem.SizeOf[T]()))
	if hugePages {
		mem.AdviseHugePages(values)
	}
	_, err = io.ReadFull(file, mem.Cast[byte](values))
	return values, err
}
