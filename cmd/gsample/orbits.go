package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"slices"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/cmd/internal/report"
	"github.com/gmotif/gmotif/cmd/internal/table"
	"github.com/gmotif/gmotif/samplers"
)

func orbitsCommand(f flagGroups) cli.Command {
	own := []urfave.Flag{
		&urfave.IntFlag{Name: "k", Usage: "count the induced graphlets of up to `K` vertices: 3, 4 or 5"},
		&urfave.StringFlag{Name: "motif", Usage: "count the one motif `M`, in place of -k"},
		inducedFlag(), atFlag(),
		&urfave.BoolFlag{Name: "edges", Usage: "print a row for each edge, in place of each vertex"},
		&urfave.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write the table to `FILE`, which ends in .tsv, .csv or .parquet"},
		&urfave.BoolFlag{Name: "exact", Usage: "changes nothing: orbits are always exact"},
	}
	return cli.Command{
		Name: "orbits", Operands: "GRAPH...",
		Summary: "count the copies at each vertex or edge, exactly",
		Description: `
The table has a row for each vertex, in the order of the ids, and a column for
each orbit: each part that a vertex can play in a motif. With -k, the columns are
o0 to o72, or e0 to e67, as ORCA numbers them, and directions and labels play no
part.`,
		Examples: []string{
			"gsample orbits -k 4 graph.bin > orbits.tsv",
			"gsample orbits -k 5 --edges --output orbits.parquet graph.bin",
			"gsample orbits --motif ffl --html ffl.html --directed edges.csv",
		},
		Flags:  slices.Concat(own, f.output, f.html, f.run, f.input),
		Action: action(runOrbits),
	}
}

// An orbitRun is a run of the orbits command.
type orbitRun struct {
	*run
	request samplers.OrbitOptions
	orbits  []samplers.Orbit
	columns table.Columns
	file    *tableFile      // nil for standard output
	leaders *report.Leaders // nil without --html
	rows    uint64          // written so far
}

func runOrbits(base *run) (err error) {
	r := &orbitRun{run: base}
	if err := r.readRequest(); err != nil {
		return err
	}
	if r.file, err = r.createTableFile(); err != nil {
		return err
	}
	if r.file != nil {
		defer r.file.discard()
	}
	if err := r.open(); err != nil {
		return err
	}
	if err := r.nameColumns(); err != nil {
		return err
	}
	if r.request.Motif == nil && r.graph.Info().Directed {
		r.note("the orbits of -k take no notice of directions; --motif takes a motif with arrows")
	}
	if r.isSet("html") {
		r.leaders = report.NewLeaders(r.orbits, r.request.Edges, r.options.Induced)
	}
	if err := r.writeTable(); err != nil {
		if cutShort(err) && r.file == nil && r.rows > 0 {
			r.note("the table is not complete: it stops after " + plural(r.rows, "row", "rows"))
		}
		return err
	}
	return r.reportTable()
}

func (r *orbitRun) readRequest() (err error) {
	r.request = samplers.OrbitOptions{K: r.Int("k"), Edges: r.Bool("edges")}
	if r.isSet("motif") {
		r.request.Motif, err = r.parseMotif()
	} else {
		err = refuse(r.Context, "needs --motif", "at")
	}
	if err == nil {
		r.orbits, err = r.request.Columns()
	}
	return err
}

func (r *orbitRun) nameColumns() error {
	r.columns = table.Columns{IDs: []string{"vertex"}, Side: r.graph.Info().Bipartite}
	if r.request.Edges {
		r.columns = table.Columns{IDs: []string{"u", "v"}}
	}
	taken := r.columns.Names()
	for _, orbit := range r.orbits {
		if slices.Contains(taken, orbit.Name) {
			return cli.Usagef("the table has a column %q of its own; give that vertex of the motif another name", orbit.Name)
		}
		r.columns.Counts = append(r.columns.Counts, orbit.Name)
	}
	return nil
}

func (r *orbitRun) writeTable() error {
	var w table.Writer
	switch {
	case r.file != nil:
		w = r.file.newWriter(r.file, r.columns)
	case r.Bool("json"):
		w = table.NewJSON(r.App.Writer, r.columns, appendJSONID)
	default:
		w = table.NewTSV(r.App.Writer, r.columns)
	}
	err := samplers.Orbits(r.limited, r.graph, r.request, r.options, func(rows *samplers.OrbitRows) error {
		if r.leaders != nil {
			r.leaders.Add(rows)
		}
		if r.file == nil {
			r.progress.Clear()
		}
		r.rows += uint64(rows.Len())
		return w.Write(rows)
	})
	if err == nil {
		err = w.Finish()
	}
	if err == nil && r.file != nil {
		err = r.file.keep()
	}
	return err
}

// reportTable follows a complete table with its summary and its page.
func (r *orbitRun) reportTable() error {
	r.finish()
	if r.file != nil && r.Bool("json") {
		written := struct {
			Output  string   `json:"output"`
			Rows    uint64   `json:"rows"`
			Columns []string `json:"columns"`
			Seconds float64  `json:"seconds"`
		}{r.String("output"), r.rows, r.columns.Names(), r.elapsed.Round(time.Microsecond).Seconds()}
		if err := json.NewEncoder(r.App.Writer).Encode(written); err != nil {
			return err
		}
	}
	if !r.Bool("quiet") {
		io.WriteString(r.App.ErrWriter, r.summary())
	}
	if r.leaders == nil {
		return nil
	}
	return r.writeOrbitPage()
}

func (r *orbitRun) summary() string {
	var f form
	if r.request.Motif != nil {
		subject := r.request.Motif.Subject()
		subject.Induced = subject.Induced || r.options.Induced
		f.addSubject(subject, 1)
	} else {
		f.add("graphlets", "all with at most %d vertices; induced", r.request.K)
	}
	r.addGraph(&f, 0)
	f.add("printed", "%s of %s", plural(r.rows, "row", "rows"), plural(uint64(len(r.orbits)), "orbit", "orbits"))
	f.add("cost", "%s", duration(r.elapsed.Seconds()))
	return f.String()
}

func (r *orbitRun) writeOrbitPage() error {
	var b bytes.Buffer
	if err := report.WriteOrbits(&b, r.newPage(), r.leaders); err != nil {
		return err
	}
	return os.WriteFile(r.String("html"), b.Bytes(), 0o666)
}
