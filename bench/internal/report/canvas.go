package report

import (
	"bytes"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

const pageWidth vg.Length = 660

func rgb(hex uint32) color.Color {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

func lettering(points vg.Length) text.Style {
	return text.Style{Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: points}, Handler: plot.DefaultTextHandler}
}

// render paints on white, so that a plot can be read on a dark page too.
func render(height vg.Length, paint func(draw.Canvas)) ([]byte, error) {
	svg := vgsvg.New(pageWidth, height)
	canvas := draw.New(svg)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	paint(draw.Crop(canvas, 6, -12, 6, -6))
	var out bytes.Buffer
	_, err := svg.WriteTo(&out)
	// These have the same widths, and readers may lack the first.
	return bytes.ReplaceAll(out.Bytes(), []byte("Liberation Sans"), []byte("Liberation Sans,Arial,sans-serif")), err
}

func newPlot(title, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, xLabel, yLabel
	p.Title.TextStyle.Font = lettering(11).Font
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = lettering(9).Font, lettering(9).Font
	}
	return p
}

// logarithmic widens an axis to round numbers, and labels those.
func logarithmic(axis *plot.Axis, suffix string) {
	var round []float64
	for power := math.Floor(math.Log10(axis.Min)) - 1; power <= math.Ceil(math.Log10(axis.Max))+1; power++ {
		round = append(round, math.Pow(10, power), 2*math.Pow(10, power), 5*math.Pow(10, power))
	}
	for round[1] <= axis.Min {
		round = round[1:]
	}
	for len(round) > 2 && round[len(round)-2] >= axis.Max {
		round = round[:len(round)-1]
	}
	const mostLabels = 8
	var ticks []plot.Tick
	for _, value := range round {
		tick := plot.Tick{Value: value}
		if power := math.Log10(value); len(round) <= mostLabels || math.Abs(power-math.Round(power)) < 0.01 {
			tick.Label = scaled(value, "", "k", "M", "G") + suffix
		}
		ticks = append(ticks, tick)
	}
	axis.Min, axis.Max = round[0], round[len(round)-1]
	axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.ConstantTicks(ticks)
}
