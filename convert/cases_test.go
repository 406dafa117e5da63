package convert_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/testkit/testdir"
	"github.com/gmotif/gmotif/internal/text/spelling"
)

// optionsOf understands the flags that the table of cases and the refusals use.
func optionsOf(t *testing.T, flags string) (o convert.Options) {
	toggles := map[string]*bool{
		"--bipartite": &o.Bipartite, "--directed": &o.Directed, "--label-by-file": &o.LabelByFile,
		"--ignore-case": &o.IgnoreCase, "--skip-bad-lines": &o.SkipBadLines,
	}
	values := map[string]*string{"--format": &o.Format, "--columns": &o.Columns, "--edge-label": &o.EdgeLabel, "--vertex-name": &o.VertexName}
	for words := strings.Fields(flags); len(words) > 0; words = words[1:] {
		switch flag := words[0]; {
		case toggles[flag] != nil:
			*toggles[flag] = true
		case values[flag] != nil && len(words) > 1:
			*values[flag], words = words[1], words[1:]
		default:
			t.Fatalf("unknown flag %s", flag)
		}
	}
	return o
}

// convertCase returns the summary and its numbers of vertices and edges.
func convertCase(t *testing.T, file, flags string) (convert.Summary, []string, error) {
	input := testdir.Shared(t, "data/inputs/"+file)
	s, err := convert.Convert(t.Context(), []string{input}, filepath.Join(t.TempDir(), "graph"), optionsOf(t, flags))
	return s, []string{strconv.FormatInt(s.Vertices, 10), strconv.FormatInt(s.Edges, 10)}, err
}

func TestEveryCaseHasItsOutcome(t *testing.T) {
	table, err := os.ReadFile(testdir.Shared(t, "data/inputs/cases.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	advised := regexp.MustCompile(`--(columns \d+,\d+|format [a-z-]+( --bipartite)?|skip-bad-lines)`)
	for _, line := range strings.Split(strings.TrimRight(string(table), "\n"), "\n")[1:] {
		row := strings.Split(line, "\t")
		file, flags, outcome, want := row[0], row[1], row[2], row[3:]
		t.Run(file+flags, func(t *testing.T) {
			s, got, err := convertCase(t, file, flags)
			mend, isNote := strings.CutPrefix(outcome, "note ")
			switch {
			case outcome == "refuse":
				if err == nil || !strings.Contains(err.Error(), "truncated") {
					t.Fatalf("got %v and the error %v", got, err)
				}
				return
			case err != nil && outcome == "read or ask":
				// The first advice must lead to the graph, unless it is to save the file anew.
				mend = advised.FindString(spelling.Flags(err))
				if mend == "" && regexp.MustCompile(`; (save|unpack) `).MatchString(err.Error()) {
					return
				}
				_, got, err = convertCase(t, file, flags+" "+mend)
			case err == nil && isNote:
				if !slices.Equal(got, want) && !strings.Contains(s.String(), mend) {
					t.Errorf("no note names %s:\n%s", mend, s)
				}
				_, got, err = convertCase(t, file, flags+" "+mend)
			}
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("got %v vertices and edges, want %v; error %v\n%s", got, want, err, s)
			}
		})
	}
}
