package main

import (
	"io"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

func TestReviewPrintsTheShortFormOnATerminal(t *testing.T) {
	r := newDoubtfulSite(t)
	action := st.Files{"action.toml": other.Replace(st.Terms), "series.csv": other.Replace(st.Series)}
	action.Write(t, "content/actions/b")
	r.exday(0, "build")

	screen, device := terminal(t)
	defer screen.Close()
	var problems strings.Builder
	if status := run([]string{"review"}, device, &problems); status != exitFailed {
		t.Errorf("exit status %d", status)
	}
	st.Must(t, device.Close())
	shown, _ := io.ReadAll(screen) // a terminal ends with an error

	st.Contains(t, string(shown), "Not ready to merge\r\n", "b: added as final, NOT READY", "R 0.93800000")
	st.Lacks(t, string(shown), "##", "|", "<details>")
	st.Contains(t, problems.String(), "question second_person:")
}
