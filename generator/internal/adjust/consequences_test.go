package adjust_test

import (
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

func TestOnlyTheConsequencesThatApply(t *testing.T) {
	const (
		fractions   = "exercise:MUS delivery:MUS "
		option      = "version:MUS new_series:MUS " + fractions + "flexible:MUS"
		withLEPO    = "version:MUS lepo:MUS new_series:MUS " + fractions + "flexible:MUS"
		future      = " flexible_futures:MUSF variation_margin:MUSF"
		succeeded   = future + " successor:MUSF no_new_expiries:MUSF"
		wholeShares = "orders:MUS version:MUS new_series:MUS whole_shares:MUS flexible:MUS"
	)
	var (
		idle        = st.Heading + st.Option + idleFuture
		terms2026   = head2026 + st.Dividend + st.Products
		totalReturn = st.Head + mergerEvent + strings.Replace(st.Products, `"future"`, `"total_return_future"`, 1)
	)
	withOptionKey := func(terms, line string) string {
		return strings.Replace(terms, "[products.MUSF]", line+"\n[products.MUSF]", 1)
	}
	for _, c := range []struct{ name, terms, series, want string }{
		{"plain", st.Terms, st.Series, "orders:MUS,MUSF " + option + succeeded},
		{"a LEPO", st.Terms, idle + lepoRow, "orders:MUS " + withLEPO},
		{"announced", st.Terms, "", "orders:MUS,MUSF " + withLEPO + succeeded + " needs_open_interest:MUSF"},
		{"an announced option that needs open interest", withOptionKey(st.Terms, "needs_open_interest = true"), "",
			"orders:MUS,MUSF " + withLEPO + succeeded + " needs_open_interest:MUSF option_needs_open_interest:MUS"},
		{"a final one", withOptionKey(st.Terms, "needs_open_interest = true"), idle, "orders:MUS " + option},
		{"whole shares", terms2026, idle, wholeShares},
		{"fractions are kept", withOptionKey(terms2026, "whole_shares = false"), idle, "orders:MUS " + option},
		{"a whole size is given", terms2026 + givenSize("MUS", "version = 0\nsize = 105"), idle, wholeShares},
		{"a fraction is given", terms2026 + givenSize("MUS", "version = 0\nsize = 105.5"), idle,
			"orders:MUS version:MUS new_series:MUS " + fractions + "whole_shares:MUS flexible:MUS"},
		{"a total return future", totalReturn, st.Series, "new_underlying:MUS,MUSF orders:MUS,MUSF " + option + future},
		{"one with a named successor", totalReturn + `successor = "NEXT"`, st.Series,
			"new_underlying:MUS,MUSF orders:MUS,MUSF " + option + succeeded},
		{"a future stays", st.Head + mergerEvent + st.Products + "stays = true", idle,
			"new_underlying:MUS orders:MUS " + option},
		{"a future ends", st.Head + basketEvent + st.Products + "ends = true", idle, "basket:MUS ends:MUSF"},
		{"a future has ended", st.Head + basketEvent + st.Products + "ends = true\nlast_trading_day = 2025-05-02", idle,
			"basket:MUS"},
		{"a cash settlement", st.Head + "[cash_settlement]\n" + st.Products + "ends = true", st.Series,
			"settled:MUS,MUSF"},
		{"a new name", "new_company = \"Neu AG\"\n" + st.Head + st.Products, st.Series, ""},
		{"withdrawn", "withdrawn = 2025-06-02\n" + st.Head + mergerEvent + st.Products, st.Series, ""},
	} {
		var got []string
		for _, consequence := range resultOf(t, c.terms, c.series).Consequences() {
			var codes []string
			for _, p := range consequence.Products {
				codes = append(codes, string(p.Code))
			}
			got = append(got, consequence.Name+":"+strings.Join(codes, ","))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, strings.Join(got, " "), c.want)
		}
	}
}
