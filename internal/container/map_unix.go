//go:build unix

package container

import (
	"math"
	"os"

	"golang.org/x/sys/unix"

	"github.com/seqindex/seqindex/internal/mem"
)

// mapFile maps file read-only, or returns nil if it cannot.
func mapFile(file *os.File) []byte {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 || info.Size() > math.MaxInt {
		return nil
	}
	data, err := unix.Mmap(int(file.Fd()), 0, int(info.Size()), unix.PROT_READ, unix.MAP_SHARED)
	if err != nil {
		return nil
	}
	mem.AdviseHugePages(data)
	return data
}

func unmapFile(data []byte) error { return unix.Munmap(data) }
