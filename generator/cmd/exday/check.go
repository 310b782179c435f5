package main

import (
	"errors"
	"fmt"
	"time"

	"exday/generator/internal/desk/scaffold"
)

type checkCommand struct {
	siteFlags
	Release bool      `help:"Also fail for a final action whose last cum day has not closed."`
	At      time.Time `placeholder:"TIME" help:"With --release: use this time instead of the clock."`
}

func (*checkCommand) Help() string {
	return `Writes nothing. Fails if the content is wrong, or if the site is not exactly what a build would write.

Examples:

	exday check
	exday check --release --at 2026-05-04T17:45:00+02:00`
}

func (k *checkCommand) Run(c *console) error {
	if !k.At.IsZero() && !k.Release {
		return usageError{errors.New("--at is the time of a release; add --release")}
	}
	job := k.job()
	hideProgress := showProgress(c.stderr, &job.Progress)
	report := job.Check()
	hideProgress()
	if k.Release && report.Site.Zone != nil {
		if k.At.IsZero() {
			k.At = time.Now()
		}
		for _, r := range report.Reports {
			report.Problems.Add("", r.Release(k.At, report.Site.CloseOf(r.Action)))
		}
	}
	report.Warn(&report.Problems)
	err := c.verdict(job, &report.Problems)
	if k.Release {
		for _, pos := range scaffold.Placeholders(k.folder()) {
			fmt.Fprintf(c.stderr, "%s: note: this is still the placeholder from exday init; "+
				"replace it before the site goes live\n", pos)
		}
	}
	if err == nil {
		fmt.Fprintf(c.stdout, "%s; %s matches the content\n", report.Count(), k.Out)
	}
	return err
}
