package adjust_test

import (
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

func givenFactor(r string) string { return "[given_factor]\nreason = \"Test\"\nfactor = " + r + "\n" }

func TestRules(t *testing.T) {
	const (
		dividend       = st.Head + st.Dividend
		worthlessRight = "[rights_issue]\nheld = 1\nnew = 1\nprice = 49\ndividend_disadvantage = 1\n"
		inDollars      = "[special_dividend]\namount = 0.05\ncurrency = \"USD\"\nfx_rate = 0.0125\n"
		oneOption      = st.Heading + st.Option
	)
	wholeShares := strings.Replace(st.Head, "2025-06-03", "2025-11-14", 1)
	pence := strings.Replace(st.Head, "EUR", "GBX", 1)
	for _, c := range []struct{ name, terms, series, column, want string }{
		{"a strike below the tie", st.Head + givenFactor("0.50010416"), st.Series, "new_strike", "24.00 "},
		{"a strike above the tie", st.Head + givenFactor("0.50010417"), st.Series, "new_strike", "24.01 "},
		{"a strike on the tie", st.Head + givenFactor("0.9378125"), st.Series, "new_strike", "45.02 "},
		{"whole shares on the tie", wholeShares + givenFactor("1.6"), st.Series, "new_size", "63.0000 62.5000"},
		{"whole shares in one step", wholeShares + givenFactor("1.60000001"), st.Series, "new_size", "62.0000 62.5000"},
		{"a payment is never -0.00", wholeShares + givenFactor("0.99999999"), st.Series,
			"equalization_payment", "0.00 "},
		{"a worthless right's split", st.Head + worthlessRight + "[split]\nold = 1\nnew = 2\n", st.Series,
			"r_factor", "0.50000000 0.50000000"},
		{"a worthless tender", st.Head + "[tender_rights]\nheld = 7\ntendered = 1\nprice = 50\n", st.Series,
			"status", "unchanged unchanged"},
		{"fx_rate is per penny", pence + inDollars, st.Series, "r_factor", "0.92000000 0.92000000"},
		{"flexible open interest", dividend,
			oneOption + "MUSF,,2026-12,,,,100,,0\nMUSF,flexible,2026-11-30,,,,100,50,1\n",
			"new_size", "106.6098 106.6098 106.6098"},
		{"expired open interest", dividend, oneOption + "MUSF,,2025-05,,,,100,50,9\nMUSF,,2025-06,,,,100,50,0\n",
			"status", "adjusted expired no_open_interest"},
		{"a LEPO only as a call", dividend,
			st.Heading + "MUS,,2026-12,C,0.01,0,100,,\nMUS,,2026-12,P,0.01,0,100,,\n" + st.Future,
			"kind", "standard lepo standard"},
		{"withdrawn", "withdrawn = 2025-06-02\n" + dividend, st.Series, "new_size", "100.0000 100.0000"},
	} {
		got := cells(t, c.terms+st.Products, c.series, c.column)
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: %s is %q, want %q", c.name, c.column, got, c.want)
		}
	}
}
