// Package hugeheap puts the first megabytes of Go's heap on huge pages, where
// the system has them. In a run of milliseconds, faulting those megabytes in
// 4 KiB at a time is a large share of the time. Only a command may import it.
//
// It imports next to nothing, so that it is initialised before the packages
// that allocate.
package hugeheap
