package text

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A unicodeForm is one of the ways to store Unicode as bytes.
type unicodeForm struct {
	name     string
	mark     string
	encoding encoding.Encoding
}

var (
	utf8Form    = &unicodeForm{"UTF-8", "\xEF\xBB\xBF", unicode.UTF8}
	utf16Little = &unicodeForm{"UTF-16", "\xFF\xFE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16Big    = &unicodeForm{"UTF-16", "\xFE\xFF", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	utf32Little = &unicodeForm{"UTF-32", "\xFF\xFE\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32Big    = &unicodeForm{"UTF-32", "\x00\x00\xFE\xFF", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
)

func (f *unicodeForm) decode(data []byte) (string, error) {
	return decodeStrictly(data, f.encoding, f.name)
}

// detectUnicode goes by the byte-order mark, or else by the zero bytes that
// UTF-16 puts beside every ASCII character. It returns nil if neither is there.
func detectUnicode(data []byte) (form *unicodeForm, body []byte) {
	for _, form := range []*unicodeForm{utf8Form, utf32Little, utf32Big, utf16Little, utf16Big} {
		if body, found := bytes.CutPrefix(data, []byte(form.mark)); found {
			return form, body
		}
	}
	var little, big, neither int
	sample := data[:min(len(data), 4096)]
	for i := 0; i+1 < len(sample); i += 2 {
		switch first, second := sample[i], sample[i+1]; {
		case second == 0 && isPlain(first):
			little++
		case first == 0 && isPlain(second):
			big++
		default:
			neither++
		}
	}
	switch {
	case little > 8*big && 8*little > neither:
		return utf16Little, data
	case big > 8*little && 8*big > neither:
		return utf16Big, data
	}
	return nil, data
}

func isPlain(b byte) bool { return b >= ' ' && b <= '~' || b == '\n' || b == '\r' || b == '\t' }

// isMostlyUTF8 tells damaged UTF-8 from a code page, whose bytes rarely
// happen to make a valid sequence.
func isMostlyUTF8(data []byte) bool {
	valid, invalid := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
		}
		data = data[size:]
	}
	return valid >= invalid
}
