package query

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"strings"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A Piece is a part as it was read.
type Piece struct {
	Source string // its file
	Subject
	Part
}

// Merge returns the results of the unsharded run, from all of its parts.
func Merge(pieces []Piece) (Run, []Result, error) {
	if len(pieces) == 0 {
		return Run{}, nil, errors.New("there is no part to merge; make the parts with --shard")
	}
	byPlace := map[[2]int]*Piece{}
	byMotif := map[int]*Piece{}
	first := &pieces[0]
	for i := range pieces {
		p := &pieces[i]
		if byMotif[p.Place] == nil {
			byMotif[p.Place] = p
		}
		place := [2]int{p.Place, p.Index}
		if err := p.checkAgainst(first, byMotif[p.Place], byPlace[place]); err != nil {
			return Run{}, nil, fmt.Errorf("%s: %w", p.Source, err)
		}
		byPlace[place] = p
	}
	if err := checkComplete(first, byPlace); err != nil {
		return Run{}, nil, err
	}
	ordered := make([][]*Piece, first.Motifs)
	for place := range ordered {
		for shard := range first.Of {
			ordered[place] = append(ordered[place], byPlace[[2]int{place, shard}])
		}
	}
	k, _ := kindNamed(first.Kind)
	results, err := k.merge(ordered)
	return first.Run, results, err
}

func mergeCounts(pieces [][]*Piece) ([]Result, error) {
	results := make([]Result, len(pieces))
	for place, shards := range pieces {
		first := shards[0]
		total := driver.Share{Weight: first.Weight}
		for _, p := range shards {
			if err := total.Merge(p.share()); err != nil {
				return nil, fmt.Errorf("%s and %s: %w", first.Source, p.Source, err)
			}
		}
		goal := confidence.Goal{Epsilon: first.Epsilon, Delta: first.Delta, Attempts: first.Attempts}
		results[place], _ = tally(total, goal, first.Algorithm, first.Preparation)
		results[place].Subject = first.Subject
	}
	return results, nil
}

// checkAgainst holds p against the first part, the first of its motif, and any
// earlier one of its place.
func (p *Piece) checkAgainst(first, sameMotif, samePlace *Piece) error {
	if err := p.differsFrom(first, sameMotif); err != nil {
		return err
	}
	if p.Check != p.hash(p.Subject) || !p.wellFormed() {
		return fmt.Errorf("the part was changed after gsample wrote it; run shard %d/%d again", p.Index, p.Of)
	}
	if samePlace != nil {
		return fmt.Errorf("shard %d/%d is repeated; it is also in %s", p.Index, p.Of, samePlace.Source)
	}
	if p.Kind == countKind {
		return p.checkAttempts()
	}
	return nil
}

// checkAttempts refuses a shard that was cut short.
func (p *Piece) checkAttempts() error {
	var made uint64
	for _, e := range p.Epochs {
		made += e.Attempts
	}
	if from, to := driver.Shard(0, p.Attempts, p.Index, p.Of); made != to-from {
		return fmt.Errorf("shard %d/%d stopped after %d of its %d attempts; run it again with a longer --timeout", p.Index, p.Of, made, to-from)
	}
	return nil
}

func (p *Piece) wellFormed() bool {
	_, known := kindNamed(p.Kind)
	return known && p.Shard.valid() && 0 <= p.Place && p.Place < p.Motifs &&
		p.Weight >= 0 && len(p.Epochs) <= bits.Len64(MaxAttempts) &&
		Options{Algorithm: p.Algorithm, Epsilon: p.Epsilon, Delta: p.Delta, Attempts: p.Attempts, Shard: p.Shard, Paper: p.Paper}.Check() == nil
}

func (p *Piece) differsFrom(first, sameMotif *Piece) error {
	for _, field := range []struct {
		what  string
		other *Piece
		value func(*Piece) string
	}{
		{"release of gsample", first, func(p *Piece) string { return p.Release }},
		{"graph", first, func(p *Piece) string { return "fingerprint " + p.Fingerprint }},
		{"kind of run", first, func(p *Piece) string { return cmp.Or(p.Kind, "count") }},
		{"census", first, func(p *Piece) string { return fmt.Sprint(p.Motifs, " motifs") }},
		{"motif", sameMotif, (*Piece).matched},
		{"seed", first, func(p *Piece) string { return fmt.Sprint(p.Seed) }},
		{"algorithm", first, func(p *Piece) string { return p.Algorithm }},
		{"setting of the algorithm", first, func(p *Piece) string { return fmt.Sprintf("%+v", p.Paper) }},
		{"number of attempts", first, func(p *Piece) string { return fmt.Sprint(p.Attempts) }},
		{"number of shards", first, func(p *Piece) string { return fmt.Sprint(p.Of) }},
		{"epsilon", first, func(p *Piece) string { return fmt.Sprint(p.Epsilon) }},
		{"delta", first, func(p *Piece) string { return fmt.Sprint(p.Delta) }},
	} {
		if here, there := field.value(p), field.value(field.other); here != there {
			return fmt.Errorf("the part comes from another %s: %s, where %s has %s", field.what, here, field.other.Source, there)
		}
	}
	return nil
}

func (p *Piece) matched() string {
	if p.Induced {
		return "induced " + p.Edges
	}
	return p.Edges
}

// checkComplete names the shards that lack a part, in ranges such as 3-7.
func checkComplete(first *Piece, byPlace map[[2]int]*Piece) error {
	lacks := func(shard int) bool {
		for m := range first.Motifs {
			if byPlace[[2]int{m, shard}] == nil {
				return true
			}
		}
		return false
	}
	var ranges []string
	for shard := 0; shard < first.Of; shard++ {
		from := shard
		for shard < first.Of && lacks(shard) {
			shard++
		}
		switch last := shard - 1; {
		case last == from:
			ranges = append(ranges, fmt.Sprint(from))
		case last > from:
			ranges = append(ranges, fmt.Sprint(from, "-", last))
		}
	}
	if len(ranges) > 0 {
		return fmt.Errorf("of %d shards, these are missing: %s", first.Of, strings.Join(ranges, ", "))
	}
	return nil
}
