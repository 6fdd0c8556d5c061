// Package sa builds suffix arrays, in linear time, of texts over any integer
// alphabet.
package sa
