package report

import (
	"math"
	"math/cmplx"
	"strconv"
	"strings"
)

// A point is x + yi, with y downwards as in SVG. Multiplying turns and scales.
type point = complex128

// A coordinate prints with the precision that a screen can show.
type coordinate float64

func (c coordinate) String() string {
	return strconv.FormatFloat(math.Round(float64(c)*10)/10+0, 'f', -1, 64)
}

// A position is a point as the templates print it.
type position struct{ X, Y coordinate }

func at(p point) position { return position{coordinate(real(p)), coordinate(imag(p))} }

// path writes one command of SVG path data.
func path(command string, points ...point) string {
	numbers := make([]string, 0, 2*len(points))
	for _, p := range points {
		numbers = append(numbers, at(p).X.String(), at(p).Y.String())
	}
	return command + strings.Join(numbers, " ")
}

func scaled(p point, factor float64) point { return p * complex(factor, 0) }

// unit returns the direction of p, or upwards if it has none.
func unit(p point) point {
	if length := cmplx.Abs(p); length > 1e-9 {
		return scaled(p, 1/length)
	}
	return -1i
}

// gap returns the distance from p to the segment from a to b.
func gap(p, a, b point) float64 {
	along := min(max(real((p-a)/(b-a)), 0), 1)
	return cmplx.Abs(p - a - scaled(b-a, along))
}

// crosses reports whether the segments ab and cd cross at an inner point.
func crosses(a, b, c, d point) bool {
	apart := func(a, b, c, d point) bool { return imag((c-a)/(b-a))*imag((d-a)/(b-a)) < -1e-9 }
	return apart(a, b, c, d) && apart(c, d, a, b)
}

// A box is the smallest upright rectangle around the origin and some points.
type box struct{ low, high point }

// add makes room for a rectangle with this centre and half-diagonal.
func (b *box) add(centre, half point) {
	low, high := centre-half, centre+half
	b.low = complex(min(real(b.low), real(low)), min(imag(b.low), imag(low)))
	b.high = complex(max(real(b.high), real(high)), max(imag(b.high), imag(high)))
}

func (b box) size() point { return b.high - b.low }
