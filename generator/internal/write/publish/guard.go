package publish

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
)

// maxLinks is how many dangling links resolve follows, for they may form a circle.
const maxLinks = 40

// resolve returns the absolute path without links, as far as it exists.
func resolve(dir string) (string, error) { return new(resolver).resolve(dir) }

// A resolver follows links whose targets may be missing. The target of a linked
// site is missing after a killed build has moved it aside.
type resolver struct{ linksFollowed int }

func (r *resolver) resolve(dir string) (string, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	resolved, err := filepath.EvalSymlinks(absolute)
	isRoot := absolute == filepath.Dir(absolute)
	if !errors.Is(err, fs.ErrNotExist) || isRoot {
		return resolved, err
	}
	parent, err := r.resolve(filepath.Dir(absolute))
	if err != nil {
		return "", err
	}
	link, err := os.Readlink(absolute)
	isLink := err == nil
	if !isLink {
		return filepath.Join(parent, filepath.Base(absolute)), nil
	}

	r.linksFollowed++
	if r.linksFollowed > maxLinks {
		return "", problem.At(problem.Pos{Path: dir},
			"this link leads back to itself; remove it, or point it at a folder")
	}
	if !filepath.IsAbs(link) {
		link = filepath.Join(parent, link)
	}
	return r.resolve(link)
}

// checkApart keeps a build from deleting its sources, or reading its own output.
func checkApart(dir, target string, sources []string) error {
	pos := problem.Pos{Path: dir}
	for _, source := range sources {
		resolved, err := resolve(source)
		switch {
		case err != nil:
			return writeProblem(dir, err)
		case holds(target, resolved):
			return problem.At(pos,
				"this folder holds the sources in %s, and a build replaces all of it; choose another --out", source)
		case holds(resolved, target):
			return problem.At(pos, "this folder lies within the sources in %s; choose another --out", source)
		}
	}
	return nil
}

// holds reports whether inner is outer or lies in it. It compares the folders
// and not their names, which may differ in letter case.
func holds(outer, inner string) bool {
	outerInfo, err := os.Stat(outer)
	if err != nil {
		return false
	}
	for {
		if info, err := os.Stat(inner); err == nil && os.SameFile(outerInfo, info) {
			return true
		}
		parent := filepath.Dir(inner)
		if parent == inner {
			return false
		}
		inner = parent
	}
}

// checkOwned refuses a folder with files that no build can bring back.
func (c *Comparison) checkOwned() error {
	pos := problem.Pos{Path: c.dir}
	entries, _ := os.ReadDir(c.target) // it has been listed, or does not exist
	isEmpty := len(slices.DeleteFunc(entries, text.IsLitter)) == 0
	switch {
	case c.git != "":
		return problem.At(pos,
			"this folder holds a repository (%s), and a build replaces all of it; choose another --out", c.git)
	case !isEmpty && !c.old[Marker]:
		return problem.At(pos, "this folder is not empty and exday did not generate it (it has no %s); "+
			"empty it yourself, or choose another --out", Marker)
	}
	return nil
}
