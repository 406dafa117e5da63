//go:build !amd64 || purego

package sorted

func eachKernel(run func(name string)) { run("portable") }
