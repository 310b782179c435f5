package adjust_test

import (
	"regexp"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

func givenFactor(r string) string { return "[given_factor]\nreason = \"Test\"\nfactor = " + r + "\n" }

func TestRules(t *testing.T) {
	wholeShares := strings.Replace(st.Head, "2025-06-03", "2025-11-14", 1)
	pence := strings.Replace(st.Head, "EUR", "GBX", 1)
	for name, c := range map[string]struct{ terms, series, column, want string }{
		"a strike below the tie":    {st.Head + givenFactor("0.50010416"), st.Series, "new_strike", "24.00 "},
		"a strike above the tie":    {st.Head + givenFactor("0.50010417"), st.Series, "new_strike", "24.01 "},
		"a strike on the tie":       {st.Head + givenFactor("0.9378125"), st.Series, "new_strike", "45.02 "},
		"whole shares on the tie":   {wholeShares + givenFactor("1.6"), st.Series, "new_size", "63.0000 62.5000"},
		"whole shares in one step":  {wholeShares + givenFactor("1.60000001"), st.Series, "new_size", "62.0000 62.5000"},
		"a payment is never -0.00":  {wholeShares + givenFactor("0.99999999"), st.Series, "equalization_payment", "0.00 "},
		"a worthless right's split": {st.Head + "[rights_issue]\nheld=1\nnew=1\nprice=49\ndividend_disadvantage=1\n[split]\nold=1\nnew=2\n", st.Series, "r_factor", "0.50000000 0.50000000"},
		"a worthless tender":        {st.Head + "[tender_rights]\nheld=7\ntendered=1\nprice=50\n", st.Series, "status", "unchanged unchanged"},
		"fx_rate is per penny":      {pence + "[special_dividend]\namount=0.05\ncurrency=\"USD\"\nfx_rate=0.0125\n", st.Series, "r_factor", "0.92000000 0.92000000"},
		"flexible open interest": {st.Head + st.Dividend, st.Heading + st.Option + "MUSF,,2026-12,,,,100,,0\nMUSF,flexible,2026-11-30,,,,100,50,1\n",
			"new_size", "106.6098 106.6098 106.6098"},
		"expired open interest": {st.Head + st.Dividend, st.Heading + st.Option + "MUSF,,2025-05,,,,100,50,9\nMUSF,,2025-06,,,,100,50,0\n",
			"status", "adjusted expired no_open_interest"},
		"a LEPO only as a call": {st.Head + st.Dividend, st.Heading + "MUS,,2026-12,C,0.01,0,100,,\nMUS,,2026-12,P,0.01,0,100,,\n" + st.Future,
			"kind", "standard lepo standard"},
		"withdrawn": {"withdrawn = 2025-06-02\n" + st.Head + st.Dividend, st.Series, "new_size", "100.0000 100.0000"},
	} {
		t.Run(name, func(t *testing.T) {
			var got []string
			for _, row := range st.Rows(t, st.MustBuild(t, st.Action(c.terms+st.Products, c.series))["actions/a/adjustments.csv"]) {
				got = append(got, row[c.column])
			}
			if strings.Join(got, " ") != c.want {
				t.Errorf("%s: got %q, want %q", c.column, got, c.want)
			}
		})
	}
}

func TestOnlyTheConsequencesThatApply(t *testing.T) {
	noOpenInterest := st.Heading + st.Option + "MUSF,,2026-12,,,,100,,0\n"
	for name, c := range map[string]struct{ terms, series, want string }{
		"plain": {st.Terms, st.Series, "Orders and quotes|Version number|New series|Exercise|From version 2|Flexible options|Flexible futures|Variation margin|Successor contract|No new expiries"},
		"whole shares, and no open interest": {strings.Replace(st.Terms, "2025-06-03", "2026-06-03", 1), noOpenInterest,
			"Orders and quotes|Version number|New series|Whole shares|Flexible options"},
		"a LEPO": {st.Terms, noOpenInterest + "MUS,lepo,2026-12,C,0.01,0,100,,\n",
			"Orders and quotes|Version number|LEPO|New series|Exercise|From version 2|Flexible options"},
		"announced": {st.Terms, "",
			"Orders and quotes|Version number|LEPO|New series|Exercise|From version 2|Flexible options|Flexible futures|Variation margin|Successor contract|No new expiries|Futures without open interest"},
		"cash settlement": {st.Head + "[cash_settlement]\n" + st.Products, st.Series, "Close-out"},
		"name change":     {"new_company = \"Neu AG\"\n" + st.Head + st.Products, st.Series, ""},
		"withdrawn":       {"withdrawn = 2025-06-02\n" + st.Terms, st.Series, ""},
	} {
		var got []string
		page := st.MustBuild(t, st.Action(c.terms, c.series))["en/actions/a/index.html"]
		for _, match := range regexp.MustCompile(`<dt>([^<]+) <small>`).FindAllStringSubmatch(page, -1) {
			got = append(got, match[1])
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
