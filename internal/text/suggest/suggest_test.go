package suggest

import (
	"strings"
	"testing"
)

func TestSuggest(t *testing.T) {
	candidates := []string{"count", "census", "list", "epsilon", "030T"}
	for word, want := range map[string]string{
		"cuont": "count", "cont": "count", "counts": "count", "COUNT": "count", "censis": "census",
		"lsit": "list", "eps": "epsilon", "030t": "030T", "épsilon": "epsilon",
		"": "", "c": "", "graph.bin": "", "join": "", strings.Repeat("count", 100_000): "",
	} {
		if got := Suggest(word, candidates); got != want {
			t.Errorf("Suggest(%.20q) = %q, want %q", word, got, want)
		}
	}
}
