package main

import (
	"fmt"

	"exday/generator/internal/desk/review"
	"exday/generator/internal/problem"
)

type diffCommand struct {
	OldSite string `arg:"" help:"The published site."`
	NewSite string `arg:"" help:"The site that is to replace it."`
}

func (*diffCommand) Help() string {
	return `The command fails if an action has disappeared, or if a final action's figures
have changed without a new [corrections.N] table.

Example:

	exday diff published/site site`
}

func (d *diffCommand) Run(c *console) error {
	var problems problem.List
	changes, err := review.Diff(d.OldSite, d.NewSite, &problems)
	if err != nil {
		return err
	}
	fmt.Fprint(c.stdout, changes.Markdown())
	return c.report(&problems)
}
