package report

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A bar shows a peer's time as a multiple of that of seqindex.
type bar struct {
	label, peer string
	ratio       float64
}

// bars grow from 1 on a logarithmic axis, so that a loss is as long as a win of the same factor.
type bars []bar

func drawBars(all bars) ([]byte, error) {
	if len(all) == 0 {
		return nil, nil
	}
	p := newPlot("Speed of seqindex relative to the fastest peer", "red: seqindex is slower. Blue: it is faster", "")
	p.X.Min, p.X.Max = 0.5, 2
	var widest vg.Length
	for _, b := range all {
		p.X.Min, p.X.Max = min(p.X.Min, b.ratio), max(p.X.Max, 2*b.ratio) // with room for the caption
		widest = max(widest, lettering(9).Width(b.label))
	}
	logarithmic(&p.X, "×")
	p.Y.Min, p.Y.Max = 0.4-float64(len(all)), 0.6
	p.HideY()
	p.Add(grid(), all)
	return render(vg.Length(70+13*len(all)), func(page draw.Canvas) {
		// The labels start at the left, with room to spare for a reader's wider font.
		area := draw.Crop(page, 1.2*widest, 0, 0, 0)
		p.Draw(area)
		data := p.DataCanvas(area)
		label := lettering(9)
		label.YAlign = text.YCenter
		for i, b := range all {
			y := data.Y(p.Y.Norm(-float64(i)))
			page.StrokeLine2(faint, page.Min.X, y-6.5, data.Min.X, y-6.5)
			page.FillText(label, vg.Point{X: page.Min.X, Y: y}, b.label)
		}
	})
}

// Plot implements [plot.Plotter].
func (all bars) Plot(canvas draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&canvas)
	caption := lettering(8)
	caption.YAlign = text.YCenter
	for i, b := range all {
		fill := rgb(0x0072b2)
		if b.ratio < 1 {
			fill = rgb(0xd5321e)
		}
		middle := y(-float64(i))
		canvas.SetColor(fill)
		canvas.Fill(vg.Rectangle{Min: vg.Point{X: x(1), Y: middle - 4.5}, Max: vg.Point{X: x(b.ratio), Y: middle + 4.5}}.Path())
		canvas.FillText(caption, vg.Point{X: x(max(b.ratio, 1)) + 3, Y: middle}, number(b.ratio)+"× "+b.peer)
	}
	canvas.StrokeLine2(draw.LineStyle{Color: color.Black, Width: 0.7}, x(1), canvas.Min.Y, x(1), canvas.Max.Y)
}
