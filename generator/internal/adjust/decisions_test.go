package adjust_test

import (
	"slices"
	"strings"
	"testing"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	st "exday/generator/internal/dev/sitetest"
)

// head2026 has an ex-day under the whole-share rule.
var head2026 = strings.Replace(st.Head, "2025-06-03", "2026-06-03", 1)

const (
	mergerEvent = "[merger]\nshares = 0.5\n"
	basketEvent = "[basket.XS0000000025]\ncompany = \"A\"\nshares = 1\n"
	newISIN     = "new_isin = \"XS0000000025\"\n"
	lepoRow     = "MUS,lepo,2026-12-18,C,0.01,0,100,49.99,1\n"
)

var idleFuture = strings.Replace(st.Future, ",7\n", ",0\n", 1)

func givenSize(product, keys string) string {
	return "[given_sizes.1]\nproduct = \"" + product + "\"\nreason = \"Test\"\n" + keys + "\n"
}

// cells returns the given columns of adjustments.csv, with commas, for each row.
func cells(t *testing.T, terms, series string, columns ...string) []string {
	t.Helper()
	var lines []string
	for _, row := range st.Rows(t, st.MustBuild(t, st.Action(terms, series))["actions/a/adjustments.csv"]) {
		var values []string
		for _, column := range columns {
			values = append(values, row[column])
		}
		lines = append(lines, strings.Join(values, ","))
	}
	return lines
}

// R is 0.938 throughout, so a size of 100 becomes 106.6098, or 107 whole shares.
func TestGivenSizes(t *testing.T) {
	series := st.Series + lepoRow + "MUS,standard,2026-12-18,C,50,1,110,2,1\n"
	for _, c := range []struct {
		name, terms string
		want        []string // the options of versions 0 and 1, the LEPO, and the future
	}{
		// 4.35 × (105.5 × 0.938 − 100), 2 × (117 × 0.938 − 110), and 107 × 46.89 − 4999
		{"under the whole-share rule",
			head2026 + st.Dividend + st.Products + givenSize("MUS", "version = 0\nsize = 105.5"),
			[]string{
				"105.5000,0.5000,-4.52835000", "117.0000,0.0000,-0.50800000",
				"107.0000,0.0000,18.23000000", "106.6098,,",
			}},
		{"for a later version", st.Terms + givenSize("MUS", "version = 1\nsize = 117"),
			[]string{"106.6098,0.6098,", "117.0000,0.0000,", "106.6112,0.6112,", "106.6098,,"}},
		{"for the LEPO", st.Terms + givenSize("MUS", "version = 0\nlepo = true\nsize = 108.25"),
			[]string{"106.6098,0.6098,", "117.2708,0.2708,", "108.2500,0.2500,", "106.6098,,"}},
		{"for the future", st.Terms + givenSize("MUSF", "size = 106"),
			[]string{"106.6098,0.6098,", "117.2708,0.2708,", "106.6112,0.6112,", "106.0000,,"}},
		{"withdrawn", "withdrawn = 2025-06-04\n" + st.Terms + givenSize("MUSF", "size = 106"),
			[]string{"100.0000,,", "110.0000,,", "100.0000,,", "100.0000,,"}},
	} {
		got := cells(t, c.terms, series, "new_size", "cash_fraction", "equalization_unrounded")
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestAGivenSizeKeepsWhatTheRuleGives(t *testing.T) {
	terms := head2026 + st.Dividend + st.Products + givenSize("MUS", "version = 0\nsize = 105.5")
	outcomes := resultOf(t, terms, st.Series).Outcomes
	if option := outcomes[0].Sizes[0]; option.ByRule != "107.0000" || option.Given == nil {
		t.Errorf("the option has %+v", option)
	}
	if future := outcomes[1].Sizes[0]; future.ByRule.Given() || future.Given != nil {
		t.Errorf("the future has %+v", future)
	}
}

func TestEachLEPOStrikeHasItsOwnSize(t *testing.T) {
	series := st.Heading + lepoRow + "MUS,lepo,2026-12-18,C,1,0,100,49,1\n" + st.Future
	// 100 × 49.99 / 46.89, and 100 × 49 / 45.90
	want := []string{"0.01,106.6112", "1.00,106.7538", ",106.6098"}
	if got := cells(t, st.Terms, series, "new_strike", "new_size"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWhatChangesForASeries(t *testing.T) {
	const ownUnderlying = "underlying_isin = \"XC000A1KD045\"\n"
	for _, c := range []struct {
		name, terms, future string // the terms end in the future's table
		want                string
	}{
		{"an adjustment", st.Terms, st.Future, "adjusted,MUSF,,figures"},
		{"no open interest", st.Terms, idleFuture, "no_open_interest,MUSF,,"},
		{"everything at once", newISIN + st.Terms + `new_code = "NEW"`, st.Future,
			"adjusted,NEW,XS0000000025,figures code underlying"},
		{"a new ISIN alone", newISIN + st.Head + st.Products, st.Future, "unchanged,MUSF,XS0000000025,underlying"},
		{"an underlying of its own", newISIN + st.Head + st.Products + ownUnderlying, st.Future, "unchanged,MUSF,,"},
		{"a merger without an ISIN", st.Head + mergerEvent + st.Products, st.Future,
			"adjusted,MUSF,,figures underlying"},
		{"a merger without open interest", newISIN + st.Head + mergerEvent + st.Products, idleFuture,
			"no_open_interest,MUSF,XS0000000025,underlying"},
		{"a basket", st.Head + basketEvent + st.Products, st.Future, "unchanged,MUSF,,underlying"},
		{"a basket with an ISIN", st.Head + basketEvent + st.Products + `new_underlying_isin = "XC000A1KD045"`,
			st.Future, "unchanged,MUSF,XC000A1KD045,underlying"},
		{"staying out of a basket", st.Head + basketEvent + st.Products + "stays = true", idleFuture,
			"unchanged,MUSF,,"},
		{"staying with open interest", newISIN + st.Head + mergerEvent + st.Products + "stays = true", st.Future,
			"unchanged,MUSF,,"},
		{"ending in a merger", newISIN + st.Head + mergerEvent + st.Products + "ends = true", idleFuture,
			"no_open_interest,MUSF,,ends"},
		{"a cash settlement", st.Head + "[cash_settlement]\n" + st.Products, st.Future, "settled,MUSF,,ends"},
		{"ended before a cash settlement",
			st.Head + "[cash_settlement]\n" + st.Products + "ends = true\nlast_trading_day = 2025-05-30", idleFuture,
			"unchanged,MUSF,,ends"},
		{"expired beside a live series", newISIN + st.Terms + `new_code = "NEW"`,
			"MUSF,,2025-05,,,0,100,50,0\n" + st.Future, "expired,MUSF,,"},
	} {
		series := st.Heading + st.Option + c.future
		got := cells(t, c.terms, series, "status", "new_product", "new_underlying_isin", "changes")
		if got[1] != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got[1], c.want)
		}
	}
}

func TestWhatAContractOnABasketDelivers(t *testing.T) {
	// Fiat Chrysler, 2016.
	adjusted := action.Component{Shares: action.Ratio{Over: "1", Under: "0.99455906"}}
	if got := adjust.SharesPerContract("500.0000", adjusted); got != "502.7354" {
		t.Errorf("got %s shares", got)
	}
	for cash, want := range map[action.Figure]action.Figure{
		"": "", "0.00": "", "0.01": "1.066098", "5000": "533049.00",
	} {
		if got := adjust.CashPerContract("106.6098", &action.Basket{Cash: cash}); got != want {
			t.Errorf("%q per basket: got %q, want %q", cash, got, want)
		}
	}
}
