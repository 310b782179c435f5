// Package published finds out from git what members have been given.
//
// Whoever deploys the site first moves the branch exday-published to the commit
// that goes out. That record lasts as long as the repository, and every clone
// gets it. In a repository without the record, the main branch is taken to be live.
//
// The main branch can be ahead of the record. A deployment may be under way or
// have been skipped, or a change was pushed past the review and has been held
// back. Find returns those commits too, and review.Published tells the two
// cases apart.
//
// Nothing here guesses. Where the repository does not say what is published,
// the error says how to make it say so.
package published

import (
	"cmp"
	"errors"
	"fmt"

	"exday/generator/internal/desk/git"
)

// RecordBranch is the branch that records the latest deployment.
const RecordBranch = "exday-published"

// Folders are the parts of a site. Templates may be empty.
type Folders struct{ Content, Templates, Site string }

// Options say how to look for what is published.
type Options struct {
	Folders        // on disk
	Base    string // a commit that the user declares to be published, or nothing
	// Deployment is set if the working tree is about to go out. The main branch
	// cannot stand in for the record then, since it is what goes out.
	Deployment bool
}

// Timeline is the way from the last known deployment to the working tree.
type Timeline struct {
	Repo  *git.Repository
	Paths Folders // in the repository

	Deployed git.Commit
	Merged   []git.Commit // what the main branch has had since, the earliest first
	Head     git.Commit   // the commit that is checked out
	// IsDeclared is set if the user has named Deployed, and so has ruled out the later commits.
	IsDeclared bool
}

// ErrNoRevision says that the user named a revision which does not exist.
var ErrNoRevision = errors.New("there is no such revision")

// Find returns the timeline of the repository that holds the content. It fails
// if the working tree lacks anything that is published or merged.
func Find(o Options) (*Timeline, error) {
	repo, err := git.Open(o.Content)
	if err != nil {
		return nil, fmt.Errorf("what is published is read from the site's git repository, but %w", err)
	}
	t := &Timeline{Repo: repo, IsDeclared: o.Base != ""}
	if t.Paths, err = pathsOf(repo, o.Folders); err != nil {
		return nil, err
	}
	head, merging, err := repo.Parents()
	if err != nil {
		return nil, err
	}
	t.Head = head
	branches, err := repo.Branches()
	if err != nil {
		return nil, err
	}
	if t.IsDeclared {
		return t, t.startAt(o.Base, branches, merging)
	}
	return t, t.startAtRecord(o.Deployment, branches, merging)
}

// pathsOf returns where the folders lie in the repository.
func pathsOf(repo *git.Repository, onDisk Folders) (paths Folders, err error) {
	if paths.Content, err = repo.Path(onDisk.Content); err != nil {
		return paths, err
	}
	if paths.Site, err = repo.Path(onDisk.Site); err != nil {
		return paths, fmt.Errorf("the site in %s cannot be committed with the content, since %w; "+
			"build it within the repository, and copy it from there to the server", onDisk.Site, err)
	}
	// Templates may be installed elsewhere, since what they do to the site is still committed.
	// The default folder counts even if it is missing, for the change may have removed it.
	paths.Templates, _ = repo.Path(cmp.Or(onDisk.Templates, "templates"))
	return paths, nil
}

// startAt takes the user's word for what is deployed.
func (t *Timeline) startAt(base string, branches []git.Branch, merging git.Commit) (err error) {
	if t.Deployed, err = t.Repo.Resolve(base); err != nil {
		return err
	}
	if !t.Deployed.Exists() {
		return fmt.Errorf("--base %s: %w; fetch it, or name another", base, ErrNoRevision)
	}
	// A shallow clone cannot show how two commits are related, but their files can still be compared.
	if t.Repo.IsShallow() {
		return nil
	}
	if err := t.requireMerged(t.Deployed, merging); err != nil {
		return err
	}
	if main, unclear := t.mainBranch(branches); unclear == nil {
		t.Merged, err = main.Since(t.Deployed)
	}
	return err
}

func (t *Timeline) startAtRecord(deployment bool, branches []git.Branch, merging git.Commit) error {
	main, err := t.mainBranch(branches)
	if err != nil {
		return err
	}
	record, err := latestOf(branches, RecordBranch)
	if err != nil {
		return err
	}
	for _, commit := range []git.Commit{main, record} {
		if err := t.requireMerged(commit, merging); err != nil {
			return err
		}
	}
	switch {
	case record.Exists():
		t.Deployed = record
		t.Merged, err = main.Since(record)
		return err
	case deployment:
		return t.startEmpty(main)
	case fetchesOnlySome(t.Repo):
		return errPartialClone // the remote may have a record
	}
	t.Deployed = main
	return nil
}

// startEmpty allows a deployment without a record only for the repository's first commit.
func (t *Timeline) startEmpty(main git.Commit) (err error) {
	t.Deployed = t.Repo.Empty()
	if t.Merged, err = main.Since(t.Deployed); err != nil {
		return err
	}
	if fetchesOnlySome(t.Repo) || t.Repo.IsShallow() {
		return errPartialClone
	}
	if len(t.Merged) > 1 {
		return errors.New("the repository does not record what was deployed last; " + howToRecord +
			". If nothing was ever deployed, record the latest commit of main")
	}
	return nil
}

const howToRecord = "find the commit whose site is live, and record it once with " +
	"git push origin COMMIT:refs/heads/" + RecordBranch

// requireMerged fails if the working tree is behind a commit. A comparison would
// take all that it lacks for its own changes, and ask for them to be declared.
func (t *Timeline) requireMerged(commit, merging git.Commit) error {
	for _, parent := range []git.Commit{t.Head, merging} {
		if contained, err := parent.Contains(commit); contained || err != nil {
			return err
		}
	}
	if t.Repo.IsShallow() {
		return errPartialClone
	}
	return fmt.Errorf("this branch is behind %s; commit your work, run git merge %s and exday build, "+
		"and commit again", commit, commit.Name)
}
