package decide

import (
	"slices"
	"strings"
)

// A rolePair is two words that tell the ends of an edge apart, either as whole
// names (source, target) or inside names that are otherwise equal (from_address,
// to_address).
type rolePair struct {
	src, dst string
	standing standing
}

// A standing says what a rolePair is worth.
type standing int

const (
	// suffix words count only inside longer names, as in gene_a and gene_b.
	suffix standing = iota
	// ambiguous words also name times, coordinates and counts: start and end, x and y.
	ambiguous
	// mutual words name ends, but either may be the source, so the table's order holds.
	mutual
	// ordered words name the source and the target, but could also be ids.
	ordered
	// conventional words are hardly ever anything but the source and the target.
	conventional
)

// rolePairs is in order of precedence.
var rolePairs = []rolePair{
	{"source", "target", conventional}, {"src", "dst", conventional}, {"src", "dest", conventional},
	{"src", "tgt", conventional}, {"src", "trg", conventional}, {"src", "target", conventional},
	{"source", "destination", conventional}, {"source", "dest", conventional}, {"from", "to", conventional},
	{"origin", "destination", conventional}, {"origin", "dest", conventional}, {"orig", "dest", conventional},
	{"sender", "receiver", conventional}, {"sender", "recipient", conventional},

	{"subject", "object", ordered}, {"follower", "followee", ordered}, {"follower", "followed", ordered},
	{"citing", "cited", ordered}, {"regulator", "target", ordered}, {"regulator", "regulated", ordered},
	{"tf", "target", ordered}, {"bait", "prey", ordered}, {"ego", "alter", ordered}, {"parent", "child", ordered},
	{"pre", "post", ordered}, {"presynaptic", "postsynaptic", ordered}, {"sending", "receiving", ordered},
	{"caller", "callee", ordered}, {"payer", "payee", ordered}, {"source", "sink", ordered},
	{"origin", "target", ordered}, {"sources", "targets", ordered}, {"upstream", "downstream", ordered},

	{"predator", "prey", mutual}, {"consumer", "resource", mutual}, {"con", "res", suffix}, {"host", "parasite", mutual},
	{"plant", "pollinator", mutual}, {"ligand", "receptor", mutual}, {"kinase", "substrate", mutual},
	{"buyer", "seller", mutual}, {"lender", "borrower", mutual}, {"creditor", "debtor", mutual},
	{"supplier", "customer", mutual}, {"exporter", "importer", mutual}, {"reporter", "partner", mutual},
	{"winner", "loser", mutual}, {"home", "away", mutual}, {"actor", "recipient", mutual}, {"donor", "recipient", mutual},
	{"u", "v", mutual}, {"i", "j", mutual},

	{"head", "tail", ambiguous}, {"start", "end", ambiguous}, {"row", "col", ambiguous}, {"row", "column", ambiguous},
	{"x", "y", ambiguous}, {"left", "right", ambiguous}, {"departure", "arrival", ambiguous},
	{"pickup", "dropoff", ambiguous}, {"input", "output", ambiguous},

	{"1", "2", suffix}, {"a", "b", suffix}, {"0", "1", suffix}, {"one", "two", suffix}, {"first", "second", suffix},
}

// Nouns for what a column holds. Each list has a space at both ends.
const (
	// fillerWords only say that a column holds vertices.
	fillerWords = " id ids name node vertex "

	// genericWords are what programs call a column that has no name: V1, X1, col1.
	genericWords = " v x c f col column var field unnamed "

	// agentNouns name people, and thingNouns what they rate, write or join. An agent
	// and a thing are numbered apart, while two agents may be from one list.
	agentNouns = " user customer client person people member author actor student reviewer player voter patient employee visitor "
	thingNouns = " item product movie film book paper article song track artist album business venue course game " +
		"recipe anime tag hashtag page post comment forum group event repo repository project place poi "

	// relativeNouns name a vertex by how it stands to another of its kind.
	relativeNouns = " source target friend follower following followee parent child manager boss supervisor " +
		"neighbor neighbour other contact partner counter counterparty reply next previous successor "

	// otherNouns are further kinds of vertex.
	otherNouns = " entity account address gene protein interactor symbol drug disease compound " +
		"chemical character hero comic url site domain airport city country station company team species taxon word " +
		"chr chrom neuron cell tf mirna plant pollinator host parasite bank firm participant "

	// attributeNouns end the name of a column that holds no vertices.
	attributeNouns = " weight weights value score amount count cost distance length rating sign label type kind class " +
		"category relation relationship interaction predicate time timestamp date datetime year month day index " +
		"edge key frequency freq strength probability prob pvalue pval correlation confidence duration price " +
		"capacity synapses lat latitude lon lng long longitude directed color colour "

	// remarkNouns say so anywhere in a name.
	remarkNouns = " evidence references pubmed pmids urls license comments notes remarks description "
)

func isOneOf(word, list string) bool { return word != "" && strings.Contains(list, " "+word+" ") }

func isVertexNoun(word string) bool {
	return slices.ContainsFunc([]string{fillerWords, agentNouns, thingNouns, otherNouns, relativeNouns}, func(list string) bool {
		return isOneOf(word, list)
	})
}
