package main

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
)

// platforms gives each target's tags, as pip knows them. The commands are linked
// statically, so one Linux wheel serves any C library. Go needs macOS 12.
var platforms = map[string][]string{
	"linux/amd64":   {"manylinux2014_x86_64", "manylinux_2_17_x86_64", "musllinux_1_1_x86_64"},
	"linux/arm64":   {"manylinux2014_aarch64", "manylinux_2_17_aarch64", "musllinux_1_1_aarch64"},
	"darwin/amd64":  {"macosx_12_0_x86_64"},
	"darwin/arm64":  {"macosx_12_0_arm64"},
	"windows/amd64": {"win_amd64"},
	"windows/arm64": {"win_arm64"},
}

var (
	releaseNumber = regexp.MustCompile(`^v?(\d+(?:\.\d+)*)(?:$|[-+])`)
	versionWord   = regexp.MustCompile(`[0-9a-z]+`)
)

// pythonVersion writes a version as PEP 440 wants it. Whatever is not the number of
// a release becomes the local part, so v1.2.3-4-gabc is 1.2.3+4.gabc.
func pythonVersion(version string) string {
	number, rest := "0", version
	if match := releaseNumber.FindStringSubmatch(version); match != nil && strings.Contains(match[1], ".") {
		number, rest = match[1], version[len(match[0]):]
	}
	if words := versionWord.FindAllString(strings.ToLower(rest), -1); len(words) > 0 {
		return number + "+" + strings.Join(words, ".")
	}
	return number
}

// wheel returns the Python package together with a target's commands, which pip puts
// on the path.
func wheel(source, commands fs.FS, version, target string) (file, error) {
	tags, known := platforms[target]
	if !known {
		return file{}, fmt.Errorf("there is no wheel for %s; choose from %s", target, allTargets)
	}
	version = pythonVersion(version)
	name := "gmotif-" + version
	info := name + ".dist-info/"

	python, err := fs.Sub(source, "python")
	if err != nil {
		return file{}, err
	}
	modules, err := collect(python, "", 0o644, "gmotif/*.py", "gmotif/py.typed")
	if err != nil {
		return file{}, err
	}
	scripts, err := collect(commands, name+".data/scripts", 0o755, "*")
	if err != nil {
		return file{}, err
	}
	metadata, err := fs.ReadFile(python, "METADATA.in")
	if err != nil {
		return file{}, err
	}
	description := "Wheel-Version: 1.0\nGenerator: gmotif\nRoot-Is-Purelib: false\n"
	for _, tag := range tags {
		description += "Tag: py3-none-" + tag + "\n"
	}
	members := slices.Concat(modules, scripts, []member{
		{info + "METADATA", 0o644, []byte(strings.Replace(string(metadata), "@VERSION@", version, 1))},
		{info + "WHEEL", 0o644, []byte(description)},
	})
	data, err := zipped(append(members, record(info+"RECORD", members)))
	return file{name + "-py3-none-" + strings.Join(tags, ".") + ".whl", data}, err
}

// record returns the member that lists a wheel's members, and itself.
func record(name string, members []member) member {
	var rows []byte
	for _, m := range members {
		sum := sha256.Sum256(m.data)
		rows = fmt.Appendf(rows, "%s,sha256=%s,%d\n", m.name, base64.RawURLEncoding.EncodeToString(sum[:]), len(m.data))
	}
	return member{name, 0o644, fmt.Appendf(rows, "%s,,\n", name)}
}
