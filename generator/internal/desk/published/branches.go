package published

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"exday/generator/internal/desk/git"
)

// mainSetting is the key of git's configuration that names the main branch,
// for a repository in which that is not clear.
const mainSetting = "exday.main"

var errPartialClone = errors.New("this clone lacks branches or history, so it cannot tell what is published; " +
	"run git remote set-branches origin '*' and git fetch --depth=2147483647. " +
	"In a workflow, check out with fetch-depth: 0")

// mainBranch returns the latest known state of the branch that gets deployed.
func (t *Timeline) mainBranch(branches []git.Branch) (git.Commit, error) {
	if name := t.Repo.Setting(mainSetting); name != "" {
		return namedBranch(branches, name)
	}
	main, err := latestOf(branches, "main", "master")
	if main.Exists() || err != nil {
		return main, err
	}
	if fetchesOnlySome(t.Repo) || t.Repo.IsShallow() {
		return main, errPartialClone
	}
	if i := slices.IndexFunc(branches, func(b git.Branch) bool { return b.IsDefault }); i >= 0 {
		return branches[i].Commit, nil
	}
	if len(branches) == 0 && !t.Head.Exists() {
		return t.Repo.Empty(), nil
	}
	// The only branch will do for work that is not committed yet. It must not vouch for itself.
	if len(branches) == 1 && !branches[0].IsRemote {
		uncommitted, err := t.Repo.Changed(branches[0].Commit)
		if err != nil || len(git.Below(t.Paths.Content, uncommitted)) > 0 {
			return branches[0].Commit, err
		}
	}
	return main, errors.New("no branch is called main or master, so it is not clear what is published; " + howToName)
}

const howToName = "name the branch that gets deployed with git config " + mainSetting + " BRANCH"

// namedBranch takes a name with its remote, such as upstream/live, or without.
func namedBranch(branches []git.Branch, name string) (git.Commit, error) {
	if i := slices.IndexFunc(branches, func(b git.Branch) bool { return b.IsRemote && b.Name == name }); i >= 0 {
		return branches[i].Commit, nil
	}
	branch, err := latestOf(branches, name)
	if err == nil && !branch.Exists() {
		err = fmt.Errorf("git's setting %s names the branch %s, which this clone lacks; fetch it, or %s",
			mainSetting, name, howToName)
	}
	return branch, err
}

// latestOf returns the latest of the branches with one of the names, or a commit
// that does not exist. A remote's branch wins over the clone's own, which may be
// stale, or hold commits that nobody else has seen.
func latestOf(branches []git.Branch, names ...string) (git.Commit, error) {
	var own, remote []git.Commit
	for _, branch := range branches {
		switch {
		case !slices.Contains(names, branch.Short):
		case branch.IsRemote:
			remote = append(remote, branch.Commit)
		default:
			own = append(own, branch.Commit)
		}
	}
	if len(remote) > 0 {
		return containingAll(remote)
	}
	return containingAll(own)
}

// containingAll returns the commit that contains all the others.
func containingAll(commits []git.Commit) (latest git.Commit, err error) {
	for _, commit := range commits {
		isEarlier, err := latest.Contains(commit)
		if err != nil {
			return latest, err
		}
		if isEarlier {
			continue
		}
		isLater, err := commit.Contains(latest)
		if err != nil {
			return latest, err
		}
		if !isLater {
			return latest, fmt.Errorf("%s and %s have gone separate ways, so it is not clear what is published; "+
				"delete the one that is not in use, or %s", latest.Name, commit.Name, howToName)
		}
		latest = commit
	}
	return latest, nil
}

// fetchesOnlySome reports whether the clone was made of a single branch, as a shallow one is by default.
func fetchesOnlySome(repo *git.Repository) bool {
	fetched := repo.Setting("remote.origin.fetch")
	return fetched != "" && !strings.Contains(fetched, "*")
}
