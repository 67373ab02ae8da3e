package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
)

func TestWriteFollowsLinksAndKeepsPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(Write("file", []byte("old"), 0o600), os.Symlink("file", "link"), Write("link", []byte("new"), 0o666)); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile("file")
	info, _ := os.Stat("file")
	entries, _ := os.ReadDir(".")
	if string(data) != "new" || info.Mode().Perm() != 0o600 || len(entries) != 2 {
		t.Fatalf("content %q, mode %v, files %v", data, info.Mode(), entries)
	}
}

func TestErrorNamesTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	err := Write("missing/file", nil, 0o666)
	if !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "missing/file") {
		t.Fatal(err)
	}
}
