package main

import (
	"fmt"
	"time"

	"exday/generator/internal/desk/review"
)

type reviewCommand struct {
	siteFlags
	baseFlag
	At         time.Time `placeholder:"RFC3339" help:"The time of the release (default: now)."`
	Deployment bool      `help:"The site is about to be deployed: fail unless the last deployment is recorded."`
}

func (*reviewCommand) Help() string {
	return `Writes nothing, and prints Markdown for a pull request. Fails if check does, if a change to a published action is not declared, or if an action that the change touches has an open question or warning or is final before its close.

Examples:

	exday review
	exday review > summary.md`
}

func (r *reviewCommand) Run(c *console) error {
	if r.At.IsZero() {
		r.At = time.Now()
	}
	job := r.job()
	options := r.options(job)
	options.Deployment = r.Deployment
	hideProgress := showProgress(c.stderr, &job.Progress)
	verdict, err := review.Run(job, options, r.At)
	hideProgress()
	if err != nil {
		return blameBase(err)
	}
	fmt.Fprint(c.stdout, verdict.Markdown())
	fmt.Fprint(c.stderr, verdict.Problems)
	if !verdict.Passes() {
		return errReported
	}
	return nil
}
