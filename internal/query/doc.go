// Package query answers the questions that package samplers puts to a graph. It
// checks the options, derives the keys, shares out the time and the attempts, and
// hands the rest to an algorithm of package algo. It prints nothing.
//
// A run ends early when its context does. It then returns the context's error
// with a Result that holds what is known. After any other error the Result means
// nothing. No result or copy leaves before the file is known to be unchanged.
package query
