package query

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/big"
	"sort"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// MaxPower keeps a moment below a thousand digits.
const MaxPower = 100

// ErrNoVertices says that vertices were asked for and none can be drawn.
// It matches driver.ErrNoCopies.
var ErrNoVertices error = noVertices{}

type noVertices struct{}

func (noVertices) Error() string { return "the graph has no vertex to draw" }
func (noVertices) Unwrap() error { return driver.ErrNoCopies }

// CheckPower returns the error that Moment and Vertices would give for any graph.
func (o Options) CheckPower(power float64) error {
	if err := o.checkLocal("a power of the degrees"); err != nil {
		return err
	}
	switch algorithm := o.algorithm(); {
	case !(power >= 0 && power <= MaxPower):
		return badOptions("the power is %g; it must be from 0 to %d", power, MaxPower)
	case !algorithm.FromPaper && !algorithm.MayMatch:
		return badOptions("the %s algorithm takes motifs, not powers of degrees; leave --algorithm out for an exact answer", o.Algorithm)
	case algorithm.FromPaper && power != math.Trunc(power):
		return badOptions("%s takes only whole powers; leave --algorithm out for %g", o.Algorithm, power)
	case !algorithm.FromPaper && o.Attempts > 0:
		return badOptions("the table of degrees needs no attempts; fix them only with --algorithm abgpry or ber")
	}
	return nil
}

// A powerJob is a job on the vertices, weighted by a power of their degree.
type powerJob struct {
	job
	power float64
}

func newPowerJob(g *csr.Graph, power float64, o Options) powerJob {
	t := o.newTask(papers.Problem{Oracle: oracle.OfFile(g)}, o.key())
	t.Power = int(power)
	return powerJob{job{o, t, g}, power}
}

func (j powerJob) finish(r Result, err error) (Result, error) {
	r, err = j.job.finish(r, err)
	r.Motif = fmt.Sprint("degree^", j.power)
	return r, err
}

// Moment returns the sum of degree^power over all vertices, with 0⁰ = 1.
func Moment(ctx context.Context, g *csr.Graph, power float64, o Options) (Result, error) {
	if err := o.CheckPower(power); err != nil {
		return Result{}, err
	}
	j := newPowerJob(g, power, o)
	if o.algorithm().FromPaper {
		return j.finish(j.count(ctx))
	}
	return j.finish(newDegreeWeights(g, power).moment(), nil)
}

// Vertices emits n independent vertices, each drawn in proportion to degree^power.
func Vertices(ctx context.Context, g *csr.Graph, power float64, o Options, n uint64, emit Emit) (r Result, err error) {
	if err := o.CheckPower(power); err != nil {
		return Result{}, err
	}
	j := newPowerJob(g, power, o)
	if o.algorithm().FromPaper {
		r, err = j.sample(ctx, n, emit)
	} else {
		r.Algorithm = algo.Exact
		err = newDegreeWeights(g, power).draw(ctx, o.key(), n, checked(g, 1, &r.Copies, emit))
	}
	if errors.Is(err, driver.ErrNoCopies) {
		err = ErrNoVertices
	}
	return j.finish(r, err)
}

// degreeWeights are the running sums of degree^power over the classes of equal
// degree. They are integers, so nothing is lost in adding them.
type degreeWeights struct {
	classes []layout.DegreeClass
	sums    []*big.Int // sums[i] covers the classes before i
	shift   uint       // the binary places of the sums; 0 if the power is whole
}

// fractionBits makes an integer of any float64 that is at least 1.
const fractionBits = 52

func newDegreeWeights(g *csr.Graph, power float64) degreeWeights {
	w := degreeWeights{classes: g.Degrees(), sums: []*big.Int{new(big.Int)}}
	whole, fraction := math.Modf(power)
	if fraction > 0 {
		w.shift = fractionBits
	}
	for i, class := range w.classes {
		weight, _ := big.NewFloat(math.Ldexp(math.Pow(float64(class.Degree()), fraction), int(w.shift))).Int(nil)
		weight.Mul(weight, new(big.Int).Exp(big.NewInt(int64(class.Degree())), big.NewInt(int64(whole)), nil))
		weight.Mul(weight, big.NewInt(int64(class.End-class.First)))
		w.sums = append(w.sums, weight.Add(weight, w.sums[i]))
	}
	return w
}

func (w degreeWeights) total() *big.Int { return w.sums[len(w.classes)] }

func (w degreeWeights) moment() Result {
	total := w.total()
	if w.shift == 0 || total.Sign() == 0 {
		return Result{Result: driver.Exactly(total, driver.Cost{})}
	}
	rounded := func(offset *big.Int) *big.Int { return offset.Rsh(offset.Add(offset, total), w.shift) }
	slack := new(big.Int).Rsh(total, 46) // well above the error of math.Pow
	r := Result{Result: driver.Exactly(rounded(big.NewInt(1<<(fractionBits-1))), driver.Cost{})}
	r.Lower = rounded(new(big.Int).Neg(slack))
	r.Upper = rounded(slack.Add(slack, big.NewInt(1<<fractionBits-1)))
	value := new(big.Float).SetInt(total)
	r.Exact, r.Value = false, value.SetMantExp(value, -fractionBits).Text('g', 14)
	return r
}

func (w degreeWeights) draw(ctx context.Context, key rng.Key, n uint64, emit Emit) error {
	if w.total().Sign() == 0 {
		return ErrNoVertices
	}
	batch := make([]uint32, min(n, 4096))
	below := newBigDraw(w.total())
	for done := uint64(0); done < n; done += uint64(len(batch)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		batch = batch[:min(uint64(len(batch)), n-done)]
		for i := range batch {
			stream := key.Stream(done + uint64(i))
			x := below.next(&stream)
			class := &w.classes[sort.Search(len(w.classes), func(c int) bool { return w.sums[c+1].Cmp(x) > 0 })]
			batch[i] = class.First + uint32(stream.Below(uint64(class.End-class.First)))
		}
		if err := emit(batch); err != nil {
			return err
		}
	}
	return nil
}

// A bigDraw draws exactly uniform integers below a positive limit.
type bigDraw struct {
	limit *big.Int
	bytes []byte
	x     big.Int
}

func newBigDraw(limit *big.Int) *bigDraw {
	return &bigDraw{limit: limit, bytes: make([]byte, (limit.BitLen()+63)/64*8)}
}

func (d *bigDraw) next(stream *rng.Stream) *big.Int {
	for {
		for i := 0; i < len(d.bytes); i += 8 {
			binary.BigEndian.PutUint64(d.bytes[i:], stream.Uint64())
		}
		if d.x.Rsh(d.x.SetBytes(d.bytes), uint(8*len(d.bytes)-d.limit.BitLen())).Cmp(d.limit) < 0 {
			return &d.x
		}
	}
}
