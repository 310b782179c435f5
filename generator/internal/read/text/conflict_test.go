package text_test

import (
	"fmt"
	"testing"

	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/read/text"
)

func TestConflict(t *testing.T) {
	for content, want := range map[string]string{
		"a\r\n<<<<<<< HEAD\r\nb\r\n=======\r\nc\r\n>>>>>>> main\r\n": "f:2: this line is a marker of an unresolved",
		"a\nb\n>>>>>>> main": "f:3: ",
		"<<<<<<<\n":          "f:1: ",
	} {
		st.Contains(t, fmt.Sprint(st.File("f", content).Conflict(100)), want)
	}
	for _, content := range []string{"", "Title\n=======\n", "a <<<<<<< b\n", "<<<<<< six\n", ">>>>>>>quoted\n"} {
		if err := text.Conflict("f", content); err != nil {
			t.Errorf("%q: %v", content, err)
		}
	}
}
