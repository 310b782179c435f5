package render_test

import (
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

const (
	germanNotice  = "actions/a/index.html"
	englishNotice = "en/actions/a/index.html"

	option = "[products.MUS]\ntype = \"option\"\n"
	future = "[products.MUSF]\ntype = \"future\"\n"
	merger = "[merger]\nshares = 0.5\n"
	shares = "[basket.XS0000000017]\ncompany = \"Muster AG\"\nshares = 1\n" +
		"[basket.XS0000000025]\ncompany = \"Tochter AG\"\nshares = \"1/3\"\n"
	givenSize = "[given_sizes.1]\nproduct = \"MUS\"\nversion = 0\nsize = 106.5\n" +
		"reason.de = \"Ermessen.\"\nreason.en = \"Discretion.\"\n"
)

// inWholeShares is like st.Head, with an ex-day on which options have whole shares.
var inWholeShares = strings.Replace(st.Head, "2025-06-03", "2026-06-03", 1)

// noticeCases has what a notice must say, and what would be untrue. The texts
// are those of its English and German page together.
var noticeCases = map[string]struct {
	terms, series string
	says, untrue  []string
}{
	"a product that ends": {
		terms: st.Head + future + "ends = true\n", series: st.Heading + "MUSF,,2026-12-18,,,0,100,50.25,0\n",
		says:   []string{"MUSF discontinuation", "Trading ends with the close on 2 Jun 2025"},
		untrue: []string{"MUSF unchanged", "MUSF unverändert"},
	},
	"a new code": {
		terms: st.Head + option + "new_code = \"NEU\"\n" + future, series: st.Series,
		says:   []string{"MUS new code NEU", "MUSF unchanged"},
		untrue: []string{"MUS unchanged", "MUS unverändert"},
	},
	"a new name": {
		terms:  "new_company = \"Neu AG\"\n" + st.Head + option,
		says:   []string{"Muster AG is renamed Neu AG."},
		untrue: []string{"the underlying is Neu AG", "Basiswert ist ab"},
	},
	"a merger": {
		terms:  "new_company = \"Käufer SE\"\nnew_isin = \"XS0000000025\"\n" + st.Head + merger + option,
		says:   []string{"exchanged for 0.5 shares of Käufer SE", "0,5 Aktien der Gesellschaft Käufer SE"},
		untrue: []string{"Name change", "Namensänderung", "exchange, ISIN change", "renamed"},
	},
	"a merger into an unknown share": {
		terms:  st.Head + merger + option + "new_code = \"NEU\"\n",
		says:   []string{"MUS NEU XS0000000017 not yet known"},
		untrue: []string{"XS0000000017 XS0000000017"},
	},
	"a distribution": {
		terms: st.Head + "[distribution]\nshares = 0.2\nprice = 5\ncompany = \"Tochter AG\"\n" + option,
		// No further sentence repeats the company.
		says: []string{"0.2 shares of Tochter AG. A distributed share is valued at EUR 5.00. Determination"},
	},
	"a spin-off": {
		terms: st.Head + shares + option + "new_code = \"MUSB\"\n", series: st.Heading + st.Option,
		says: []string{
			"MUS underlying becomes a basket, new code MUSB", "MUS MUSB XS0000000017 Basket",
			"one contract of size 100 delivers: 100 × Muster AG (XS0000000017) 33.3333 × Tochter AG",
		},
		untrue: []string{"MUS unchanged", "XS0000000017 XS0000000017"},
	},
	"a basket that changes": {
		terms:  st.Head + "[basket]\ncause = \"component\"\ncash = 0.25\nreason = \"A split.\"\n" + shares + option,
		series: st.Heading + st.Option + "MUS,,2026-12-18,C,50,1,120,,\n",
		says: []string{
			"Change of the basket", "each basket holds EUR 0.25 in cash", "Reason: A split.",
			"size 120 delivers: 120 × Muster AG (XS0000000017) 40 × Tochter AG (XS0000000025) EUR 30.00 in cash",
		},
		untrue: []string{"Spin-off", "Abspaltung", "becomes a basket", "becomes the underlying"},
	},
	"a product that stays": {
		terms:  "new_isin = \"XS0000000025\"\n" + st.Head + merger + option + future + "stays = true\n",
		series: st.Series,
		says: []string{
			"MUSF stays on the old share", "MUSF MUSF XS0000000017 XS0000000017", "New underlying MUS From",
		},
		untrue: []string{"total return", "MUSF XS0000000017 XS0000000025"},
	},
	"a product that ended earlier": {
		terms:  st.Head + merger + option + future + "ends = true\nlast_trading_day = 2025-05-14\n",
		says:   []string{"Its last trading day is 14 May 2025."},
		untrue: []string{"discontinued on the ex-day", "Trading ends with the close on 2 Jun"},
	},
	"an unknown ISIN": {
		terms:  st.Head + future + "isin = \"XS0000000033\"\nnew_isin = \"unknown\"\n",
		says:   []string{"MUSF new ISIN", "XS0000000033 not yet known"},
		untrue: []string{"XS0000000033 XS0000000033", "MUSF unchanged"},
	},
	"a given size": {
		terms: inWholeShares + st.Dividend + option + givenSize, series: st.Heading + st.Option,
		says: []string{
			"48.00 45.02 0 1 100.0000 ‡ 106.5000", "to 106.5000. The rule would give 107.0000. Reason: Discretion.",
			"Nach der Regel ergäbe sich 107,0000. Begründung: Ermessen.", "from the ex-day. Where the exchange has set",
		},
	},
	"an option that keeps fractions": {
		terms: inWholeShares + st.Dividend + option + "whole_shares = false\n", series: st.Heading + st.Option,
		says:   []string{"0 → 1 100.0000 106.6098 0.6098", "Contract sizes are rounded to four decimals."},
		untrue: []string{"qualization payment", "is rounded to whole shares"},
	},
	"whole shares beside a future": {
		terms: inWholeShares + st.Dividend + st.Products, series: st.Series,
		says: []string{"to whole shares for MUS, and to four decimals for MUSF", "Payment per contract (EUR)"},
	},
	"an own series report": {
		terms: "series_report = \"RPT1\"\n" + st.Terms,
		says:  []string{"series report RPT1"},
	},
	"an announced option": {
		terms: st.Terms,
		says:  []string{"keeps its strike", "new size = old size × (S1 − strike) / (S1 × R − strike)"},
	},
	"a total return future beside a distribution of cash": {
		terms:  st.Terms + "[products.TMUS]\ntype = \"total_return_future\"\n",
		says:   []string{"leaves out special dividends and capital repayments"},
		untrue: []string{"only for a change in the number", "only a change in the number", "Änderung der Aktienzahl"},
	},
	"a worthless right": {
		terms: st.Head + "[rights_issue]\nheld = 1\nnew = 1\nprice = 60\n" + st.Products, series: st.Series,
		says:   []string{"The contracts are therefore not adjusted."},
		untrue: []string{"enter into the R-factor", "no part in the R-factor"},
	},
	"a withdrawn result": {
		terms:  "withdrawn = 2025-06-05\n" + st.Terms + "[corrections.1]\ndate = 2025-06-04\nen = \"Wrong\"\n",
		series: st.Series,
		says:   []string{"had planned to pay", "Calculation as originally planned", "0.93800000. It is not applied."},
		untrue: []string{"multiplied by R", "mit R multipliziert", "Corrected"},
	},
	"an announced close-out": {
		terms: st.Head + "[cash_settlement]\n" + st.Products,
		says:  []string{"The prices will be published here."},
	},
}

func bothLanguages(site st.Files) string { return st.Text(site[englishNotice] + site[germanNotice]) }

func TestWhatANoticeSays(t *testing.T) {
	for name, c := range noticeCases {
		t.Run(name, func(t *testing.T) {
			text := bothLanguages(st.MustBuild(t, st.Action(c.terms, c.series)))
			st.Contains(t, text, c.says...)
			st.Lacks(t, text, c.untrue...)
			st.Lacks(t, text, "⟦")
		})
	}
}

// A site may have its own copies of the markup or the wording of any release.
func TestOlderTemplatesSayNothingUntrue(t *testing.T) {
	content := st.Action("", "")
	delete(content, "actions/a/action.toml")
	folderOf := func(name string) string {
		return "actions/" + strings.ReplaceAll(strings.ToLower(name), " ", "-") + "/"
	}
	for name, c := range noticeCases {
		content[folderOf(name)+"action.toml"] = c.terms
		if c.series != "" {
			content[folderOf(name)+"series.csv"] = c.series
		}
	}
	for _, release := range []string{"released", "released-3165fd4"} {
		all := st.Read(t, "../../../testdata/"+release+"/templates")
		markup, wording := st.Files{}, st.Files{}
		for name, data := range all {
			if strings.HasPrefix(name, "text/") {
				wording[name] = data
			} else {
				markup[name] = data
			}
		}
		for mix, templates := range map[string]st.Files{"all": all, "markup": markup, "wording": wording} {
			site := st.MustBuild(t, content, templates)
			for name, c := range noticeCases {
				t.Run(release+"/"+mix+"/"+name, func(t *testing.T) {
					page := folderOf(name) + "index.html"
					text := st.Text(site[page] + site["en/"+page])
					st.Contains(t, text, "Muster AG")
					st.Lacks(t, text, c.untrue...)
					st.Lacks(t, text, "⟦")
				})
			}
		}
	}
}

func TestTheTablesComeFirst(t *testing.T) {
	page := st.MustBuild(t, st.Action(st.Terms, st.Series))[englishNotice]
	previous := -1
	for _, id := range []string{"announcement", "result", "MUS", "MUSF", "terms", "procedure", "consequences"} {
		at := strings.Index(page, `id="`+id+`"`)
		if at <= previous {
			t.Errorf("%s is missing, or comes too early", id)
		}
		previous = at
	}
	st.Contains(t, st.Text(page), "48.00 45.02 0 1 100.0000 106.6098")
}

func TestAStrikeHasARowForEachOfItsSizes(t *testing.T) {
	series := st.Series + "MUS,,2027-03-19,C,48,0,10,,\nMUS,,2027-06-18,C,48,0,100,,\n"
	page := st.MustBuild(t, st.Action(st.Terms, series))[englishNotice]
	st.Contains(t, st.Text(page),
		"new 48.00 45.02 0 1 100.0000 106.6098 48.00 45.02 0 1 10.0000 10.6610 Contract size by")
}

func TestTheHistoryNamesAWithdrawalAndOneLanguageOfAText(t *testing.T) {
	reason := func(german, english string) string {
		return st.Head + "[given_factor]\nfactor = 0.9\n" +
			"reason.de = \"" + german + "\"\nreason.en = \"" + english + "\"\n"
	}
	first := st.MustBuild(t, st.Action("issued = 2025-05-02\n"+reason("alt", "old")+option, ""))
	update := "[updates.1]\ndate = 2025-05-05\nen = \"News\"\n"
	content := st.Action("issued = 2025-05-02\nwithdrawn = 2025-05-06\n"+reason("neu", "new")+option+update, "")
	site := st.MustBuild(t, content.With("actions/a/revisions/1/action.json", first["actions/a/action.json"]))
	st.Contains(t, st.Text(site[englishNotice]),
		"Revision 3 Other corporate action: reason old new Withdrawn – 6 May 2025")
	st.Contains(t, st.Text(site[germanNotice]),
		"Revision 3 Sonstige Kapitalmaßnahme: Begründung alt neu Zurückgezogen")
}
