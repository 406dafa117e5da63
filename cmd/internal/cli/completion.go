package cli

import (
	"io"
	"strings"

	urfave "github.com/urfave/cli/v2"
)

// The shells' scripts hold no flags, so they never go stale. They run the program
// with completeWord and the words so far, and it prints a candidate a line, and
// filesMark if file names fit too.
const (
	completeWord = "__complete"
	filesMark    = ":files"
)

const bashScript = `_PROGRAM() {
	local word
	COMPREPLY=()
	while IFS= read -r word; do
		if [[ $word == :files ]]; then
			compopt -o filenames 2>/dev/null
			mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "${COMP_WORDS[COMP_CWORD]}")
		else
			COMPREPLY+=("$word")
		fi
	done < <(PROGRAM __complete "${COMP_WORDS[@]:1:COMP_CWORD}")
}
complete -o default -F _PROGRAM PROGRAM
`

const zshScript = `#compdef PROGRAM
_PROGRAM() {
	local -a found
	found=(${(f)"$(PROGRAM __complete "${(@)words[2,CURRENT]}")"})
	compadd -- ${found:#:files}
	if (( ${found[(Ie):files]} )); then
		_files
	fi
}
if [[ $funcstack[1] == _PROGRAM ]]; then
	_PROGRAM
else
	compdef _PROGRAM PROGRAM
fi
`

const fishScript = `function __PROGRAM_complete
	set -l current (commandline -ct)
	for word in (PROGRAM __complete (commandline -opc)[2..] "$current")
		if test "$word" = :files
			__fish_complete_path "$current"
		else
			printf '%s\n' $word
		end
	end
end
complete -c PROGRAM -f -a '(__PROGRAM_complete)'
`

func (p *Program) completionCommand() Command {
	return Command{
		Name: "completion", Operands: "bash|zsh|fish",
		Summary: "print the script that makes a shell complete commands and flags",
		Examples: []string{
			"source <(" + p.Name + " completion bash)",
			"source <(" + p.Name + " completion zsh)",
			p.Name + " completion fish | source",
		},
		Action: func(c *urfave.Context) error {
			script, ok := map[string]string{"bash": bashScript, "zsh": zshScript, "fish": fishScript}[c.Args().First()]
			if !ok {
				return Usagef("no completion for %q; choose bash, zsh or fish", c.Args().First())
			}
			_, err := io.WriteString(c.App.Writer, strings.ReplaceAll(script, "PROGRAM", p.Name))
			return err
		},
	}
}

// complete prints what the last of the words could become.
func (p *Program) complete(w io.Writer, words []string) error {
	if len(words) == 0 {
		words = []string{""}
	}
	partial := words[len(words)-1]
	var b strings.Builder
	for _, candidate := range p.candidates(p.sort(words[:len(words)-1]), partial) {
		if candidate == filesMark || strings.HasPrefix(candidate, partial) {
			b.WriteString(candidate + "\n")
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (p *Program) candidates(line commandLine, partial string) []string {
	if n := len(line.flags); n > 0 && !line.flags[n-1].hasValue && p.wantsValue(line.command, line.flags[n-1].name) {
		if choices, ok := p.Choices[line.flags[n-1].name]; ok {
			return choices
		}
		return []string{filesMark}
	}
	switch {
	case strings.HasPrefix(partial, "-"):
		names := line.command.flagNames()
		for i, name := range names {
			names[i] = Dashed(name)
		}
		return names
	case line.command == &p.Command && len(line.operands) == 0:
		return append(p.commandNames(), filesMark)
	case strings.Contains(line.command.Operands, "|"):
		return strings.Split(line.command.Operands, "|")
	}
	return []string{filesMark}
}
