// Package version names the release of gmotif that is running.
package version

import "runtime/debug"

const module = "github.com/gmotif/gmotif"

// release is set by the linker in a release archive or a wheel.
var release string

// String returns the release, or else the version of this module that the go command
// recorded, whether it is the program or one of the program's dependencies.
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Version != "" {
				return m.Version
			}
		}
	}
	return "(devel)"
}
