// Package spelling names an option in the words of whoever set it. The engine's
// messages name the commands' flags, such as --skip-bad-lines. A public package
// respells them at its border as its fields, such as Options.SkipBadLines, and the
// commands ask for the flags back.
package spelling

import (
	"errors"
	"reflect"
	"regexp"
	"strings"
	"sync"
)

// Names maps a flag, without its dashes, to what a Go program calls it.
type Names map[string]string

// Of returns the names of the fields of the struct T, each under the flag that its
// words make, together with the irregular ones.
func Of[T any](irregular Names) Names {
	names, t := Names{}, reflect.TypeFor[T]()
	for field := range t.Fields() {
		names[flagOf(field.Name)] = t.Name() + "." + field.Name
	}
	for flag, name := range irregular {
		names[flag] = name
	}
	return names
}

// flagOf turns SkipBadLines into skip-bad-lines.
func flagOf(field string) string {
	var flag strings.Builder
	for i, r := range field {
		if i > 0 && 'A' <= r && r <= 'Z' {
			flag.WriteByte('-')
		}
		flag.WriteRune(r)
	}
	return strings.ToLower(flag.String())
}

// flagOrQuotation also matches quoted text, which is the user's and is passed over.
var flagOrQuotation = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|(?:^|[\s(])(?:gconv )?--[a-z][a-z-]*`)
})

// Text returns the message with its flags respelled. A flag that is written after
// "gconv" is an option of package convert.
func (n Names) Text(message string) string {
	if !strings.Contains(message, "--") {
		return message
	}
	return flagOrQuotation().ReplaceAllStringFunc(message, func(match string) string {
		before, flag, _ := strings.Cut(match, "--")
		if strings.HasPrefix(match, `"`) {
			return match
		}
		if space, ofConvert := strings.CutSuffix(before, "gconv "); ofConvert {
			return space + "convert.Options." + fieldOf(flag)
		}
		if name, known := n[flag]; known {
			return before + name
		}
		return match
	})
}

// fieldOf turns skip-bad-lines into SkipBadLines.
func fieldOf(flag string) string {
	var field strings.Builder
	for word := range strings.FieldsFuncSeq(flag, func(r rune) bool { return r == '-' }) {
		field.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return field.String()
}

// A respelled error is its cause in other words.
type respelled struct {
	cause   error
	message string
}

func (e *respelled) Error() string { return e.message }
func (e *respelled) Unwrap() error { return e.cause }

// Error returns err with its flags respelled. One that names no flag, such as a
// context's, comes back as it is, so it still compares equal.
func (n Names) Error(err error) error {
	if err == nil {
		return nil
	}
	if message := n.Text(err.Error()); message != err.Error() {
		return &respelled{err, message}
	}
	return err
}

// Flags returns the message of err as it was before it was respelled.
func Flags(err error) string {
	if e, ok := errors.AsType[*respelled](err); ok {
		return strings.Replace(err.Error(), e.message, Flags(e.cause), 1)
	}
	return err.Error()
}
