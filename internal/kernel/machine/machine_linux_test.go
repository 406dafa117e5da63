package machine

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestCgroupLimit(t *testing.T) {
	root := fstest.MapFS{
		"sys/fs/cgroup/job/memory.max":                   {Data: []byte("3000\n")},
		"sys/fs/cgroup/job/step/memory.max":              {Data: []byte("max\n")},
		"sys/fs/cgroup/memory/job/memory.limit_in_bytes": {Data: []byte("2000\n")},
	}
	for groups, want := range map[string]int64{
		"0::/job/step\n":                 3000,
		"5:cpu:/a\n4:memory:/job/step\n": 2000,
		"0::/\n":                         math.MaxInt64,
		"":                               math.MaxInt64,
	} {
		root["proc/self/cgroup"] = &fstest.MapFile{Data: []byte(groups)}
		if got := cgroupLimit(root); got != want {
			t.Errorf("%q: the limit is %d, want %d", groups, got, want)
		}
	}
}
