package feed_test

import (
	"regexp"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

const renamed = "issued = 2025-05-02\n" + st.Terms + "new_code = \"NEWF\"\n"

// entry returns the line of the English feed whose id ends in the anchor.
func entry(t *testing.T, site st.Files, anchor string) string {
	t.Helper()
	line := regexp.MustCompile(`.*#` + anchor + `</id>.*`).FindString(site["en/feed.xml"])
	if line == "" {
		t.Fatalf("the feed has no %s", anchor)
	}
	return line
}

func unfolded(calendar string) string { return strings.ReplaceAll(calendar, "\r\n ", "") }

func TestANewCodeIsNamed(t *testing.T) {
	const named = "New product codes: NEWF."
	site := st.MustBuild(t, st.Action(renamed, st.Series))
	st.Contains(t, entry(t, site, "announcement"), named)
	st.Contains(t, entry(t, site, "result"), named)
	st.Contains(t, unfolded(site["en/ex-days.ics"]), named)
	st.Contains(t, site["actions.json"], `"new_product_codes":["NEWF"]`)
	if got := st.Rows(t, site["actions.csv"])[0]["new_product_codes"]; got != "NEWF" {
		t.Errorf("actions.csv has %q", got)
	}

	// After a withdrawal there is no new code, but the earlier entries keep what they said.
	withdrawn := st.MustBuild(t, st.Action("withdrawn = 2025-06-04\n"+renamed, st.Series))
	st.Contains(t, withdrawn["en/feed.xml"], entry(t, site, "announcement"), entry(t, site, "result"))
	st.Lacks(t, entry(t, withdrawn, "withdrawal")+unfolded(withdrawn["en/ex-days.ics"]), "NEWF")

	st.Lacks(t, st.MustBuild(t, st.Action(st.Terms, ""))["en/feed.xml"], "New product codes")
}

func TestABasketIsCalledAfterItsCause(t *testing.T) {
	const basket = st.Head + st.Products + "[basket.XS0000000025]\ncompany = \"A\"\nshares = 1\n[basket]\n"
	for cause, isSpinOff := range map[string]bool{"spin_off": true, "merger": false, "component": false} {
		site := st.MustBuild(t, st.Action(basket+"cause = \""+cause+"\"", ""))
		for _, text := range []string{site["en/feed.xml"], unfolded(site["en/ex-days.ics"])} {
			if strings.Contains(text, "Spin-off") != isSpinOff || strings.Contains(text, "⟦") {
				t.Errorf("%s:\n%s", cause, text)
			}
		}
	}
}
