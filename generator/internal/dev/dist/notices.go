package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const noticesFile = "THIRD-PARTY-NOTICES.txt"

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)(-\w+)?(\.txt|\.md)?$`)

// linked is a package in the binary, as go list describes it.
type linked struct {
	Dir    string
	Module *module // nil in the standard library
}

type module struct {
	Path, Version, Dir string
	Main               bool
}

// notices returns the licences of all that is linked into the target's binary.
func (t target) notices() ([]byte, error) {
	listed, err := t.runGo("list", "-deps", "-json=Dir,Module", command)
	if err != nil {
		return nil, err
	}
	var packages []linked
	list := json.NewDecoder(bytes.NewReader(listed))
	for list.More() {
		var p linked
		if err := list.Decode(&p); err != nil {
			return nil, err
		}
		packages = append(packages, p)
	}
	return noticesOf(packages)
}

// noticesOf joins the packages' licence files into one text, each under a heading.
func noticesOf(packages []linked) ([]byte, error) {
	paths := map[string]string{} // by heading
	for _, p := range packages {
		if p.Module == nil || p.Module.Main {
			continue
		}
		names := licencesOf(p)
		if len(names) == 0 {
			return nil, fmt.Errorf("%s has no licence file, so it cannot be passed on; use another module",
				p.Module.Path)
		}
		for _, name := range names {
			path := filepath.Join(p.Module.Dir, name)
			heading := fmt.Sprintf("%s %s: %s", p.Module.Path, p.Module.Version, filepath.ToSlash(name))
			paths[heading] = path
			// Go has the same terms as this module, and not every installation has them as a file.
			if p.Module.Path == "golang.org/x/sys" {
				paths["Go's runtime and standard library: "+name] = path
			}
		}
	}
	out := bytes.NewBufferString("exday contains the following software, under these terms.\n")
	for _, heading := range slices.Sorted(maps.Keys(paths)) {
		terms, err := os.ReadFile(paths[heading])
		if err != nil {
			return nil, err
		}
		underline := strings.Repeat("=", len(heading))
		fmt.Fprintf(out, "\n\n%s\n%s\n\n%s\n", heading, underline, bytes.TrimRight(terms, "\r\n"))
	}
	return out.Bytes(), nil
}

// licencesOf returns a package's licence files, relative to its module's folder.
// It looks in every folder from the package's up to the module's, because code
// that a module has borrowed may have terms of its own.
func licencesOf(p linked) (names []string) {
	dir, _ := filepath.Rel(p.Module.Dir, p.Dir) // a package lies within its module
	for {
		entries, _ := os.ReadDir(filepath.Join(p.Module.Dir, dir)) // go has just read it
		for _, entry := range entries {
			if !entry.IsDir() && licenceName.MatchString(entry.Name()) {
				names = append(names, filepath.Join(dir, entry.Name()))
			}
		}
		if dir == "." {
			return names
		}
		dir = filepath.Dir(dir)
	}
}
