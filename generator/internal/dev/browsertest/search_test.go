//go:build browser

package browsertest

import (
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	st "exday/generator/internal/dev/sitetest"
)

func TestSeveralCodesAtOnce(t *testing.T) {
	b := open(t, st.MustBuild(t, st.Archive(t)))
	b.visit("index.html")
	for query, want := range map[string]string{
		"QIA VAC":                   "30.01.2024|04.06.2021",
		"qia, vac,":                 "30.01.2024|04.06.2021",
		"NL0012169213; g24":         "30.01.2024|01.04.2021",
		"NL0015001WM6 FR0013506730": "30.01.2024|04.06.2021",
		"QIA NOSUCH G24F":           "30.01.2024|01.04.2021", // a product without an action hides nothing
		"scout, immo caig":          "20.11.2023|01.04.2021",
		"qiagen scout":              "",
	} {
		b.typeInto(search, query)
		b.sees(exDays, want)
	}
}

// daysFromNow returns an action on product code with an ex-day that is a trading day
// at least so many days from now, and that day as the German list shows it.
func daysFromNow(days int, code string) (terms, shown string) {
	day := time.Now().AddDate(0, 0, days)
	// No holiday falls on a Wednesday from June to November.
	for day.Weekday() != time.Wednesday || day.Month() < time.June || day.Month() > time.November {
		day = day.AddDate(0, 0, 1)
	}
	terms = strings.NewReplacer("2025-06-03", day.Format(time.DateOnly), "MUS", code).Replace(st.Terms)
	return terms, day.Format("02.01.2006")
}

func TestRangeOfExDaysAndBookmark(t *testing.T) {
	const days = "#actions td:first-child"
	coming, comingDay := daysFromNow(2, "MUS")
	other, _ := daysFromNow(2, "AND")
	b := open(t, st.MustBuild(t, st.Action(st.Terms, st.Series).With(
		"actions/earlier/action.toml", strings.Replace(st.Terms, "2025-06-03", "2025-03-04", 1),
		"actions/earlier/series.csv", st.Series,
		"actions/coming/action.toml", coming,
		"actions/other/action.toml", other,
		"actions/undated/action.toml", strings.Replace(st.Terms, "ex_date", "issued", 1),
		"actions/lapsed/action.toml", "withdrawn = 2025-06-04\n"+strings.Replace(st.Terms, "ex_date", "issued", 1),
	)))
	for query, want := range map[string]string{
		"from=2025-03-04&to=2025-06-03": "03.06.2025|04.03.2025",
		"from=2025-03-05&to=2025-06-02": "",
		"to=2025-03-04":                 "04.03.2025",
		"q=MUSF&from=2025-06-03":        comingDay + "|noch offen|03.06.2025",
	} {
		b.visit("index.html?" + query)
		b.sees(days, want)
	}

	b.visit("index.html")
	b.typeInto(search, "MUSF, XYZ")
	b.do(chromedp.Click(chromedp.CSS("#from-today")))
	bookmark := "index.html?q=MUSF%2C+XYZ&from=today"
	b.isAt(bookmark)
	b.visit(bookmark)
	b.sees(days, comingDay+"|noch offen")
	b.follow(".languages [lang=en]")
	b.isAt("en/" + bookmark)

	b.do(chromedp.Click(chromedp.CSS("#from-today")))
	b.isAt("en/index.html?q=MUSF%2C+XYZ")
	b.sees("#count", "Actions shown: 5 of 6")
}

func TestStrikeSearchOnAProductPage(t *testing.T) {
	b := open(t, st.MustBuild(t, st.Archive(t)))
	b.visit("products/product-CAI.html")
	for _, typed := range []string{"31,70", "28.95", "26,48"} {
		b.typeInto(".find input", typed)
		b.sees(".trails td:first-child", " 34,00 → 31,70 → 28,95 → 26,48")
		b.sees(".trails .group", "Angepasst am 10.12.2021, 11.03.2022, 20.11.2023")
	}
}

func TestAPhoneShowsTheLatestSizesWithoutScrolling(t *testing.T) {
	b := open(t, st.MustBuild(t, st.Archive(t)))
	b.do(chromedp.EmulateViewport(360, 740))
	b.visit("products/product-CAI.html")
	const latestSizes = ".latest strong, .chart .now .size, .size-steps tr:last-child .new"
	inView := b.eval(`[...document.querySelectorAll("` + latestSizes + `")]
		.filter(e => e.getBoundingClientRect().left >= 0 && e.getBoundingClientRect().right <= innerWidth)
		.map(e => e.textContent).join(" ")`)
	if want := strings.Repeat("109,3294 119,7023 128,3890 ", 2) + "128,3890"; inView != want {
		t.Errorf("in view are %q, want %q", inView, want)
	}
}

// A site may have its own older copy of the script or of the list.
func TestSearchWithOlderTemplates(t *testing.T) {
	older := st.Read(t, "../../../testdata/released-3165fd4/templates")
	for _, name := range []string{"assets/site.js", "index.html"} {
		t.Run(name, func(t *testing.T) {
			b := open(t, st.MustBuild(t, st.Archive(t), st.Files{name: older[name]}))
			b.visit("index.html")
			b.typeInto(search, "qiagen")
			b.sees(exDays, "30.01.2024")
			b.sees("[data-needs-script]", "") // no filter is offered that would not work
		})
	}
}
