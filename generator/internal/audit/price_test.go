package audit_test

import (
	"strings"
	"testing"

	"exday/generator/internal/action"
	"exday/generator/internal/audit"
	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/content"
)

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
		"swapped digits":        {st.Dividend, "5", "price_unit " + market},
		"another day's price":   {st.Dividend, "52", market},
		"below the dividend":    {st.Dividend, "0.5", "price_unit " + market},
		"an ordinary dividend":  {st.Dividend + "ordinary = 5\n", "55", ""},
		"a worthless right":     {rights, "50", "worthless_right"},
		"R lacks a figure":      {distribution, "50", ""},
		"and the price is off":  {distribution, "52", market},
		"R does not use prices": {"[split]\nold = 1\nnew = 2\n", "52", market},
	} {
		var problems problem.List
		series := content.Folder{FS: sound.FS()}.Dossier("a", nil, &problems).Series
		announcement := but(st.Dividend, c.event, "closing_price = 50.00\n", "")
		announced := content.Folder{FS: announcement.FS()}.Terms("a", &problems).Action
		if problems.Errors() > 0 {
			t.Fatalf("%s: %s", name, &problems)
		}

		var names []string
		for _, doubt := range audit.PriceDoubts(announced, series, c.typed) {
			names = append(names, doubt.Name)
		}
		if got := strings.Join(names, " "); got != c.doubts {
			t.Errorf("%s: want %q, got %q", name, c.doubts, got)
		}
		if announced.Final || announced.ClosingPrice.Given() {
			t.Errorf("%s: the action was changed", name)
		}
	}
}
