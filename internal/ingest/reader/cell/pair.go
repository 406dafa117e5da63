package cell

import "bytes"

// SplitPair returns the two ends of an edge that is written in one cell: as the
// tuple (a, b) or ['a', 'b'], or as Cytoscape's name "a (type) b". It fails if the
// cell can be split in more than one way.
func SplitPair(cell []byte) (src, dst []byte, ok bool) {
	if n := len(cell); n > 2 && (cell[0] == '(' && cell[n-1] == ')' || cell[0] == '[' && cell[n-1] == ']') {
		src, dst, ok = cutOnce(cell[1:n-1], ",")
		return unquote(src), unquote(dst), ok
	}
	src, rest, opened := cutOnce(cell, " (")
	_, dst, closed := cutOnce(rest, ") ")
	return src, dst, opened && closed
}

func cutOnce(text []byte, separator string) (before, after []byte, ok bool) {
	before, after, ok = bytes.Cut(text, []byte(separator))
	return before, after, ok && !bytes.Contains(after, []byte(separator))
}

func unquote(item []byte) []byte {
	item = bytes.TrimSpace(item)
	if n := len(item); n >= 2 && item[0] == item[n-1] && (item[0] == '\'' || item[0] == '"') {
		return item[1 : n-1]
	}
	return item
}

// Entry returns the value of a key in the dictionary that NetworkX writes after an
// edge, such as {'weight': 3}. It is empty if the key is absent.
func Entry(dictionary []byte, key string) []byte {
	if len(dictionary) == 0 || dictionary[0] != '{' {
		return nil
	}
	var quote byte
	var name []byte
	depth, start := 0, 1
	for i, c := range dictionary {
		switch {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case c == '{' || c == '[' || c == '(':
			depth++
		case depth == 1 && c == ':':
			name, start = unquote(dictionary[start:i]), i+1
		case depth == 1 && (c == ',' || c == '}'):
			if string(name) == key {
				return unquote(dictionary[start:i])
			}
			name, start = nil, i+1
		case c == '}' || c == ']' || c == ')':
			depth--
		}
	}
	return nil
}
