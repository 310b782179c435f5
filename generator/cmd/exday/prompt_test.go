package main

import (
	"bufio"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

// writeEvening writes two announced actions, a and b, and their export. At a
// closing price of 50, the R of each is 0.938.
func writeEvening(t *testing.T, eventOfB string) {
	t.Helper()
	head := strings.Replace(st.Head, "closing_price = 50.00\n", "", 1)
	t.Chdir(st.Files{
		"content/site.toml":             st.Action("", "")["site.toml"],
		"content/actions/a/action.toml": head + st.Dividend + st.Products,
		"content/actions/b/action.toml": strings.Replace(head, "Muster", "Beta", 1) + eventOfB +
			"[products.BETF]\ntype = \"future\"\n",
		"export.csv": st.Series + strings.Replace(st.Future, "MUSF", "BETF", 1),
	}.Write(t, t.TempDir()))
}

// typeEvening runs finalize with a keyboard on which the lines, separated by
// spaces, have been typed. It returns the screen.
func typeEvening(t *testing.T, answers string, flags ...string) (string, error) {
	t.Helper()
	command, err := newParser().Parse(append([]string{"finalize", "2025-06-02", "export.csv"}, flags...))
	st.Must(t, err)
	var screen strings.Builder
	typed := strings.NewReader(strings.ReplaceAll(answers, " ", "\n") + "\n")
	err = command.Run(&console{stdout: &screen, stderr: &screen, keyboard: bufio.NewReader(typed)})
	return screen.String(), err
}

func TestSlipsAreMendedAtThePrompt(t *testing.T) {
	const final = " is final: R = 0.93800000 at a closing price of 50.00"
	for answers, want := range map[string]string{
		"5O 50 0.938 50 0.938":                 `"5O" is not a number`,
		"3 3 50 0.938 50 0.938":                "is not above zero",
		"45 62 50 0.938 50 0.938":              "or 62.00 again to keep it",
		"50 0.983 0.938 50 0.938":              "exday gets another R from the terms and the closing price 50.00",
		"50.1 0.938 back 50 0.938 50 0.938":    "(Enter keeps 50.10)",
		"SKIP b 50 0.938 50 0.938":             "b (2 of 2)",
		"50.1 0.93812375 b b 50 0.938 50 .938": "does not get the R that was entered before",
		"50 0.938 b  50 0.938":                 "(Enter keeps what was entered)",
	} {
		writeEvening(t, st.Dividend)
		screen, err := typeEvening(t, answers)
		if err != nil {
			t.Fatalf("%s: %v\n%s", answers, err, screen)
		}
		dialogue, _, _ := strings.Cut(screen, "a"+final)
		st.Contains(t, screen, want, "a"+final, "b"+final)
		st.Lacks(t, dialogue, "0.938")
	}
}

func TestADoubtedPriceIsKeptIfItIsTypedTwice(t *testing.T) {
	writeEvening(t, st.Dividend)
	screen, err := typeEvening(t, "62 62,00 0.95", "--only", "a")
	st.Must(t, err)
	st.Contains(t, screen, "a is final: R = 0.95000000", "question price_against_future", "b is left for later")
}

func TestEnterDoesNotConfirmADoubtedPrice(t *testing.T) {
	writeEvening(t, "closing_price = 62\n"+st.Dividend)
	screen, err := typeEvening(t, "  50 0.938", "--only", "b")
	st.Must(t, err)
	st.Contains(t, screen, "action.toml has 62.00.", "b is final: R = 0.93800000")
}

func TestASkippedActionStaysAnnounced(t *testing.T) {
	writeEvening(t, st.Dividend)
	before := st.Read(t, "content")
	screen, err := typeEvening(t, "50 skip 50 0.938")
	st.Must(t, err)
	st.Contains(t, screen, "a is left for later", "Entered so far: --price a=50\n", "b is final")
	changed := strings.Join(st.Differing(before, st.Read(t, "content")), " ")
	if changed != "actions/b/action.toml actions/b/series.csv" {
		t.Errorf("changed %s", changed)
	}

	screen, err = typeEvening(t, "skip")
	st.Contains(t, screen, "b is already final", "Nothing has been changed")
	if err == nil {
		t.Error("an evening without a result succeeds")
	}
}

func TestTheEntriesOutliveAFailure(t *testing.T) {
	writeEvening(t, st.Dividend)
	screen, err := typeEvening(t, "50 0.938 50")
	const entered = "--price a=50 --expect a=0.938 --price b=50"
	st.Contains(t, screen, entered+"\n", "Nothing has been changed")
	if err == nil {
		t.Error("the evening succeeds without the last R")
	}

	screen, err = typeEvening(t, "0.938", strings.Fields(entered)...)
	st.Must(t, err)
	st.Contains(t, screen, "a is final", "b is final")
}

func TestAMissingRateComesBeforeTheFirstPrompt(t *testing.T) {
	writeEvening(t, st.Dividend+"currency = \"USD\"\n")
	screen, err := typeEvening(t, "50 0.938")
	st.Contains(t, screen, "there is no ECB rate", "add --skip ID")
	st.Lacks(t, screen, "Closing auction price")
	if err == nil {
		t.Error("the evening succeeds without the rate")
	}
}

func TestFinalizeAsksForNoRThatDoesNotExist(t *testing.T) {
	writeEvening(t, "[rights_issue]\nheld = 1\nnew = 1\nprice = 50\n")
	screen, err := typeEvening(t, "49.90", "--skip", "a")
	st.Must(t, err)
	st.Contains(t, screen, "the right has no value", "b is final: no R applies at a closing price of 49.90")
}
