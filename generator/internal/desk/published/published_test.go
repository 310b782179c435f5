package published_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"exday/generator/internal/desk/published"
	"exday/generator/internal/dev/gittest"
	st "exday/generator/internal/dev/sitetest"
)

var usual = published.Options{Folders: published.Folders{Content: "content", Site: "site"}}

// newSite has no commit yet. Only the names of its files matter.
func newSite(t *testing.T) gittest.Repository {
	return gittest.New(t, st.Files{
		"content/actions/a/action.toml": "",
		"site/.exday":                   "",
		"site/actions.json":             "",
		"site/actions/a/action.json":    "",
	})
}

// change commits something new.
func change(r gittest.Repository) string {
	r.Write("README.md", r.Git("for-each-ref")+r.Git("branch", "--show-current"))
	return r.Commit()
}

func wantTimeline(t *testing.T, o published.Options, deployed string, merged ...string) *published.Timeline {
	t.Helper()
	timeline, err := published.Find(o)
	st.Must(t, err)
	var got []string
	for _, commit := range timeline.Merged {
		got = append(got, commit.Hash)
	}
	if timeline.Deployed.Hash != deployed || !slices.Equal(got, merged) {
		t.Errorf("got %s and then %q, want %s and then %q", timeline.Deployed, got, deployed, merged)
	}
	return timeline
}

func wantStop(t *testing.T, o published.Options, parts ...string) {
	t.Helper()
	timeline, err := published.Find(o)
	if err == nil {
		_, err = timeline.SiteAt(timeline.Deployed)
	}
	if err == nil {
		t.Fatalf("it goes on with %s", timeline.Deployed)
	}
	st.Contains(t, err.Error(), parts...)
}

func TestWithoutARecordMainIsLive(t *testing.T) {
	r := newSite(t)
	wantTimeline(t, usual, "")
	first := r.Commit()
	r.Git("switch", "--quiet", "--create", "mine")
	change(r)
	wantTimeline(t, usual, first)
}

func TestTheRemotesMainWinsOverMine(t *testing.T) {
	r := newSite(t)
	r.Commit()
	latest := change(r)
	r.Clone()

	change(r) // on my main, and never pushed
	wantTimeline(t, usual, latest)

	r.Git("switch", "--quiet", "--create", "mine", "origin/main")
	r.Git("branch", "--force", "main", "origin/main~1")
	wantTimeline(t, usual, latest)
}

func TestTheRecordAndWhatMainHasSince(t *testing.T) {
	r := newSite(t)
	deployed := r.Commit()
	r.Git("branch", published.RecordBranch)
	second := change(r)
	r.Git("switch", "--quiet", "--create", "mine")
	change(r)
	r.Git("switch", "--quiet", "main")
	r.Git("merge", "--quiet", "--no-ff", "--no-edit", "mine")
	merge := r.Git("rev-parse", "HEAD")
	r.Clone()
	wantTimeline(t, usual, deployed, second, merge)

	declared := usual
	declared.Base = second
	wantTimeline(t, declared, second, merge)
	declared.Base = "nowhere"
	if _, err := published.Find(declared); !errors.Is(err, published.ErrNoRevision) {
		t.Errorf("an unknown --base gives %v", err)
	}
}

func TestADeploymentNeedsTheRecordUnlessItIsTheFirstCommit(t *testing.T) {
	deployment := usual
	deployment.Deployment = true
	r := newSite(t)
	first := r.Commit()
	wantTimeline(t, deployment, "", first)

	second := change(r)
	wantStop(t, deployment, "does not record", "git push origin COMMIT:refs/heads/exday-published")
	r.Git("branch", published.RecordBranch, first)
	wantTimeline(t, deployment, first, second)

	r.Clone("--depth", "1")
	wantStop(t, deployment, "fetch-depth: 0")
}

func TestABranchThatIsBehindMustMerge(t *testing.T) {
	r := newSite(t)
	r.Commit()
	r.Git("branch", "mine")
	latest := change(r)
	r.Git("switch", "--quiet", "mine")
	wantStop(t, usual, "this branch is behind main", "git merge main")
	declared := usual
	declared.Base = "main"
	wantStop(t, declared, "this branch is behind main")

	r.Git("merge", "--quiet", "--no-ff", "--no-commit", "main")
	wantTimeline(t, usual, latest)
}

func TestARewrittenMainMustMergeTheRecord(t *testing.T) {
	r := newSite(t)
	r.Commit()
	change(r)
	r.Git("branch", published.RecordBranch)
	r.Git("reset", "--quiet", "--hard", "HEAD~1")
	wantStop(t, usual, "git merge exday-published")
}

func TestAPartialCloneStopsUntilItHasTheRest(t *testing.T) {
	for name, options := range map[string][]string{
		"shallow":         {"--depth", "1", "--branch", "mine"},
		"shallow, wide":   {"--depth", "1", "--branch", "mine", "--no-single-branch"},
		"a single branch": {"--single-branch", "--branch", "mine"},
		"only main":       {"--single-branch", "--branch", "main"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newSite(t)
			main := r.Commit()
			r.Git("switch", "--quiet", "--create", "mine")
			change(r)
			r.Clone(options...)
			wantStop(t, usual, "git remote set-branches origin '*' and git fetch --depth=2147483647")

			r.Git("remote", "set-branches", "origin", "*")
			r.Git("fetch", "--quiet", "--depth=2147483647")
			wantTimeline(t, usual, main)
		})
	}
}

func TestTheMainBranchUnderAnotherName(t *testing.T) {
	r := newSite(t)
	trunk := r.Commit()
	r.Git("branch", "--move", "trunk")
	wantStop(t, usual, "no branch is called main or master")
	r.Write("content/site.toml", "")
	wantTimeline(t, usual, trunk)

	origin := r.Dir()
	r.Clone()
	r.Git("switch", "--quiet", "--create", "mine")
	change(r)
	wantTimeline(t, usual, trunk) // the remote's default branch
	r.Git("config", "exday.main", "origin/trunk")
	wantTimeline(t, usual, trunk)

	t.Chdir(origin)
	r.Git("switch", "--quiet", "--create", "mine")
	change(r)
	wantStop(t, usual, "no branch is called main or master", "git config exday.main BRANCH")
	r.Git("config", "exday.main", "tronk")
	wantStop(t, usual, "names the branch tronk")
	r.Git("config", "exday.main", "trunk")
	wantTimeline(t, usual, trunk)
}

func TestMainBesideMaster(t *testing.T) {
	r := newSite(t)
	r.Commit()
	r.Git("switch", "--quiet", "--create", "master")
	master := change(r)
	wantTimeline(t, usual, master)

	r.Git("switch", "--quiet", "main")
	change(r)
	wantStop(t, usual, "main and master have gone separate ways")
}

func TestAHookInALinkedWorktree(t *testing.T) {
	r := newSite(t)
	main := r.Commit()
	tree := filepath.Join(t.TempDir(), "tree")
	r.Git("worktree", "add", "--quiet", "-b", "mine", tree)
	t.Chdir(tree)
	t.Setenv("GIT_DIR", r.Git("rev-parse", "--absolute-git-dir"))

	if paths := wantTimeline(t, usual, main).Paths; paths.Site != "site" || paths.Content != "content" {
		t.Errorf("the folders are at %+v", paths)
	}
}

func TestARepositoryApartFromItsWorkingTree(t *testing.T) {
	r := newSite(t)
	main := r.Commit()
	apart := filepath.Join(t.TempDir(), "site.git")
	st.Must(t, os.Rename(".git", apart))
	t.Setenv("GIT_DIR", apart)
	t.Setenv("GIT_WORK_TREE", ".")
	wantTimeline(t, usual, main)
}

func TestGitsOwnRemedyIsPassedOn(t *testing.T) {
	newSite(t).Commit()
	t.Setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
	wantStop(t, usual, "git config --global --add safe.directory")
}

func TestTheSiteIsFoundWhereItWas(t *testing.T) {
	r := newSite(t)
	main := r.Commit()
	r.Git("mv", "site", "public")
	moved := usual
	moved.Site = "public"
	timeline := wantTimeline(t, moved, main)
	site, err := timeline.SiteAt(timeline.Deployed)
	st.Must(t, err)
	if site.Folder != "site" || len(site.Names) != 3 {
		t.Errorf("found %q in %s", site.Names, site.Folder)
	}

	st.Must(t, os.CopyFS("preview", os.DirFS("public")))
	r.Commit()
	wantStop(t, usual, "has no site in site, but one in each of preview and public")

	moved.Site = t.TempDir()
	wantStop(t, moved, "outside the repository")
}

func TestContentWithoutItsOutputStops(t *testing.T) {
	for content, output := range map[string]string{
		"b/action.toml": "site/actions/b/action.json",
		"a/Series.csv":  "site/actions/a/adjustments.csv",
	} {
		t.Run(content, func(t *testing.T) {
			r := newSite(t)
			r.Write("content/actions/"+content, "")
			r.Commit()
			wantStop(t, usual, "but not "+output, "git push origin COMMIT:refs/heads/exday-published")
		})
	}
}
