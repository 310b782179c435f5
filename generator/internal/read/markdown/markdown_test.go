package markdown_test

import (
	"regexp"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/markdown"
)

var slips = []struct{ source, want string }{
	{"Text\n\nS2 = (7*S1) - (1*69,66)", "n.md:3: warning: the * here starts emphasis"},
	{"Text\n\n30. März 2021 ist der Tag.", "n.md:3: warning: the number at the start"},
	{"Am\n1. April 2021 gilt", "n.md:2: warning: the number at the start"},
	{"Text\nmit <b>HTML</b>", "n.md:2: warning: HTML is left out"},
	{"Text\n\n<script>alert(1)</script>", "n.md:3: warning: HTML is left out"},
	{"<!-- note --> and text", "n.md:1: warning: HTML is left out"},
	{"\n[click](javascript:alert(1))", "n.md:2: warning: the link's target is removed"},
	{"![logo](https://example.org/logo.png)", "n.md:1: warning: the page may not load an image"},
	{"| a |\n|---|\n| 1 | 2 |", "n.md:3: warning: this row has more cells"},
	{strings.Repeat("> ", 200), "n.md:1: quotes, lists or brackets are nested deeper"},
	{strings.Repeat("|-", 500) + strings.Repeat("\na", 500), "n.md:41: the tables have more than the limit"},
	{
		"[a]: " + strings.Repeat("x", 3000) + "\n\n" + strings.Repeat("[a] ", 400),
		"n.md:1: the links' targets add up",
	},
	{strings.Repeat("[", 200), "n.md:1: quotes, lists or brackets are nested deeper"},
}

func TestWarnsWhereTextWouldVanishOrChange(t *testing.T) {
	for _, slip := range slips {
		var problems problem.List
		markdown.Section(st.File("n.md", slip.source), &problems)
		st.Contains(t, problems.String(), slip.want)
	}
}

func TestOrdinaryText(t *testing.T) {
	var problems problem.List
	file := st.File("n.md",
		"# A &amp; *B*\n\n<!-- a note -->\n\n### Part\n\n"+
			"1. *one*, 7 * 3\n2. [two](/actions.csv)\n\n30\\. März\n\n| a |\n|--:|\n| 1 \\| 2 |\n")
	page := markdown.Page(file, &problems)
	section := markdown.Section(file, &problems)
	if page.Title != "A & B" || problems.String() != "" {
		t.Errorf("title %q, problems:\n%s", page.Title, &problems)
	}
	st.Contains(t, markdown.WithRoot(page.HTML, "../"), `<h2 id="part">Part`, "<em>one</em>, 7 * 3",
		`href="../actions.csv"`, "<p>30. März", `<td align="right">`)
	st.Contains(t, section.HTML, "<h3>A &amp;", "<h5>Part")
}

func FuzzSection(f *testing.F) {
	for _, slip := range slips {
		f.Add(slip.source)
	}
	active := regexp.MustCompile(`(?i)<(script|style|iframe)|<[^>"]* (style|on\w+)=|="javascript:`)
	f.Fuzz(func(t *testing.T, source string) {
		if html := markdown.Page(st.File("n.md", source), &problem.List{}).HTML; active.MatchString(html) {
			t.Errorf("active content in %q", html)
		}
	})
}
