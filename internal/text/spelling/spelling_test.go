package spelling

import (
	"context"
	"errors"
	"fmt"
	"testing"
)

type Options struct {
	SkipBadLines bool
	TempDir      string
}

func TestFlagsBecomeOptionsAndComeBack(t *testing.T) {
	names := Of[Options](Names{"tmp": "Options.TempDir"})
	for flags, options := range map[string]string{
		"use --skip-bad-lines, or (--tmp)":             "use Options.SkipBadLines, or (Options.TempDir)",
		"--tmp is full":                                "Options.TempDir is full",
		"convert it with gconv --edge-label COL":       "convert it with convert.Options.EdgeLabel COL",
		`the id "a --tmp \" --tmp" needs --tmp`:        `the id "a --tmp \" --tmp" needs Options.TempDir`,
		"a--tmp.csv has --no-such-flag and uses --tmp": "a--tmp.csv has --no-such-flag and uses Options.TempDir",
	} {
		cause := errors.New(flags)
		err := fmt.Errorf("reading: %w", names.Error(cause))
		if err.Error() != "reading: "+options || Flags(err) != "reading: "+flags || !errors.Is(err, cause) {
			t.Errorf("%q became %q, and then %q", flags, err, Flags(err))
		}
	}
	if names.Error(nil) != nil || names.Error(context.Canceled) != context.Canceled {
		t.Error("an error without flags was wrapped")
	}
}
