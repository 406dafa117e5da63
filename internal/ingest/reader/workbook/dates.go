package workbook

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
	"github.com/gmotif/gmotif/internal/ingest/reader/xmlwalk"
)

// A date is stored as a number of days, and only its style tells it from an id.

// literalParts matches the parts of a number format that are shown as they are.
var literalParts = pattern.Lazy(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

// isBuiltInDate reports whether one of the number formats of ECMA-376 shows a date or time.
func isBuiltInDate(format int) bool {
	return 14 <= format && format <= 22 || 27 <= format && format <= 36 || 45 <= format && format <= 47 || 50 <= format && format <= 58
}

func (b *Workbook) readStyles(part string) error {
	custom := map[int]bool{}
	return b.readPart(part, func(w *xmlwalk.Walker, list xmlwalk.Element) error {
		return w.Children(func(e xmlwalk.Element) error {
			format, _ := strconv.Atoi(e.Get("numFmtId"))
			switch {
			case list.Is("numFmts"):
				custom[format] = strings.ContainsAny(literalParts().ReplaceAllString(e.Get("formatCode"), ""), "dmyhsDMYHS")
			case list.Is("cellXfs"):
				isDate, defined := custom[format]
				b.isDate = append(b.isDate, isDate || !defined && isBuiltInDate(format))
			}
			if err := b.take(limit.EntryBytes); err != nil {
				return err
			}
			return w.Skip(e)
		})
	})
}

// appendDate appends a number of days in the form of ISO 8601.
func (b *Workbook) appendDate(text []byte, days float64) []byte {
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if b.since1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	const secondsPerDay = 24 * 60 * 60
	layout := time.DateTime
	if days == math.Trunc(days) {
		layout = time.DateOnly
	}
	return time.Unix(epoch.Unix()+int64(math.Round(days*secondsPerDay)), 0).UTC().AppendFormat(text, layout)
}
