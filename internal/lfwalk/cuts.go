package lfwalk

import "math/bits"

// cuts picks one position from every run of 1<<shift. Its place in the run is
// hashed: in a text of k copies of one string, every k-th row is in the same copy.
type cuts struct{ shift uint }

func newCuts(n int) cuts {
	const leastShift, largestShift, wantedBits = 2, 10, 10
	return cuts{uint(min(max(bits.Len(uint(n))-wantedBits, leastShift), largestShift))}
}

// position returns the position of a cut. Cut 0 is at 0.
func (c cuts) position(cut int) int {
	const goldenRatio = 0x9e3779b9
	return cut<<(c.shift&31) | int(uint32(cut)*goldenRatio>>(-c.shift&31))
}

// near returns the only cut that can be at position.
func (c cuts) near(position int) int { return position >> (c.shift & 31) }

// count returns the number of cuts before n, which is positive.
func (c cuts) count(n int) int {
	last := c.near(n - 1)
	if c.position(last) < n {
		return last + 1
	}
	return last
}
