package content

import (
	"strings"

	"exday/generator/internal/read/tomlfile"
)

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
