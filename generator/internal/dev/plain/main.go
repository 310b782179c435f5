// Command plain lists the Go statements that hide two steps in one. `make lint`
// runs it for the rules of the project's style that golangci-lint does not have.
//
// It takes files and folders, and exits with status 1 if it finds anything. It
// looks at syntax only, so it also reads the files for other operating systems.
package main

import (
	"fmt"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Fatal("usage: plain FILE_OR_FOLDER...")
	}
	found, err := run(os.Args[1:], os.Stdout)
	if err != nil {
		log.Fatal(err)
	}
	if found > 0 {
		os.Exit(1)
	}
}

// run prints the findings in all Go files below the roots, and returns their number.
func run(roots []string, out io.Writer) (int, error) {
	paths, err := goFiles(roots)
	if err != nil {
		return 0, err
	}
	found := 0
	for _, path := range paths {
		positions := token.NewFileSet()
		file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return found, err
		}
		for _, f := range check(positions, file) {
			fmt.Fprintf(out, "%s:%d: %s\n", path, f.line, f.advice)
			found++
		}
	}
	return found, nil
}

// goFiles returns the Go files below the roots. Like the go command, it skips folders named testdata.
func goFiles(roots []string) ([]string, error) {
	var paths []string
	visit := func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case !entry.IsDir() && filepath.Ext(path) == ".go":
			paths = append(paths, path)
		}
		return nil
	}
	for _, root := range roots {
		if err := filepath.WalkDir(root, visit); err != nil {
			return nil, err
		}
	}
	return paths, nil
}
