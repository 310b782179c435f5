package audit_test

import (
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

// plain is an action of June 2025, before sizes were rounded to whole shares, with one option and one future.
var plain = evening{st.Action(st.Terms, st.Series)}

// inDollars pays the dividend in dollars at a given rate. The ECB's is 1.1419.
func inDollars(rate string) evening {
	return plain.but("3.10", "0.10\ncurrency = \"USD\"\nfx_rate = "+rate).
		with("rates/r.csv", "Date,USD\n2025-06-02,1.1419\n")
}

// inPence is inDollars for a share in pence. The ECB's rates make a pound 1.35 dollars.
func inPence(rate string) evening {
	return inDollars(rate).but("EUR", "GBX").with("rates/r.csv", "Date,USD,GBP\n2025-06-02,1.08,0.8\n")
}

const farStrikes = "MUS,,2026-12,P,40,0,100,,\nMUS,,2026-12,P,60,0,100,,\nMUS,flexible,2026-12-18,P,1,0,100,,"

// followedBy adds a later action b whose series have the given sizes. The plain action leaves them at 106.6098.
func followedBy(exDate, optionSize, futureSize string) evening {
	later := plain.but("2025-06-03", exDate, st.Future, "").
		withRows("MUS,,2026-12,C,45.02,1,"+optionSize+",,", "MUSF,,2026-12,,,,"+futureSize+",50,1")
	return plain.beside("b", later)
}

var onlyFutures = plain.but("[products.MUS]\ntype = \"option\"", "", st.Option, "")

var warnings = []struct {
	name    string
	evening evening
	want    string // a part of the one warning, or empty for none
}{
	{"nothing odd", plain, ""},

	{"cents for euros", plain.but("50.00", "5000"), "action.toml:5: warning: closing_price = 5000 is far outside"},
	{"pounds for pence", plain.but("50.00", "0.5", "3.10", "0.03"), "closing_price = 0.5 is far outside the strikes"},
	{"twice the strike", plain.but("50.00", "96"), ""},
	{"more than twice", plain.but("50.00", "96.01"), "far outside the strikes, 48.00 to 48.00"},
	{"half the strike", plain.but("50.00", "24"), ""},
	{"less than half", plain.but("50.00", "23.99"), "far outside"},
	{"among further strikes", plain.but("50.00", "5000").withRows(farStrikes), "strikes, 40.00 to 60.00"},
	{"a future without a price", onlyFutures.but("50.25,7", ",0"), ""},
	{"only futures", onlyFutures.but("50.00", "5000"), "far outside the futures' settlement prices"},

	{"a rate near the ECB", inDollars("1.15"), ""},
	{"an inverted rate", inDollars("0.8757"), "action.toml:9: warning: fx_rate = 0.8757 looks inverted"},
	{"a rate far off", inDollars("1.4119"), "fx_rate = 1.4119 is far from the ECB's rate of 2025-06-02, 1.1419"},
	{"3% from the ECB", inDollars("1.176157"), ""},
	{"further from it", inDollars("1.17616"), "is far from"},
	{"inverted, and 3% off", inDollars("0.9021"), "is far from"},
	{"a rate near 1, and its inverse", inDollars("1").but("1.1419", "1.002"), ""},
	{"a rate near 1, inverted", inDollars("0.99").but("1.1419", "1.01"), "looks inverted"},
	{"dollars per penny", inPence("0.0135"), ""},
	{"dollars per pound", inPence("1.35"), "is far from the ECB's rate of 2025-06-02, 0.0135"},
	{"half a dollar per penny", inDollars("0.5").but("EUR", "GBX"), ""},
	{"a rate per pound", inDollars("1.35").but("EUR", "GBX"), "looks like a rate per pound"},

	{
		"a worthless right", plain.but(st.Dividend, "[rights_issue]\nheld=1\nnew=1\nprice=50\n"),
		"action.toml:9: warning: the right has no value",
	},
	{
		"two sizes", plain.withRows("MUS,,2026-12,P,48,0,101,,"),
		"series.csv:4: warning: MUS version 0 has two contract sizes",
	},
	{"a LEPO's own size", plain.withRows("MUS,,2026-12,P,48,1,101,,", "MUS,,2026-12,C,0.01,1,101.1,,"), ""},
	{
		"an unmarked flexible", plain.withRows("MUS,,2026-12,P,47.1234,0,100,,"),
		"series.csv:4: warning: strike 47.1234 has more than the 2 decimals",
	},
	{
		"strikes that meet", plain.but("3.10", "40").withRows("MUS,,2026-12,P,48.01,0,100,,"),
		"MUS strikes 48.00, 48.01 all become 9.60",
	},
	{"decimals that no R rounds", plain.but(st.Dividend, "new_company = \"Neu\"\n", "48.00", "47.1234"), ""},
	{"a wrong year", plain.withRows("MUS,,2016-12,P,48,0,100,,"), "series.csv:4: warning: expiry 2016-12 is long"},
	{
		"a misnamed snapshot", plain.announced().with("actions/a/series.csv.txt", st.Series),
		"series.csv.txt:1: warning: this is not read",
	},

	{"expired 63 days before the ex-day", plain.withRows("MUS,,2025-04-01,P,48,0,100,,"), "is long before"},
	{"a misnamed notice", plain.with("actions/a/notice.md", "Text"), "notice.md:1: warning: this is not published"},
	{"a notice's source", plain.with("actions/a/notice.pdf", ""), ""},
	{"ten days of closure", plain.but("06-03", "06-09").withKey("last_cum_day = 2025-05-30"), ""},
	{"eleven days", plain.but("06-03", "06-10").withKey("last_cum_day = 2025-05-30"), "more than 10 days before"},
	{"issued on the ex-day", plain.withKey("issued = 2025-06-03"), ""},
	{"issued after it", plain.withKey("issued = 2025-06-04"), "issued 2025-06-04 is after ex_date"},

	{"a chain", followedBy("2025-09-02", "106.6098", "106.6098"), ""},
	{"rounded since", followedBy("2026-02-03", "107", "106.6098"), ""},
	{
		"rounded too early", followedBy("2025-09-02", "107", "106.6098"),
		"b/series.csv:3: warning: MUS version 1 has contract size 107.0000, but a left it at 106.6098",
	},
	{"rounded the wrong way", followedBy("2026-02-03", "106", "106.6098"), "MUS version 1 has contract size 106.0000"},
	{"a future is not rounded", followedBy("2026-02-03", "107", "107"), "MUSF version 0 has contract size 107.0000"},
}

func TestWarnings(t *testing.T) {
	for _, c := range warnings {
		wanted := 1
		if c.want == "" {
			wanted = 0
		}
		_, problems := st.Build(c.evening.files)
		got := problems.String()
		if problems.Errors() > 0 || problems.Warnings() != wanted || !strings.Contains(got, c.want) {
			t.Errorf("%s: want %q, got:\n%s", c.name, c.want, got)
		}
	}
}
