package adjust_test

import (
	"strings"
	"testing"

	"exday/generator/internal/adjust"
	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/problem"
)

// Each limit has a case on either side. The last cum day is 2025-06-02, and the closing price 50.
func TestLimitsOfTheRules(t *testing.T) {
	const accepted = ""
	terms := func(event string) string { return st.Head + event + "\n" + st.Products }
	settlement := func(keys string) string { return terms("[cash_settlement]\n" + keys) }
	expecting := func(r string) string { return "expected_factor = " + r + "\n" + st.Terms }
	lepoAt := func(strike string) string { return st.Series + "MUS,lepo,2026-12,C," + strike + ",0,100,,\n" }
	optionRow := func(price, openInterest string) string {
		return st.Heading + "MUS,,2026-12,C,48,0,100," + price + "," + openInterest + "\n" + st.Future
	}
	var (
		needsPositions = strings.Replace(st.Terms, `"option"`, "\"option\"\nneeds_open_interest = true", 1)
		unpriced       = strings.NewReplacer("closing_price = 50.00", "").Replace
		cashMerger     = terms("[merger]\nshares = 1\ncash = 0.01")
		endedFuture    = st.Terms + "ends = true\nlast_trading_day = 2025-05-02\n"
	)
	for _, c := range []struct{ terms, series, want string }{
		{terms("[split]\nold = 2\nnew = 2.01"), "", accepted},
		{terms("[split]\nold = 2\nnew = 2"), "", "a split gives more shares"},
		{terms("[consolidation]\nold = 2\nnew = 1.99"), "", accepted},
		{terms("[consolidation]\nold = 2\nnew = 2"), "", "a consolidation gives fewer shares"},
		{cashMerger, "", accepted},
		{cashMerger, st.Series, "cannot be turned into shares without price"},
		{terms("[merger]\nshares = 1\ncash = 0"), st.Series, accepted},
		{terms(givenFactor("0.12345678")), "", accepted},
		{terms(givenFactor("0.123456789")), "", "has more than 8 decimals"},

		{settlement("booked = 2025-06-02\nvalue_date = 2025-06-02"), "", accepted},
		{settlement("booked = 2025-06-01"), "", "booked 2025-06-01 is before the last cum day"},
		{settlement("value_date = 2025-06-01"), "", "is before the cash settlement on 2025-06-02"},
		{settlement("booked = 2025-06-04\nvalue_date = 2025-06-03"), "", "is before the cash settlement on 2025-06-04"},
		{settlement(""), optionRow("", "0"), accepted},
		{settlement(""), optionRow("", "1"), "is settled in cash but has no settlement_price"},

		{expecting("0.938"), st.Series, accepted},
		{expecting("0.93800001"), st.Series, "R is 0.93800000, but expected_factor is 0.93800001"},
		{expecting("0.93799999"), st.Series, "R is 0.93800000, but expected_factor is 0.93799999"},
		{unpriced(expecting("0.5")), "", accepted},

		{terms(givenFactor("0.5")), lepoAt("24.99"), accepted},
		{terms(givenFactor("0.5")), lepoAt("25"), "strike 25 is not below the share price (50 before, 25 after)"},
		{terms(givenFactor("2")), lepoAt("50"), "strike 50 is not below the share price (50 before, 100 after)"},
		{unpriced(terms(givenFactor("2"))), lepoAt("0.01"), "the size of MUS's LEPOs depends on it"},

		{needsPositions, optionRow("1", "0"), accepted},
		{needsPositions, optionRow("1", "0") + "MUS,,2025-05,C,48,0,100,1,\n", accepted},
		{needsPositions, optionRow("1", ""), "has no open_interest, and what happens to MUS depends on it"},
		{st.Terms + "ends = true", st.Series, "MUSF ends, but MUSF 2026-12-18 version 0 has an open interest of 7"},
		{"withdrawn = 2025-06-04\n" + st.Terms + "ends = true", st.Series, accepted},
		{endedFuture + givenSize("MUSF", "size = 105"), st.Heading + st.Option, "MUSF is not adjusted"},
	} {
		a, series := read(t, c.terms, c.series)
		var problems problem.List
		adjust.Apply(a, series, &problems)
		wantErrors := 1
		if c.want == accepted {
			wantErrors = 0
		}
		if problems.Errors() != wantErrors || !strings.Contains(problems.String(), c.want) {
			t.Errorf("want %q, got:\n%s\nfor:\n%s", c.want, &problems, c.terms)
		}
	}
}
