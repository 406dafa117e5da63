package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Size is a number of bytes. A *Size is the value of a urfave.GenericFlag.
type Size int64

const sizePrefixes = "KMGTP"

// Set reads a size such as 512MiB or 1.5GB. KiB, MiB and so on are powers of
// 1024, as are the bare letters K, M and G. KB, MB and so on are powers of 1000.
func (s *Size) Set(text string) error {
	number := strings.TrimRightFunc(text, func(r rune) bool { return r != '.' && (r < '0' || r > '9') })
	unit, ok := sizeUnit(strings.ToUpper(strings.TrimSpace(text[len(number):])))
	x, err := strconv.ParseFloat(number, 64)
	switch {
	case !ok || err != nil || strings.Trim(number, "0123456789.") != "":
		return errors.New("expected a size such as 512MiB or 2GiB")
	case x*unit >= math.MaxInt64:
		return errors.New("the size is too large")
	case x*unit < 1:
		return errors.New("the size must be positive")
	}
	*s = Size(math.Round(x * unit))
	return nil
}

func sizeUnit(name string) (bytes float64, ok bool) {
	if name == "" || name == "B" {
		return 1, true
	}
	power := float64(strings.IndexByte(sizePrefixes, name[0]) + 1)
	if name[1:] == "B" {
		return math.Pow(1000, power), power > 0
	}
	return math.Pow(1024, power), power > 0 && (name[1:] == "" || name[1:] == "IB")
}

// String returns the size to about three digits, such as "1.5 GiB".
func (s Size) String() string {
	if s < 1024 {
		return fmt.Sprintf("%d B", int64(s))
	}
	x, prefix := float64(s)/1024, 0
	for ; x >= 1023.5 && prefix < len(sizePrefixes)-1; prefix++ {
		x /= 1024
	}
	digits := 1
	if x >= 100 {
		digits = 0
	}
	return fmt.Sprintf("%.*f %ciB", digits, x, sizePrefixes[prefix])
}

// Count returns n with commas between the thousands.
func Count[N int | int64 | uint32 | uint64](n N) string {
	digits := fmt.Sprint(n)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
