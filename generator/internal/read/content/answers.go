package content

import (
	"strings"

	"exday/generator/internal/read/tomlfile"
)

// readAnswers returns the texts of [answers] by their names in lower case. The
// table may be nil. Package audit knows which names there are, and checks them.
func readAnswers(t *tomlfile.Table) map[string]string {
	if t == nil {
		return nil
	}
	answers := map[string]string{}
	for _, name := range t.Keys() {
		answers[strings.ToLower(name)] = t.String(name)
	}
	return answers
}
