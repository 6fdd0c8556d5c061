//go:build !unix

package container

import "os"

func mapFile(*os.File) []byte { return nil }

func unmapFile([]byte) error { return nil }
