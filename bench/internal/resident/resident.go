// Package resident reads how much memory a process really occupies. Go's own
// statistics would miss C's heap and the library's scratch space.
//
// It needs Linux; elsewhere every size is 0.
package resident

import (
	"fmt"
	"os"
	"strings"
)

// Now returns the resident bytes of a process.
func Now(pid int) int64 { return status(pid, "VmRSS:") }

// Peak returns the most that [Now] has been since the start or [ResetPeak].
func Peak(pid int) int64 { return status(pid, "VmHWM:") }

// ResetPeak lowers the peak to the present size. If the system refuses, the peak
// stays that of the whole run, which is never too low.
func ResetPeak(pid int) {
	_ = os.WriteFile(fmt.Sprintf("/proc/%d/clear_refs", pid), []byte("5"), 0)
}

func status(pid int, field string) int64 {
	text, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, value, _ := strings.Cut(string(text), field)
	var kibibytes int64
	_, _ = fmt.Sscan(value, &kibibytes)
	return kibibytes << 10
}
