package slurm

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
)

// The options of sbatch that would take the tasks out of Run's hands.
var reservedLong = []string{"--array", "--clusters", "--quiet", "--test-only", "--wait", "--wrap"}

const (
	reservedShort = "aMQW"
	// shortSwitches take no value, so another letter may follow them, as in -vM.
	shortSwitches = "hHOsvV"
)

// CheckOption returns an error if an Array cannot pass option to sbatch.
func CheckOption(option string) error {
	name, _, _ := strings.Cut(option, "=")
	if !strings.HasPrefix(name, "-") || strings.Trim(name, "-") == "" {
		return errors.New("expected one option of sbatch, such as --partition=short")
	}
	if reserved := reservedIn(name); reserved != "" {
		return fmt.Errorf("%s would keep gsample from following its tasks", reserved)
	}
	return nil
}

// reservedIn returns the reserved option that sbatch would read in name, or "". As it
// uses getopt_long, it takes the start of a long option for the whole.
func reservedIn(name string) string {
	if strings.HasPrefix(name, "--") {
		for _, reserved := range reservedLong {
			if strings.HasPrefix(reserved, name) {
				return reserved
			}
		}
		return ""
	}
	letters := strings.TrimLeft(name[1:], shortSwitches)
	if letters != "" && strings.Contains(reservedShort, letters[:1]) {
		return "-" + letters[:1]
	}
	return ""
}

// checkEnvironment returns an error if a variable gives sbatch a reserved option that
// cannot just be left out: the job would run elsewhere than the user has asked.
func checkEnvironment() error {
	if os.Getenv("SBATCH_CLUSTERS") != "" {
		return errors.New("SBATCH_CLUSTERS, like --clusters, would keep gsample from following its tasks; unset it, and run gsample on that cluster")
	}
	return nil
}

// environment returns the variables for Slurm's commands. It leaves out a user's default
// filters, which would hide a job or spare it, and what would make sbatch wait.
func environment() []string {
	return slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "SQUEUE_") || strings.HasPrefix(v, "SCANCEL_") || strings.HasPrefix(v, "SBATCH_WAIT=")
	})
}
