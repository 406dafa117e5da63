package strata

import (
	"cmp"
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// A Sampler makes rounds of attempts on one pattern. It is not safe for concurrent use.
type Sampler struct {
	*host
	shapes    *shapes
	oneOfEach *countTable
	// nextTo[k][s] holds the roles that an entry of kind k may play, in the list of a
	// vertex that plays one of s.
	nextTo  [][1 << maxRoles]roleSet
	threads int
	// eagerness scales the work that a split is expected to spare. It is 1, except in tests.
	eagerness float64
	crew      crew
	pace
}

// Options configure a Sampler.
type Options struct {
	Threads int
	Memory  uint64 // in bytes, or 0 for half of the machine's
}

// New decodes the graph. The pattern must be one that Refusal allows.
func New(ctx context.Context, p *pattern.Pattern, o Options) (*Sampler, error) {
	h, err := newHost(ctx, p, o.Threads)
	if err != nil {
		return nil, err
	}
	s := &Sampler{host: h, shapes: &shapes{host: h}, oneOfEach: newCountTable(), threads: threadsWithin(p, o), eagerness: 1}
	s.nextTo = make([][1 << maxRoles]roleSet, len(h.kinds))
	for k := range h.kinds {
		for roles := roleSet(1); roles <= p.Vertices; roles++ {
			s.nextTo[k][roles] = s.nextTo[k][roles&(roles-1)] | h.kinds[k][roles.First()]
		}
	}
	return s, nil
}

// Round makes attempts in which each copy is expected to come up rate times. With the rate 0,
// it chooses one at which the attempts take as long as a single bound on the whole graph. If
// sample is set, it returns the copies in a random order. A Weight of 0 proves that there is
// no copy. With an error, the round is lost. Rounds with one key are independent.
func (s *Sampler) Round(ctx context.Context, key rng.Key, rate float64, sample bool) (*driver.Detour, error) {
	r := &round{Sampler: s, rate: rate, sample: sample, running: make(chan struct{}, s.threads)}
	r.ctx, r.cancel = context.WithCancelCause(ctx)
	defer r.cancel(nil)
	r.claimThread()
	if s.crew.first == nil {
		s.crew.first = new(worker)
	}
	w := s.crew.first
	w.round = r
	whole := &w.strata[0]
	w.whole(whole)
	total := w.visit(whole, w.takeWork(whole), key.Derive(s.rounds))

	out := &driver.Detour{Weight: total.bound, Cost: driver.Cost{Work: total.work}}
	s.collect(out)
	if r.ctx.Err() != nil {
		return nil, cmp.Or(ctx.Err(), context.Cause(r.ctx))
	}
	s.note(r.rate, out)
	return out, nil
}

// collect takes from the workers what their attempts found.
func (s *Sampler) collect(out *driver.Detour) {
	out.Epochs = make([]confidence.Sums, len(epochShares))
	var copies []drawnCopy
	for _, w := range append([]*worker{s.crew.first}, s.crew.idle...) {
		for i := range w.epochs {
			out.Epochs[i].Merge(w.epochs[i])
		}
		copies = append(copies, w.copies...)
		out.Queries.Neighbor, out.Queries.Pair = out.Queries.Neighbor+w.queries.Neighbor, out.Queries.Pair+w.queries.Pair
		w.epochs, w.copies, w.queries, w.work = [len(epochShares)]confidence.Sums{}, w.copies[:0], driver.Queries{}, 0
	}
	slices.SortFunc(copies, func(a, b drawnCopy) int { return cmp.Compare(a.moment, b.moment) })
	for _, c := range copies {
		out.Copies = append(out.Copies, c.placement[:s.K]...)
	}
}
