// Package processor says which of the assembly kernels this processor can run, and
// run well. It is empty except on amd64 without the purego tag.
package processor
