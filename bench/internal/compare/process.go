package compare

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"

	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/bench/internal/resident"
)

// skipped is a driver's refusal of a job or operation, with its reason if any.
type skipped string

func (s skipped) Error() string { return "skipped: " + string(s) }

// process is a driver that has loaded its inputs.
type process struct {
	command  *exec.Cmd
	requests io.WriteCloser
	replies  *bufio.Scanner
	loaded   int64 // resident bytes with the inputs alone
}

// sample is one round of one operation.
type sample struct {
	protocol.Reply
	growth int64 // how far the peak lay above the inputs
	child  bool  // the peak is that of a program that the driver ran
}

func start(command *exec.Cmd) (*process, error) {
	requests, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	replies, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}
	p := &process{command: command, requests: requests, replies: bufio.NewScanner(replies)}
	line, err := p.readLine()
	if err == nil && line != protocol.Ready {
		err = fmt.Errorf("the driver said %q in place of %q", line, protocol.Ready)
	}
	if err != nil {
		_ = p.stop() // err says more
		return nil, err
	}
	p.loaded = resident.Now(command.Process.Pid)
	return p, nil
}

func (p *process) request(operation, queries string) (sample, error) {
	if operation == Build {
		if _, err := p.exchange(drop); err != nil && !errors.As(err, new(skipped)) {
			return sample{}, err
		}
	}
	pid := p.command.Process.Pid
	resident.ResetPeak(pid)
	line, err := p.exchange(strings.TrimSpace(operation + " " + queries))
	if err != nil {
		return sample{}, err
	}
	reply, err := protocol.ParseReply(line)
	if reply.Peak > 0 {
		return sample{Reply: reply, child: true}, err
	}
	reply.Peak = resident.Peak(pid)
	return sample{Reply: reply, growth: max(reply.Peak-p.loaded, 0)}, err
}

// drop comes before each build, so that the last round's result is not part of its peak.
const drop = "drop"

func (p *process) exchange(request string) (reply string, err error) {
	if _, err := fmt.Fprintln(p.requests, request); err != nil {
		return "", err
	}
	return p.readLine()
}

func (p *process) readLine() (string, error) {
	if !p.replies.Scan() {
		cause := cmp.Or(p.replies.Err(), p.stop(), errors.New("exit status 0"))
		return "", fmt.Errorf("the driver ended without a reply: %w", cause)
	}
	line := p.replies.Text()
	if word, reason, _ := strings.Cut(line, " "); word == protocol.Skip {
		return "", skipped(reason)
	}
	return line, nil
}

// stop ends the driver by ending its input. It may be called again.
func (p *process) stop() error {
	_ = p.requests.Close()
	return p.command.Wait()
}
