package wording_test

import (
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/problem"
	"exday/generator/internal/write/wording"
)

const swiss = `[format]
number = "1'234.56"
date = "{d}. {month} {yyyy}"
month = "{mm}/{yyyy}"
months = "I II III IV V VI VII VIII IX X XI XII"
`

func TestFormats(t *testing.T) {
	var problems problem.List
	l := wording.Read("ch", st.File("ch.toml", swiss), nil, &problems)
	got := strings.Join([]string{
		l.Number("-1234567.0010"), l.Number("999"), l.Number(""),
		l.Date(2026_03_04), l.Expiry(2026_03_00), problems.String(),
	}, "|")
	if want := "-1'234'567.0010|999||4. III 2026|03/2026|"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Whatever a language's file says, a figure keeps its digits.
func FuzzRead(f *testing.F) {
	f.Add(swiss)
	f.Fuzz(func(t *testing.T, file string) {
		var problems problem.List
		l := wording.Read("xx", st.File("xx.toml", file), nil, &problems)
		if problems.Errors() > 0 {
			return
		}
		digits := strings.Map(func(r rune) rune {
			if r < '0' || r > '9' {
				return -1
			}
			return r
		}, l.Number("1234567.890"))
		if digits != "1234567890" || l.Date(2026_12_31) == "" {
			t.Errorf("got %s and %q", l.Number("1234567.890"), l.Date(2026_12_31))
		}
	})
}
