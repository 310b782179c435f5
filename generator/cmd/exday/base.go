package main

import (
	"errors"
	"time"

	"exday/generator/internal/build"
	"exday/generator/internal/desk/published"
	"exday/generator/internal/desk/review"
)

// baseFlag belongs to every command that needs to know what is published.
type baseFlag struct {
	Base string `placeholder:"REV" help:"Take this git commit as the published one, instead of finding it out."`
}

func (f baseFlag) options(job *build.Job) published.Options {
	folders := published.Folders{Content: job.Content, Templates: job.Templates, Site: job.Out}
	return published.Options{Folders: folders, Base: f.Base}
}

// published returns the site that members have, or are about to get.
func (f baseFlag) published(job *build.Job) (*published.Site, error) {
	site, err := review.Published(job, f.options(job), time.Now())
	return site, blameBase(err)
}

// blameBase makes a --base that does not exist a mistake in the command line.
func blameBase(err error) error {
	if errors.Is(err, published.ErrNoRevision) {
		return usageError{err}
	}
	return err
}
