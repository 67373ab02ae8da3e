package eval

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"automata/core/format"
	"automata/internal/page"
	"automata/kernel/internal/suggest"
	"automata/kernel/internal/syntax"
)

// maxFileBytes admits an .att file of a DFA with 20,000,000 states.
const maxFileBytes = 1 << 30

// A fileFormat is what load and save do with one extension.
type fileFormat struct {
	extension string
	holds     string   // the kinds that save takes, for messages
	options   []string // those of load, besides encoding=
	load      func(c *call, file *openFile) Value
	save      func(c *call, x operand) ([]byte, []format.Remark, error)
}

// fileFormats is a function because loading a script leads back here.
func fileFormats() []fileFormat {
	return []fileFormat{
		{extension: ".aut", holds: "whatever can be typed in", load: loadScript, save: saveScript},
		{
			extension: ".jff", holds: "a finite or pushdown automaton, a Turing, Mealy or Moore machine, a grammar or a regular expression",
			options: jflapOptions, load: loadJFLAP, save: saveJFLAP,
		},
		{extension: ".jflap", options: jflapOptions, load: loadJFLAP},
		{extension: ".att", holds: "a finite automaton or a transducer", options: []string{"as", "epsilon"}, load: loadATT, save: saveATT},
		{extension: ".mata", holds: "a finite automaton", load: loadMata, save: saveMata},
		{extension: ".csv", holds: "a finite automaton, a Mealy or Moore machine or a graph", options: []string{"as"}, load: loadCSV, save: saveCSV},
		{extension: ".l", load: loadLex},
		{extension: ".svg", save: saveSVG},
		{extension: ".dot", save: saveDOT},
		{extension: ".tex", save: saveLaTeX},
	}
}

// fileName reads the argument `file`. A script's own folder is where its names start.
func (c *call) fileName() string {
	name := c.text("file")
	if strings.TrimSpace(name) == "" {
		fail(valueError, c.arg("file"), "The file needs a name, such as `\"machine.jff\"`.")
	}
	if strings.ContainsAny(name, "\n\t\x00") {
		fail(valueError, c.arg("file"), "This name holds a line break or a tab, which is what `\\n` and `\\t` mean. Write `/` between folders.")
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(name, "~/") && !c.options.Confined {
		return filepath.Join(home, name[2:])
	}
	if c.depth > 0 && !filepath.IsAbs(name) {
		return filepath.Join(filepath.Dir(c.Source.Name), name)
	}
	return filepath.Clean(name)
}

func (c *cell) filePath(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(c.options.Dir, name)
}

// fileFormat goes by the extension. can says whether a format does what this call is for.
func (c *call) fileFormat(name string, can func(fileFormat) bool) fileFormat {
	extension := strings.ToLower(filepath.Ext(name))
	var able []string
	reason := "`" + fileLabel(name) + "` has no extension"
	if extension != "" {
		reason = "`" + syntax.Shorten(extension, 20) + "` is none that it knows"
	}
	for _, f := range fileFormats() {
		switch {
		case can(f) && f.extension == extension:
			return f
		case can(f):
			able = append(able, f.extension)
		case f.extension == extension && f.load == nil:
			reason = "`" + extension + "` files can only be written"
		case f.extension == extension:
			reason = "`" + extension + "` files can only be read"
		}
	}
	hint := suggest.Hint(extension, able)
	if extension == ".xlsx" || extension == ".xls" || extension == ".ods" {
		hint = " A spreadsheet can save and open `.csv`."
	}
	fail(valueError, c.arg("file"), "`%s` goes by the extension, and %s. It takes %s.%s", c.form.name, reason, listed(able, "and"), hint)
	return fileFormat{}
}

func fileLabel(name string) string { return syntax.Shorten(filepath.ToSlash(name), 200) }

// showRemarks shows what a reader or a writer had to say, whether or not the value is shown.
func (c *cell) showRemarks(name string, remarks []format.Remark) {
	for _, remark := range remarks {
		tone := page.Note
		if remark.Warning {
			tone = page.Warning
		}
		c.show(page.Banner{Tone: tone, Text: page.T(page.Code(fileLabel(name)), ": ", prose(remark.Text))})
	}
}

// checkFile ends the cell if err is not nil, and says which file was at fault.
func (c *call) checkFile(name string, err error) {
	if err == nil {
		return
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	failed := c.explain(err)
	if failed.Name == valueError {
		failed.Message = sentence("Cannot " + c.form.name + " `" + fileLabel(name) + "`: " + err.Error())
		failed.Places = []syntax.Span{c.arg("file").Where()}
	}
	panic(failed)
}

// An openFile is a regular file that load is reading.
type openFile struct {
	*os.File
	name string
	size int64
}

// openForReading never waits, not even for a named pipe. When the session is
// confined, no path and no link leads out of its folder.
func (c *cell) openForReading(name string) (*os.File, error) {
	const flags = os.O_RDONLY | syscall.O_NONBLOCK
	stat, open, path := os.Stat, os.OpenFile, c.filePath(name)
	if c.options.Confined {
		root, err := os.OpenRoot(c.filePath("."))
		if err != nil {
			return nil, err
		}
		defer func() { _ = root.Close() }()
		stat, open, path = root.Stat, root.OpenFile, name
	}
	// Opening a device may already do something, so it is not even tried.
	if info, err := stat(path); err != nil {
		return nil, err
	} else if !info.IsDir() && !info.Mode().IsRegular() {
		return nil, errNotRegular
	}
	return open(path, flags, 0)
}

var errNotRegular = errors.New("it is a device or a pipe, not an ordinary file")

func (c *call) openFile(name string) *openFile {
	if c.options.Confined && !filepath.IsLocal(name) {
		fail(valueError, c.arg("file"), "While homework is graded, `load` reads only from the notebook's own folder. Hand the file in with it, and give only its name.")
	}
	file, err := c.openForReading(name)
	if errors.Is(err, fs.ErrNotExist) {
		fail(valueError, c.arg("file"), "There is no file `%s`.%s", fileLabel(name), c.suggestFile(name))
	}
	c.checkFile(name, err)
	info, err := file.Stat()
	switch {
	case err != nil:
	case info.IsDir():
		err = errors.New("it is a folder")
	case !info.Mode().IsRegular():
		err = errNotRegular
	case info.Size() > maxFileBytes:
		_ = file.Close()
		fail(limitError, c.arg("file"), "`%s` is larger than %s, the limit for a file.", fileLabel(name), byteSize(maxFileBytes))
	default:
		return &openFile{file, name, info.Size()}
	}
	_ = file.Close()
	c.checkFile(name, err)
	return nil
}

// suggestFile looks through the folder for what a missing file was meant to be.
func (c *call) suggestFile(name string) string {
	const mostEntries, mostListed = 10_000, 5
	folder, err := c.openForReading(filepath.Dir(name))
	if err != nil {
		return " There is no folder `" + fileLabel(filepath.Dir(name)) + "` either."
	}
	defer func() { _ = folder.Close() }()
	entries, _ := folder.Readdirnames(mostEntries)
	slices.Sort(entries)
	base, typed := filepath.Base(name), c.text("file")
	stem := strings.TrimSuffix(base, filepath.Ext(base))
	entries = slices.DeleteFunc(entries, func(entry string) bool { return entry == base })
	if i := slices.IndexFunc(entries, func(entry string) bool {
		return strings.EqualFold(entry, base+".txt") || strings.EqualFold(entry, base+".xml")
	}); i >= 0 {
		return " There is `" + entries[i] + "`: rename it, so that it ends in `" + filepath.Ext(base) + "`."
	}
	entries = slices.DeleteFunc(entries, func(entry string) bool {
		return !slices.ContainsFunc(fileFormats(), func(f fileFormat) bool { return f.load != nil && strings.EqualFold(f.extension, filepath.Ext(entry)) })
	})
	meant, found := suggest.Closest(base, entries)
	if i := slices.IndexFunc(entries, func(entry string) bool {
		return strings.HasPrefix(entry, stem+".") || strings.HasPrefix(entry, stem+" (")
	}); !found && i >= 0 {
		meant, found = entries[i], true
	}
	switch {
	case found:
		return " Did you mean `" + strings.TrimSuffix(typed, base) + meant + "`?"
	case len(entries) == 0:
		return " A name is looked up from the folder that the notebook is in; put the file there."
	case len(entries) > mostListed:
		entries = append(entries[:mostListed], "others")
	}
	return " The folder has " + listed(entries, "and") + "."
}
