package main

import (
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
	"time"

	"exday/generator/internal/build"
	"exday/generator/internal/preview"
	"exday/generator/internal/problem"
	"exday/generator/internal/review"
	"exday/generator/internal/suspect"
)

type contentFlag struct {
	Content string `default:"content" placeholder:"DIR" help:"The content folder (default: content)."`
}

type sourceFlags struct {
	contentFlag
	Templates string `placeholder:"DIR" help:"Templates that replace built-in ones (default: templates, if present)."`
}

func (f *sourceFlags) folders() build.Folders {
	if info, err := os.Stat("templates"); f.Templates == "" && err == nil && info.IsDir() {
		return build.Folders{Content: f.Content, Templates: "templates"}
	}
	return build.Folders{Content: f.Content, Templates: f.Templates}
}

type siteFlags struct {
	sourceFlags
	Out    string `default:"site" placeholder:"DIR" help:"The generated site (default: site)."`
	Strict bool   `help:"Fail on warnings too."`
}

// Validate keeps an unset shell variable from meaning the current folder.
func (f *siteFlags) Validate() error {
	if f.Out == "" || f.Content == "" {
		return errors.New("--content and --out must name a folder")
	}
	return nil
}

func (f *siteFlags) job() *build.Job {
	return &build.Job{Folders: f.folders(), Out: f.Out, Strict: f.Strict}
}

// verdict prints a job's problems, and fails unless they let it pass.
func (c *console) verdict(job *build.Job, problems *problem.List) error {
	err := c.report(problems)
	if err == nil && !job.Passes(problems) {
		return errors.New("--strict makes these warnings fail; mend them, or leave the flag out")
	}
	return err
}

type buildCommand struct{ siteFlags }

func (*buildCommand) Help() string {
	return `The old site is replaced whole or not at all.

Examples:

	exday build
	exday build --strict --content archive --out public`
}

func (b *buildCommand) Run(c *console) error {
	ctx, stop := interruptible()
	defer stop()
	job := b.job()
	job.Waiting = func() { fmt.Fprintf(c.stderr, "exday: waiting for another build of %s to finish\n", b.Out) }
	hide := showProgress(c.stderr, &job.Progress)
	report, err := job.Publish(ctx)
	if hide(); err == nil {
		err = c.verdict(job, &report.Problems)
	}
	if err == nil {
		fmt.Fprintln(c.stdout, report.Summary())
	}
	return err
}

type checkCommand struct {
	siteFlags
	Release bool      `help:"Also fail for a final action whose last cum day has not closed."`
	At      time.Time `placeholder:"RFC3339" help:"The time of the release (default: now)."`
}

func (*checkCommand) Help() string {
	return `Writes nothing. Fails for a changed, missing or orphan file.

Examples:

	exday check
	exday check --release --at 2026-05-04T17:45:00+02:00`
}

func (k *checkCommand) Run(c *console) error {
	if !k.At.IsZero() && !k.Release {
		return usageError{errors.New("--at is the time of a release; add --release")}
	}
	job := k.job()
	hide := showProgress(c.stderr, &job.Progress)
	report := job.Check()
	hide()
	if k.Release && report.Site.Zone != nil {
		if k.At.IsZero() {
			k.At = time.Now()
		}
		suspect.Release(report.Results, k.At, report.Site.CloseOn, &report.Problems)
	}
	err := c.verdict(job, &report.Problems)
	if err == nil {
		fmt.Fprintf(c.stdout, "%s; %s matches the content\n", report.Count(), k.Out)
	}
	return err
}

type serveCommand struct {
	sourceFlags
	Port uint16 `default:"8080" placeholder:"N" help:"The port on 127.0.0.1; 0 picks a free one (default: 8080)."`
}

func (*serveCommand) Help() string {
	return `Shows problems in the browser, and leaves the generated site alone.

Example:

	exday serve --port 8000`
}

func (s *serveCommand) Run(c *console) error {
	ctx, stop := interruptible()
	defer stop()
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(s.Port))))
	if err != nil {
		return fmt.Errorf("%w; choose another --port", err)
	}
	server := preview.Server{Folders: s.folders, Log: c.stdout}
	return server.Serve(ctx, listener)
}

type diffCommand struct {
	OldSite string `arg:"" help:"The published site."`
	NewSite string `arg:"" help:"The site that is to replace it."`
}

func (*diffCommand) Help() string {
	return `Fails if a final action's figures changed without a new [corrections.N] table, or if an action disappeared.

Example:

	exday diff published/site site`
}

func (d *diffCommand) Run(c *console) error {
	var problems problem.List
	changes, err := review.Compare(d.OldSite, d.NewSite, &problems)
	if err != nil {
		return err
	}
	fmt.Fprint(c.stdout, changes.Markdown())
	return c.report(&problems)
}
