//go:build install

package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	st "exday/generator/internal/dev/sitetest"
)

// github stands in for GitHub: a bare repository, a runner for the workflows in
// it, and Pages. A run step is run as it is written; only the actions and the
// clock are imitated.
type github struct {
	*testing.T
	remote      string
	now         string   // RFC 3339
	pages       st.Files // what was deployed last
	pagesIsDown bool
}

type workflow struct {
	Jobs map[string]struct{ Steps []step }
}

type step struct {
	Uses, Run string
	With      map[string]string
}

// outcome is a workflow's job summary, its log, and why it failed.
type outcome struct {
	summary, log string
	err          error
}

func newGitHub(t *testing.T) *github {
	g := &github{T: t, remote: t.TempDir(), now: "2026-04-07T12:00:00+02:00"}
	shell(t, g.remote, "git init --quiet --bare --initial-branch main")
	return g
}

// clock starts a script, and tells the time to the commands that read it.
func (g *github) clock() string {
	return `exday() {
		case $1 in review | check) set -- "$@" --at ` + g.now + `; esac
		command exday "$@"
	}
	`
}

// review opens a pull request, and runs its workflow on the merge commit.
func (g *github) review(branch string) outcome {
	shell(g.T, g.TempDir(), `git clone --quiet "`+g.remote+`" .
		git merge --quiet --no-ff --no-edit origin/`+branch+`
		git push --quiet --force origin HEAD:refs/pull/merge`)
	return g.run("review.yml", "refs/pull/merge", "review")
}

// merge merges the pull request that was reviewed last.
func (g *github) merge() outcome {
	shell(g.T, g.remote, "git update-ref refs/heads/main refs/pull/merge")
	return g.publish()
}

// publish is what follows a push to main.
func (g *github) publish() outcome { return g.run("publish.yml", "main", "check", "deploy") }

func (g *github) run(name, ref string, jobs ...string) (o outcome) {
	r := &runner{github: g, commit: strings.TrimSpace(shell(g.T, g.remote, "git rev-parse "+ref))}
	var w workflow
	source := shell(g.T, g.remote, "git show "+r.commit+":.github/workflows/"+name)
	st.Must(g, yaml.Unmarshal([]byte(source), &w))
	if found := slices.Sorted(maps.Keys(w.Jobs)); !slices.Equal(found, jobs) {
		g.Fatalf("%s has the jobs %q, want %q", name, found, jobs)
	}
	for _, job := range jobs {
		r.work = g.TempDir()
		r.temp = g.TempDir()
		st.Files{"summary": "", "path": r.temp + "\n"}.Write(g, r.temp)
		for i := 0; i < len(w.Jobs[job].Steps) && o.err == nil; i++ {
			var said string
			said, o.err = r.do(w.Jobs[job].Steps[i])
			o.log += said
		}
		o.summary += r.read("summary")
	}
	return o
}

// runner is one run of a workflow. Each job gets new folders.
type runner struct {
	*github
	commit, work, temp string
	artifact           st.Files
}

func (r *runner) read(name string) string {
	data, err := os.ReadFile(filepath.Join(r.temp, name))
	st.Must(r, err)
	return string(data)
}

func (r *runner) do(s step) (said string, err error) {
	action, _, _ := strings.Cut(s.Uses, "@")
	switch action {
	case "":
		return r.runScript(s.Run)
	case "actions/checkout":
		return r.checkOut(cmp.Or(s.With["fetch-depth"], "1"))
	case "actions/setup-go": // it is running this test
	case "actions/upload-pages-artifact":
		r.artifact = st.Read(r, filepath.Join(r.work, s.With["path"]))
		maps.DeleteFunc(r.artifact, func(name, _ string) bool {
			return s.With["include-hidden-files"] != "true" && strings.Contains("/"+name, "/.")
		})
	case "actions/deploy-pages":
		if r.pagesIsDown {
			return "Pages is down", errors.New("the deployment failed")
		}
		r.pages = r.artifact
	default:
		r.Fatalf("there is no stand-in for %s", s.Uses)
	}
	return "", nil
}

func (r *runner) runScript(script string) (said string, err error) {
	path := strings.Split(strings.TrimSpace(r.read("path")), "\n")
	slices.Reverse(path)
	return tryShell(r.work, r.clock()+script,
		"PATH="+strings.Join(append(path, os.Getenv("PATH")), ":"),
		"RUNNER_TEMP="+r.temp,
		"GITHUB_PATH="+filepath.Join(r.temp, "path"),
		"GITHUB_STEP_SUMMARY="+filepath.Join(r.temp, "summary"),
	)
}

// checkOut fetches only the run's commit, or with a depth of 0 every branch too.
func (r *runner) checkOut(depth string) (said string, err error) {
	wanted := "--depth " + depth + " origin"
	if depth == "0" {
		wanted = "origin '+refs/heads/*:refs/remotes/origin/*'"
	}
	return tryShell(r.work, fmt.Sprintf(`git init --quiet
		git remote add origin "file://%s"
		git fetch --quiet %s %s
		git checkout --quiet %[3]s`, r.remote, wanted, r.commit))
}
