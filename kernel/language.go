package kernel

import (
	"context"
	"errors"
	"strings"
	"unicode"

	"automata/kernel/internal/eval"
	"automata/kernel/internal/wire"
)

// language is a Session as the protocol sees it.
type language struct{ *Session }

func (l language) Execute(ctx context.Context, code string, out wire.Output) error {
	var failed *Error
	if errors.As(l.Run(ctx, code, out), &failed) {
		return &wire.Failure{Name: failed.Name, Message: failed.Message, Traceback: failed.Traceback()}
	}
	return nil
}

// Traceback returns the lines that a notebook shows for the error.
func (e *Error) Traceback() []string {
	const bold, plain = "\x1b[1m", "\x1b[0m"
	// Control characters in users' text must not act as colours or links.
	message := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return unicode.ReplacementChar
		}
		return r
	}, e.Message)
	lines := []string{bold + e.Name + plain + ": " + message}
	if e.Excerpt != "" {
		lines = append(lines, strings.Split("\n"+e.Excerpt, "\n")...)
	}
	return lines
}

func (l language) Complete(code string, cursor int) (matches []wire.Match, start, end int) {
	completions, start := l.names.Complete(code, cursor)
	for _, completion := range completions {
		matches = append(matches, wire.Match(completion))
	}
	return matches, start, cursor
}

func (l language) Inspect(ctx context.Context, code string, cursor int) wire.Bundle {
	block := l.names.Inspect(code, cursor)
	if block == nil {
		return nil
	}
	bundle, err := l.renderer.Bundle(ctx, block)
	if err != nil {
		return nil
	}
	return bundle
}

func (language) IsComplete(code string) (status, indent string) { return eval.IsComplete(code) }
