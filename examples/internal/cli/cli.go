// Package cli holds what the example programs share: flags and usage, buffered output,
// a progress bar, and failing with one line.
package cli

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
)

// Program describes a command.
type Program struct {
	Name     string
	Operands string // such as "REF READS [MATES]"; those in brackets may be left out
	Summary  string
	Run      func(*Call) error
}

// Call is one run of a program. Define the flags, then call Parse.
type Call struct {
	Flags *flag.FlagSet
	// Out is standard output. It is flushed, and a failure to write is reported, after Run.
	Out *bufio.Writer
	// Err is standard error.
	Err io.Writer

	program *Program
	args    []string
	bar     bar
	// outIsTerminal means that a bar would mix with results.
	outIsTerminal bool
}

// usageError is a mistake in the command line.
type usageError struct{ error }

// Main runs the program on the process's arguments, and exits.
func (p *Program) Main() { os.Exit(p.Call(os.Args[1:], os.Stdout, os.Stderr)) }

// Call runs the program and returns its exit status: 1 for a failure, 2 for wrong usage.
func (p *Program) Call(args []string, stdout, stderr io.Writer) int {
	const bufferSize = 64 << 10
	c := &Call{
		Flags: flag.NewFlagSet(p.Name, flag.ContinueOnError), Out: bufio.NewWriterSize(stdout, bufferSize), Err: stderr,
		program: p, args: args, bar: newBar(stderr), outIsTerminal: isTerminal(stdout),
	}
	c.Flags.SetOutput(io.Discard)
	err := p.Run(c)
	c.bar.clear()
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(c.Out, "usage: %s [options] %s\n\n%s\n\n", p.Name, p.Operands, p.Summary)
		c.Flags.SetOutput(c.Out)
		c.Flags.PrintDefaults()
		err = nil
	}
	if flushErr := c.Out.Flush(); err == nil {
		err = flushErr
	}
	if err == nil {
		return 0
	}
	message := strings.ReplaceAll(err.Error(), "\n", "; ")
	if errors.As(err, new(usageError)) {
		fmt.Fprintf(stderr, "%s: %s (see %[1]s -h)\n", p.Name, message)
		return 2
	}
	fmt.Fprintf(stderr, "%s: %s\n", p.Name, message)
	return 1
}

// Parse sets the flags, and checks the number of operands. [flag.FlagSet.Arg] has those.
func (c *Call) Parse() error {
	if err := c.Flags.Parse(c.args); errors.Is(err, flag.ErrHelp) {
		return err
	} else if err != nil {
		return usageError{err}
	}
	wanted, given, standard := c.program.Operands, c.Flags.Args(), 0
	most := len(strings.Fields(wanted))
	if len(given) > most || len(given) < most-strings.Count(wanted, "[") {
		return usageError{fmt.Errorf("want options and then %s, got %q", wanted, given)}
	}
	for _, operand := range given {
		if operand == "-" {
			standard++
		}
	}
	if standard > 1 {
		return usageError{errors.New(`only one operand can be "-"`)}
	}
	return nil
}
