package notebook

import (
	"bytes"
	"encoding/json"
	"maps"
	"regexp"
	"strconv"
	"strings"

	"automata/internal/atomicfile"
)

// firstWithIDs is the minor version from which every cell has a unique id.
const firstWithIDs = 5

var validID = regexp.MustCompile(`^[a-zA-Z0-9_-]{1,64}$`)

// Write replaces a file with the notebook, atomically.
func (nb *Notebook) Write(path string) error {
	data, err := nb.Marshal()
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data, 0o666)
}

// Marshal returns the notebook's file.
func (nb *Notebook) Marshal() ([]byte, error) {
	cells, ids := make([]Object, len(nb.Cells)), nb.cellIDs()
	for i, c := range nb.Cells {
		cells[i] = c.object()
		if nb.minor >= firstWithIDs {
			cells[i]["id"] = ids[i]
		}
	}
	compact, err := json.Marshal(merged(nb.other, Object{
		"cells":          cells,
		"metadata":       merged(nb.Metadata),
		"nbformat":       4,
		"nbformat_minor": nb.minor,
	}))
	if err != nil {
		return nil, err
	}
	return layOut(string(compact))
}

// layOut indents as Jupyter does. Reading the text back first sorts the keys of
// outputs that are Go structs.
func layOut(compact string) ([]byte, error) {
	root, err := parseJSON(compact)
	if err != nil {
		return nil, err
	}
	var buf bytes.Buffer
	encoder := json.NewEncoder(&buf)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err = encoder.Encode(root)
	return buf.Bytes(), err
}

// cellIDs keeps each valid id at its first use, and numbers the other cells.
func (nb *Notebook) cellIDs() []string {
	ids, taken := make([]string, len(nb.Cells)), map[string]bool{}
	for i, c := range nb.Cells {
		if validID.MatchString(c.id) && !taken[c.id] {
			ids[i], taken[c.id] = c.id, true
		}
	}
	serial := 0
	for i := range ids {
		for ids[i] == "" {
			serial++
			if id := "cell-" + strconv.Itoa(serial); !taken[id] {
				ids[i] = id
			}
		}
	}
	return ids
}

func (c *Cell) object() Object {
	cell := merged(c.other, Object{"cell_type": c.Type, "metadata": merged(c.Metadata), "source": splitLines(c.Source)})
	if !c.IsCode() {
		return cell
	}
	outputs := make([]Object, len(c.Outputs))
	for i, output := range c.Outputs {
		outputs[i] = splitOutput(output)
	}
	cell["outputs"], cell["execution_count"] = outputs, nil
	if c.Count > 0 {
		cell["execution_count"] = c.Count
	}
	return cell
}

// merged returns a new object, never nil, with the fields of all the given ones.
func merged(objects ...Object) Object {
	all := Object{}
	for _, o := range objects {
		maps.Copy(all, o)
	}
	return all
}

// splitOutput stores text as a list of lines.
func splitOutput(output Object) Object {
	output = merged(output)
	if text, ok := output["text"].(string); ok {
		output["text"] = splitLines(text)
	}
	if data, ok := output["data"].(Object); ok {
		data = merged(data)
		for mime, value := range data {
			if text, ok := value.(string); ok && (strings.HasPrefix(mime, "text/") || mime == "image/svg+xml") {
				data[mime] = splitLines(text)
			}
		}
		output["data"] = data
	}
	return output
}

func splitLines(text string) []string {
	lines := []string{}
	for line := range strings.Lines(text) {
		lines = append(lines, line)
	}
	return lines
}
