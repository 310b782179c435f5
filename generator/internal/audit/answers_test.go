package audit_test

import (
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

var answerQuestions = []question{
	{"an answer", "", sound.but(puts, "").withTable("[answers]", `calls_and_puts = "Only calls are listed"`)},
	{"an answer to nothing", "answers", sound.withTable("[answers]", `call_and_put = "Fine"`, `answers = "Fine"`)},
}

func TestAnAnswerSilencesAWarningAndChangesNoByte(t *testing.T) {
	doubtful := sound.withRows("MUS,,2026-06-19,C,46.14,1,104,,1", "MUS,,2026-06-19,P,46.14,1,105,,1").
		with("actions/a/notice.de.md", "<b>Fett</b>")
	before, warned := st.Build(doubtful.files)
	st.Contains(t, warned.String(), "[two_sizes]", "[markdown]")

	answered := doubtful.without(listFile).withTable("[answers]", `two_sizes = "Checked"`, `Markdown = "Meant"`)
	after, quiet := st.Build(answered.files)
	if quiet.String() != "" || st.Differing(before, after) != nil {
		t.Errorf("%s\nchanged: %v", quiet, st.Differing(before, after))
	}
}
