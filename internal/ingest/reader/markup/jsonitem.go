package markup

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

// A jsonItem is a vertex or an edge: an object, a list, or a single value.
type jsonItem struct {
	line       int64
	attributes attributeList // of an object, with those under "data" and the like
	elements   [][]byte      // of a list
	scalar     []byte
}

func (item *jsonItem) get(name string) []byte { return valueOf(item.attributes.list, name) }

func (item *jsonItem) id() []byte {
	for _, name := range []string{"id", "@id", "key", "_id"} {
		if id := item.get(name); id != nil {
			return id
		}
	}
	return item.scalar
}

func (item *jsonItem) ends() (src, dst []byte) {
	if len(item.elements) >= 2 {
		return item.elements[0], item.elements[1]
	}
	for _, names := range [][2]string{{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"origin", "destination"}, {"s", "t"}, {"_from", "_to"}} {
		if u, v := item.get(names[0]), item.get(names[1]); u != nil && v != nil {
			return u, v
		}
	}
	return item.get("source"), item.get("target")
}

// readItem reads one value as an item.
func (r *jsonReader) readItem() (item jsonItem, err error) {
	if next := r.text.nextValue(r.decoder.InputOffset()); next == '{' || next == '[' {
		item.line = r.text.lineOfNextValue(r.decoder.InputOffset())
		err = r.readValue("", func(name string) error { return r.readMember(&item, name) }, func(string) error { return r.readElement(&item) })
		return item, err
	}
	item.scalar, err = r.readText()
	item.line = r.line()
	return item, err
}

func (r *jsonReader) readMember(item *jsonItem, name string) error {
	wrappers := []string{"data", "attributes", "metadata", "properties", "v"}
	if slices.Contains(wrappers, name) && r.text.nextValue(r.decoder.InputOffset()) == '{' {
		return r.readValue(name, func(name string) error { return r.readMember(item, name) }, r.skip)
	}
	if !slices.Contains([]string{"id", "source", "target", "from", "to"}, name) && r.text.nextValue(r.decoder.InputOffset()) == '[' {
		return r.skip(name) // it may be long, and is no value to choose by
	}
	value, err := r.readText()
	if value != nil {
		item.attributes.add(name, "", value)
	}
	return err
}

// readElement reads an item of a list such as ["a", "b", {"weight": 1}].
func (r *jsonReader) readElement(item *jsonItem) error {
	if len(item.elements) >= 2 && r.text.nextValue(r.decoder.InputOffset()) == '{' {
		return r.readMember(item, "data")
	}
	value, err := r.readText()
	if len(item.elements) == limit.Columns {
		return source.Faultf(r.line(), "%v", limit.ErrColumns)
	}
	item.elements = append(item.elements, value[:min(len(value), limit.ID+1)])
	item.attributes.add(strconv.Itoa(len(item.elements)), "", value)
	if item.attributes.size > limit.Token {
		return source.Faultf(r.line(), "%v", limit.ErrToken)
	}
	return err
}

// readText reads one value as text, which is nil for null. A list is its JSON, as
// NetworkX writes a tuple. An object is its id, as D3 puts the vertex itself in a link.
func (r *jsonReader) readText() ([]byte, error) {
	r.line() // lets the text forget what is behind
	var raw json.RawMessage
	if err := r.decoder.Decode(&raw); err != nil {
		return nil, r.fault(err)
	}
	if raw[0] == '{' {
		var vertex struct{ ID, Name json.RawMessage }
		_ = json.Unmarshal(raw, &vertex) // the decoder has checked it
		for _, id := range []json.RawMessage{vertex.Name, vertex.ID} {
			if len(id) > 0 {
				raw = id
			}
		}
	}
	switch raw[0] {
	case 'n':
		return nil, nil
	case '"':
		if bytes.IndexByte(raw, '\\') < 0 {
			return raw[1 : len(raw)-1], nil
		}
		var text string
		err := json.Unmarshal(raw, &text)
		return []byte(text), r.fault(err)
	case '[', '{':
		var compact bytes.Buffer
		err := json.Compact(&compact, raw)
		return compact.Bytes(), r.fault(err)
	}
	if n, ok := cell.Whole([]byte(raw)); ok { // in JSON, 2.0 is 2
		return strconv.AppendInt(nil, n, 10), nil
	}
	return raw, nil
}

// A jsonText feeds a json.Decoder. It keeps the text that the decoder has not passed,
// which gives the numbers of lines, a look ahead, and a limit on one value.
type jsonText struct {
	r      io.Reader
	err    error
	kept   []byte
	start  int64 // the offset of kept
	given  int   // bytes of kept that the decoder has had
	breaks int64 // line ends before start
	before byte  // the byte before start
}

func (t *jsonText) fill() {
	const piece = 32 << 10
	if len(t.kept) > limit.Token {
		t.err = limit.ErrToken
		return
	}
	old := len(t.kept)
	t.kept = slices.Grow(t.kept, piece)
	n, err := t.r.Read(t.kept[old : old+piece])
	t.kept, t.err = t.kept[:old+n], err
}

func (t *jsonText) Read(p []byte) (int, error) {
	for t.given == len(t.kept) {
		if t.err != nil {
			return 0, t.err
		}
		t.fill()
	}
	n := copy(p, t.kept[t.given:])
	t.given += n
	return n, nil
}

// lineAt returns the line of an offset, and forgets the text before it.
func (t *jsonText) lineAt(offset int64) int64 {
	if n := int(offset - t.start); n > 0 {
		t.breaks += int64(bytes.Count(t.kept[:n], []byte("\n")))
		t.before, t.kept, t.start, t.given = t.kept[n-1], t.kept[n:], offset, t.given-n
	}
	return t.breaks + 1
}

func (t *jsonText) byteBefore(offset int64) byte {
	t.lineAt(offset)
	return t.before
}

// nextValue returns the first byte of the value that follows an offset, or 0.
func (t *jsonText) nextValue(offset int64) byte {
	if i := t.valueAt(offset); i < len(t.kept) {
		return t.kept[i]
	}
	return 0
}

func (t *jsonText) lineOfNextValue(offset int64) int64 {
	i := t.valueAt(offset)
	return t.breaks + 1 + int64(bytes.Count(t.kept[:i], []byte("\n")))
}

// valueAt returns the place in kept of the value that follows an offset.
func (t *jsonText) valueAt(offset int64) int {
	t.lineAt(offset)
	for i := 0; ; i++ {
		for i == len(t.kept) && t.err == nil {
			t.fill()
		}
		if i == len(t.kept) || t.kept[i] > ' ' && t.kept[i] != ',' && t.kept[i] != ':' {
			return i
		}
	}
}
