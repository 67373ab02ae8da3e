package wire

import (
	"context"
	"errors"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/google/uuid"
)

// printDelay is how long printed text is gathered. Jupyter's server discards
// the output of a kernel that sends over 1,000 messages a second.
const printDelay = 50 * time.Millisecond

var errNoInput = errors.New("this front end cannot ask for input")

// A cellOutput publishes what one cell writes.
type cellOutput struct {
	server     *Server
	request    request
	count      int
	silent     bool
	allowStdin bool
	result     Bundle

	mu         sync.Mutex
	printed    strings.Builder
	printTimer *time.Timer
	progressID string
	progress   string
}

func (o *cellOutput) Print(text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.silent || text == "" {
		return
	}
	if o.printed.Len() == 0 {
		o.printTimer = time.AfterFunc(printDelay, o.flush)
	}
	o.printed.WriteString(text)
}

func (o *cellOutput) flush() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flushLocked()
}

func (o *cellOutput) flushLocked() {
	if o.printed.Len() > 0 {
		o.printTimer.Stop()
		o.server.publish(o.request.header, "stream", object{"name": "stdout", "text": o.printed.String()})
		o.printed.Reset()
	}
}

func (o *cellOutput) publish(kind string, content object) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.publishLocked(kind, content)
}

func (o *cellOutput) publishLocked(kind string, content object) {
	if !o.silent {
		o.flushLocked()
		o.server.publish(o.request.header, kind, content)
	}
}

func (o *cellOutput) Display(data Bundle) {
	o.publish("display_data", object{"data": orEmpty(data), "metadata": object{}, "transient": object{}})
}

func (o *cellOutput) Result(data Bundle) {
	o.result = data
	o.publish("execute_result", object{"data": orEmpty(data), "metadata": object{}, "execution_count": o.count})
}

// Progress updates one display in place. The protocol cannot remove a single
// output, so clearing it leaves it blank.
func (o *cellOutput) Progress(text string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if text == o.progress {
		return
	}
	o.progress = text
	kind := "update_display_data"
	if o.progressID == "" {
		kind, o.progressID = "display_data", uuid.NewString()
	}
	o.publishLocked(kind, object{
		"data":      Bundle{"text/plain": text},
		"metadata":  object{},
		"transient": object{"display_id": o.progressID},
	})
}

func (o *cellOutput) finish() {
	o.Progress("")
	o.flush()
}

func (o *cellOutput) Input(ctx context.Context, prompt string) (string, error) {
	if !o.allowStdin {
		return "", errNoInput
	}
	o.flush()
	s := o.server
	for len(s.inputs) > 0 { // late answers to a prompt that was interrupted
		<-s.inputs
	}
	frames, id := s.codec.encode(o.request.route, "input_request", o.request.header, object{"prompt": prompt, "password": false})
	s.stdin.Send(o.request.identity, frames)
	for {
		select {
		case r := <-s.inputs:
			// jupyter_client's replies have no parent.
			if r.kind == "input_reply" && (r.parentID == id || r.parentID == "") {
				return r.inputValue()
			}
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}
}

func (r request) inputValue() (string, error) {
	var reply struct {
		Value string `json:"value"`
	}
	if err := r.parse(&reply); err != nil {
		return "", err
	}
	if reply.Value == "\x04" { // how a console passes on Ctrl-D
		return "", io.EOF
	}
	return reply.Value, nil
}
