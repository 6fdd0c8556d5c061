//go:build !unix

package mem

func mapAnonymous(int) ([]byte, bool) { return nil, false }

func unmap([]byte) {}
