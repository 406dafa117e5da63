package query

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/version"
)

// An assignment is the input of all tasks in a round. The path is bytes, since JSON
// would change a string that is not UTF-8.
type assignment struct {
	Release     string
	Path        []byte
	Fingerprint uint64
	NoVerify    bool
	Options     Options
	Tasks       int
	Kind        string
	Request     json.RawMessage
}

// dispatch has each task of the cluster work on its share of a request, and returns
// their outputs. With an error it returns those before the first unfinished task, so
// that which work counts does not depend on how long each task took.
func dispatch[Output any](ctx context.Context, g *csr.Graph, o Options, kind string, request any) ([]Output, error) {
	path, err := filepath.Abs(g.Path())
	if err != nil {
		return nil, err
	}
	a := assignment{
		Release: version.String(), Path: []byte(path), Fingerprint: g.Fingerprint, NoVerify: !g.ChecksBlocks(),
		Options: o, Tasks: o.Cluster.Tasks(), Kind: kind,
	}
	if a.Request, err = json.Marshal(request); err != nil {
		return nil, err
	}
	input, err := json.Marshal(a)
	if err != nil {
		return nil, err
	}
	texts, err := o.Cluster.Run(ctx, input)
	var outputs []Output
	for task, text := range texts {
		if text == nil {
			break
		}
		var output Output
		if json.Unmarshal(text, &output) != nil {
			return nil, damagedOutput(task)
		}
		outputs = append(outputs, output)
	}
	if err == nil && len(outputs) != a.Tasks {
		return nil, fmt.Errorf("the cluster returned the outputs of %d tasks, and has %d", len(outputs), a.Tasks)
	}
	return outputs, err
}

func damagedOutput(task int) error {
	return fmt.Errorf("the output of task %d is damaged; check the shared file system", task)
}

// Work does one task's share of a round on a Cluster.
func Work(ctx context.Context, input []byte, task, threads int) (output []byte, err error) {
	var a assignment
	if err := json.Unmarshal(input, &a); err != nil {
		return nil, fmt.Errorf("the input of the task is damaged: %w", err)
	}
	k, known := kindNamed(a.Kind)
	share := Shard{Index: task, Of: a.Tasks}
	switch {
	case !known || a.Release != version.String():
		return nil, fmt.Errorf("the run was started by release %s, and this task has %s", a.Release, version.String())
	case !share.valid():
		return nil, fmt.Errorf("there is no task %d among %d", task, a.Tasks)
	}
	g, err := csr.Open(string(a.Path), !a.NoVerify)
	if err != nil {
		return nil, fmt.Errorf("%w; the nodes must see the graph at the same path", err)
	}
	defer func() { err = errors.Join(err, g.Close()) }()
	if g.Fingerprint != a.Fingerprint {
		return nil, fmt.Errorf("%s is not the graph that the run started with", a.Path)
	}
	a.Options.Threads = threads
	found, err := k.work(ctx, g, a.Request, share, a.Options)
	if err := unlessChanged(g, err); err != nil {
		return nil, err
	}
	return json.Marshal(found)
}
