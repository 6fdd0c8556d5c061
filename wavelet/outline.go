package wavelet

import (
	"cmp"
	"slices"
)

// outline is the shape of a tree, as it is built and stored: arity entries a node,
// the root first and every node after its parent. An entry is the number of a
// node, the complement of a leaf's code, or noChild.
type outline struct {
	children []int32
	arity    int
}

// noChild can be 0 because the root is no node's child.
const noChild = 0

func (o outline) nodes() int { return len(o.children) / o.arity }

func (o outline) of(node int) []int32 { return o.children[node*o.arity:][:o.arity] }

// balancedOutline halves the codes at each node, the larger half on the left.
func balancedOutline(codes int) outline {
	type span struct{ from, to int }
	o := outline{arity: binaryArity}
	for queue, node := []span{{0, codes}}, 0; node < len(queue); node++ {
		middle := (queue[node].from + queue[node].to + 1) / 2
		for _, half := range [...]span{{queue[node].from, middle}, {middle, queue[node].to}} {
			switch half.to - half.from {
			case 0:
				o.children = append(o.children, noChild)
			case 1:
				o.children = append(o.children, ^int32(half.from))
			default:
				o.children = append(o.children, int32(len(queue)))
				queue = append(queue, half)
			}
		}
	}
	return o
}

// subtree is a leaf or, if it has children, a node of a Huffman tree in the making.
type subtree struct {
	weight   int
	least    int // its least code
	children []subtree
}

// byWeight returns a leaf for each code, the lightest first.
func byWeight(counts []int) []subtree {
	leaves := make([]subtree, len(counts))
	for code, count := range counts {
		leaves[code] = subtree{weight: count, least: code}
	}
	slices.SortFunc(leaves, func(a, b subtree) int { return cmp.Or(a.weight-b.weight, a.least-b.least) })
	return leaves
}

// join returns the parent of children. Ordering them by code leaves the intervals
// of a small alphabet sorted.
func join(children []subtree) subtree {
	slices.SortFunc(children, func(a, b subtree) int { return a.least - b.least })
	parent := subtree{children: children}
	for _, child := range slices.Backward(children) {
		parent.weight, parent.least = parent.weight+child.weight, child.least
	}
	return parent
}

// huffman returns the optimal tree of the given width over leaves, which ascend
// by weight. No leaf counts as lighter than floor.
func huffman(leaves []subtree, width, floor int) subtree {
	leaves = slices.Clone(leaves)
	for i := range leaves {
		leaves[i].weight = max(leaves[i].weight, floor)
	}
	if len(leaves) <= width {
		return join(leaves)
	}
	var merged []subtree // ascending too, so the lightest is first in one of the two
	// Only the deepest node may have fewer children than the others.
	for take := (len(leaves)-2)%(width-1) + 2; len(leaves)+len(merged) > 1; take = width {
		children := make([]subtree, take)
		for i := range children {
			if len(merged) == 0 || len(leaves) > 0 && leaves[0].weight <= merged[0].weight {
				children[i], leaves = leaves[0], leaves[1:]
			} else {
				children[i], merged = merged[0], merged[1:]
			}
		}
		merged = append(merged, join(children))
	}
	return merged[0]
}

func (s subtree) depth() int {
	depth := 0
	for _, child := range s.children {
		depth = max(depth, 1+child.depth())
	}
	return depth
}

// shallowHuffman is huffman with rare symbols made heavier, if need be, until the
// tree has at most the given depth.
func shallowHuffman(leaves []subtree, width, depth int) subtree {
	for floor := 1; ; floor *= 4 {
		if tree := huffman(leaves, width, floor); tree.depth() <= depth {
			return tree
		}
	}
}

func huffmanOutline(counts []int) outline {
	return shallowHuffman(byWeight(counts), binaryArity, 64/binaryPathBits).outline(binaryArity)
}

// wideOutline returns a 4-ary Huffman tree or, if setAside is true, a root with
// the four most frequent codes as leaves and all others behind the rare digit.
func wideOutline(leaves []subtree, setAside bool) outline {
	const deepest = 64 / quadPathBits
	if !setAside {
		return shallowHuffman(leaves, commonDigits, deepest).outline(quadArity)
	}
	cut := len(leaves) - commonDigits
	top, rare := join(slices.Clone(leaves[cut:])), leaves[0]
	if cut > 1 {
		rare = shallowHuffman(leaves[:cut], commonDigits, deepest-1)
	}
	top.children = append(top.children, rare)
	return top.outline(quadArity)
}

// outline numbers the nodes breadth-first.
func (s subtree) outline(arity int) outline {
	o := outline{arity: arity}
	for queue, node := []subtree{s}, 0; node < len(queue); node++ {
		entries := make([]int32, arity)
		for digit, child := range queue[node].children {
			if child.children == nil {
				entries[digit] = ^int32(child.least)
			} else {
				entries[digit] = int32(len(queue))
				queue = append(queue, child)
			}
		}
		o.children = append(o.children, entries...)
	}
	return o
}

// paths returns the path of each code. It reports false unless the outline is a
// tree with one leaf for each code, and shallow enough for a path to fit.
func (o outline) paths(codes int, pathBits uint) ([]uint64, bool) {
	if len(o.children)%o.arity != 0 || o.nodes() == 0 || o.nodes() > max(codes, 1) {
		return nil, false
	}
	type prefix struct {
		path uint64
		bits uint
	}
	prefixes := make([]prefix, o.nodes())
	paths, found := make([]uint64, codes), make([]bool, codes)
	for node := range prefixes {
		parent := prefixes[node]
		if node != root && parent.bits == 0 || parent.bits+pathBits > 64 {
			return nil, false
		}
		for digit, child := range o.of(node) {
			path := parent.path | uint64(digit)<<parent.bits
			switch code := int(^child); {
			case child == noChild:
			case child < 0 && code < codes && !found[code]:
				paths[code], found[code] = path, true
			case int(child) > node && int(child) < len(prefixes) && prefixes[child].bits == 0:
				prefixes[child] = prefix{path, parent.bits + pathBits}
			default:
				return nil, false
			}
		}
	}
	return paths, !slices.Contains(found, false)
}

// sizes sets the number of symbols in each node from those of each code.
func (o outline) sizes(sizes, counts []int) {
	for node := o.nodes() - 1; node >= 0; node-- {
		sizes[node] = 0
		for _, child := range o.of(node) {
			if child < 0 {
				sizes[node] += counts[^child]
			} else if child != noChild {
				sizes[node] += sizes[child]
			}
		}
	}
}
