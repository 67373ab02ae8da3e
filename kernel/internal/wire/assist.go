package wire

import (
	"context"
	"math"
	"unicode/utf8"
)

// codeAndCursor reads an editor's request. The cursor becomes a byte offset.
func (r request) codeAndCursor() (code string, cursor int, err error) {
	args := struct {
		Code   string `json:"code"`
		Cursor int    `json:"cursor_pos"`
	}{Cursor: math.MaxInt}
	err = r.parse(&args)
	return args.Code, byteOffset(args.Code, args.Cursor), err
}

func byteOffset(text string, codePoints int) int {
	for offset := range text {
		if codePoints <= 0 {
			return offset
		}
		codePoints--
	}
	return len(text)
}

func (s *Server) complete(_ context.Context, r request) (object, error) {
	code, cursor, err := r.codeAndCursor()
	if err != nil {
		return nil, err
	}
	matches, start, end := s.language.Complete(code, cursor)
	if len(matches) == 0 {
		start, end = cursor, cursor
	}
	start, end = utf8.RuneCountInString(code[:start]), utf8.RuneCountInString(code[:end])
	texts, types := make([]string, len(matches)), make([]object, len(matches))
	for i, m := range matches {
		texts[i] = m.Text
		types[i] = object{"text": m.Text, "type": m.Type, "signature": m.Signature, "start": start, "end": end}
	}
	return object{
		"status":       "ok",
		"matches":      texts,
		"cursor_start": start,
		"cursor_end":   end,
		"metadata":     object{"_jupyter_types_experimental": types},
	}, nil
}

func (s *Server) inspect(ctx context.Context, r request) (object, error) {
	code, cursor, err := r.codeAndCursor()
	if err != nil {
		return nil, err
	}
	data := s.language.Inspect(ctx, code, cursor)
	return object{"status": "ok", "found": len(data) > 0, "data": orEmpty(data), "metadata": object{}}, nil
}

func (s *Server) isComplete(_ context.Context, r request) (object, error) {
	code, _, err := r.codeAndCursor()
	if err != nil {
		return nil, err
	}
	status, indent := s.language.IsComplete(code)
	if status == "incomplete" {
		return object{"status": status, "indent": indent}, nil
	}
	return object{"status": status}, nil
}
