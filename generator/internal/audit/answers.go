package audit

import (
	"maps"
	"slices"

	"exday/generator/internal/problem"
)

// An answeredDoubt is a doubt that stands under an answer.
type answeredDoubt struct {
	problem.Problem
	subject string // what it is about, without line numbers
}

// identity is the same for the same doubt in two versions of the content.
func (d answeredDoubt) identity() string { return d.Path + "\n" + d.subject }

// Answered returns the names of the checks whose doubts are settled by an answer.
func (r *Report) Answered() []string {
	var names []string
	for _, finding := range r.noted {
		if finding != nil && len(finding.answered) > 0 {
			names = append(names, finding.Name)
		}
	}
	return names
}

// LimitAnswer lets the answer under a name settle only the doubts that it was
// written for. Those are the doubts in original, the report on the action as it
// was when the answer was new. If there are others now, the finding is open
// again, and has only them. An original of nil has no doubts.
func (r *Report) LimitAnswer(name string, original *Report) {
	writtenFor := map[string]int{} // how often, since two lines of a file can raise the same doubt
	if original != nil {
		for _, doubt := range original.findingOf(name).answered {
			writtenFor[doubt.identity()]++
		}
	}

	finding := r.findingOf(name)
	reopened := Finding{Check: finding.Check, Seen: finding.Seen}
	for _, doubt := range finding.answered {
		if writtenFor[doubt.identity()] > 0 {
			writtenFor[doubt.identity()]--
			continue
		}
		doubt.Text += ". The answer " + name + " in action.toml was written before this doubt arose; " +
			"to answer this one too, add a sentence to it"
		reopened.show(doubt.Problem)
	}
	if reopened.IsOpen() {
		r.noted[indexOf(name)] = &reopened
	}
}

// findingOf returns the finding of a check, which must exist.
func (r *Report) findingOf(name string) Finding { return r.Findings()[indexOf(name)] }

// indexOf returns the position of a check among all.
func indexOf(name string) int {
	return slices.IndexFunc(checks, func(check Check) bool { return check.Name == name })
}

// answerNames catches a misspelt answer, which would settle nothing.
func answerNames(c *checker) {
	c.finding.Answer = "" // this doubt can only be mended
	if len(c.Answers) == 0 {
		return
	}
	var known []string
	for _, check := range c.checks {
		known = append(known, check.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(c.Answers)) {
		if !slices.Contains(known, name) {
			c.doubt(c.key("answers", name), "no check is called %.40q; %s", name, problem.Suggest(name, known))
		}
	}
}
