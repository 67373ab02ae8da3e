package text

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

func encode(t *testing.T, e encoding.Encoding, text string) []byte {
	t.Helper()
	data, err := e.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestUnicodeInEveryForm(t *testing.T) {
	const clean = "S -> aSb | ε\n// состояние 𝜀\n"
	for _, form := range []*unicodeForm{utf8Form, utf16Little, utf16Big, utf32Little, utf32Big} {
		for _, mark := range []string{"\uFEFF", "\uFEFF\uFEFF", ""} {
			for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
				if mark == "" && form.name == "UTF-32" {
					continue
				}
				got, warning, err := Decode(encode(t, form.encoding, mark+strings.ReplaceAll(clean, "\n", end)))
				if got != clean || warning != "" || err != nil {
					t.Errorf("%s, mark %q, line end %q: %q, %q, %v", form.name, mark, end, got, warning, err)
				}
			}
		}
	}
}

func TestACodePageIsNeverGuessedSilently(t *testing.T) {
	for _, c := range []struct{ page, text string }{
		{"windows-1252", "start état\naccept größer"},
		{"windows-1252", "start två"},
		{"windows-1251", "// конечный автомат\nstart начало"},
		{"windows-1253", "S -> aSb | ε"},
		{"windows-1253", "δ(p, λ) = q"},
		{"windows-1253", "// πεπερασμένο αυτόματο και κατάσταση"},
		{"gbk", "S → aSb | ε"},
		{"gbk", "// 有限自动机"},
		{"windows-1250", "// stan początkowy, łańcuch wejściowy"},
	} {
		page, err := encodingNamed(c.page)
		if err != nil {
			t.Fatal(err)
		}
		data := encode(t, page, c.text)
		if got, warning, err := Decode(data); got != c.text || !strings.Contains(warning, "guessed to be "+c.page) || err != nil {
			t.Errorf("%s: %q, %q, %v", c.text, got, warning, err)
		}
		if got, err := DecodeAs(data, c.page); got != c.text || err != nil {
			t.Errorf("%s as %s: %q, %v", c.text, c.page, got, err)
		}
	}
}

func TestPunctuationNeedsNoGuess(t *testing.T) {
	if got, warning, err := Decode([]byte("\x93ab\x94")); got != "“ab”" || warning != "" || err != nil {
		t.Errorf("%q, %q, %v", got, warning, err)
	}
}

func TestNamesOfEncodings(t *testing.T) {
	for name, want := range map[string]string{"1253": "ε", "CP1251": "е", "latin-1": "å"} {
		if got, err := DecodeAs([]byte{0xE5}, name); got != want || err != nil {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
	for name, want := range map[string]string{"runic": "no encoding called", "utf-8": "line 1 is not valid utf-8"} {
		if _, err := DecodeAs([]byte{0xE5}, name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for data, want := range map[string]string{
		"PK\x03\x04rest":       "Excel",
		"\x01\x02\x00\x00\x03": "binary",
		"ε ε\n\xE5":            "line 2 is not valid UTF-8",
		"\xFF\xFEa\x00b":       "not valid UTF-16",
	} {
		if _, _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", data, err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xFF\xFEa\x00", "a\x00b\x00", "\xE5 \xEB", "\xEF\xBB\xBFε"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _, err := Decode(data); err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00")) {
			t.Errorf("%q gave %q", data, text)
		}
	})
}

func TestXMLMayNameItsCodePage(t *testing.T) {
	const declaration = `<?xml version="1.0" encoding="windows-1251"?>`
	if got, warning, err := Decode([]byte(declaration + "\xE5")); got != declaration+"е" || warning != "" || err != nil {
		t.Errorf("%q, %q, %v", got, warning, err)
	}
}

func TestIsCleanAcrossItsBuffer(t *testing.T) {
	for pad := range 5 {
		long := strings.Repeat("a", 1<<16-pad)
		for end, want := range map[string]bool{"𝜀ε\n": true, "\uFEFF": false, "\r\n": false, "\xF0\x9D": false, "\x80\x80\x80\x80\x80": false} {
			if got, err := IsClean(strings.NewReader(long + end)); got != want || err != nil {
				t.Errorf("%q, %d bytes before the end of the buffer: %v, %v", end, pad, got, err)
			}
		}
	}
}
