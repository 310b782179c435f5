package audit

import (
	"maps"
	"slices"

	"exday/generator/internal/problem"
)

// answerNames catches a misspelt answer, which would settle nothing.
func answerNames(c *checker) {
	c.finding.Answer = "" // this doubt can only be mended
	if len(c.Answers) == 0 {
		return
	}
	var known []string
	for _, finding := range c.Findings {
		known = append(known, finding.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(c.Answers)) {
		if !slices.Contains(known, name) {
			c.doubt(c.key("answers", name), "no check is called %.40q; %s", name, problem.Suggest(name, known))
		}
	}
}
