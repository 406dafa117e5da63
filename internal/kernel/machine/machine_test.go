package machine

import "testing"

func TestSlurmLimit(t *testing.T) {
	for _, c := range []struct {
		perNode, perCPU, cpus string
		want                  int64
	}{
		{"", "", "", noLimit},
		{"4096", "", "8", 4 << 30},
		{"", "512", "8", 4 << 30},
		{"", "512", "", 512 << 20},
		{"0", "", "8", noLimit},
		{"-1", "many", "8", noLimit},
		{"", "2000000000", "2000000000", noLimit},
	} {
		env := map[string]string{"SLURM_MEM_PER_NODE": c.perNode, "SLURM_MEM_PER_CPU": c.perCPU, "SLURM_CPUS_ON_NODE": c.cpus}
		if got := slurmLimit(func(name string) string { return env[name] }); got != c.want {
			t.Errorf("%v: the limit is %d, want %d", env, got, c.want)
		}
	}
}

func TestMemoryHonoursSlurm(t *testing.T) {
	if installed, ok := installedMemory(); ok && installed < 64<<20 {
		t.Errorf("the machine has only %d bytes", installed)
	}
	t.Setenv("SLURM_MEM_PER_NODE", "3")
	if got := Memory(); got != 3<<20 {
		t.Errorf("Memory() = %d in a job of 3 MiB", got)
	}
}
