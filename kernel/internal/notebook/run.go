package notebook

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"automata/internal/kernelspec"
	"automata/kernel"
)

// Run runs the code cells in order and replaces their outputs, which it also
// sends to echo. It stops at the first error unless allowErrors is set, or the
// cell has Jupyter's tag raises-exception; the cells it does not reach are left empty.
func (nb *Notebook) Run(ctx context.Context, session *kernel.Session, echo kernel.Output, allowErrors bool) error {
	nb.Metadata["language_info"] = kernelspec.LanguageInfo(kernel.Version)
	if nb.Metadata["kernelspec"] == nil {
		nb.Metadata["kernelspec"] = Object{"name": kernelspec.Name, "display_name": kernelspec.DisplayName, "language": kernelspec.Name}
	}
	for _, cell := range nb.Cells {
		cell.Clear()
	}
	count := 0
	for i, cell := range nb.Cells {
		if !cell.IsCode() || strings.TrimSpace(cell.Source) == "" || cell.HasTag("skip-execution") {
			continue
		}
		count++
		cell.Count = count
		err := cell.run(ctx, session, echo)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err == nil:
		case allowErrors || cell.HasTag("raises-exception"):
			echo.Print(err.Error() + "\n")
		default:
			return fmt.Errorf("cell %d: %w", i+1, err)
		}
	}
	return nil
}

func (c *Cell) run(ctx context.Context, session *kernel.Session, echo kernel.Output) error {
	out := &recorder{Output: echo, cell: c}
	err := session.Run(ctx, c.Source, out)
	out.endStream()
	if failed, ok := errors.AsType[*kernel.Error](err); ok {
		out.add(Object{"output_type": "error", "ename": failed.Name, "evalue": failed.Message, "traceback": failed.Traceback()})
	}
	return err
}

// A recorder stores in a cell what passes through it, progress excepted.
type recorder struct {
	kernel.Output
	cell    *Cell
	printed strings.Builder
}

func (r *recorder) Print(text string) {
	r.printed.WriteString(text)
	r.Output.Print(text)
}

func (r *recorder) Display(bundle map[string]any) {
	r.add(Object{"output_type": "display_data", "data": bundle, "metadata": Object{}})
	r.Output.Display(bundle)
}

func (r *recorder) Result(bundle map[string]any) {
	r.add(Object{"output_type": "execute_result", "data": bundle, "metadata": Object{}, "execution_count": r.cell.Count})
	r.Output.Result(bundle)
}

// Input keeps the question and its answer, as JupyterLab does.
func (r *recorder) Input(ctx context.Context, prompt string) (string, error) {
	answer, err := r.Output.Input(ctx, prompt)
	if err == nil {
		r.printed.WriteString(prompt + answer + "\n")
	}
	return answer, err
}

func (r *recorder) add(output Object) {
	r.endStream()
	r.cell.Outputs = append(r.cell.Outputs, output)
}

func (r *recorder) endStream() {
	if r.printed.Len() > 0 {
		r.cell.Outputs = append(r.cell.Outputs, Object{"output_type": "stream", "name": "stdout", "text": r.printed.String()})
		r.printed.Reset()
	}
}
