package text

import (
	"bytes"
	"io"
	"unicode/utf8"
)

// IsClean reads r to its end, and reports whether Decode would return its
// bytes unchanged. A large file that is clean need not be held in memory.
func IsClean(r io.Reader) (bool, error) {
	buffer, held := make([]byte, 1<<16), 0
	for first := true; ; first = false {
		n, err := io.ReadFull(r, buffer[held:])
		atEnd := err == io.EOF || err == io.ErrUnexpectedEOF
		if err != nil && !atEnd {
			return false, err
		}
		part := buffer[:held+n]
		// The last character may go on in the next part.
		end := len(part)
		if !atEnd {
			for end--; end > len(part)-utf8.UTFMax && !utf8.RuneStart(part[end]); {
				end--
			}
		}
		if first && checkSignature(part) != nil || !isCleanPart(part[:end]) {
			return false, nil
		}
		if atEnd {
			return true, nil
		}
		held = copy(buffer, part[end:])
	}
}

func isCleanPart(part []byte) bool {
	for _, unclean := range []string{"\r", "\x00", "\x1A", utf8Form.mark} {
		if bytes.Contains(part, []byte(unclean)) {
			return false
		}
	}
	return utf8.Valid(part)
}
