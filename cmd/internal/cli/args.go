package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/internal/text/suggest"
)

// A commandLine holds arguments by their role, wherever they stood.
type commandLine struct {
	command       *Command
	flags         []givenFlag
	operands      []string
	help, version bool
	literal       bool // "--" came before the first operand, so that is no command
}

type givenFlag struct {
	name, value string
	hasValue    bool
}

func (p *Program) sort(args []string) commandLine {
	line := commandLine{command: &p.Command}
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			line.literal = len(line.operands) == 0
			line.operands = append(line.operands, args[i+1:]...)
			return line
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			p.addWord(&line, arg)
		default:
			var f givenFlag
			f.name, f.value, f.hasValue = strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
			if !f.hasValue && i+1 < len(args) && p.wantsValue(line.command, f.name) {
				i++
				f.value, f.hasValue = args[i], true
			}
			line.help = line.help || f.name == "help" || f.name == "h"
			line.version = line.version || f.name == "version"
			line.flags = append(line.flags, f)
		}
	}
	return line
}

func (p *Program) addWord(line *commandLine, word string) {
	first := line.command == &p.Command && len(line.operands) == 0
	switch c := p.command(word); {
	case first && c != nil:
		line.command = c
	case first && word == "help":
		line.help = true
	default:
		line.operands = append(line.operands, word)
	}
}

// wantsValue also asks the other commands, since a flag may precede its own.
func (p *Program) wantsValue(current *Command, name string) bool {
	for _, c := range append([]*Command{current}, p.all()...) {
		if f := c.flag(name); f != nil {
			return takesValue(f)
		}
	}
	return false
}

// args returns the line in the one order that urfave/cli reads correctly.
func (line commandLine) args(program string) []string {
	args := []string{program}
	for _, f := range line.flags {
		// urfave/cli refuses a flag that is given by two of its names, as in -q --quiet.
		f.name = line.command.flag(f.name).Names()[0]
		if f.hasValue {
			args = append(args, "--"+f.name+"="+wholeNumber(line.command.flag(f.name), f.value))
		} else {
			args = append(args, "--"+f.name)
		}
	}
	return append(append(args, "--"), line.operands...)
}

// check finds every fault of a line but a bad value.
func (p *Program) check(line commandLine) error {
	if err := p.checkCommand(line); err != nil {
		return err
	}
	for _, given := range line.flags {
		switch f := line.command.flag(given.name); {
		case f == nil:
			return p.unknownFlag(line.command, given.name)
		case takesValue(f) && !given.hasValue:
			return Usagef("%s needs a value", Dashed(given.name))
		}
	}
	for _, f := range line.command.Flags {
		if required, ok := f.(urfave.RequiredFlag); ok && required.IsRequired() {
			if err := line.checkRequired(f); err != nil {
				return err
			}
		}
	}
	return line.checkOperands()
}

// checkRequired wants one value. A required flag states the question, so a second
// value is a second question, and no setting that overrides the first.
func (line commandLine) checkRequired(f urfave.Flag) error {
	var values []string
	for _, given := range line.flags {
		if slices.Contains(f.Names(), given.name) && !slices.Contains(values, given.value) {
			values = append(values, given.value)
		}
	}
	switch name := Dashed(f.Names()[0]); {
	case len(values) == 0:
		return Usagef("%s is required", name)
	case len(values) > 1:
		return Usagef("%s is given as both %q and %q; make one run for each", name, values[0], values[1])
	}
	return nil
}

// checkCommand refuses a first operand that is no file but nearly a command.
func (p *Program) checkCommand(line commandLine) error {
	if line.command != &p.Command || line.literal || len(line.operands) == 0 {
		return nil
	}
	word := line.operands[0]
	if _, err := os.Lstat(word); err == nil || strings.ContainsAny(word, `./\`) {
		return nil
	}
	if meant := suggest.Suggest(word, p.commandNames()); meant != "" {
		return Usagef("%q is neither a command nor a file; did you mean %q?", word, meant)
	}
	return nil
}

func (p *Program) unknownFlag(current *Command, name string) error {
	for _, c := range p.all() {
		if c.flag(name) != nil {
			return Usagef("%s is a flag of '%s', not of '%s'", Dashed(name), p.title(c), p.title(current))
		}
	}
	if len(name) > 1 && takesValue(current.flag(name[:1])) && '0' <= name[1] && name[1] <= '9' {
		return Usagef("unknown flag -%s; did you mean -%s %s?", name, name[:1], name[1:])
	}
	if meant := suggest.Suggest(name, current.flagNames()); meant != "" {
		return Usagef("unknown flag %s; did you mean %s?", Dashed(name), Dashed(meant))
	}
	return Usagef("unknown flag %s", Dashed(name))
}

func (line commandLine) checkOperands() error {
	names := strings.Fields(line.command.Operands)
	required := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name[0] == '[' })
	switch n := len(line.operands); {
	case n < len(required):
		return Usagef("missing %s", strings.Join(required[n:], " "))
	case n > len(names) && !strings.Contains(line.command.Operands, "..."):
		return Usagef("unexpected argument %q; expected only %s", line.operands[len(names)], line.command.Operands)
	}
	return nil
}

// explain rewords package flag's complaint about a value.
func (line commandLine) explain(err error) error {
	for _, given := range line.flags {
		f := line.command.flag(given.name)
		for _, form := range []string{"invalid value %q for flag -%s: ", "invalid boolean value %q for -%s: "} {
			cause, ok := strings.CutPrefix(err.Error(), fmt.Sprintf(form, wholeNumber(f, given.value), f.Names()[0]))
			if cause == "parse error" {
				cause = "expected " + expected(f)
			}
			if ok {
				return Usagef("%s %q: %s", Dashed(given.name), given.value, cause)
			}
		}
	}
	return Exit(ExitUsage, err)
}

func expected(f urfave.Flag) string {
	switch f.(type) {
	case *urfave.BoolFlag:
		return "no value, true or false"
	case *urfave.DurationFlag:
		return "a time such as 90s, 10m or 2h"
	case *urfave.Float64Flag:
		return "a number"
	case *urfave.UintFlag, *urfave.Uint64Flag:
		return "a whole number, 0 or more"
	}
	return "a whole number"
}
