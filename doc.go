// Package seqindex holds what the library's packages share: the errors that
// they return and the way their structures are saved and opened.
package seqindex
