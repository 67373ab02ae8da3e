package kernel

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strings"
)

// NewTerminal returns an Output that writes plain text to out, and reads
// answers from in, which may be nil.
func NewTerminal(out io.Writer, in io.Reader) Output {
	t := &terminal{out: out}
	if in != nil {
		t.in = bufio.NewReader(in)
	}
	return t
}

type terminal struct {
	out     io.Writer
	in      *bufio.Reader
	pending chan string // a read that an interrupt left under way; closed at the end of input
}

var errNoInput = errors.New("there is no more input to read; `moves=[…]` gives the answers in advance")

// Print ignores a closed pipe, as `automata run FILE | head` leaves.
func (t *terminal) Print(text string) { _, _ = io.WriteString(t.out, text) }

func (t *terminal) Display(bundle map[string]any) {
	if text, _ := bundle["text/plain"].(string); strings.Contains(text, "\n") {
		t.Print(text + "\n\n")
	} else {
		t.Print(text + "\n")
	}
}

func (t *terminal) Result(bundle map[string]any) { t.Display(bundle) }

func (t *terminal) Progress(string) {}

func (t *terminal) Input(ctx context.Context, prompt string) (string, error) {
	if t.in == nil {
		return "", errNoInput
	}
	t.Print(prompt)
	if t.pending == nil {
		t.pending = make(chan string, 1)
		go func(read chan<- string) {
			if line, err := t.in.ReadString('\n'); line != "" || err == nil {
				read <- line
			}
			close(read)
		}(t.pending)
	}
	select {
	case <-ctx.Done():
		return "", context.Cause(ctx)
	case line, ok := <-t.pending:
		if t.pending = nil; !ok {
			return "", errNoInput
		}
		return strings.TrimRight(line, "\r\n"), nil
	}
}
