package main

import (
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRules(t *testing.T) {
	const fine = ""
	for statement, want := range map[string]string{
		"if err := f(); err != nil {}":        fine,
		"if x, err = f(); err != nil {}":      fine,
		"if v, ok := m[k]; ok {}":             fine,
		"switch n := f(); { case a, n > 0: }": fine,
		"switch n := f(); n {}":               fine,
		"switch v := f(); v.(type) {}":        fine,
		"if f(); ok {}":                       hiddenStep,
		"if n++; n > 1 {}":                    hiddenStep,
		"if changed = true; !f() {}":          hiddenStep,
		"if total = f(); total > 0 {}":        hiddenStep,
		"if n := f(); ok { g(n) }":            hiddenStep,
		"if err = f(); ok {}":                 hiddenStep,
		"if a {} else if f(); b {}":           hiddenStep,
		"switch n := f(); { case ok: g(n) }":  hiddenStep,
		"switch f(); v.(type) {}":             hiddenStep,

		"a, b = b, a":              fine,
		"got, want := f(g()), 1":   fine,
		"a, b, c := 1, 2, 3":       fine,
		"a, b, c, d := f()":        fine,
		"a, b := f(), 1+g()":       twoCalls,
		"a, b, c, d := 1, 2, 3, 4": manyValues,

		"defer func() { f() }()":      fine,
		"defer func() { f(); g() }()": sharedLine,

		"for {}":                            fine,
		"if a && (b || c) {}":               fine,
		"named := a || b || c || d":         fine,
		"if a && !(b || c || d) {}":         longCondition,
		"for a && b && c && d {}":           longCondition,
		"switch { case a || b || c || d: }": longCondition,
	} {
		positions := token.NewFileSet()
		file, err := parser.ParseFile(positions, "a.go", "package a\nfunc _() {\n"+statement+"\n}", 0)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, f := range check(positions, file) {
			got += f.advice
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", statement, got, want)
		}
	}
}

func TestAFindingNamesItsFileAndLine(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("testdata", 0o777); err != nil {
		t.Fatal(err)
	}
	source := []byte("package a\n\nfunc _() {\n\tif f(); ok {\n\t}\n}\n")
	for _, name := range []string{"a.go", "a.txt", filepath.Join("testdata", "b.go")} {
		if err := os.WriteFile(name, source, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	found, err := run([]string{"."}, &out)
	if err != nil {
		t.Fatal(err)
	}
	if want := "a.go:4: " + hiddenStep + "\n"; found != 1 || out.String() != want {
		t.Errorf("got %d findings, %q; want 1, %q", found, &out, want)
	}
}
