package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/seqindex/seqindex/bench/internal/compare"
	"github.com/seqindex/seqindex/bench/internal/corpus"
	"github.com/seqindex/seqindex/bench/internal/peers"
	"github.com/seqindex/seqindex/bench/internal/suite"
	"github.com/seqindex/seqindex/bench/internal/workload"
)

// comparison is what the flags of compare ask for.
type comparison struct {
	runner   compare.Runner
	scale    suite.Scale
	cache    *string
	binaries string
	prepare  bool
	texts    []string
	drivers  []string // of those that come with the harness
	outside  []peers.Driver
}

func compareCommand(flags *flag.FlagSet) action {
	c := comparison{scale: suite.Full, drivers: peers.Names()}
	c.declareSharedFlags(flags)
	quick := flags.Bool("quick", false, "one round on short texts: shows that everything runs and agrees")
	flags.IntVar(&c.runner.Rounds, "rounds", 6, "the most rounds of a row")
	flags.DurationVar(&c.runner.Budget, "budget", 10*time.Second, "a row that has taken this long gets no further round")
	flags.BoolVar(&c.runner.HugePages, "hugepages", true, "put peers and inputs on huge pages, as seqindex does for itself")
	flags.BoolVar(&c.prepare, "prepare", false, "only compile the drivers and write the inputs into the cache")
	flags.Func("drivers", "use only these of "+strings.Join(c.drivers, ",")+", given as a `list` with commas", func(list string) error {
		c.drivers = strings.Split(list, ",")
		return nil
	})
	flags.Func("peer", "add the driver at `NAME=PATH`; may be repeated", c.addPeer)
	flags.Func("text", "add a raw or FASTA `file` to the texts; may be repeated", func(path string) error {
		c.texts = append(c.texts, path)
		return nil
	})
	return func(ctx context.Context, suites []string, out, log io.Writer) error {
		if c.runner.Rounds < 1 {
			return errors.New("-rounds must be at least 1")
		}
		if *quick {
			c.scale, c.runner.Rounds = suite.Quick, 1
		}
		if len(suites) == 0 {
			suites = suite.Names()
		}
		texts, err := c.loadCorpus(log)
		if err != nil {
			return err
		}
		cases, err := suite.Plan{Corpus: texts, Scale: c.scale, Files: workload.Folder(filepath.Join(*c.cache, "inputs")), Log: log}.Cases(suites)
		if err != nil {
			return err
		}
		return c.run(ctx, cases, out, log)
	}
}

func (c *comparison) declareSharedFlags(flags *flag.FlagSet) {
	c.cache = cacheFlag(flags)
	flags.StringVar(&c.binaries, "bin", "", "keep the compiled drivers in this `folder`, and use those that it holds as they are")
	flags.Func("filter", "run only the rows whose name matches this `regexp`", compiledInto(&c.runner.Filter))
	flags.Func("skip", "leave out the rows whose name matches this `regexp`", compiledInto(&c.runner.Skip))
}

func compiledInto(pattern **regexp.Regexp) func(string) error {
	return func(text string) (err error) {
		*pattern, err = regexp.Compile(text)
		return err
	}
}

var peerFlag = regexp.MustCompile(`^(\w+)=(.+)$`)

func (c *comparison) addPeer(value string) error {
	parts := peerFlag.FindStringSubmatch(value)
	if parts == nil {
		return errors.New("want NAME=PATH, with a name of letters and digits")
	}
	name := parts[1]
	if slices.Contains(peers.Names(), name) || slices.ContainsFunc(c.outside, func(d peers.Driver) bool { return d.Name == name }) {
		return fmt.Errorf("there is already a driver called %s", name)
	}
	path, err := exec.LookPath(parts[2])
	c.outside = append(c.outside, peers.Driver{Name: name, Command: []string{path}})
	return err
}

func (c *comparison) run(ctx context.Context, cases []compare.Case, out, log io.Writer) error {
	scratch, err := os.MkdirTemp("", "seqindex-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	module, err := moduleFolder()
	if err != nil {
		return err
	}
	binaries, err := filepath.Abs(cmp.Or(c.binaries, filepath.Join(scratch, "bin")))
	if err != nil {
		return err
	}
	builder := peers.Builder{Module: module, Binaries: binaries, Cache: filepath.Join(*c.cache, "drivers"), Log: log}
	drivers, err := builder.Build(c.drivers)
	if err != nil {
		return err
	}
	r := c.runner
	r.Drivers, r.Results, r.Log = append(drivers, c.outside...), out, log
	r.Scratch, r.Keep = scratch, filepath.Join(*c.cache, "indexes")
	if !r.Selects(cases) {
		return errors.New("-filter and -skip leave no row")
	}
	if c.prepare {
		return r.Prepare(ctx, cases)
	}
	return r.Run(ctx, cases)
}

func (c *comparison) loadCorpus(log io.Writer) (corpus.Corpus, error) {
	const advice = "go -C bench run . corpus"
	texts, err := corpus.Load(*c.cache)
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Fprintf(log, "running on synthetic texts; to get the real ones into %s: %s\n", *c.cache, advice)
		texts = corpus.Synthetic(c.scale.MaxLength)
	} else if err != nil {
		return texts, fmt.Errorf("%w; to repair the corpus: %s", err, advice)
	}
	for _, path := range c.texts {
		if err := texts.Add(path); err != nil {
			return texts, err
		}
	}
	return texts.Cut(c.scale.MaxLength), nil
}
