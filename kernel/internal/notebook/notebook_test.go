package notebook

import (
	"io"
	"slices"
	"strings"
	"testing"

	"automata/kernel"
)

const asJupyterWritesIt = `{
 "cells": [
  {
   "attachments": {
    "a.png": {
     "image/png": "AAAA"
    }
   },
   "cell_type": "markdown",
   "id": "intro",
   "metadata": {},
   "source": [
    "# <ε> & \"δ\"\n",
    "text"
   ]
  },
  {
   "cell_type": "code",
   "execution_count": 7,
   "id": "work",
   "metadata": {
    "nbgrader": {
     "points": 2.50,
     "serial": 12345678901234567890
    }
   },
   "outputs": [
    {
     "name": "stdout",
     "output_type": "stream",
     "text": [
      "1\n"
     ]
    }
   ],
   "source": []
  }
 ],
 "from the future": [],
 "metadata": {},
 "nbformat": 4,
 "nbformat_minor": 5
}
`

func mustParse(t *testing.T, source string) *Notebook {
	t.Helper()
	nb, err := Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	return nb
}

func mustMarshal(t *testing.T, nb *Notebook) string {
	t.Helper()
	data, err := nb.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestRoundTripChangesNothing(t *testing.T) {
	if got := mustMarshal(t, mustParse(t, asJupyterWritesIt)); got != asJupyterWritesIt {
		t.Fatal(got)
	}
}

func TestCellIDsBecomeUnique(t *testing.T) {
	nb := mustParse(t, `{"nbformat":4,"nbformat_minor":5,"cells":[]}`)
	for _, id := range []string{"", "cell-1", "cell-1", "not valid"} {
		nb.Cells = append(nb.Cells, &Cell{Type: "raw", id: id})
	}
	if got, want := nb.cellIDs(), []string{"cell-2", "cell-1", "cell-3", "cell-4"}; !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
	if nb.minor = 4; strings.Contains(mustMarshal(t, nb), `"id"`) {
		t.Fatal("format 4.4 allows no ids")
	}
}

var damaged = map[string]string{
	" \n":                           "empty",
	"<!DOCTYPE html>":               "web page",
	"dfa M {}":                      "not a notebook",
	`{}`:                            "not a notebook",
	`{"cells": [`:                   "cut short",
	"{\n\"cells\": [\n<<<<<<< HEAD": "line 3",
	`{"nbformat":4,"cells":[]} {}`:  "after its end",
	`{"nbformat":3}`:                "format 3",
	`{"nbformat":4,"cells":{}}`:     "no list of cells",
	`{"nbformat":4,"cells":[null]}`: "cell 1",
	`{"nbformat":4,"cells":[{"cell_type":"code","source":[1]}]}`: "not text",
	`{"a":` + strings.Repeat("[", 20_000):                        "depth",
}

func TestDamageIsNamed(t *testing.T) {
	for source, want := range damaged {
		if _, err := Parse(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", source, err, want)
		}
	}
}

// FuzzParse checks that whatever is read can be written, and then stays the same.
func FuzzParse(f *testing.F) {
	f.Add(asJupyterWritesIt)
	f.Add(`{"nbformat":4,"metadata":7,"cells":[{"cell_type":"code","source":"\ud800\r\n","metadata":{"tags":[{}]},"outputs":[{"data":{"text/html":"a\nb"}},3]}]}`)
	for source := range damaged {
		f.Add(source[:min(len(source), 100)])
	}
	f.Fuzz(func(t *testing.T, source string) {
		nb, err := Parse(source)
		if err != nil {
			return
		}
		written := mustMarshal(t, nb)
		again := mustParse(t, written)
		for i, cell := range nb.Cells {
			if other := again.Cells[i]; cell.Source != other.Source || cell.HasTag("x") != other.HasTag("x") {
				t.Fatalf("cell %d changed from %v to %v", i+1, cell, other)
			}
		}
		if rewritten := mustMarshal(t, again); rewritten != written {
			t.Fatalf("%s\nbecame\n%s", written, rewritten)
		}
	})
}

func TestRunFollowsJupytersTags(t *testing.T) {
	nb := mustParse(t, `{"nbformat":4,"cells":[
		{"cell_type":"markdown","source":"prose"},
		{"cell_type":"code","source":"print(1)\nprint(2)\n3\n4"},
		{"cell_type":"code","source":"assert false","metadata":{"tags":["skip-execution"]}},
		{"cell_type":"code","source":"assert false","metadata":{"tags":["raises-exception"]}},
		{"cell_type":"code","source":"assert false"},
		{"cell_type":"code","source":"5","execution_count":9,"outputs":[{"output_type":"stream"}]}]}`)
	session, err := kernel.NewSession(kernel.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	if err := nb.Run(t.Context(), session, kernel.NewTerminal(io.Discard, nil), false); err == nil || !strings.HasPrefix(err.Error(), "cell 5: AssertionError") {
		t.Fatal(err)
	}
	for i, want := range []struct {
		count   int
		outputs string
	}{{0, ""}, {1, "stream display_data execute_result"}, {0, ""}, {2, "error"}, {3, "error"}, {0, ""}} {
		var kinds []string
		for _, output := range nb.Cells[i].Outputs {
			kinds = append(kinds, output["output_type"].(string))
		}
		if got := strings.Join(kinds, " "); got != want.outputs || nb.Cells[i].Count != want.count {
			t.Errorf("cell %d: [%d] %q, want %v", i+1, nb.Cells[i].Count, got, want)
		}
	}
}
