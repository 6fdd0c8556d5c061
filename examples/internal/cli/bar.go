package cli

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
)

// bar shows the stage under way, if standard error is a terminal.
type bar struct {
	terminal io.Writer // nil if there is none
	stage    string
	since    time.Time
	shown    *progressbar.ProgressBar
}

func newBar(stderr io.Writer) bar {
	if file, ok := stderr.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			return bar{terminal: file}
		}
	}
	return bar{}
}

// Progress draws a progress bar on a terminal. It fits the Progress option of every
// builder. A total of 0 is not known.
func (c *Call) Progress(stage string, done, total int) error {
	const refresh = 100 * time.Millisecond
	b := &c.bar
	if b.terminal == nil {
		return nil
	}
	if stage != b.stage {
		b.clear()
		b.stage, b.since = stage, time.Now()
	}
	if b.shown == nil {
		if time.Since(b.since) < refresh {
			return nil // a short stage would only flicker
		}
		if total == 0 {
			total = -1
		}
		b.shown = progressbar.NewOptions(total, progressbar.OptionSetWriter(b.terminal), progressbar.OptionSetDescription(stage),
			progressbar.OptionThrottle(refresh), progressbar.OptionClearOnFinish(), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = b.shown.Set(done) // a bar that cannot be drawn is no reason to stop
	return nil
}

// Flush removes the progress bar and writes out what Out holds, so that the two do not
// mix on a terminal. A failure is reported after Run.
func (c *Call) Flush() {
	c.bar.clear()
	_ = c.Out.Flush()
}

func (b *bar) clear() {
	if b.shown != nil {
		_ = b.shown.Finish()
		_ = b.shown.Clear()
	}
	b.stage, b.shown = "", nil
}
