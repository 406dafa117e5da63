//go:build !amd64 || purego

package layout

func eachKernel(run func(name string)) { run("portable") }
