// Package kernelspec holds the names by which Jupyter knows this kernel.
package kernelspec

const (
	// Name is that of the kernel, its language and its editor mode.
	Name = "automata"
	// DisplayName is what Jupyter's menus show.
	DisplayName = "Automata"
)

// LanguageInfo is what kernel_info reports and a notebook stores.
func LanguageInfo(version string) map[string]any {
	return map[string]any{
		"name":            Name,
		"version":         version,
		"mimetype":        "text/x-automata",
		"file_extension":  ".aut",
		"codemirror_mode": Name,
		"pygments_lexer":  "text", // or nbconvert warns that it has no lexer
	}
}
