package reader

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/markup"
)

// This file applies --edge-label and --where to the formats that are not tables.

type attribute = markup.Attribute

// A key is the name of an attribute as an option gives it. It also matches a name in
// another case, but only in a file that nowhere has the exact one.
type key struct {
	name           string
	exact, inexact bool // which have been met
}

// find returns the value of the key, and whether it has one.
func (k *key) find(attributes []attribute) ([]byte, bool) {
	if i := slices.IndexFunc(attributes, func(a attribute) bool { return a.Name == k.name }); i >= 0 {
		k.exact = true
		return attributes[i].Value, true
	}
	i := slices.IndexFunc(attributes, func(a attribute) bool { return a.Alias == k.name || strings.EqualFold(a.Name, k.name) })
	if k.exact || i < 0 {
		return nil, false
	}
	k.inexact = true
	return attributes[i].Value, true
}

// A selection holds the keys that the options ask of each edge.
type selection struct {
	keys []key    // one for each condition, and then the label's if there is one
	used bool     // some edge has been tested
	met  []string // the first few names of attributes, for a message
}

func newSelection(o Options) (s selection) {
	for _, c := range o.conditions {
		s.keys = append(s.keys, key{name: c.Name})
	}
	if o.EdgeLabel != "" {
		s.keys = append(s.keys, key{name: o.EdgeLabel})
	}
	return s
}

// remember adds the names of attributes to the first few in names.
func remember(names []string, attributes []attribute) []string {
	const few = 21
	for _, a := range attributes[:min(len(attributes), few)] {
		if len(names) < few && !slices.Contains(names, a.Name) {
			names = append(names, a.Name)
		}
	}
	return names
}

// declareAttributes finds a mistyped name before the first edge.
func (in *input) declareAttributes(ofEdges, others []string) error {
	for i := range in.selection.keys {
		k := &in.selection.keys[i]
		k.exact = slices.Contains(ofEdges, k.name)
		if decide.FindName(slices.Concat(ofEdges, others), k.name) == decide.NoColumn {
			return in.noSuchAttribute(k.name, ofEdges)
		}
	}
	return nil
}

func (in *input) noSuchAttribute(name string, known []string) error {
	return in.usagef("edges have no attribute %s; they have [%s]", quote(name), decide.ListNames(known))
}

// selectEdge returns the label of an edge, and whether the edge is kept. An attribute that
// the edge lacks is a missing value.
func (in *input) selectEdge(line int64, attributes []attribute) (label []byte, keep bool, _ error) {
	s := &in.selection
	if len(s.keys) == 0 {
		return nil, true, nil
	}
	s.met, s.used, keep = remember(s.met, attributes), true, true
	for i := range s.keys {
		k := &s.keys[i]
		value, found := k.find(attributes)
		if k.exact && k.inexact {
			return nil, false, in.faultf(line, "the attribute %s is also written in another case; give the two different names", quote(k.name))
		}
		if i == len(in.conditions) {
			label = value
			if keep && !found {
				return nil, false, in.badLine(line, fmt.Errorf("the edge has no attribute %s, only [%s]", quote(k.name), decide.ListNames(remember(nil, attributes))))
			}
			break
		}
		passes, err := in.conditions[i].Test(value)
		if err != nil {
			return nil, false, in.badLine(line, err)
		}
		keep = keep && passes
	}
	if !keep {
		in.report.LeftOut++
	}
	return label, keep, nil
}

// checkSelection refuses a key that no edge had.
func (in *input) checkSelection() error {
	s := &in.selection
	for _, k := range s.keys {
		if !k.exact && !k.inexact && in.report.LeftOut+in.report.BadLines > 0 && s.used {
			return in.noSuchAttribute(k.name, s.met)
		}
	}
	return nil
}

// addValued adds an edge whose one attribute is a value: the entry of a matrix, or a weight.
// Options call it "value", "weight" or 3.
func (in *input) addValued(line int64, src, dst ID, value []byte, d direction) error {
	label, keep, err := in.selectEdge(line, in.valueAttributes(value))
	if !keep {
		return err
	}
	return in.addIDs(line, src, dst, label, d)
}

// addNamedValued is addValued for ids that are text.
func (in *input) addNamedValued(line int64, src, dst, value []byte, d direction) error {
	label, keep, err := in.selectEdge(line, in.valueAttributes(value))
	if !keep {
		return err
	}
	return in.addEdge(line, src, dst, label, d)
}

// valueAttributes returns a slice that is valid until the next call.
func (in *input) valueAttributes(value []byte) []attribute {
	if len(in.selection.keys) == 0 {
		return nil
	}
	in.attributes = append(in.attributes[:0], attribute{Name: "value", Alias: "3", Value: value}, attribute{Name: "weight", Value: value})
	if len(value) == 0 {
		return in.attributes[:0]
	}
	return in.attributes
}
