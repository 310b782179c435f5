package main

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

var (
	modelRuns  = flag.Int("model.runs", 1, "how many seeds TestDeskModel plays")
	modelSteps = flag.Int("model.steps", 30, "how many steps each run of TestDeskModel takes")
	modelSeed  = flag.Uint64("model.seed", 1, "the first seed of TestDeskModel")
)

// TestDeskModel lets two clerks work at random in real repositories. Deployments
// are skipped or fail, and now and then somebody pushes past the review. The
// clerks know only what exday's messages tell them. After every step:
//
//   - the clerk's review, the pull request's and the deployment's agree;
//   - following the messages gets every change through, also after a push past the review;
//   - no undeclared change is deployed;
//   - a member who polls holds the site's files, and has heard of each change once.
//
// model_edits_test.go has what the clerks do, and model_member_test.go what members expect.
func TestDeskModel(t *testing.T) {
	tally := map[string]int{}
	for run := range uint64(*modelRuns) {
		seed := *modelSeed + run
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			w := newWorld(t, seed, tally)
			for w.step = range *modelSteps {
				w.takeStep()
			}
			w.finish()
		})
	}
	for _, event := range slices.Sorted(maps.Keys(tally)) {
		t.Logf("%5d %s", tally[event], event)
	}
}

const modelEvening = "2026-08-31T19:00:00+02:00"

// world is a hosted repository with its clones, its server and one member.
type world struct {
	repository
	random *rand.Rand
	step   int
	tally  map[string]int

	clerks        [2]*modelClerk
	runner, admin string // clones
	// isBlocked is set from a bad push past the review until a pull request has mended it.
	isBlocked bool
	actions   int // how many have been announced
	amounts   int // how many have been made up
	member    *modelMember
}

// modelClerk has a clone, and at most one branch in the works.
type modelClerk struct {
	dir, branch string
	text        string // of the branch's notes
	passedOn    string // the commit of main on which the branch's pull request passed
}

func newWorld(t *testing.T, seed uint64, tally map[string]int) *world {
	w := &world{repository: newRepository(t, st.Files{}), random: rand.New(rand.NewPCG(seed, 0)), tally: tally}
	w.member = newModelMember(t)
	w.exday(exitDone, "init", ".")
	w.announce()
	w.announce()
	w.buildAndCommit()
	w.member.accept(st.Read(t, "site"))

	w.Clone("--bare")
	remote := w.Dir()
	newClone := func() string {
		dir := t.TempDir()
		w.Git("clone", "--quiet", remote, dir)
		return dir
	}
	w.runner = newClone()
	w.admin = newClone()
	for i := range w.clerks {
		w.clerks[i] = &modelClerk{dir: newClone()}
	}
	w.deploy()
	return w
}

func (w *world) note(event string) {
	w.Helper()
	w.tally[event]++
	w.Logf("step %d: %s", w.step, event)
}

func (w *world) oneIn(n int) bool { return w.random.IntN(n) == 0 }

func (w *world) takeStep() {
	clerk := w.clerks[w.random.IntN(len(w.clerks))]
	switch {
	case !w.isBlocked && w.oneIn(9):
		w.pushPastTheReview()
	case w.oneIn(8):
		w.deploy()
	case clerk.branch == "":
		w.startBranch(clerk)
		w.editAtRandom(clerk)
	case clerk.passedOn == "" && w.oneIn(5):
		w.Chdir(clerk.dir)
		w.editAtRandom(clerk)
	case clerk.passedOn == "":
		w.openPullRequest(clerk)
	default:
		w.mergePullRequest(clerk)
	}
	if w.Failed() {
		w.FailNow()
	}
}

// finish takes the way out if it is needed. Then all that was merged must go out.
func (w *world) finish() {
	if w.isBlocked {
		clerk := w.clerks[0]
		w.startBranch(clerk)
		w.Commit()
		w.openPullRequest(clerk)
		w.mergePullRequest(clerk)
	}
	w.deploy()
}

func (w *world) startBranch(c *modelClerk) {
	w.Chdir(c.dir)
	if w.isBlocked || !w.oneIn(4) {
		w.Git("fetch", "--quiet")
	}
	*c = modelClerk{dir: c.dir, branch: fmt.Sprint("change-", w.random.Uint32()), text: fmt.Sprint("Note ", w.step)}
	w.Git("switch", "--quiet", "--create", c.branch, "origin/main")
}

// checkOut goes to a clone, and makes it the present main.
func (w *world) checkOut(clone string) {
	w.Chdir(clone)
	w.Git("fetch", "--quiet")
	w.Git("switch", "--quiet", "--detach", "origin/main")
}

// openPullRequest follows exday's advice until the review passes, and then has the workflow repeat it.
func (w *world) openPullRequest(c *modelClerk) {
	w.Chdir(c.dir)
	w.Git("fetch", "--quiet")
	const mostRounds = 8
	for round := 0; ; round++ {
		status, said := tryRun("review", "--at", modelEvening)
		if status == exitDone {
			break
		}
		if round == mostRounds {
			w.Fatalf("the advice leads nowhere:\n%.3000s", said)
		}
		if !w.followAdvice(c, said) {
			return
		}
		w.Commit()
	}
	w.Git("push", "--quiet", "origin", c.branch)

	w.checkOut(w.runner)
	c.passedOn = w.Git("rev-parse", "HEAD")
	w.Git("merge", "--quiet", "--no-ff", "--no-edit", "origin/"+c.branch)
	w.exday(exitDone, "review", "--at", modelEvening)
	w.note("a pull request passes")
}

var (
	adviceToRestore = regexp.MustCompile(`git (restore --source \w+ [\w/.]+)`)
	adviceToAmend   = regexp.MustCompile(`(?m)^content/actions/(\w+)/action.toml:\d+: .*exday amend`)
	adviceToConfirm = regexp.MustCompile(`(?m)^content/actions/(\w+)/action.toml:\d+: question second_person`)
	adviceToAnswer  = regexp.MustCompile(`(?m)^content/actions/(\w+)/action.toml:\d+: .*add a sentence`)
)

// followAdvice does what a failed review says. It reports false if the clerk has to start again.
func (w *world) followAdvice(c *modelClerk, said string) bool {
	if strings.Contains(said, "this branch is behind") {
		st.Lacks(w, said, "amend", "withdraw")
		return w.mergeMain(c)
	}
	if w.isBlocked {
		st.Contains(w, said, "ordinary pull request")
	}
	if found := adviceToRestore.FindStringSubmatch(said); found != nil {
		w.note("advice: restore")
		w.Git(strings.Fields(found[1])...)
	} else if found := adviceToAmend.FindStringSubmatch(said); found != nil {
		w.note("advice: amend")
		w.amend(found[1], c.text)
	} else if found := adviceToConfirm.FindStringSubmatch(said); found != nil {
		w.note("advice: confirm R")
		w.confirmFactor(found[1])
	} else if found := adviceToAnswer.FindStringSubmatch(said); found != nil {
		w.note("advice: answer again")
		w.Edit(termsFile(found[1]), `overdue = "`, `overdue = "It is still so. `)
	} else {
		w.note("advice: build")
		st.Contains(w, said, "run exday build")
	}
	w.exday(exitDone, "build")
	return true
}

// mergeMain gives the branch up if its content conflicts with main's, or does not build with it.
func (w *world) mergeMain(c *modelClerk) bool {
	_ = exec.Command("git", "merge", "--no-commit", "--no-ff", "origin/main").Run() // site/ usually conflicts
	conflicts := w.Git("diff", "--name-only", "--diff-filter=U", "--", "content")
	if status, _ := tryRun("build"); conflicts == "" && status == exitDone {
		w.note("advice: merge main")
		return true
	}
	w.note("a branch is given up after a conflict")
	w.Git("reset", "--quiet", "--hard")
	w.Git("clean", "--quiet", "-fd")
	c.branch = ""
	return false
}

// mergePullRequest merges in one of GitHub's three ways, if the branch is still up to date.
func (w *world) mergePullRequest(c *modelClerk) {
	w.checkOut(w.runner)
	if w.Git("rev-parse", "HEAD") != c.passedOn {
		c.passedOn = ""
		return
	}
	ways := []string{"--no-ff", "--squash", "--ff-only"}
	way := ways[w.random.IntN(len(ways))]
	w.Git("merge", "--quiet", "--no-edit", way, "origin/"+c.branch)
	if way == "--squash" {
		w.Commit()
	}
	w.Git("push", "--quiet", "origin", "HEAD:main")
	if w.isBlocked {
		w.note("the way out is merged")
	}
	w.note("a pull request is merged")
	w.isBlocked = false
	c.branch = ""
	w.member.accept(st.Read(w, "site"))
	if !w.oneIn(3) {
		w.deploy()
	}
}

// deploy does what publish.yml does.
func (w *world) deploy() {
	w.checkOut(w.runner)
	if w.isBlocked {
		w.note("a deployment is refused")
		st.Contains(w, w.exday(exitFailed, "review", "--deployment", "--at", modelEvening), "ordinary pull request")
		return
	}
	w.exday(exitDone, "review", "--deployment", "--at", modelEvening)
	w.Git("push", "--quiet", "origin", "HEAD:refs/heads/exday-published")
	if w.oneIn(6) {
		w.note("a deployment fails")
		return
	}
	w.note("a deployment succeeds")
	w.member.poll(st.Read(w, "site"))
}
