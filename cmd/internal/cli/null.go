package cli

import (
	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/convert"
)

// NullFlags returns the flags that say how random graphs are made.
func NullFlags() []urfave.Flag {
	return []urfave.Flag{
		&urfave.StringFlag{Name: "null", Value: convert.NullModels()[0], Usage: "keep `WHAT`: degrees, or triads for the census on 3 vertices too"},
		&urfave.IntFlag{Name: "switches", DefaultText: "measured", Usage: "try `N` switches for each edge in a walk"},
	}
}

// ShuffleOptions returns the options that the NullFlags and --seed give. It refuses
// the values that the library would take for its defaults.
func ShuffleOptions(c *urfave.Context) (convert.ShuffleOptions, error) {
	o := convert.ShuffleOptions{Null: c.String("null"), Switches: c.Int("switches"), Seed: c.Uint64("seed")}
	switch {
	case o.Null == "":
		return o, Usagef("--null needs a name: degrees or triads")
	case IsSet(c, "switches") && o.Switches <= 0:
		return o, Usagef("--switches must be more than 0")
	}
	return o, nil
}
