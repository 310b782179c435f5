package evening_test

import (
	"slices"
	"strings"
	"testing"

	"exday/generator/internal/action"
	"exday/generator/internal/desk/evening"
	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/read/rates"
)

func TestNeeds(t *testing.T) {
	for event, want := range map[string]string{
		dividend:                           "export, closing price, second person's R",
		dollars:                            "export, ECB rate (USD to EUR), closing price, second person's R",
		dollars + "fx_rate = 1.24\n":       "export, closing price, second person's R",
		"closing_price = 50\n" + dividend:  "export, second person's R",
		"closing_price = 50\n" + rights:    "export",
		"expected_factor = 0.25\n" + split: "export",
		distribution:                       "export, closing price, price of the distributed share, second person's R",
		merger:                             "export, price of the share received, second person's R",
		"merger.shares = 2\n":              "export, second person's R",
		"new_company = \"Neues Muster\"\n": "export",
	} {
		d := newDesk(t, map[string]string{"a": event})
		st.Must(t, d.Choose(evening.Choice{}, &d.problems))
		if got := strings.Join(evening.Needs(d.Actions[0].Dossier, &rates.Table{}), ", "); got != want {
			t.Errorf("%s: got %q, want %q", event, got, want)
		}
	}
}

func TestALEPONeedsThePriceIfThereIsAnR(t *testing.T) {
	const lepo = "product,kind,expiry,call_put,strike,version,contract_size,settlement_price,open_interest\n" +
		"AF,lepo,2026-05-15,C,0.01,0,100,49.99,1\n"
	for event, want := range map[string]bool{split: true, "new_company = \"Neues Muster\"\n": false} {
		option := strings.Replace(terms("a", event), "future", "option", 1)
		d := newDesk(t, nil, "content/actions/a/action.toml", option, "export.csv", lepo)
		d.read(evening.Choice{})
		if got := d.price("a").IsMissing(); got != want {
			t.Errorf("%s: got %v\n%s", event, got, &d.problems)
		}
	}
}

func TestThePromptSaysWhichShareIsMeant(t *testing.T) {
	d := newDesk(t, map[string]string{"a": distribution, "b": merger})
	d.read(evening.Choice{})
	st.Contains(t, d.price("a").Prompt, "price of Muster AG (XS0000000017) on 2026-05-04, in EUR")
	st.Contains(t, d.price("a.distribution").Prompt, "the share that Muster AG distributes")
	st.Contains(t, d.price("b.merger").Prompt, "the share received for Muster AG")
}

func TestNextAndBack(t *testing.T) {
	d := newDesk(t, map[string]string{"a": "closing_price = 47\n" + dividend, "b": dividend, "c": split})
	d.read(evening.Choice{})
	want := func(got, want *evening.Entry) {
		t.Helper()
		if got != want {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	}
	want(d.Next(), d.price("a"))
	want(d.Back(d.price("a")), d.price("a"))
	d.price("a").Enter("50")
	d.expect("a").Enter("0.938")
	want(d.Back(d.price("b")), d.expect("a"))

	d.Actions[1].Skipped = true
	want(d.Next(), d.expect("c"))
	want(d.Back(d.expect("c")), d.price("b"))

	d.price("b").Enter("50")
	d.expect("b").Enter("0.938")
	d.expect("c").Enter("0.25")
	want(d.Next(), nil)
}

func TestAnotherPriceOpensTheFactorAgain(t *testing.T) {
	d := newDesk(t, map[string]string{"a": distribution, "b": rights})
	d.read(evening.Choice{})
	d.expect("a").Value = "0.938"
	if d.price("a").Enter("50") || d.price("a.distribution").Enter("31") || d.Next() != d.price("b") {
		t.Error("an R that agrees is asked for again")
	}
	if !d.price("a").Enter("49.6") || d.Next() != d.expect("a") {
		t.Error("an R that differs is kept")
	}

	d.expect("b").Value = "0.75"
	if d.price("b").Enter("50") || d.expect("b").Value.Given() {
		t.Error("a worthless right still has an R")
	}
}

func TestTry(t *testing.T) {
	for _, c := range []struct {
		event                  string
		typed                  []action.Figure // all but the last are entered
		failure, doubt, remark string
	}{
		{event: dividend, typed: []action.Figure{"50"}},
		{event: dividend, typed: []action.Figure{"3"}, failure: "is not above zero"},
		{event: dividend, typed: []action.Figure{"45"}, doubt: "11.2% above"},
		{event: dividend, typed: []action.Figure{"5000"}, doubt: "far outside"},
		{event: dividend, typed: []action.Figure{"50", "0.938"}},
		{event: dividend, typed: []action.Figure{"50", "0.93800001"}, failure: "terms and the closing price 50.00;"},
		{event: "expected_factor = 0.9\n" + dividend, typed: []action.Figure{"50"}},
		{event: dollars, typed: []action.Figure{"50", "0.95"}},
		{event: split, typed: []action.Figure{"4"}, failure: "another R from the terms;"},
		{event: rights, typed: []action.Figure{"50"}, remark: "has no value"},
		{event: distribution, typed: []action.Figure{"45"}, doubt: "11.2% above"},
		{event: distribution + "distribution.price = 900\n", typed: []action.Figure{"50"}},
		{event: distribution, typed: []action.Figure{"45", "31"}},
		{event: distribution, typed: []action.Figure{"50", "900"}, failure: "is not above zero"},
		{event: merger, typed: []action.Figure{"40"}},
		{event: merger, typed: []action.Figure{"400"}, doubt: "410"},
	} {
		d := newDesk(t, map[string]string{"a": c.event}, "ecb.csv", "Date,USD\n2026-05-04,1.24\n")
		d.read(evening.Choice{}, "ecb.csv")
		last := len(c.typed) - 1
		for _, figure := range c.typed[:last] {
			d.Next().Enter(figure)
		}
		entry := d.Next()
		got := d.Try(entry, c.typed[last])
		if entry.Value.Given() {
			t.Errorf("%+v: the figure was entered", c)
		}
		if !says(got.Errors, c.failure) || !says(got.Doubts, c.doubt) || !says(got.Remarks, c.remark) {
			t.Errorf("%+v: got %+v", c, got)
		}
		st.Lacks(t, strings.Join(slices.Concat(got.Errors, got.Doubts, got.Remarks), " "), "0.938", "0.25")
	}
}

// says reports whether a text has the part or, for no part, whether there are no texts.
func says(texts []string, part string) bool {
	if part == "" {
		return len(texts) == 0
	}
	return strings.Contains(strings.Join(texts, "\n"), part)
}
