package samplers

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/gmotif/gmotif/internal/query"
)

// A Shard is share Index, from 0, of Of. All shards of a run have the same other
// options, with Attempts set. Each writes the JSON of its [Record]s, from which
// [ReadParts] and [Merge] make the result of the unsharded run.
type Shard struct{ Index, Of int }

// A Part is what one shard found.
type Part struct {
	piece   query.Piece
	elapsed time.Duration
}

// Shard returns the shard that the part comes from.
func (p Part) Shard() Shard { return Shard(p.piece.Shard) }

// ReadParts reads the records of any number of shards, so an empty input has no part.
// Its errors, and those of [Merge], call the input by name.
func ReadParts(name string, r io.Reader) (parts []Part, err error) {
	for decoder := json.NewDecoder(bufio.NewReader(r)); ; {
		var record recordJSON
		switch err := decoder.Decode(&record); {
		case errors.Is(err, io.EOF):
			return parts, nil
		case err != nil:
			return nil, respell(fmt.Errorf("%s: not a whole part (%w); a part is the standard output of a run with --shard", name, err))
		case record.Part == nil:
			return nil, respell(fmt.Errorf("%s: not a part; a part is the output of a finished run with --shard", name))
		}
		piece := query.Piece{Source: name, Subject: query.Subject(record.Subject), Part: *record.Part}
		parts = append(parts, Part{piece, record.elapsed()})
	}
}

// Merge returns the records of the unsharded run, with the time of the slowest shard.
// It refuses parts that are missing, repeated, changed or of another run.
func Merge(parts []Part) ([]Record, error) {
	var pieces []query.Piece
	var slowest time.Duration
	for _, p := range parts {
		pieces, slowest = append(pieces, p.piece), max(slowest, p.elapsed)
	}
	run, results, err := query.Merge(pieces)
	if err != nil {
		return nil, respell(err)
	}
	records := make([]Record, len(results))
	for i, r := range results {
		records[i] = Record{publish(r), run.Epsilon, run.Delta, run.Seed, slowest}
	}
	return records, nil
}

// A Cluster runs tasks on other machines, which have the same release and see the
// graph file at the same path. The bytes that pass through it are private.
type Cluster interface {
	// Tasks returns the number of tasks, which never changes.
	Tasks() int
	// Run has each task call [Work] on the input, and returns the outputs in the
	// tasks' order. With an error, some may be nil. A run calls it once for each round.
	Run(ctx context.Context, input []byte) ([][]byte, error)
}

// Work does the share of one task of a [Cluster], which count from 0, on so many threads.
func Work(ctx context.Context, input []byte, task, threads int) (output []byte, err error) {
	output, err = query.Work(ctx, input, task, threads)
	return output, respell(err)
}
