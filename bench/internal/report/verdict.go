package report

import (
	"fmt"
	"maps"
	"slices"

	"github.com/seqindex/seqindex/bench/internal/peers"
)

// A target is a bound on one of the library's figures, often relative to another.
type target struct {
	what       string
	own, other figure // other is zero for an absolute bound
	otherName  string // if other.impl does not say enough
	goal
}

// A goal turns the two figures into a result, and says which results pass.
type goal struct {
	result  func(own, other float64) float64
	format  func(result float64, unit string) string
	bound   float64
	isFloor bool
}

func withSuffix(suffix string) func(float64, string) string {
	return func(result float64, _ string) string { return number(result) + suffix }
}

func timesAsFast(bound float64) goal {
	return goal{func(own, other float64) float64 { return other / own }, withSuffix("× as fast"), bound, true}
}

func atMostTimes(bound float64) goal {
	return goal{func(own, other float64) float64 { return own / other }, withSuffix("× as much"), bound, false}
}

func pointsBelow(bound float64) goal {
	format := func(result float64, _ string) string { return fmt.Sprintf("%+.2f points", result) }
	return goal{func(own, other float64) float64 { return own - other }, format, -bound, true}
}

func sameNumber() goal {
	return goal{func(own, other float64) float64 { return max(own-other, other-own) }, withSuffix(" apart"), 0, false}
}

func atMost(bound float64) goal {
	return goal{func(own, _ float64) float64 { return own }, quantity, bound, false}
}

func atLeast(bound float64) goal {
	g := atMost(bound)
	g.isFloor = true
	return g
}

func timeOf(benchmark string) figure { return figure{benchmark, peers.Library, nanoseconds} }

func (f figure) by(impl string) figure      { return figure{f.benchmark, impl, f.unit} }
func (f figure) variant(name string) figure { return f.by(peers.Library + "-" + name) }
func (f figure) in(unit string) figure      { return figure{f.benchmark, f.impl, unit} }

type verdict string

const (
	met     verdict = "met"
	missed  verdict = "**missed**"
	unknown verdict = "not measured"
)

var targetHeader = []string{"What", "On", "seqindex", "Beside", "Result", "Target", "Verdict"}

// judge returns the verdict and the target's line under targetHeader.
func (m measured) judge(t target) (verdict, []string) {
	bound := "≤ "
	if t.isFloor {
		bound = "≥ "
	} else if t.bound == 0 {
		bound = ""
	}
	bound += t.format(t.bound, t.own.unit)
	line := func(v verdict, own, beside, result string) (verdict, []string) {
		return v, []string{t.what, inputOf(t.own.benchmark), own, beside, result, bound, string(v)}
	}
	otherName := t.otherName
	if otherName == "" {
		otherName = t.other.impl
	}
	own, hasOwn := m.value(t.own)
	other, hasOther := m.value(t.other)
	if !hasOwn || !hasOther && t.other != (figure{}) {
		return line(unknown, "", otherName, "")
	}
	result, v := t.result(own, other), missed
	if t.isFloor && result >= t.bound || !t.isFloor && result <= t.bound {
		v = met
	}
	if !hasOther {
		return line(v, quantity(own, t.own.unit), "", "")
	}
	return line(v, quantity(own, t.own.unit), otherName+": "+quantity(other, t.other.unit), t.format(result, t.own.unit))
}

func (m measured) targetTable(section string) (string, error) {
	if targets[section] == nil {
		return "", fmt.Errorf("no targets are called %q", section)
	}
	var lines [][]string
	for _, t := range targets[section]() {
		_, cells := m.judge(t)
		lines = append(lines, cells)
	}
	return table(len(targetHeader), targetHeader, lines), nil
}

// verdicts counts the targets, and lists those that are missed.
func (m measured) verdicts() string {
	lines := map[verdict][][]string{}
	for _, section := range slices.Sorted(maps.Keys(targets)) {
		for _, t := range targets[section]() {
			v, cells := m.judge(t)
			lines[v] = append(lines[v], cells[:len(cells)-1])
		}
	}
	text := fmt.Sprintf("Targets met: %d. Missed: %d. Not measured: %d.", len(lines[met]), len(lines[missed]), len(lines[unknown]))
	if len(lines[missed]) > 0 {
		header := targetHeader[:len(targetHeader)-1]
		text += " These are the missed ones:\n\n" + table(len(header), header, lines[missed])
	}
	return text
}
