package review

import (
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"exday/generator/internal/audit"
	"exday/generator/internal/build"
	"exday/generator/internal/desk/git"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/content"
)

// limitAnswers lets each published answer of an action settle only the doubts
// that it was written for: those in the commit that brought its text to the main
// branch. An answer that is new or reworded settles today's doubts, since the
// reviewer is about to read it beside them.
//
// The published commit alone would not do. A new product list, or another action,
// can have raised a second doubt there without this action being reviewed.
func (rv reviewer) limitAnswers(c candidate, report *audit.Report, published git.Commit, site content.Site) error {
	origins, err := originsOfAnswers(c, report, published)
	if err != nil {
		return err
	}
	originals := map[string]*audit.Report{} // by the hash of their commit
	for _, name := range slices.Sorted(maps.Keys(origins)) {
		origin := origins[name]
		original, isKnown := originals[origin.Hash]
		if !isKnown {
			err := readContent(c, origin, c.paths.Content, func(folder content.Folder) {
				original = build.Examine(folder, report.ID)
			})
			if err != nil {
				return err
			}
			if original != nil {
				_ = original.Release(rv.at, closeOf(original, site)) // only its doubts matter
			}
			originals[origin.Hash] = original
		}
		report.LimitAnswer(name, original)
	}
	return nil
}

// originsOfAnswers returns, by the check's name, the commit since which each answer
// has stood unchanged. It leaves out answers that are not published, or settle nothing.
func originsOfAnswers(c candidate, report *audit.Report, published git.Commit) (map[string]git.Commit, error) {
	unchanged := report.Answered()
	if len(unchanged) == 0 {
		return nil, nil
	}
	actionFolder := path.Join(c.paths.Content, "actions", report.ID)
	commits, err := published.Changes(actionFolder)
	if err != nil {
		return nil, err
	}

	origins := map[string]git.Commit{}
	for _, commit := range commits {
		var answers map[string]string
		err := readContent(c, commit, actionFolder, func(folder content.Folder) {
			if dossier := folder.Terms(report.ID, &problem.List{}); dossier != nil {
				answers = dossier.Action.Answers
			}
		})
		if err != nil {
			return nil, err
		}
		unchanged = slices.DeleteFunc(unchanged, func(name string) bool {
			return answers[name] != report.Answers[name]
		})
		if len(unchanged) == 0 {
			break
		}
		for _, name := range unchanged {
			origins[name] = commit
		}
	}
	return origins, nil
}

// readContent calls read with the content as it was in a commit, but only with the part
// below a path of the repository. If the commit has nothing there, read is not called.
func readContent(c candidate, commit git.Commit, part string, read func(content.Folder)) error {
	dir, err := commit.Export(part)
	if err != nil {
		return err
	}
	folders := build.Folders{Content: filepath.Join(dir, c.paths.Content), Templates: c.job.Templates}
	if sources := folders.Open(&problem.List{}); sources != nil {
		sources.Content.Path = c.job.Content // so that its doubts name the same files as today's
		read(sources.Content)
		sources.Close()
	}
	return os.RemoveAll(dir)
}
