package compare

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

// row collects the rounds of one entrant in one step.
type row struct {
	*entrant
	name     string
	reported bool // else it is a build that only later steps need
	samples  []sample
	spent    time.Duration
	over     bool
}

func (r Runner) runStep(c Case, step Step, entrants []*entrant, symbols int) error {
	var rows []*row
	for _, e := range entrants {
		if selected := r.selects(c, step, e); e.process != nil && (selected || step.Operation == Build) {
			rows = append(rows, &row{entrant: e, name: c.rowName(step, e.impl), reported: selected})
		}
	}
	var queries string
	if step.Queries != nil && len(rows) > 0 {
		var err error
		if queries, err = step.Queries(); err != nil {
			return fmt.Errorf("%s: %w", rows[0].name, err)
		} else if queries == "" {
			return nil // the text has no query of this kind
		}
	}
	failure := r.alternate(step, queries, rows)
	rows = slices.DeleteFunc(rows, func(row *row) bool { return !row.reported || len(row.samples) == 0 })
	if err := checkAnswers(rows); err != nil {
		return errors.Join(failure, err)
	}
	return errors.Join(failure, r.writeRows(step, rows, symbols))
}

// alternate gives each row one round after another, so that a drift in the
// machine's speed reaches all alike.
func (r Runner) alternate(step Step, queries string, rows []*row) error {
	var failures []error
	for range r.Rounds {
		for _, row := range rows {
			if row.over {
				continue
			}
			began := time.Now()
			sample, err := row.process.request(step.Operation, queries)
			row.spent += time.Since(began)
			row.over = err != nil || step.Once || !row.reported || row.spent >= r.Budget
			if err == nil {
				row.samples = append(row.samples, sample)
			} else if err = r.unlessSkipped(row.name, err); err != nil {
				failures = append(failures, err)
				row.leave()
			}
		}
	}
	return errors.Join(failures...)
}

// checkAnswers requires that all digests be equal, and that all rows have one if any has.
func checkAnswers(rows []*row) error {
	for _, row := range rows {
		want := describeDigest(rows[0].samples[0])
		for _, sample := range row.samples {
			if got := describeDigest(sample); got != want {
				return fmt.Errorf("%w: %s has %s, %s has %s", ErrMismatch, rows[0].name, want, row.name, got)
			}
		}
	}
	return nil
}

func describeDigest(s sample) string {
	if s.Digest == nil {
		return "no digest"
	}
	return fmt.Sprintf("digest %d (%d hits)", *s.Digest, s.Hits)
}
