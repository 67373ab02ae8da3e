package eval

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"automata/core/format"
	"automata/core/format/att"
	"automata/core/format/csv"
	"automata/core/format/jflap"
	"automata/core/format/lex"
	"automata/core/format/mata"
	"automata/core/format/text"
	"automata/core/pda"
	"automata/internal/page"
	"automata/internal/view"
	"automata/kernel/internal/syntax"
)

var jflapOptions = []string{"labels", "accept", "stack", "alphabet"}

func init() {
	declare(builtin{
		name: "load", topic: topicFiles,
		params: []param{
			arg("file", aText), choice("as", "automaton", "transducer", "graph"), option("encoding", aText), option("epsilon", aName),
			choice("labels", "literal", "intended", "symbols"), choice("accept", "final", "empty"), option("stack", aText), option("alphabet", someNames),
		},
		summary: "Reads a file, by its extension: `.aut` (a script, whose names it defines), `.jff` and `.jflap` (JFLAP), `.att` (foma and OpenFst), `.mata`, " +
			"`.csv` (a transition table, or with `as=\"graph\"` a list of edges) and `.l` (lex). `encoding=` names a code page, and `epsilon=` the label of an `.att` file that means ε. " +
			"For JFLAP, `labels=\"intended\"` reads `0,1`, `0..9` and `λ` as their author meant them; `accept=` and `stack=` set up a pushdown automaton, and `alphabet=` a Turing machine.",
		example: "save(minimize(/a*b/), \"example.jff\", overwrite=true)\nload(\"example.jff\")",
		aliases: []string{"open", "read", "import", "include", "read_file"},
		run:     load,
	})
}

func load(c *call) Value {
	name := c.fileName()
	if filepath.Ext(name) == "" {
		_ = c.openFile(name).Close() // the message for a missing file has the better advice
	}
	f := c.fileFormat(name, func(f fileFormat) bool { return f.load != nil })
	for _, p := range c.form.options() {
		if c.has(p.name) && p.name != "encoding" && !slices.Contains(f.options, p.name) {
			fail(valueError, c.arg(p.name), "`%s=` has no meaning for a `%s` file.", p.name, f.extension)
		}
	}
	file := c.openFile(name)
	defer func() { _ = file.Close() }()
	return f.load(c, file)
}

// fileText reads and decodes a whole file.
func (c *call) fileText(file *openFile) string {
	const copies = 4 // the bytes, and what decoding makes of them
	c.meter.Reserve(int(file.size), copies)
	defer c.meter.Release(int(file.size), copies)
	data := make([]byte, file.size)
	_, err := io.ReadFull(file.reader(), data)
	c.checkFile(file.name, err)
	if c.has("encoding") {
		decoded, err := text.DecodeAs(data, c.text("encoding"))
		c.checkFile(file.name, err)
		return decoded
	}
	decoded, warning, err := text.Decode(data)
	c.checkFile(file.name, err)
	if warning != "" {
		c.showRemarks(file.name, []format.Remark{{Text: warning + " Or name the encoding, as in `encoding=\"windows-1252\"`.", Warning: true}})
	}
	return decoded
}

// reader starts at the top, and stops at the size that was checked, even if the file grows.
func (f *openFile) reader() io.Reader { return io.NewSectionReader(f, 0, f.size) }

// loaded returns a function that takes the results of a reader.
func (c *call) loaded(file *openFile) func(any, []format.Remark, error) Value {
	return func(value any, remarks []format.Remark, err error) Value {
		c.checkFile(file.name, err)
		c.showRemarks(file.name, remarks)
		return c.wrap(value)
	}
}

// loadScript gives the value of the name that the script defines last.
func loadScript(c *call, file *openFile) Value {
	if file.size > 4*maxCellBytes { // in any encoding
		fail(limitError, c.arg("file"), "`%s` is larger than %s, the limit for a script.", fileLabel(file.name), byteSize(maxCellBytes))
	}
	names := c.runFile(file.name, c.fileText(file))
	if len(names) == 0 {
		return nothing
	}
	last, _ := c.scope.find(names[len(names)-1])
	if !last.written {
		if c.computed == nil {
			c.computed = map[syntax.Span]bool{}
		}
		c.computed[c.Span] = true
	}
	if len(names) > 1 {
		shown := view.Each(names, func(name string) page.Text { return page.Code(name) })
		c.note(page.T(page.Code(fileLabel(file.name)), " defines ", view.And(shown), ". This is the last."))
	}
	return last.value
}

func loadJFLAP(c *call, file *openFile) Value {
	options := jflap.Options{Alphabet: c.texts("alphabet")}
	if c.has("labels") {
		options.Labels = map[string]jflap.Labels{"literal": jflap.Literal, "intended": jflap.Intended, "symbols": jflap.Symbols}[c.text("labels")]
	}
	if c.has("accept") {
		options.Acceptance = new(map[string]pda.Acceptance{"final": pda.FinalState, "empty": pda.EmptyStack}[c.text("accept")])
	}
	if c.has("stack") {
		options.Stack = new(c.text("stack"))
	}
	return c.loaded(file)(jflap.Read(c.ctx, c.fileText(file), options))
}

func loadATT(c *call, file *openFile) Value {
	options := att.Options{Epsilon: c.text("epsilon")}
	if c.has("as") {
		kind, known := map[string]att.Kind{"automaton": att.Automaton, "transducer": att.Transducer}[c.text("as")]
		if options.Kind = kind; !known {
			fail(valueError, c.arg("as"), "An `.att` file holds an automaton or a transducer. A graph comes from a `.csv` file.")
		}
	}
	// These files are the large ones, so one that needs no decoding is streamed.
	c.meter.Add(int(file.size / 64))
	clean, err := text.IsClean(file.reader())
	c.checkFile(file.name, err)
	source := file.reader()
	if !clean || c.has("encoding") {
		source = strings.NewReader(c.fileText(file))
	}
	return c.loaded(file)(att.Read(c.ctx, source, options))
}

func loadMata(c *call, file *openFile) Value {
	return c.loaded(file)(mata.Read(c.ctx, c.fileText(file)))
}

func loadCSV(c *call, file *openFile) Value {
	switch c.text("as") {
	case "graph":
		return c.loaded(file)(csv.ReadGraph(c.ctx, c.fileText(file)))
	case "transducer":
		fail(valueError, c.arg("as"), "A `.csv` file holds a transition table or a graph. A transducer comes from an `.att` file.")
	}
	return c.loaded(file)(csv.Read(c.ctx, c.fileText(file)))
}

func loadLex(c *call, file *openFile) Value {
	return c.loaded(file)(lex.Read(c.ctx, c.fileText(file)))
}
