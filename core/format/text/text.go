// Package text reads text as people save it: in UTF-8, UTF-16 or UTF-32, with
// or without a byte-order mark, or in a Windows code page, with any line ends.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
)

// Decode returns data as UTF-8 with no byte-order mark and \n at line ends.
//
// A file does not say which code page it is in. Where that matters, Decode
// takes the likeliest and returns a warning, which the caller must show.
func Decode(data []byte) (text, warning string, err error) {
	if err := checkSignature(data); err != nil {
		return "", "", err
	}
	unicode, body := detectUnicode(data)
	declared := declaredCodePage(data)
	switch {
	case unicode != nil:
		text, err = unicode.decode(body)
	case utf8.Valid(data):
		text = string(data)
	case bytes.IndexByte(data, 0) >= 0:
		err = errBinary
	case declared != "":
		text, err = DecodeAs(data, declared)
	case isMostlyUTF8(data):
		text, err = utf8Form.decode(data)
	default:
		text, warning, err = decodeCodePage(data)
	}
	if err != nil {
		return "", "", err
	}
	text, err = tidy(text)
	return text, warning, err
}

// DecodeAs is Decode for a known encoding, such as "windows-1251", "latin1"
// or "shift_jis". A byte-order mark overrules the name.
func DecodeAs(data []byte, name string) (string, error) {
	page, err := encodingNamed(name)
	if err != nil {
		return "", err
	}
	if err := checkSignature(data); err != nil {
		return "", err
	}
	var text string
	if unicode, body := detectUnicode(data); unicode != nil {
		text, err = unicode.decode(body)
	} else {
		text, err = decodeStrictly(data, page, name)
	}
	if err != nil {
		return "", err
	}
	return tidy(text)
}

func encodingNamed(name string) (encoding.Encoding, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	for _, spelling := range []string{label, strings.ReplaceAll(label, "-", ""), "windows-" + strings.TrimPrefix(label, "cp")} {
		if page, err := htmlindex.Get(spelling); err == nil && page != encoding.Replacement {
			return page, nil
		}
	}
	return nil, fmt.Errorf("there is no encoding called %q; common ones are utf-8, windows-1252 (Western), "+
		"windows-1250 (Central European), windows-1251 (Cyrillic) and windows-1253 (Greek)", name)
}

func decodeStrictly(data []byte, page encoding.Encoding, name string) (string, error) {
	decoded, err := page.NewDecoder().Bytes(data)
	if err != nil {
		return "", err
	}
	// A decoder writes U+FFFD for whatever it cannot read.
	replacement := []byte("\uFFFD")
	if bytes.Count(decoded, replacement) > bytes.Count(data, replacement) {
		at := bytes.Index(decoded, replacement)
		return "", fmt.Errorf("line %d is not valid %s: the file is damaged, or mixes two encodings; save it again as UTF-8",
			1+bytes.Count(decoded[:at], []byte("\n")), name)
	}
	return string(decoded), nil
}

var errBinary = errors.New("this is not a text file: it holds binary data")

var signatures = []struct{ prefix, what string }{
	{"PK\x03\x04", "a zip archive, or an Excel or Word document"},
	{"\xD0\xCF\x11\xE0", "an Excel or Word document"},
	{"\x1F\x8B", "a gzip archive"},
	{"%PDF-", "a PDF document"},
	{`{\rtf`, "a rich-text document"},
	{"\x89PNG", "a picture"},
	{"\xFF\xD8\xFF", "a picture"},
}

func checkSignature(data []byte) error {
	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.prefix)) {
			return fmt.Errorf("this is not a plain text file: it is %s", s.what)
		}
	}
	return nil
}

// tidy drops the marks that editors leave at either end, and unifies line ends.
func tidy(text string) (string, error) {
	text = strings.TrimRight(strings.TrimLeft(text, "\uFEFF"), "\x1A\x00")
	if strings.IndexByte(text, 0) >= 0 {
		return "", errBinary
	}
	if strings.IndexByte(text, '\r') >= 0 {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	// Joining two files leaves the second one's mark at the start of a line.
	return strings.ReplaceAll(text, "\n\uFEFF", "\n"), nil
}
