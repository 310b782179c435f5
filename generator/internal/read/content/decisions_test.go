package content_test

import (
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

// The lines of the plain action are: 1 to 5 its head, 6 and 7 its event, 8 and
// 9 the option MUS, and 10 and 11 the future MUSF.
const (
	merger    = "[merger]\nshares = 0.5\n"
	component = "[basket.XS0000000025]\ncompany = \"A\"\nshares = 1\n"
)

// withFutureKeys returns a merger with more keys for the future, from line 12.
func withFutureKeys(keys string) st.Files {
	return st.Action(st.Head+merger+st.Products+keys, st.Series)
}

// givenSize returns a table whose product is on its second line.
func givenSize(number, product, keys string) string {
	return "[given_sizes." + number + "]\nproduct = \"" + product + "\"\n" + keys + "\nreason = \"Decided\"\n"
}

func withGivenSize(product, keys string) st.Files {
	return st.Action(st.Terms+givenSize("1", product, keys), st.Series)
}

func withExDay(exDate, more string) st.Files { return edited("2025-06-03", exDate+"\n"+more) }

func TestRefusedDecisions(t *testing.T) {
	const size = "version = 0\nsize = 105"
	for _, c := range []refusal{
		{"action.toml:13: [given_sizes.1] matches no series: MUS has no live series of version 1",
			withGivenSize("MUS", "version = 1\nsize = 105")},
		{"action.toml:13: [given_sizes.1] matches no series: MUS has no live series of version 0 with lepo = true",
			withGivenSize("MUS", size+"\nlepo = true")},
		{"action.toml:13: [given_sizes.1] matches no series: MUS has no live series of version 3",
			withGivenSize("MUS", "version = 3\nsize = 105").
				With("actions/a/series.csv", st.Series+"MUS,,2025-05,C,40,3,110,,\n")},
		{"action.toml:13: [given_sizes.1] matches no series, because MUSF is not adjusted",
			withGivenSize("MUSF", size).With("actions/a/series.csv", strings.Replace(st.Series, ",7\n", ",0\n", 1))},
		{"action.toml:14: [given_sizes.1] matches no series, because MUSF is not adjusted",
			st.Action(st.Head+merger+st.Products+"stays = true\n"+givenSize("1", "MUSF", size), "")},
		{"action.toml:13: [given_sizes.1] matches series of two contract sizes, 100.0000 and 110.0000",
			withGivenSize("MUSF", size).With("actions/a/series.csv", st.Series+"MUSF,,2027-03,,,0,110,50,1\n")},
		{"action.toml:13: MUSS is not a product of this action; did you mean MUS", withGivenSize("MUSS", size)},
		{"action.toml:12: version is missing in [given_sizes.1]", withGivenSize("MUS", "size = 105")},
		{"action.toml:14: size = 105.12345 has more than 4 decimals", withGivenSize("MUSF", "size = 105.12345")},
		{"action.toml:14: size = 0 is not above zero", withGivenSize("MUSF", "size = 0")},
		{"action.toml:14: MUSF is a future, and only an option has LEPOs",
			withGivenSize("MUSF", "lepo = true\nsize = 1")},
		{"action.toml:12: reason is missing in [given_sizes.1]",
			st.Action(st.Terms+"[given_sizes.1]\nproduct = \"MUS\"\n"+size, st.Series)},
		{`action.toml:12: "first" is not a given size's number`,
			st.Action(st.Terms+givenSize("first", "MUS", size), "")},
		{"action.toml:18: [given_sizes.2] already sets the size of these series",
			st.Action(st.Terms+givenSize("2", "MUS", size)+givenSize("10", "MUS", size), "")},

		{"action.toml:12: MUSF can stay on the old share only in a [merger]", st.Action(st.Terms+"stays = true", "")},
		{"action.toml:12: MUSF cannot both end and stay", withFutureKeys("stays = true\nends = true")},
		{"action.toml:13: MUSF stays on the old share, so it cannot have a new_underlying_isin",
			withFutureKeys("stays = true\nnew_underlying_isin = \"XS0000000025\"")},
		{"action.toml:12: MUSF has a last_trading_day, but does not end",
			withFutureKeys("last_trading_day = 2025-05-02")},
		{"action.toml:13: last_trading_day 2025-06-02 is not before the last cum day 2025-06-02",
			withFutureKeys("ends = true\nlast_trading_day = 2025-06-02")},
		{"action.toml:13: last_trading_day 2025-05-03 is a Saturday",
			withFutureKeys("ends = true\nlast_trading_day = 2025-05-03")},
		{"series.csv:3: MUSF ends, but MUSF 2026-12-18 version 0 has an open interest of 7",
			withFutureKeys("ends = true\nlast_trading_day = 2025-05-02")},
		{"action.toml:6: every product has a last_trading_day",
			st.Action(st.Head+"[products.F]\ntype = \"future\"\nends = true\nlast_trading_day = 2025-05-02", "")},
		{"action.toml:12: MUSF is a future, and only an option's sizes are rounded",
			withFutureKeys("whole_shares = false")},
		{`fails its check digit; compare each character with the source, or write "unknown"`,
			withFutureKeys(`new_isin = "DE000A2Y13M6"`)},

		{"action.toml:6: the basket is empty", withEvents("[basket]\ncause = \"merger\"\n")},
		{`action.toml:7: cause: "split" is unknown`, withEvents("[basket]\ncause = \"split\"\n" + component)},
		{`action.toml:7: unknown key "cassh" in [basket]; did you mean cash?`,
			withEvents("[basket]\ncassh = 1\n" + component)},
		{"action.toml:7: cash = -1 is negative", withEvents("[basket]\ncash = -1\n" + component)},

		{"action.toml:4: ex_date 2025-05-01, a Thursday, is not a trading day; check the date or, if only the home",
			withExDay("2025-05-01", "")},
		{"action.toml:4: ex_date 2025-05-01, a Thursday, is not a trading day",
			withExDay("2025-05-01", `market = "XETR"`)},
		{"action.toml:4: ex_date 2025-04-18, a Friday, is not a trading day",
			withExDay("2025-04-18", `market = "XNYS"`)},
		{"action.toml:4: ex_date 2025-07-04 is not a trading day, because New York Stock Exchange is closed",
			withExDay("2025-07-04", `market = "XNYS"`)},
	} {
		c.check(t)
	}
}

func TestDecisionsReachTheRecord(t *testing.T) {
	terms := "series_report = \"RPTTA111\"\n" + st.Head + merger + st.Products + "Stays = \"true\"\n" +
		"[products.OLD]\ntype = \"future\"\nends = true\nlast_trading_day = \"2. Mai 2025\"\n" +
		"[products.ETF]\ntype = \"option\"\nwhole_shares = false\nnew_isin = \"Unknown\"\n" +
		givenSize("1", "mus", "version = 2\nlepo = true\nsize = \"50,25\"")
	record := st.MustBuild(t, st.Action(terms, ""))["actions/a/action.json"]
	st.Contains(t, strings.Join(strings.Fields(record), " "),
		`"series_report": "RPTTA111"`,
		`"stays": true`,
		`"last_trading_day": "2025-05-02"`,
		`"whole_shares": false, "new_isin_unknown": true`,
		`"given_sizes": [ { "product": "MUS", "version": 2, "lepo": true, "size": "50.2500", `+
			`"reason": { "de": "Decided", "en": "Decided" } } ]`,
	)
}

func TestABasketHasItsOwnKeysBesideItsComponents(t *testing.T) {
	keys := "[Basket]\nCause = \"Merger\"\ncash = \"1,5\"\nreason.de = \"Darum\"\nreason.en = \"Because\"\n"
	content := withEvents(keys + strings.Replace(component, "basket", "Basket", 1))
	record := st.MustBuild(t, content)["actions/a/action.json"]
	st.Contains(t, strings.Join(strings.Fields(record), " "),
		`"kinds": [ "basket" ]`,
		`"terms": { "cash": "1.50", "cause": "merger", "reason": "Because" }`,
		`"components": [ { "isin": "XS0000000025", "company": "A", "shares": "1" } ]`,
		`"texts": { "reason": { "de": "Darum", "en": "Because" } }`,
	)
}
