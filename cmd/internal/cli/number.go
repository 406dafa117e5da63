package cli

import (
	"math/big"
	"regexp"
	"strings"

	urfave "github.com/urfave/cli/v2"
)

// wholeNumber returns the value of an integer flag in plain decimal. Package flag
// would read 010 as octal, and refuse 008 and 1e6. Any other value is unchanged.
func wholeNumber(f urfave.Flag, value string) string {
	switch f.(type) {
	case *urfave.IntFlag, *urfave.UintFlag, *urfave.Uint64Flag:
	default:
		return value
	}
	digits := strings.ReplaceAll(value, "_", "")
	if decimal, _ := regexp.MatchString(`^[+-]?\d+(\.\d+)?([eE]\+?\d\d?)?$`, digits); decimal {
		if x, ok := new(big.Rat).SetString(digits); ok && x.IsInt() {
			return x.Num().String()
		}
	}
	return value
}
