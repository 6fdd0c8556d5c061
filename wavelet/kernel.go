// On amd64 with AVX2, assembly kernels run the hottest loops over a quadVector.
//
//	kernel_single_amd64.s           one access or rank, from the root to a leaf
//	kernel_select_amd64.s           select in one node
//	kernel_batch_amd64.s            one level for a batch of queries or of ranges
//	kernel_searcher_amd64.s         backward search, fed by query_searcher_ring.go
//	kernel_searcher_vector_amd64.s  the same for eight searches at once, with AVX-512
//	kernel_marker_amd64.s           the inner loops of a Marker
//	kernel_build_amd64.s            the root's planes from a sequence of bytes
//	kernel_amd64.h                  macros for one rank, which most of them share
//
// kernel_amd64.go declares the kernels and dispatches to them, kernel_generic.go
// stands in for it in other builds, and kernel_fallback.go has the Go code that runs
// only in place of a kernel.
//
// A query kernel handles the common case alone. When it meets the rare digit it
// gives the query back, and the general Go code in the query files answers it. For
// single queries that code is also what runs when there are no kernels.

package wavelet

// hasKernels reports whether the kernels can run on this tree.
func (l *layout) hasKernels() bool { return useKernels && l.digits.quads != nil }

// kernelsHandle reports whether Tree's methods may call a kernel directly, which
// saves them one call. That needs a valid code, and a table of paths (so no matrix).
func (l *layout) kernelsHandle(code int) bool {
	return uint(code) < uint(len(l.paths)) && l.hasKernels()
}
