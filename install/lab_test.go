package install

import (
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestOnlyRootIsAllowedRoot(t *testing.T) {
	for _, root := range []bool{true, false} {
		if args := labArguments("course", root, nil); slices.Contains(args, "--allow-root") != root {
			t.Errorf("root is %v: %v", root, args)
		}
	}
}

func TestTheUsersOptionsReplaceOurs(t *testing.T) {
	args := strings.Join(labArguments("course", true, []string{"--allow-root", "--LabApp.default_url=/lab"}), " ")
	if strings.Count(args, "--allow-root") != 1 || strings.Contains(args, firstLesson) || !strings.Contains(args, "root_dir=course") {
		t.Fatal(args)
	}
}

func TestCopyCourseOverwritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, text := range []string{"first", "second"} {
		course := fstest.MapFS{"homework/a.ipynb": {Data: []byte(text)}, text + ".ipynb": {Data: []byte(text)}}
		if err := copyCourse(course, "."); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{"homework/a.ipynb": "first", "second.ipynb": "second"} {
		if got, err := os.ReadFile(name); string(got) != want {
			t.Errorf("%s: got %q (%v), want %q", name, got, err, want)
		}
	}
}

func TestThePrivateJupyterLabIsTheTestedOne(t *testing.T) {
	pins, err := os.ReadFile("../tests/requirements.txt")
	if err != nil || !slices.Contains(strings.Fields(string(pins)), "jupyterlab=="+jupyterLabVersion) {
		t.Fatalf("tests/requirements.txt does not pin JupyterLab %s (%v)", jupyterLabVersion, err)
	}
}
