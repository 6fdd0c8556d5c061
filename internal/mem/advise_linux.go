package mem

import "golang.org/x/sys/unix"

// Advice that the kernel refuses costs speed or memory, never a result.

func adviseHuge(data []byte) { _ = unix.Madvise(data, unix.MADV_HUGEPAGE) }

func discard(data []byte) { _ = unix.Madvise(data, unix.MADV_DONTNEED) }
