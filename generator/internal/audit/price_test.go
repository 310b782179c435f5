package audit_test

import (
	"testing"

	"exday/generator/internal/action"
	"exday/generator/internal/audit"
	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/content"
)

// withOrdinary has an ordinary dividend of 5, which the options reflect. 42.21 / 45 is 0.938 too.
var withOrdinary = sound.but("amount = 3.10", "amount = 2.79\nordinary = 5", "1.51,", "6.40,", "0.80,", "4.50,")

var priceQuestions = []question{
	{"sound", "", sound},
	{"without a list", "", sound.without(listFile)},
	{"withdrawn", "", sound.but("expected_factor = 0.938", "withdrawn = 2026-06-02", puts, "")},

	{"a future 2.6% below", "", sound.but("50.05", "48.70")},
	{"a future further below", "price_against_future", sound.but("50.05", "48.69")},
	{"a future 1.5% above", "", sound.but("50.05", "50.75")},
	{"a future further above", "price_against_future", sound.but("50.05", "50.76")},
	{"3% above, three months later", "", sound.but("06-19", "09-18", "50.05", "51.50")},
	{"further above, three months later", "price_against_future", sound.but("06-19", "09-18", "50.05", "51.51")},
	{"an ordinary dividend", "", withOrdinary.but("50.05", "45.05")},
	{"which the future ignores", "price_against_future settlement_prices", withOrdinary},
	{"an expiry month on expiry day", "", sound.but("3.10", "2.976\nordinary = 2", "2026-06-19", "2026-06")},

	{"parity 2.6% and two cents below", "", sound.but("1.51,", "2.82,")},
	{"parity further below", "price_against_options", sound.but("1.51,", "2.83,")},
	{"parity 1.5% and two cents above", "", sound.but("1.50,", "2.28,")},
	{"parity further above", "price_against_options", sound.but("1.50,", "2.29,")},
}

func TestATypedPriceIsDoubtedBeforeAnythingIsStored(t *testing.T) {
	const (
		rights       = "[rights_issue]\nheld = 4\nnew = 1\nprice = 50\n"
		distribution = "[distribution]\nshares = 0.1\n" // the other share's price is still to come
		market       = "price_against_future price_against_options"
	)
	for name, c := range map[string]struct {
		event  string
		typed  action.Figure
		doubts string
	}{
		"the right price":       {st.Dividend, "50", ""},
		"swapped digits":        {st.Dividend, "5", "price_unit " + market + " large_payment"},
		"another day's price":   {st.Dividend, "52", market},
		"below the dividend":    {st.Dividend, "0.5", "price_unit " + market + " large_payment"},
		"an ordinary dividend":  {st.Dividend + "ordinary = 5\n", "55", ""},
		"a worthless right":     {rights, "50", "worthless_right"},
		"R lacks a figure":      {distribution, "50", ""},
		"and the price is off":  {distribution, "52", market},
		"R does not use prices": {"[split]\nold = 1\nnew = 2\n", "52", market},
	} {
		var problems problem.List
		series := content.Folder{FS: sound.files.FS()}.Dossier("a", nil, &problems).Series
		announcement := sound.but(st.Dividend, c.event, "closing_price = 50.00\n", "")
		announced := content.Folder{FS: announcement.files.FS()}.Terms("a", &problems).Action
		if problems.Errors() > 0 {
			t.Fatalf("%s: %s", name, &problems)
		}

		if got := namesOf(audit.PriceDoubts(announced, series, c.typed)); got != c.doubts {
			t.Errorf("%s: want %q, got %q", name, c.doubts, got)
		}
		if announced.Final || announced.ClosingPrice.Given() {
			t.Errorf("%s: the action was changed", name)
		}
	}
}
