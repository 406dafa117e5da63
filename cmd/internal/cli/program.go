// Package cli is what gconv and gsample share on the command line: parsing,
// help, completion, signals, exit codes, progress and the flags for text input.
//
// urfave/cli parses the flags and runs the action. Left alone, it would ignore
// flags after a file name, take a mistyped command for a file and print usage
// errors on standard output. So the arguments are sorted first, and it sees one
// command, its flags, and then its operands.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/gmotif/gmotif/internal/text/spelling"
	"github.com/gmotif/gmotif/internal/version"
	urfave "github.com/urfave/cli/v2"
)

// A Command is a subcommand, or what a program does without one.
type Command struct {
	Name        string
	Summary     string   // one line, in lower case and without a full stop
	Operands    string   // such as "INPUT... OUTPUT"; it also sets how many there may be, and [NAME] is optional
	Description string   // paragraphs for --help, already wrapped
	Examples    []string // shell lines; one that starts with # explains the next

	// Flags name their value in backquotes within Usage. Help groups them by
	// Category, and shows any default that is not zero.
	Flags []urfave.Flag

	// Action finds its context in c.Context, its operands in c.Args(), and its
	// streams in c.App.Reader, Writer and ErrWriter. ExitCode judges its error.
	Action urfave.ActionFunc
}

// A Program is a Command, named after the executable, with subcommands. It gains
// --help, --version and the commands help and completion.
type Program struct {
	Command
	Commands []Command
	Choices  map[string][]string // by flag name, values for the shell to complete
}

// Streams are a run's standard input, output and error.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

// Main runs the program as the process, and exits. The first interrupt cancels
// the action's context, and the second kills.
func (p Program) Main() {
	os.Exit(p.Run(interruptible(), os.Args[1:], Streams{os.Stdin, os.Stdout, os.Stderr}))
}

// Run runs the program on args, which lack its name, and returns the exit code.
func (p Program) Run(ctx context.Context, args []string, s Streams) int {
	p.Commands = append(slices.Clip(p.Commands), p.completionCommand())
	out := &pipeWriter{w: s.Out}
	s.Out = out
	command, err := p.dispatch(ctx, args, s)
	if out.closed.Load() {
		return ExitOK
	}
	if err != nil && ctx.Err() != nil {
		err = interrupted(err)
	}
	code := ExitCode(err)
	if err != nil && err.Error() != "" {
		fmt.Fprintf(s.Err, "%s: %s\n", p.Name, printable(spelling.Flags(err)))
	}
	if code == ExitUsage && len(args) > 0 {
		fmt.Fprintf(s.Err, "Run '%s --help' for usage.\n", p.title(command))
	}
	return code
}

// dispatch runs the command that args name, and returns it.
func (p *Program) dispatch(ctx context.Context, args []string, s Streams) (*Command, error) {
	switch {
	case len(args) == 0:
		_, _ = io.WriteString(s.Err, p.help(&p.Command))
		return &p.Command, Exit(ExitUsage, nil)
	case args[0] == completeWord:
		return &p.Command, p.complete(s.Out, args[1:])
	}
	line := p.sort(args)
	var err error
	switch {
	case line.help:
		_, err = io.WriteString(s.Out, p.help(line.command))
	case line.version:
		_, err = fmt.Fprintln(s.Out, p.Name, version.String())
	default:
		if err = p.check(line); err == nil {
			err = p.app(line, s).RunContext(ctx, line.args(p.Name))
		}
	}
	return line.command, err
}

func (p *Program) app(line commandLine, s Streams) *urfave.App {
	return &urfave.App{
		Name: p.title(line.command), Flags: line.command.Flags, Action: line.command.Action,
		Reader: s.In, Writer: s.Out, ErrWriter: s.Err,
		HideHelp: true, HideVersion: true, DisableSliceFlagSeparator: true,
		OnUsageError:   func(_ *urfave.Context, err error, _ bool) error { return line.explain(err) },
		ExitErrHandler: func(*urfave.Context, error) {},
	}
}

// title returns what a user types to run c.
func (p *Program) title(c *Command) string {
	if c == &p.Command {
		return p.Name
	}
	return p.Name + " " + c.Name
}

// command returns the subcommand of a name, or nil.
func (p *Program) command(name string) *Command {
	if i := slices.IndexFunc(p.Commands, func(c Command) bool { return c.Name == name }); i >= 0 {
		return &p.Commands[i]
	}
	return nil
}

func (p *Program) commandNames() []string {
	var names []string
	for _, c := range p.Commands {
		names = append(names, c.Name)
	}
	return append(names, "help")
}

// all returns the program's own command and then its subcommands.
func (p *Program) all() []*Command {
	all := []*Command{&p.Command}
	for i := range p.Commands {
		all = append(all, &p.Commands[i])
	}
	return all
}

// flag returns the flag of a name, or nil.
func (c *Command) flag(name string) urfave.Flag {
	for _, f := range c.Flags {
		if slices.Contains(f.Names(), name) {
			return f
		}
	}
	return nil
}

func (c *Command) flagNames() []string {
	var names []string
	for _, f := range c.Flags {
		names = append(names, f.Names()...)
	}
	return append(names, "help", "version")
}

func takesValue(f urfave.Flag) bool {
	doc, ok := f.(urfave.DocGenerationFlag)
	return ok && doc.TakesValue()
}

// IsSet reports whether the command line has the flag, under any of its names. The method of
// that name runs a regular expression on every flag's name in each call, which slows a short run.
func IsSet(c *urfave.Context, name string) bool { return slices.Contains(c.FlagNames(), name) }

// Dashed returns a flag's name as it is typed.
func Dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}
