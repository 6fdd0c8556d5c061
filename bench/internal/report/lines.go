package report

import (
	"cmp"
	"image/color"
	"maps"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	panelHeight   = 175
	leastHeight   = 280
	legendHeight  = 16 // of one of its rows
	legendColumns = 4
)

// drawGrid draws the panels on logarithmic axes, above one legend for all.
func drawGrid(panels [][]panel) ([]byte, error) {
	looks := looksOf(panels)
	if len(looks) == 0 {
		return nil, nil
	}
	plots := make([][]*plot.Plot, len(panels))
	for i := range panels {
		for _, panel := range panels[i] {
			plots[i] = append(plots[i], panel.plot(looks))
		}
	}
	legend := vg.Length(8 + legendHeight*((len(looks)+legendColumns-1)/legendColumns))
	return render(vg.Length(max(panelHeight*len(panels), leastHeight))+legend, func(canvas draw.Canvas) {
		tiles := plot.Align(plots, draw.Tiles{Rows: len(plots), Cols: len(plots[0]), PadX: 14, PadY: 12}, draw.Crop(canvas, 0, 0, legend, 0))
		for i := range plots {
			for j, p := range plots[i] {
				p.Draw(tiles[i][j])
			}
		}
		drawLegend(canvas, canvas.Min.Y+legend-legendHeight, looks)
	})
}

// A look tells an implementation apart by its colour and by its mark. Peers' lines are dashed.
type look struct {
	impl string
	line draw.LineStyle
	mark draw.GlyphStyle
}

// looksOf puts seqindex first, so that it looks the same in every plot.
func looksOf(panels [][]panel) []look {
	found := map[string]bool{}
	for _, panel := range slices.Concat(panels...) {
		for impl := range panel.lines {
			found[impl] = true
		}
	}
	impls := slices.Sorted(maps.Keys(found))
	impls = append(slices.DeleteFunc(slices.Clone(impls), isPeer), slices.DeleteFunc(impls, func(impl string) bool { return !isPeer(impl) })...)
	colours := []uint32{0x0072b2, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x7b3fa0, 0x888888, 0x8c510a}
	shapes := []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.SquareGlyph{}, draw.TriangleGlyph{}, draw.CrossGlyph{}}
	var looks []look
	for i, impl := range impls {
		colour := rgb(colours[i%len(colours)])
		if impl == "sdsl" { // the peer of every plot
			colour = color.Black
		}
		l := look{impl, draw.LineStyle{Color: colour, Width: 1.3}, draw.GlyphStyle{Color: colour, Radius: 3, Shape: shapes[i%len(shapes)]}}
		if isPeer(impl) {
			l.line.Dashes = []vg.Length{4, 2}
		}
		looks = append(looks, l)
	}
	return looks
}

func (panel panel) plot(looks []look) *plot.Plot {
	p := newPlot(panel.title, panel.xLabel, panel.yLabel)
	if len(panel.lines) == 0 {
		p.X.Label.Text = "not measured"
		p.X.Tick.Marker, p.Y.Tick.Marker = plot.ConstantTicks{}, plot.ConstantTicks{}
		return p
	}
	p.Add(grid())
	for _, l := range slices.Backward(looks) {
		if points := panel.lines[l.impl]; points != nil {
			slices.SortFunc(points, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
			p.Add(&plotter.Line{XYs: points, LineStyle: l.line}, &plotter.Scatter{XYs: points, GlyphStyle: l.mark})
		}
	}
	logarithmic(&p.X, "")
	logarithmic(&p.Y, "")
	return p
}

var faint = draw.LineStyle{Color: color.Gray{Y: 225}, Width: 0.5}

func grid() *plotter.Grid { return &plotter.Grid{Vertical: faint, Horizontal: faint} }

func drawLegend(canvas draw.Canvas, top vg.Length, looks []look) {
	name := lettering(9)
	name.YAlign = text.YCenter
	for i, l := range looks {
		x := canvas.Min.X + 20 + vg.Length(i%legendColumns)*(canvas.Size().X-20)/legendColumns
		y := top - vg.Length(i/legendColumns*legendHeight)
		canvas.StrokeLine2(l.line, x, y, x+22, y)
		canvas.DrawGlyphNoClip(l.mark, vg.Point{X: x + 11, Y: y})
		canvas.FillText(name, vg.Point{X: x + 26, Y: y}, l.impl)
	}
}
