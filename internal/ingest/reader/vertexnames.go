package reader

import (
	"bytes"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/markup"
)

// vertexNames applies --vertex-name: it maps the ids of a file to an attribute of their
// vertices. Without the option it only looks for an attribute to tell the user of.
type vertexNames struct {
	in  *input
	key key

	byID   map[string]string
	owners map[string]string // the id of each name
	size   int64
	met    []string // the first few names of attributes
	hint   string   // an attribute that looks like a name
}

func newVertexNames(in *input) *vertexNames {
	return &vertexNames{in: in, key: key{name: in.VertexName}, byID: map[string]string{}, owners: map[string]string{}}
}

func (n *vertexNames) add(v markup.Vertex) error {
	if n.key.name == "" {
		isName := func(a attribute) bool {
			return (strings.EqualFold(a.Name, "name") || strings.EqualFold(a.Name, "label")) && len(a.Value) > 0 && !bytes.Equal(a.Value, v.ID)
		}
		if i := slices.IndexFunc(v.Attributes, isName); n.hint == "" && i >= 0 {
			n.hint = v.Attributes[i].Name
		}
		return nil
	}
	n.met = remember(n.met, v.Attributes)
	value, _ := n.key.find(v.Attributes)
	if len(value) == 0 {
		return nil
	}
	id, name := string(v.ID), string(value)
	// Two vertices of one name would become one vertex.
	if owner, taken := n.owners[name]; taken && owner != id {
		return n.in.faultf(v.Line, "the vertices %s and %s both have the %s %s; choose another --vertex-name, or none",
			quote(owner), quote(id), quote(n.key.name), quote(name))
	}
	if old, named := n.byID[id]; named && old != name && n.owners[old] == id {
		return n.in.faultf(v.Line, "the vertex %s has the %s %s, and had %s before", quote(id), quote(n.key.name), quote(name), quote(old))
	}
	n.byID[id], n.owners[name] = name, id
	if _, taken := n.byID[string(v.Alias)]; v.Alias != nil && !taken {
		n.byID[string(v.Alias)] = name
	}
	size := int64(3*limit.EntryBytes + len(id) + len(name) + len(v.Alias))
	n.size += size
	return n.in.hold(size, "the names of the vertices")
}

func (n *vertexNames) knows(id []byte) bool { return n.key.name == "" || n.byID[string(id)] != "" }

// of returns the name of a vertex, which is its id unless the option is given.
func (n *vertexNames) of(line int64, id []byte) ([]byte, error) {
	switch {
	case n.key.name == "":
		return id, nil
	case len(n.byID) == 0:
		return nil, n.in.usagef("vertices have no attribute %s; they have [%s]", quote(n.key.name), decide.ListNames(n.met))
	case !n.knows(id):
		return nil, n.in.faultf(line, "the vertex %s has no %s; choose another --vertex-name, or none", quote(string(id)), quote(n.key.name))
	}
	return []byte(n.byID[string(id)]), nil
}

func (n *vertexNames) finish() {
	if n.hint != "" {
		n.in.notef("the ids are the id of each vertex, not its %s; use --vertex-name %[1]s for that", n.hint)
	}
	_ = n.in.hold(-n.size, "") // giving back cannot fail
}
