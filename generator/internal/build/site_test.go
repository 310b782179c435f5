package build_test

import (
	"math/rand/v2"
	"path"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	st "exday/generator/internal/dev/sitetest"
)

// Users replace content/ with their own, so no other test may read it.
func TestCommittedSiteIsCurrent(t *testing.T) {
	committed := st.Read(t, "../../../site")
	delete(committed, ".exday")
	built := st.MustBuild(t, st.Read(t, "../../../content"), st.Read(t, "../../../templates"))
	if names := st.Differing(built, committed); len(names) > 0 {
		t.Errorf("run make; these files are changed, missing or orphans: %v", names)
	}
}

func TestOutputDependsOnTheInputAlone(t *testing.T) {
	content := st.Archive(t)
	want := st.MustBuild(t, content)

	local, cores := time.Local, runtime.GOMAXPROCS(0)
	t.Cleanup(func() {
		time.Local = local
		runtime.GOMAXPROCS(cores)
	})
	random := rand.New(rand.NewPCG(5, 6))
	for i, hours := range []int{14, -12} {
		time.Local = time.FixedZone("far", hours*3600)
		runtime.GOMAXPROCS(1 + 7*i)
		for name, data := range content {
			if path.Base(name) == "series.csv" {
				lines := strings.SplitAfter(data, "\n")
				rows := lines[1:]
				random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
				content[name] = strings.Join(lines, "")
			}
		}
		if names := st.Differing(st.MustBuild(t, content), want); len(names) > 0 {
			t.Errorf("these differ: %v", names)
		}
	}
}

func TestOnePriceChangesOnlyItsOwnFiles(t *testing.T) {
	other := strings.NewReplacer("MUS", "AND", "Muster", "Andere")
	content := st.Action(st.Terms, st.Series+"MUS,,2026-12,P,52,0,100,,\n").With(
		"actions/b/action.toml", other.Replace(st.Terms),
		"actions/b/series.csv", other.Replace(st.Series),
	)
	before := st.MustBuild(t, content)
	after := st.MustBuild(t, content.With("actions/a/action.toml", strings.Replace(st.Terms, "50.00", "50.50", 1)))

	// The number of lines that change: one per row, in the files made of rows.
	want := map[string]int{
		"actions.csv":                  1,
		"actions.json":                 1,
		"index.html":                   1,
		"feed.xml":                     1,
		"products/product-MUS.html":    7,
		"products/product-MUSF.html":   5,
		"actions/a/adjustments.csv":    3,
		"actions/a/adjustments.de.csv": 3,
		"actions/a/series-MUS.csv":     2,
		"actions/a/series-MUSF.csv":    1,
		"actions/a/SHA256SUMS":         5,
		"actions/a/action.json":        11,
		"actions/a/index.html":         12,
	}
	for _, name := range st.Differing(before, after) {
		old := strings.Split(before[name], "\n")
		changed := 0
		for line := range strings.SplitSeq(after[name], "\n") {
			if !slices.Contains(old, line) {
				changed++
			}
		}
		if changed != want[strings.TrimPrefix(name, "en/")] {
			t.Errorf("%s: %d lines changed", name, changed)
		}
	}
	if got := len(st.Differing(before, after)); got != len(want)+5 {
		t.Errorf("%d files changed, want %d and 5 English ones", got, len(want))
	}
}

func TestNotice(t *testing.T) {
	terms := strings.NewReplacer(
		"50.00", "1250",
		"3.10", "77.50\ncurrency = \"USD\"",
		`"future"`, "\"future\"\nnew_code = \"NEUF\"",
	).Replace(st.Terms)
	series := strings.Replace(st.Series, "48.00", "1200.00", 1) + "MUS,,2027-03,C,1200,0,100,,\n"
	site := st.MustBuild(t, st.Action(terms, series).With(
		"rates/r.csv", "Date,USD\n2025-06-02,1.25\n",
		"actions/a/notice.de.md", "Nur auf *Deutsch*.",
	))

	german, english := site["actions/a/index.html"], site["en/actions/a/index.html"]
	st.Contains(t, german,
		"Sonderdividende von USD 77,50", "Sonderdividende / Wechselkurs (USD je EUR)", "= 1.250,00 − 77,50 / 1,25",
		"1.188,00 / 1.250,00", "0,95040000",
		"1 EUR = 1,25 USD, Referenzkurs der Europäischen Zentralbank vom 02.06.2025",
		`<div class="prose">`, "<td>NEUF</td>", `href="../../en/actions/a/index.html"`)
	st.Contains(t, english, "= 1,250.00 − 77.50 / 1.25", "2 Jun 2025", "1,140.48",
		"<div class=\"prose\" lang=\"de\">\n<p>Nur auf <em>Deutsch</em>")
	if n := strings.Count(german, "<tr data-strike"); n != 1 {
		t.Errorf("the one strike is on the ladder %d times", n)
	}
	st.Contains(t, site["products/product-NEUF.html"], "MUSF → NEUF", "105,2189")
}

func TestAnnouncedActionShowsNoResult(t *testing.T) {
	site := st.MustBuild(t, st.Action(st.Terms, "").With(
		"actions/b/action.toml", strings.Replace(st.Terms, "2025-06-03", "2025-09-02", 1),
		"actions/b/series.csv", st.Series,
	))
	notice := site["actions/a/index.html"]
	st.Contains(t, notice, "= S1 − Sonderdividende", "= S1 − 3,10", "nach Handelsschluss am 02.06.2025")
	published := notice + site["actions/a/action.json"] + site["actions/a/SHA256SUMS"]
	st.Lacks(t, published, "<table", "0.938", "0,938", "50,00", "50.00", `.csv" download`)
	if index := site["index.html"]; strings.Index(index, "actions/a/") > strings.Index(index, "actions/b/") {
		t.Error("the announced action is not first in the index")
	}
}

func TestOwnTemplates(t *testing.T) {
	content := st.Action(st.Terms, st.Series)
	site := st.MustBuild(t, content, st.Files{
		"index.html":   "\xFF\xFEO\x00K\x00", // "OK" in UTF-16
		"text/en.toml": "[procedure]\ntitle = \"Our sums\"",
	})
	changed := strings.Join(st.Differing(st.MustBuild(t, content), site), " ")
	if changed != "en/actions/a/index.html en/index.html index.html" || site["index.html"] != "OK" {
		t.Errorf("changed: %s; the index is %q", changed, site["index.html"])
	}

	for _, c := range []struct{ name, data, want string }{
		{"index.html", "\n{{nope}}", `templates/index.html:2: function "nope" not defined`},
		{"notice.html", "\n\n{{.Nope}}", "templates/notice.html:3: "},
		{"page.html", "", "templates/page.html:1: the template is empty"},
		{"index.html", `{{t "nope"}}`, `there is no text "nope"`},
		{"text/de.toml", `why.announced = "Am {tag}"`, "templates/text/de.toml:1: {tag} is not a placeholder"},
		{"notice.htm", "", "warning: this replaces no built-in template and is not used; did you mean notice.html?"},
	} {
		_, problems := st.Build(content, st.Files{c.name: c.data})
		st.Contains(t, problems.String(), c.want)
	}
}

func TestAThirdLanguageIsOneFile(t *testing.T) {
	content := st.Action(st.Terms, strings.Replace(st.Series, ",100,", ",1000,", 1))
	french := `language = "Français"
format.number = "1 234,56"
kind.special_dividend = "Dividende exceptionnel"`
	site, problems := st.Build(content.With("actions/a/notice.fr.md", "Bonjour"), st.Files{"text/fr.toml": french})
	st.Contains(t, problems.String(), "fr.toml:1: warning:", "texts are missing and appear as in en.toml")
	st.Contains(t, site["fr/actions/a/index.html"],
		`<html lang="fr">`, "Dividende exceptionnel", "1\u202f066,0981", "<p>Bonjour")
	st.Contains(t, site["index.html"], `href="fr/index.html"`)
	checkLinks(t, site, "/ca/")
}

func TestTheGuideHasEveryColumn(t *testing.T) {
	site := st.MustBuild(t, st.Action(st.Terms, st.Series))
	manual := st.Read(t, "../../../docs")["downloads.md"]
	for _, name := range []string{"actions.csv", "actions/a/adjustments.csv"} {
		for column := range st.Rows(t, site[name])[0] {
			st.Contains(t, manual, "`"+column+"`")
			st.Contains(t, site["pages/downloads.html"], "<td><code>"+column+"</code></td>")
			st.Contains(t, site["en/pages/downloads.html"], "<td><code>"+column+"</code></td>")
		}
	}
}
