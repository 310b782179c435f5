package review

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"

	"exday/generator/internal/desk/published"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
	"exday/generator/internal/write/feed"
)

// uncommittable returns a problem for each way in which git would commit
// something other than the working tree that is being reviewed.
func uncommittable(t *published.Timeline, changed []string) ([]problem.Problem, error) {
	folders := []string{t.Paths.Content, t.Paths.Site}
	if t.Paths.Templates != "" {
		folders = append(folders, t.Paths.Templates)
	}
	ignored, err := t.Repo.Ignored(folders...)
	if err != nil {
		return nil, err
	}
	unwatched, err := t.Repo.Unwatched(folders...)
	if err != nil {
		return nil, err
	}
	// The calendar has CRLF. If git has stored it with LF before, it sees no change in it now.
	rewritten, err := rewrittenOf(t, sortedSet(changed, []string{path.Join(t.Paths.Site, feed.CalendarFile)}))
	if err != nil {
		return nil, err
	}

	var problems []problem.Problem
	refuse := func(files []string, fault, remedy string) {
		files = neededOf(t, files)
		if len(files) == 0 {
			return
		}
		subject := "this file"
		if len(files) > 1 {
			subject = fmt.Sprintf("this file and %d more", len(files)-1)
		}
		said := fmt.Sprintf("git %s %s, so the commit would differ from what was reviewed; %s", fault, subject, remedy)
		problems = append(problems, problem.Problem{Pos: problem.Pos{Path: files[0]}, Text: said})
	}
	refuse(ignored, "ignores", "git check-ignore -v FILE shows the rule. Remove it, or overrule it in .gitignore")
	refuse(unwatched, "has been told to overlook changes to",
		"run git update-index --no-assume-unchanged FILE, and again with --no-skip-worktree")
	refuse(rewritten, "would rewrite", fmt.Sprintf("add the lines \"%s/** %s\" and \"%s/static/** %[2]s\" "+
		"to .gitattributes, and run git add --renormalize .", t.Paths.Site, "-text -filter -ident", t.Paths.Content))
	return problems, nil
}

// rewrittenOf returns the files that git would store with other bytes, in a way that changes the site.
func rewrittenOf(t *published.Timeline, files []string) (rewritten []string, err error) {
	files = neededOf(t, files)
	blobs, err := t.Repo.WouldStore(files)
	if err != nil {
		return nil, err
	}
	for i, file := range files {
		data, err := os.ReadFile(t.Repo.OnDisk(file))
		if err != nil {
			return nil, err
		}
		if blobs[i].Holds(data) {
			continue
		}
		// Sources are read the same with either line end, but these go out byte for byte.
		isVerbatim := isIn(t.Paths.Site, file) || isIn(path.Join(t.Paths.Content, "static"), file)
		if isVerbatim || !blobs[i].Holds(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))) {
			rewritten = append(rewritten, file)
		}
	}
	return rewritten, nil
}

// sourceExtensions are those of the files that a build reads in the content, outside rates/ and static/.
var sourceExtensions = []string{".toml", ".csv", ".json", ".md"}

// neededOf returns those of the files that exist, and that a build reads or writes.
func neededOf(t *published.Timeline, files []string) []string {
	wholeFolders := []string{
		t.Paths.Site, t.Paths.Templates, path.Join(t.Paths.Content, "static"), path.Join(t.Paths.Content, "rates"),
	}
	var needed []string
	for _, file := range files {
		isSource := isIn(t.Paths.Content, file) && slices.Contains(sourceExtensions, path.Ext(file))
		isInWhole := slices.ContainsFunc(wholeFolders, func(folder string) bool { return isIn(folder, file) })
		if (isSource || isInWhole) && isOrdinary(t, file) {
			needed = append(needed, file)
		}
	}
	return needed
}

// isOrdinary reports whether a path is a plain file, and neither it nor a folder above it is litter.
func isOrdinary(t *published.Timeline, file string) bool {
	for at := file; at != "."; at = path.Dir(at) {
		info, err := os.Lstat(t.Repo.OnDisk(at))
		if err != nil || text.IsLitter(fs.FileInfoToDirEntry(info)) {
			return false
		}
		if at == file && !info.Mode().IsRegular() {
			return false
		}
	}
	return true
}
