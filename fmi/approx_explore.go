package fmi

import "github.com/seqindex/seqindex/wavelet"

// A node is a string of the texts that a route has reached.
type node struct {
	rows   twin
	route  int32
	length int32
	// step is the next one, if as many symbols of the pattern were read as of the text.
	step int32
	// errors is the string's distance from those steps. Under edits a band holds the
	// distances, and this is the least at which an ancestor finished this side.
	errors       uint8
	errorsAtTurn uint8
}

// A finding is a string that is close to a whole pattern.
type finding struct {
	lo, count       int // its rows at the Left
	pattern, length int32
	errors          uint8
}

// explorer follows the routes of a group of patterns. In each round it takes many nodes
// from a stack and finds their children together, so that the cache misses overlap, yet
// goes deep first, so that the stacks stay small.
type explorer struct {
	classes classes
	limit   int // on errors
	banded  bool
	routes  []route
	steps   []step
	found   []finding

	stacks [2][]node  // by the Side at which they grow next
	bands  [2][]uint8 // those of the stacks' nodes, if banded
	mirror []uint32

	// The round under way.
	nodes     [lanes]node
	ranges    [lanes]wavelet.Range
	childEnds [lanes]int
	children  []interval
	band      []uint8
}

func (e *explorer) reset(limit int, banded bool) {
	e.limit, e.banded, e.routes, e.steps = limit, banded, e.routes[:0], e.steps[:0]
}

// start takes the first node of a route.
func (e *explorer) start(n node) {
	if e.banded {
		e.startBand(n, Right)
	} else {
		e.arrive(&n)
	}
}

func (e *explorer) explore(matrices [2]*matrix, mirror []uint32) {
	e.mirror = mirror
	for len(e.stacks[Left])+len(e.stacks[Right]) > 0 {
		side := Right
		if len(e.stacks[Left]) >= lanes || len(e.stacks[Right]) == 0 {
			side = Left
		}
		nodes := e.pop(side)
		for j := range nodes {
			lo := nodes[j].rows.lo[side&1]
			e.ranges[j] = wavelet.Range{Lo: lo, Hi: lo + nodes[j].rows.count}
		}
		e.children = matrices[side].tree.AppendIntervalsBatch(e.children[:0], e.childEnds[:len(nodes)], e.ranges[:len(nodes)])
		if e.banded {
			e.growByEdits(nodes, side)
		} else {
			e.growByMismatches(nodes, side)
		}
	}
}

// pop takes the nodes of a round from a stack, and their bands.
func (e *explorer) pop(side Side) []node {
	stack := e.stacks[side]
	kept := max(len(stack)-lanes, 0)
	e.stacks[side] = stack[:kept]
	if e.banded {
		kept := kept * e.bandWidth()
		e.band, e.bands[side] = append(e.band[:0], e.bands[side][kept:]...), e.bands[side][:kept]
	}
	return e.nodes[:copy(e.nodes[:], stack[kept:])]
}

// childRows returns the rows of siblings[j], given the rows that the siblings before it have.
func (e *explorer) childRows(parent twin, side Side, siblings []interval, j, before int) twin {
	child := &siblings[j]
	if mirror := e.mirror; mirror != nil && len(siblings) > 1 {
		before = 0
		for i := range siblings {
			if s := &siblings[i]; mirror[s.Symbol] < mirror[child.Symbol] {
				before += s.Hi - s.Lo
			}
		}
	}
	return parent.grown(side, child.Lo, child.Hi, before)
}

func (e *explorer) growByMismatches(nodes []node, side Side) {
	from := 0
	for j := range nodes {
		parent, siblings := &nodes[j], e.children[from:e.childEnds[j]]
		next, before := e.steps[parent.step], 0
		for i := range siblings {
			code, errors := siblings[i].Symbol, parent.errors
			if !e.classes.matches(next.code, code, side) {
				errors++
			}
			if errors <= next.most && errors-parent.errorsAtTurn >= next.least && code >= firstCode {
				child := *parent
				child.rows, child.errors = e.childRows(parent.rows, side, siblings, i, before), errors
				child.step, child.length = child.step+1, child.length+1
				e.arrive(&child)
			}
			before += siblings[i].Hi - siblings[i].Lo
		}
		from = e.childEnds[j]
	}
}

// arrive puts a node without a band where it belongs.
func (e *explorer) arrive(n *node) {
	switch r := &e.routes[n.route]; {
	case n.step == r.end:
		e.record(n, n.errors)
	case n.step < r.turn:
		e.stacks[Right] = append(e.stacks[Right], *n)
	default:
		if n.step == r.turn {
			n.errorsAtTurn = n.errors
		}
		e.stacks[Left] = append(e.stacks[Left], *n)
	}
}

func (e *explorer) record(n *node, errors uint8) {
	e.found = append(e.found, finding{n.rows.lo[Left], n.rows.count, e.routes[n.route].pattern, n.length, errors})
}
