package query

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/gmotif/gmotif/internal/algo/null"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

// significanceKind divides the random graphs. Each shard or task repeats the count of
// the real graph and the diagnosis of the chain, and gets the same.
const significanceKind = "significance"

// A studyPart is the Data of a shard's part.
type studyPart struct {
	Study study       `json:"study"`
	Tally *null.Tally `json:"tally"`
}

// shardRows returns the one row of a shard: the real count of its first motif, and a part.
func (s study) shardRows(g *csr.Graph, first *motif.Motif, tally *null.Tally, o Options, ended error) ([]Result, error) {
	tally.DropCounts()
	row := Result{Subject: Describe(first), Matched: first, Result: tally.Rows[0].Real.Result()}
	row.Part = o.newPart(g, significanceKind, o.Algorithm)
	var err error
	if row.Part.Data, err = json.Marshal(studyPart{s, tally}); err != nil {
		return nil, err
	}
	return []Result{row}, ended
}

func (s study) valid() bool {
	return null.LeastGraphs <= s.Random && s.Random <= null.MostGraphs && (s.Census == nil || s.Census.Valid())
}

func mergeSignificance(pieces [][]*Piece) ([]Result, error) {
	first := pieces[0][0]
	var whole studyPart
	var motifs []*motif.Motif
	for _, p := range pieces[0] {
		var part studyPart
		readable := json.Unmarshal(p.Data, &part) == nil && part.Tally != nil && part.Study.valid()
		if readable && p == first {
			whole, motifs = part, part.Study.motifs(nil)
		}
		from, to := driver.Shard(0, uint64(part.Study.Random), p.Index, p.Of)
		switch {
		case readable && part.Study.String() != whole.Study.String():
			return nil, fmt.Errorf("%s: the part comes from a run with %v, where %s has %v", p.Source, part.Study, first.Source, whole.Study)
		case !readable || !part.Tally.WellFormed(len(motifs)):
			return nil, fmt.Errorf("%s: the part was changed after gsample wrote it; run shard %d/%d again", p.Source, p.Index, p.Of)
		case uint64(part.Tally.Graphs) != to-from:
			return nil, fmt.Errorf("%s: shard %d/%d stopped after %d of its %d random graphs; run it again with a longer --timeout",
				p.Source, p.Index, p.Of, part.Tally.Graphs, to-from)
		case p == first:
			continue
		}
		if err := whole.Tally.Merge(part.Tally); err != nil {
			return nil, fmt.Errorf("%s and %s: %w", first.Source, p.Source, err)
		}
	}
	rows := whole.Study.rows(motifs, whole.Tally)
	if whole.Study.Census == nil {
		rows[0].Subject = first.Subject
	}
	return rows, nil
}

// A studyRequest is what the tasks of a cluster are sent.
type studyRequest struct {
	Study   study
	Motif   []byte // as text; empty for a census
	Induced bool
	// StopAt, unless it is zero, is when a task returns the random graphs that it has.
	StopAt time.Time
}

// tasksShareOfTime is the part of the time limit in which the tasks work. The rest is
// for their outputs to come back.
const tasksShareOfTime = 0.9

func (s study) runOnCluster(ctx context.Context, g *csr.Graph, q SignificanceQuestion, motifs int, o Options) (*null.Tally, error) {
	request := studyRequest{Study: s}
	if q.Motif != nil {
		request.Motif, request.Induced = []byte(q.Motif.String()), q.Motif.Induced
	}
	if deadline, limited := ctx.Deadline(); limited && q.Random == 0 {
		request.StopAt = time.Now().Add(time.Duration(tasksShareOfTime * float64(time.Until(deadline))))
	}
	tallies, err := dispatch[*null.Tally](ctx, g, o, significanceKind, request)
	var whole *null.Tally
	for task, tally := range tallies {
		switch {
		case tally == nil: // its time ran out before it came to the random graphs
		case !tally.WellFormed(motifs):
			return nil, damagedOutput(task)
		case whole == nil:
			whole = tally
		default:
			if err := whole.Merge(tally); err != nil {
				return nil, fmt.Errorf("task %d and those before it: %w", task, err)
			}
		}
	}
	if err == nil && (whole == nil || whole.Graphs < s.Random) {
		err = context.DeadlineExceeded
	}
	return whole, err
}

func workOnSignificance(ctx context.Context, g *csr.Graph, text json.RawMessage, share Shard, o Options) (any, error) {
	var request studyRequest
	if err := json.Unmarshal(text, &request); err != nil || !request.Study.valid() {
		return nil, fmt.Errorf("the input of task %d is damaged", share.Index)
	}
	var one *motif.Motif
	if request.Study.Census == nil {
		var err error
		if one, err = motif.Parse(string(request.Motif), request.Induced); err != nil {
			return nil, err
		}
	}
	limited := ctx
	if !request.StopAt.IsZero() {
		var release context.CancelFunc
		limited, release = context.WithDeadline(ctx, request.StopAt)
		defer release()
	}
	tally, err := request.Study.run(limited, g, request.Study.motifs(one), share, o)
	if Cut(err) {
		err = ctx.Err()
	}
	return tally, err
}
