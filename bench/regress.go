package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/seqindex/seqindex/bench/internal/regress"
)

func regressCommand(flags *flag.FlagSet) action {
	var check regress.Check
	flags.StringVar(&check.Bench, "bench", ".", "run only the benchmarks that match this `regexp`, as in go test")
	flags.StringVar(&check.Benchtime, "benchtime", "100ms", "the `time` of one round of a benchmark, as in go test")
	flags.BoolVar(&check.Short, "short", false, "use the benchmarks' tiny inputs")
	flags.IntVar(&check.Rounds, "rounds", 6, "the rounds of each side")
	percent := flags.Float64("threshold", 10, "the `percent` by which a benchmark may slow down")
	return func(ctx context.Context, operands []string, out, log io.Writer) error {
		switch {
		case len(operands) == 0:
			return errors.New("regress needs the revision to compare with, such as HEAD")
		case check.Rounds < regress.LeastRounds:
			return fmt.Errorf("with fewer than %d rounds no slowdown is significant", regress.LeastRounds)
		case !(*percent >= 0):
			return errors.New("-threshold must be 0 or more")
		case len(operands) == 1:
			operands = append(operands, "./...")
		}
		module, err := moduleFolder()
		if err != nil {
			return err
		}
		if check.Scratch, err = os.MkdirTemp("", "seqindex-regress-"); err != nil {
			return err
		}
		defer os.RemoveAll(check.Scratch)
		check.Repository, check.Revision, check.Packages = filepath.Dir(module), operands[0], operands[1:]
		check.Threshold, check.Log = *percent/100, log
		outcome, err := check.Run(ctx)
		if err != nil {
			return err
		}
		if err := benchstat(ctx, module, check.Scratch, outcome, out, log); err != nil {
			return err
		}
		for _, finding := range outcome.Findings {
			fmt.Fprintln(out, "WORSE:", finding)
		}
		if len(outcome.Findings) > 0 {
			return fmt.Errorf("the working tree is worse than %s", check.Revision)
		}
		return nil
	}
}

func benchstat(ctx context.Context, module, scratch string, outcome regress.Outcome, out, log io.Writer) error {
	before, after := filepath.Join(scratch, "before.txt"), filepath.Join(scratch, "after.txt")
	if err := errors.Join(os.WriteFile(before, []byte(outcome.Before), 0o666), os.WriteFile(after, []byte(outcome.After), 0o666)); err != nil {
		return err
	}
	command := exec.CommandContext(ctx, "go", "tool", "benchstat", "before="+before, "after="+after)
	command.Dir, command.Stdout, command.Stderr = module, out, log
	if err := command.Run(); err != nil {
		return fmt.Errorf("benchstat: %w", err)
	}
	return nil
}
