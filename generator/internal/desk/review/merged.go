package review

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"exday/generator/internal/build"
	"exday/generator/internal/desk/git"
	"exday/generator/internal/desk/published"
	"exday/generator/internal/problem"
)

// Published returns the site that a change must be declared against: that of
// the latest commit on the main branch which was deployed, or which passes the
// review and so can be deployed at any moment. A commit that was pushed past
// the review and fails it is not published.
func Published(job *build.Job, options published.Options, at time.Time) (*published.Site, error) {
	timeline, err := published.Find(options)
	if err != nil {
		return nil, err
	}
	commit, err := reviewer{timeline: timeline, job: job, at: at}.published()
	if err != nil {
		return nil, err
	}
	return timeline.SiteAt(commit)
}

func (rv reviewer) published() (git.Commit, error) {
	if rv.timeline.IsDeclared {
		return rv.timeline.Deployed, nil
	}
	return rv.latestPassing(rv.timeline.Merged)
}

// latestPassing returns the last of some merged commits that passes the review,
// or else the deployed one.
func (rv reviewer) latestPassing(merged []git.Commit) (git.Commit, error) {
	if len(merged) == 0 {
		return rv.timeline.Deployed, nil
	}
	last := merged[len(merged)-1]
	earlier := merged[:len(merged)-1]
	exported, dir, err := rv.export(last)
	if err != nil {
		return last, err
	}
	defer os.RemoveAll(dir)
	r, with, err := rv.reviewMerged(exported, earlier)
	if err != nil || !r.Passes() {
		return with, err
	}
	return last, nil
}

// reviewMerged reviews a state of the main branch, and returns the commit that
// it was compared with. It passes if it does so against the deployed commit, or
// against an earlier one that passed in turn. So changes that each passed also
// pass together, whatever the rules are.
func (rv reviewer) reviewMerged(c candidate, earlier []git.Commit) (*Review, git.Commit, error) {
	deployed := rv.timeline.Deployed
	r, err := rv.review(c, deployed)
	if err != nil || r.Passes() {
		return r, deployed, err
	}
	previous, err := rv.latestPassing(earlier)
	if err != nil || previous.Hash == deployed.Hash {
		return r, deployed, err
	}
	r, err = rv.review(c, previous)
	return r, previous, err
}

// export writes a commit to a temporary folder, which the caller removes.
func (rv reviewer) export(commit git.Commit) (c candidate, dir string, err error) {
	paths := rv.timeline.Paths
	if site, incomplete := rv.timeline.SiteAt(commit); incomplete == nil {
		paths.Site = site.Folder // else the check will say what is missing
	}
	folders := slices.DeleteFunc([]string{paths.Content, paths.Site, paths.Templates}, func(folder string) bool {
		return folder == ""
	})
	if dir, err = commit.Export(folders...); err != nil {
		return c, "", err
	}
	job := &build.Job{Out: filepath.Join(dir, paths.Site), Strict: rv.job.Strict}
	job.Content = filepath.Join(dir, paths.Content)
	templates := filepath.Join(dir, paths.Templates)
	if paths.Templates == "" {
		job.Templates = rv.job.Templates // they lie outside the repository
	} else if _, missing := os.Stat(templates); missing == nil {
		job.Templates = templates
	}
	return candidate{job: job, paths: paths, commit: commit, isMerged: true}, dir, nil
}

// isMainCheckedOut reports whether the working tree is exactly the latest merged
// commit, as it is for a deployment.
func (rv reviewer) isMainCheckedOut() (bool, error) {
	t := rv.timeline
	if len(t.Merged) == 0 || t.Merged[len(t.Merged)-1].Hash != t.Head.Hash {
		return false, nil
	}
	changed, err := t.Repo.Changed(t.Head)
	return !slices.ContainsFunc(changed, parts(t.Paths).matters), err
}

// holdsBack reports whether a failed review may be due to a commit on the main
// branch, since that has more than the commit which was compared with.
func (rv reviewer) holdsBack(with git.Commit, isMerged bool) bool {
	t := rv.timeline
	if len(t.Merged) == 0 || t.IsDeclared && !isMerged {
		return false
	}
	return t.Merged[len(t.Merged)-1].Hash != with.Hash
}

// wayOut says how to get a main branch going again that does not pass the review.
func (rv reviewer) wayOut(with git.Commit) problem.Problem {
	main := rv.timeline.Merged[len(rv.timeline.Merged)-1]
	return problem.Problem{Pos: problem.Pos{Path: rv.job.Out}, Text: fmt.Sprintf(
		"%s does not pass the review, so its changes since %s are not published; on a branch from it, "+
			"mend or undo them, or declare them with exday amend, and merge that as an ordinary pull request",
		main, with)}
}
