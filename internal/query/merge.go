package query

import (
	"errors"
	"fmt"
	"math"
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
	results := make([]Result, first.Motifs)
	for m := range results {
		total := driver.Share{Weight: byMotif[m].Weight}
		for shard := range first.Of {
			p := byPlace[[2]int{m, shard}]
			if err := total.Merge(p.share()); err != nil {
				return Run{}, nil, fmt.Errorf("%s and %s: %w", byMotif[m].Source, p.Source, err)
			}
		}
		results[m], _ = tally(total, confidence.Goal{Epsilon: first.Epsilon, Delta: first.Delta, Attempts: first.Attempts}, first.Algorithm, byMotif[m].Preparation)
		results[m].Subject = byMotif[m].Subject
	}
	return first.Run, results, nil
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
	return 0 <= p.Index && p.Index < p.Of && p.Of <= MaxShards && 0 <= p.Place && p.Place < p.Motifs && p.Motifs <= math.MaxUint8 &&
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
