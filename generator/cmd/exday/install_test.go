//go:build install

package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

func tryShell(dir, script string, env ...string) (string, error) {
	command := exec.Command("bash", "-ec", script)
	command.Dir, command.Env = dir, append(os.Environ(), env...)
	output, err := command.CombinedOutput()
	return string(output), err
}

func shell(t *testing.T, dir, script string, env ...string) string {
	t.Helper()
	said, err := tryShell(dir, script, env...)
	if err != nil {
		t.Fatalf("%s: %v\n%s", script, err, said)
	}
	return said
}

// release is the project's last commit, in both forms that users get it in.
type release struct {
	gitURL, commit      string
	archiveURL, sha256  string
	installed, unpacked string // the folders with a binary from each
}

func newRelease(t *testing.T) release {
	top, err := filepath.Abs("../../..")
	st.Must(t, err)
	// Nothing may fall back on this test's own binary, or on the developer's settings.
	t.Setenv("PATH", strings.Join(slices.DeleteFunc(filepath.SplitList(os.Getenv("PATH")), func(dir string) bool {
		_, err := os.Stat(filepath.Join(dir, "exday"))
		return err == nil && strings.Contains(dir, "testscript")
	}), ":"))
	dir := st.Files{"gitconfig": "[user]\nname = Operations\nemail = operations@example.org\n"}.Write(t, t.TempDir())
	t.Setenv("GIT_CONFIG_GLOBAL", filepath.Join(dir, "gitconfig"))
	t.Setenv("GOFLAGS", "-buildvcs=auto")
	t.Setenv("no_proxy", "127.0.0.1")

	name := "exday-v0.0.1-" + runtime.GOOS + "-" + runtime.GOARCH
	shell(t, dir, `git clone --quiet "file://`+top+`" clone
		git -C clone tag --annotate --force --message Test v0.0.1
		git clone --quiet --bare clone exday.git
		GOBIN="$PWD/installed" make -C clone install
		make -C clone dist TARGETS=`+runtime.GOOS+"/"+runtime.GOARCH+`
		mv clone/dist . && rm -rf clone
		(cd dist && shasum -a 256 -c SHA256SUMS)
		tar -xzf dist/*.tar.gz`)
	server := httptest.NewServer(http.FileServer(http.Dir(filepath.Join(dir, "dist"))))
	t.Cleanup(server.Close)
	return release{
		gitURL:     "file://" + filepath.Join(dir, "exday.git"),
		commit:     strings.TrimSpace(shell(t, dir, "git -C exday.git rev-parse HEAD")),
		installed:  filepath.Join(dir, "installed"),
		archiveURL: server.URL + "/" + name + ".tar.gz",
		sha256:     shell(t, dir, "cut -c 1-64 dist/SHA256SUMS")[:64],
		unpacked:   filepath.Join(dir, name),
	}
}

// desk is where the operations staff work: their clone, and their exday.
type desk struct {
	*github
	dir, bin string
}

func (d desk) do(script string) string {
	d.Helper()
	return shell(d.T, d.dir, d.clock()+script, d.path())
}

func (d desk) path() string { return "PATH=" + d.bin + ":" + os.Getenv("PATH") }

func (d desk) passes(o outcome) outcome {
	d.Helper()
	if o.err != nil {
		d.Fatalf("the workflow failed: %v\n%s", o.err, o.log)
	}
	return o
}

func (d desk) fails(o outcome, reason string) {
	d.Helper()
	st.Contains(d, o.log, reason)
	if o.err == nil {
		d.Fatal("the workflow passed")
	}
}

// start sets up a site in an empty folder, as its README says.
func start(t *testing.T, bin, pin string) desk {
	d := desk{github: newGitHub(t), dir: t.TempDir(), bin: bin}
	d.do("exday init .\n" + pin)
	const settings = "publisher = \"Example Exchange\"\nbase_url = \"https://exchange.example/actions/\"\n"
	st.Files{
		"site.toml":                       settings,
		"static/.well-known/security.txt": "Contact: mailto:security@exchange.example\n",
	}.Write(t, filepath.Join(d.dir, "content"))
	d.do(`exday build
		git init --initial-branch main
		git add --all && git commit -m "Start the site"
		git remote add origin "` + d.remote + `" && git push --set-upstream origin main`)
	st.Contains(t, d.passes(d.publish()).log, "exday v0.0.1\n")
	return d
}

// actions are the evening's. Their results are worked out from R alone: the strike of
// 48 × R, to cents, and the size of 100 ÷ R, to whole shares.
var actions = []struct{ id, terms, price, factor, strike, size string }{
	{
		id: "alpha", terms: "special_dividend --product ALP:option --set isin=XS0000000017 --set amount=3.10",
		price: "50.00", factor: "0.93800000", strike: "45.02", size: "107.0000", // (50 − 3.10) ÷ 50
	},
	{
		id: "beta", terms: "capital_repayment --product BET:option --set isin=XS0000000025 --set amount=2.00",
		price: "40.00", factor: "0.95000000", strike: "45.60", size: "105.0000", // (40 − 2) ÷ 40
	},
	{
		id: "gamma", terms: "split --product GAM:option --set isin=XS0000000033 --set old=1 --set new=2",
		price: "47.00", factor: "0.50000000", strike: "24.00", size: "200.0000",
	},
}

const dayExport = `Produkt;Verfall;Call/Put;Basispreis;Version;Kontraktgröße;Abrechnungspreis;Offene Positionen
ALP;18.12.2026;C;48,00;0;100;4,35;10
ALP;18.12.2026;P;48,00;0;100;2,35;15
BET;18.12.2026;C;48,00;0;100;0,60;25
BET;18.12.2026;P;48,00;0;100;8,60;20
GAM;18.12.2026;C;48,00;0;100;2,95;30
GAM;18.12.2026;P;48,00;0;100;3,95;35
ODAX;18.12.2026;C;20.000;0;5;812,5;1.200
`

// announce starts each action on a branch of its own from the same main, so
// that all but the first conflict in site/, and settles that as the README says.
func (d desk) announce() {
	for _, a := range actions {
		d.do(fmt.Sprintf(`git switch --create %[1]s main
			exday new %[1]s %[2]s --set company=%[1]s --set currency=EUR \
				--set issued=2026-04-07 --set ex_date=2026-05-05
			exday build
			exday review
			git add content site && git commit -m Announce`, a.id, a.terms))
	}
	for _, a := range actions[:2] {
		said := d.do(`git pull --no-rebase --no-edit . ` + a.id + ` || test -z "$(grep -rl '^<<<<<<<' site)"
			exday build
			git add content site && git commit -m Merge`)
		st.Contains(d, said, "Merge conflict in site/actions.csv")
	}
	d.do("git push origin HEAD:announce")
	st.Contains(d, d.passes(d.review("announce")).summary, "alpha", "beta", "gamma", "announced")
	d.passes(d.merge())
}

func (d desk) publishTheEvening() {
	d.announce()
	st.Contains(d, d.pages["actions/alpha/action.json"], `"status": "announced"`)

	const beforeTheClose, afterIt = "2026-05-04T17:00:00+02:00", "2026-05-04T17:50:00+02:00"
	d.now = afterIt
	d.do("git switch main && git pull && git switch --create evening")
	downloads := st.Files{"export.csv": dayExport}.Write(d, d.TempDir())
	finalize := `exday finalize 2026-05-04 "` + downloads + `/export.csv"`
	for _, a := range actions {
		finalize += fmt.Sprintf(" --price %[1]s=%[2]s --expect %[1]s=%[3]s", a.id, a.price, a.factor)
	}
	d.do(finalize + `
		exday review
		git add content site && git commit -m Finalize
		git push origin evening`)
	summary := d.passes(d.review("evening")).summary
	d.now = beforeTheClose
	d.fails(d.merge(), "does not close until")
	d.now = afterIt
	d.passes(d.publish())

	for _, a := range actions {
		st.Contains(d, summary, a.factor, a.size)
		rows := st.Rows(d, d.pages["actions/"+a.id+"/adjustments.csv"])
		isWrong := func(row map[string]string) bool {
			return row["new_strike"] != a.strike || row["new_size"] != a.size
		}
		if len(rows) != 2 || slices.ContainsFunc(rows, isWrong) {
			d.Errorf("%s: want a call and a put with a strike of %s and a size of %s, got %v",
				a.id, a.strike, a.size, rows)
		}
	}
	st.Contains(d, d.pages[".well-known/security.txt"], "Contact:")
	if names := st.Differing(d.pages, st.Read(d, filepath.Join(d.dir, "site"))); len(names) > 0 {
		d.Errorf("these were not published as they were built: %q", names)
	}
}

// keepOutWhatIsWrong follows the evening with changes that must not be published.
func (d desk) keepOutWhatIsWrong() {
	before := d.pages
	d.do(`git switch main && git pull
		sed -i.bak 's/,48.00,/,46.00,/' content/actions/alpha/series.csv && rm content/actions/alpha/*.bak
		git commit --all -m "Change a strike" && git push origin HEAD:strike`)
	d.fails(d.review("strike"), "exday build")
	d.do(`exday build && git add --all && git commit -m Build && git push origin HEAD:strike`)
	d.fails(d.review("strike"), "correction")

	// Past the pull request, and then with a harmless commit on top.
	d.do("git push")
	d.fails(d.publish(), "correction")
	d.do("git commit --allow-empty -m Again && git push")
	d.fails(d.publish(), "correction")

	// An unrelated pull request would take the change along, so it is stopped too.
	d.do(`git switch --create readme && echo More >> README.md
		git commit --all -m Readme && git push origin readme`)
	d.fails(d.review("readme"), "ordinary pull request")
	if names := st.Differing(d.pages, before); len(names) > 0 {
		d.Errorf("these changed on Pages: %q", names)
	}
}

// takeTheWayOut declares the change that was pushed past the review, as the manual says.
func (d desk) takeTheWayOut(manual string) {
	booked := d.pages["actions/alpha/adjustments.csv"]
	said, err := tryShell(d.dir, d.clock()+scriptAfter(d.T, manual, "### The way out"), d.path())
	if err == nil {
		d.Fatal("the review passes")
	}
	st.Contains(d, said, "exday amend alpha")
	d.do(`exday amend alpha --date 2026-05-04 --de "Ein Basispreis war falsch." --en "A strike was wrong."
		touch site/.DS_Store
		git add --force content site && git commit -m Correct && git push origin way-out`)
	st.Contains(d, d.passes(d.review("way-out")).summary, "Ready to merge")

	// A deployment that fails holds nothing up.
	d.pagesIsDown = true
	d.fails(d.merge(), "Pages is down")
	d.pagesIsDown = false
	d.passes(d.publish())
	st.Contains(d, d.pages["actions/alpha/adjustments.csv"], ",46.00,43.15,") // 46 × 0.938
	st.Contains(d, d.pages["en/feed.xml"], "alpha/#correction-1")
	if d.pages["actions/alpha/revisions/2/adjustments.csv"] != booked {
		d.Error("the kept revision is not what members had")
	}
	if _, isPublished := d.pages[".DS_Store"]; isPublished {
		d.Error("litter was deployed")
	}
}

// loseTheRecord shows that a deployment does not guess what went out before it.
func (d desk) loseTheRecord() {
	d.do("git fetch && git push origin :exday-published")
	d.fails(d.publish(), "git push origin COMMIT:refs/heads/exday-published")
	d.do("git push origin origin/main:refs/heads/exday-published")
	st.Contains(d, d.passes(d.publish()).summary, "Nothing to review")
}

// scriptAfter returns the first shell script that follows a heading of the manual.
func scriptAfter(t *testing.T, page, heading string) string {
	t.Helper()
	_, section, _ := strings.Cut(page, heading+"\n")
	_, script, found := strings.Cut(section, "```sh\n")
	if !found {
		t.Fatalf("the manual has no script under %q", heading)
	}
	script, _, _ = strings.Cut(script, "```")
	return script
}

// TestInstall gets exday both ways, and takes a new site through an evening with each.
func TestInstall(t *testing.T) {
	r := newRelease(t)
	t.Run("from git", func(t *testing.T) {
		// init has entered the commit.
		d := start(t, r.installed, `git config --file exday.pin git.url "`+r.gitURL+`"`)
		st.Contains(t, d.do("cat exday.pin"), "commit = "+r.commit)
		d.publishTheEvening()
	})
	t.Run("from an archive", func(t *testing.T) {
		files := st.Read(t, r.unpacked)
		st.Contains(t, files["THIRD-PARTY-NOTICES.txt"], "github.com/yuin/goldmark")
		st.Contains(t, files["docs/publishing.md"], "exday.pin")
		d := start(t, r.unpacked, `git config --file exday.pin archive.url `+r.archiveURL+`
			git config --file exday.pin archive.sha256 `+r.sha256)
		d.publishTheEvening()
		d.keepOutWhatIsWrong()
		d.takeTheWayOut(files["docs/changes.md"])
		d.loseTheRecord()
		d.upload(files["docs/publishing.md"])
	})
	t.Run("pins", func(t *testing.T) { testPins(t, r) })
}

func testPins(t *testing.T, r release) {
	archive, git := "[archive]\nurl = "+r.archiveURL, "[git]\nurl = "+r.gitURL
	const installed = "exday v0.0.1"
	fromWindows := "\ufeff[archive]\r\nurl=\"" + r.archiveURL + "\" \r\nsha256=" + strings.ToUpper(r.sha256) + "\r\n"
	for pin, want := range map[string]string{
		fromWindows:     installed,
		"[git]\nurl =":  "exday.pin:1: no exday is pinned",
		"\xff\xfe[\x00": "save it as UTF-8",
		archive:         "sha256 must be",
		archive + "\nsha256 = " + strings.Repeat("0", 64): "does not have this sha256",
		archive + ".gone\nsha256 = " + r.sha256:           "cannot be fetched",
		git + "\ncommit = v0.0.1":                         "must be a full hash",
		git + "\ncommit = " + strings.Repeat("1", 40):     "no such commit",
		git + ".gone\ncommit = " + r.commit:               "cannot be cloned",
	} {
		dir := t.TempDir()
		shell(t, dir, `"`+r.installed+`/exday" init .`)
		said, err := tryShell(st.Files{"exday.pin": pin}.Write(t, dir), "sh .github/install-exday.sh bin")
		_, missing := os.Stat(filepath.Join(dir, "bin/exday"))
		st.Contains(t, said, want)
		if (err == nil) != (want == installed) || (missing == nil) != (want == installed) {
			t.Errorf("%q: the script ended with %v, and of the binary: %v", pin, err, missing)
		}
	}
}
