package cli

import (
	"fmt"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"
)

const (
	helpWidth  = 80
	helpColumn = 26 // where the text beside a command or flag starts
)

func (p *Program) help(c *Command) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s\n\nUsage:\n  %s\n", p.title(c), c.Summary, p.synopsis(c))
	if c == &p.Command {
		for i := range p.Commands {
			fmt.Fprintf(&b, "  %s\n", p.synopsis(&p.Commands[i]))
		}
	}
	if c.Description != "" {
		fmt.Fprintf(&b, "\n%s\n", strings.TrimSpace(c.Description))
	}
	if len(c.Examples) > 0 {
		fmt.Fprintf(&b, "\nExamples:\n  %s\n", strings.Join(c.Examples, "\n  "))
	}
	if c == &p.Command {
		b.WriteString("\nCommands:\n")
		for _, sub := range p.Commands {
			writeEntry(&b, sub.Name, sub.Summary)
		}
	}
	writeFlags(&b, append(slices.Clip(c.Flags),
		&urfave.BoolFlag{Name: "help", Aliases: []string{"h"}, Usage: "print the help of a command"},
		&urfave.BoolFlag{Name: "version", Usage: "print the version"}))
	return b.String()
}

func (p *Program) synopsis(c *Command) string {
	words := []string{p.title(c)}
	if len(c.Flags) > 0 {
		words = append(words, "[flags]")
	}
	return strings.TrimSpace(strings.Join(append(words, c.Operands), " "))
}

// writeFlags lists the categories in the order of their first flags.
func writeFlags(b *strings.Builder, flags []urfave.Flag) {
	var categories []string
	for _, f := range flags {
		if !slices.Contains(categories, category(f)) {
			categories = append(categories, category(f))
		}
	}
	for _, name := range categories {
		fmt.Fprintf(b, "\n%s:\n", name)
		for _, f := range flags {
			if visible, ok := f.(urfave.VisibleFlag); category(f) == name && (!ok || visible.IsVisible()) {
				term, text := describe(f)
				writeEntry(b, term, text)
			}
		}
	}
}

func category(f urfave.Flag) string {
	if c, ok := f.(urfave.CategorizableFlag); ok && c.GetCategory() != "" {
		return c.GetCategory()
	}
	return "Flags"
}

func describe(f urfave.Flag) (term, text string) {
	var names []string
	for _, name := range f.Names() {
		names = append(names, Dashed(name))
	}
	term = strings.Join(names, ", ")
	doc, ok := f.(urfave.DocGenerationFlag)
	if !ok {
		return term, ""
	}
	parts := strings.Split(doc.GetUsage(), "`")
	text = strings.Join(parts, "")
	if !doc.TakesValue() {
		return term, text
	}
	if value := doc.GetDefaultText(); !slices.Contains([]string{"", "0", "0s"}, value) {
		text += " (default: " + strings.Trim(value, `"`) + ")"
	}
	if len(parts) < 3 {
		return term + " VALUE", text
	}
	return term + " " + parts[1], text
}

// writeEntry writes a term, and its text wrapped in a column beside it.
func writeEntry(b *strings.Builder, term, text string) {
	line := fmt.Sprintf("  %-*s ", helpColumn-4, term)
	for _, word := range strings.Fields(text) {
		if len(line)+1+len(word) > helpWidth {
			b.WriteString(line + "\n")
			line = strings.Repeat(" ", helpColumn-1)
		}
		line += " " + word
	}
	b.WriteString(line + "\n")
}
