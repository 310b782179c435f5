package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	st "exday/generator/internal/dev/sitetest"
)

func TestFinalizeAsksOnATerminalAndShowsRLast(t *testing.T) {
	t.Chdir(st.Files{
		"content/site.toml":             st.Action("", "")["site.toml"],
		"export.csv":                    st.Series,
		"content/actions/a/action.toml": strings.Replace(st.Terms, "50.00", "47 # from a what-if", 1),
	}.Write(t, t.TempDir()))
	screen, device := terminal(t)
	defer screen.Close()
	stdin := os.Stdin
	os.Stdin = device
	defer func() { os.Stdin = stdin }()
	status := make(chan int, 1)
	go func() {
		status <- run([]string{"finalize", "2025-06-02", "export.csv"}, device, device)
		_ = device.Close() // so that the screen ends
	}()
	defer time.AfterFunc(time.Minute, func() { panic("the prompt did not come") }).Stop()

	const firstPrompt = "Closing auction price of Muster AG (XS0000000017) on 2025-06-02, in EUR " +
		"(Enter keeps what action.toml has): "
	for _, step := range []struct{ prompt, answer string }{
		{firstPrompt, "fifty"},
		{firstPrompt, "50,00"},
		{"The second person's R for Muster AG: ", ""},
		{"The second person's R for Muster AG: ", "0,938"},
	} {
		st.Lacks(t, readUpTo(t, screen, step.prompt), "938")
		fmt.Fprintln(screen, step.answer)
	}
	rest, _ := io.ReadAll(screen) // a terminal ends with an error
	st.Contains(t, string(rest), "a is final: R = 0.93800000 at a closing price of 50.00")
	terms := st.Read(t, "content")["actions/a/action.toml"]
	st.Contains(t, terms, "closing_price = 50 # from a what-if\nexpected_factor = 0.938\n")
	if got := <-status; got != exitDone {
		t.Errorf("exit status %d", got)
	}
}

// readUpTo returns what a screen shows until it ends with the prompt.
func readUpTo(t *testing.T, screen io.Reader, prompt string) string {
	t.Helper()
	var shown strings.Builder
	for !strings.HasSuffix(shown.String(), prompt) {
		if _, err := io.CopyN(&shown, screen, 1); err != nil {
			t.Fatalf("no prompt %q in:\n%s", prompt, &shown)
		}
	}
	return shown.String()
}
