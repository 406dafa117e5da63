//go:build !amd64 || purego

package layout

func eachDecoder(run func(name string)) { run("portable") }
