// Package driver is the driver's side of the protocol, for drivers written in Go.
package driver

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/internal/mem"
)

// An Operation does and times one piece of work. Its file, if it takes one, holds queries or reads.
type Operation func(file string) (protocol.Reply, error)

// Operations are what a job can do, by name.
type Operations map[string]Operation

// A Job loads the inputs that args name.
type Job func(args protocol.Args) (Operations, error)

// Skip is the error of a job that cannot take its input. The harness shows the
// reason, unless it is empty.
type Skip string

func (s Skip) Error() string { return string(s) }

// Main serves the job named on the command line until standard input ends.
func Main(jobs map[string]Job) {
	if err := Serve(jobs, os.Args[1:], os.Stdin, os.Stdout); err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", os.Args[0], err)
		os.Exit(1)
	}
}

// Serve is [Main] on any arguments and streams.
func Serve(jobs map[string]Job, args []string, requests io.Reader, replies io.Writer) error {
	if len(args) == 0 {
		return errors.New("usage: DRIVER JOB [KEY=VALUE...]")
	}
	job, known := jobs[args[0]]
	if !known {
		_, err := fmt.Fprintln(replies, protocol.Skip)
		return err
	}
	operations, err := job(protocol.ParseArgs(args[1:]))
	if reason, ok := errors.AsType[Skip](err); ok {
		_, err := fmt.Fprintln(replies, protocol.Skip, reason)
		return err
	}
	lines := bufio.NewScanner(requests)
	for reply := protocol.Ready; err == nil; reply, err = operations.answer(lines.Text()) {
		debug.FreeOSMemory() // so that every operation starts without touched pages
		if _, err := fmt.Fprintln(replies, reply); err != nil {
			return err
		}
		if !lines.Scan() {
			return lines.Err()
		}
	}
	return err
}

func (o Operations) answer(request string) (line string, err error) {
	name, file, _ := strings.Cut(request, " ")
	operation, known := o[name]
	if !known {
		return protocol.Skip, nil
	}
	reply, err := operation(file)
	return reply.String(), err
}

// Load reads the input file that the argument key names.
func Load[T constraints.Integer](args protocol.Args, key string) ([]T, error) {
	return protocol.ReadFile[T](args[key], args["hugepages"] == "true")
}

// OnText makes a job of a function that needs the job's text.
func OnText(job func(text []byte, args protocol.Args) (Operations, error)) Job {
	return func(args protocol.Args) (Operations, error) {
		text, err := Load[byte](args, "text")
		if err != nil {
			return nil, err
		}
		return job(text, args)
	}
}

// OnTextAsPeer is [OnText] for a peer that has one thread and does not ask for
// huge pages itself.
func OnTextAsPeer(job func(text []byte) (Operations, error)) Job {
	const heapPerSymbol = 48
	onText := OnText(func(text []byte, args protocol.Args) (Operations, error) {
		adviseHeap(args, heapPerSymbol*len(text))
		return job(text)
	})
	return func(args protocol.Args) (Operations, error) {
		if args.Int("threads") > 1 {
			return nil, Skip("")
		}
		return onText(args)
	}
}

// adviseHeap asks for huge pages on heap space that is then freed, for a peer's
// allocations to land in.
func adviseHeap(args protocol.Args, bytes int) {
	if args["hugepages"] == "true" {
		var space strings.Builder // make would touch every page to clear it
		space.Grow(bytes)
		space.WriteByte(0)
		mem.AdviseHugePages(unsafe.Slice(unsafe.StringData(space.String()), bytes))
	}
}
