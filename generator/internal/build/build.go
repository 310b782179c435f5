// Package build runs the whole way from content to named files:
//
//	content → adjust → audit → download, render, feed → put
//
// It works action by action on all cores and keeps only each action's summary,
// from which the lists and the product pages are made at the end.
package build

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"exday/generator/internal/adjust"
	"exday/generator/internal/audit"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/content"
	"exday/generator/internal/write/download"
	"exday/generator/internal/write/feed"
	"exday/generator/internal/write/history"
	"exday/generator/internal/write/render"
)

// Archive is what a build knows at its end.
type Archive struct {
	Site    content.Site
	Results []*adjust.Result // without their series, by ex-day
	Reports []*audit.Report  // on the same actions
}

// Count says how many actions and series there are.
func (a Archive) Count() string {
	series, noun := 0, "actions"
	for _, r := range a.Results {
		series += r.SeriesCount()
	}
	if len(a.Results) == 1 {
		noun = "action"
	}
	return fmt.Sprintf("%d %s, %d series", len(a.Results), noun, series)
}

// Warn adds every action's open warnings.
func (a Archive) Warn(problems *problem.List) {
	for _, r := range a.Reports {
		problems.Append(r.Open(problem.Warning)...)
	}
}

// Progress counts a build's actions while it runs.
type Progress struct{ Done, Total atomic.Int64 }

type builder struct {
	ctx        context.Context
	sources    *Sources
	evidence   audit.Evidence
	renderer   *render.Renderer
	statics    []content.StaticFile
	names      names
	calculator *calculator
	writers    sync.Pool // of *download.Writer

	// After the first error nothing more is written, but everything is still checked.
	failed   atomic.Bool
	mu       sync.Mutex
	problems *problem.List
	writeErr error
	listings map[string]listing // by id
}

// newBuilder reads all that the actions share.
func newBuilder(ctx context.Context, s *Sources, put download.Put, problems *problem.List) *builder {
	b := &builder{ctx: ctx, sources: s, problems: problems, listings: map[string]listing{}, evidence: evidenceOf(s.Content, problems)}
	b.writers.New = func() any { return new(download.Writer) }
	b.calculator = newCalculator(s.Content, b.evidence.Rates)
	site := s.Content.Site(problems)
	b.statics = s.Content.Static(problems)
	pages := s.Content.Pages(func(name string) bool {
		return slices.ContainsFunc(s.Theme.Languages(), func(lang string) bool { return b.isStatic(render.Prefix(lang) + render.PagePath(name)) })
	}, problems)
	b.renderer = &render.Renderer{Theme: s.Theme, Site: site, Pages: pages, Put: b.names.noting(put)}
	return b
}

// Run puts every file of the site. They are complete only if no error was added
// to problems and ctx is not done. The actions' warnings and questions are in
// the archive's reports. put is called from several goroutines.
func Run(ctx context.Context, s *Sources, put download.Put, progress *Progress, problems *problem.List) Archive {
	b := newBuilder(ctx, s, put, problems)
	archive := Archive{Site: b.renderer.Site}
	ids := s.Content.ActionIDs(problems)
	b.failed.Store(problems.Errors() > 0)

	progress.Total.Store(int64(len(ids)))
	archive.Reports = make([]*audit.Report, len(ids))
	each(ctx, len(ids), func(i int) {
		archive.Reports[i] = b.action(ids[i])
		progress.Done.Add(1)
	})
	archive.Reports = inOrder(archive.Reports)
	audit.Archive(archive.Reports)
	for _, report := range archive.Reports {
		archive.Results = append(archive.Results, report.Result)
	}

	jobs := b.listJobs(archive)
	each(ctx, len(jobs), func(i int) { b.write(jobs[i]) })
	for _, file := range b.statics {
		b.static(file)
	}
	problems.Add("", b.writeErr)
	return archive
}

// listing is what the lists need of an action's files.
type listing struct {
	entry   download.ListEntry
	past    history.History
	pages   []string
	strikes render.Strikes
}

// action reads, adjusts and writes one action. It returns nil if that has an error.
func (b *builder) action(id string) *audit.Report {
	var (
		own    problem.List
		states []*history.State
		kept   []download.File
		l      listing
	)
	defer func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.problems.Merge(&own)
		b.listings[id] = l
	}()
	dossier, result := b.calculator.compute(id, &own)
	if own.Errors() == 0 {
		states, kept = keptStates(dossier, &own)
	}
	if own.Errors() > 0 {
		b.failed.Store(true)
		return nil
	}

	writer, _ := b.writers.Get().(*download.Writer)
	defer b.writers.Put(writer)
	b.write(func() (err error) {
		tables := writer.Tables(result)
		now := stateOf(result, b.renderer.Site.BaseURL, tables)
		l.past = history.Of(append(states, now)...)
		now.Revision = l.past.Revision
		if l.entry, err = download.Action(now.ActionRecord, append(tables, kept...), b.renderer.Put); err == nil {
			l.pages, err = b.renderer.Notice(result, dossier.Notice, l.past)
		}
		return err
	})
	l.strikes = render.StrikesOf(result)
	report := audit.Action(result, dossier, b.evidence)
	result.DropSeries()
	return report
}

// listJobs returns the work that needs every action's summary, the longest first.
func (b *builder) listJobs(a Archive) []func() error {
	r := b.renderer
	var (
		entries []download.ListEntry
		pasts   []history.History
		notices []string
		strikes []render.Strikes
	)
	for _, result := range a.Results {
		l := b.listings[result.ID]
		entries, pasts, notices = append(entries, l.entry), append(pasts, l.past), append(notices, l.pages...)
		strikes = append(strikes, l.strikes)
	}
	jobs := []func() error{
		func() error { return r.Index(a.Results) },
		func() error { return download.Lists(entries, r.Put) },
		r.Fixed,
	}
	for _, schema := range download.Schemas() {
		if !b.isStatic(schema.Name) {
			jobs = append(jobs, func() error { return r.Put(schema.Name, schema.Data) })
		}
	}
	for _, e := range r.Theme.Editions {
		jobs = append(jobs,
			func() error {
				return r.Put(render.Prefix(e.Code)+feed.AtomFile, feed.Atom(a.Site, e.Language, pasts))
			},
			func() error {
				return r.Put(render.Prefix(e.Code)+feed.CalendarFile, feed.Calendar(a.Site, e.Language, entries, pasts))
			},
		)
	}
	paths := []string{render.IndexPath}
	for _, page := range r.Pages {
		paths = append(paths, render.PagePath(page.Name))
	}
	paths = append(paths, notices...)
	for _, h := range render.Histories(a.Results, strikes) {
		paths = append(paths, render.ProductPath(h.Code))
		jobs = append(jobs, func() error { return r.Product(h) })
	}
	for _, file := range feed.Sitemap(a.Site.BaseURL, r.Theme.Languages(), paths, b.isStatic) {
		jobs = append(jobs, func() error { return r.Put(file.Name, file.Data) })
	}
	return jobs
}

// isStatic reports whether a static file is in the way of a name. What the first
// release did not write gives way to it, so that such content still builds.
func (b *builder) isStatic(name string) bool {
	return slices.ContainsFunc(b.statics, func(f content.StaticFile) bool {
		return strings.HasPrefix(name+"/", strings.ToLower(f.Target)+"/")
	})
}

// static comes last, so that it is always the static file that is in the way.
func (b *builder) static(file content.StaticFile) {
	data, err := file.ReadBytes(content.MaxStaticSize)
	if other := b.names.collision(file.Target); err == nil && other != "" {
		err = problem.At(file.Pos(), "this would take the place of %s in the site; rename it", other)
	}
	if b.problems.Add(file.Path, err); err == nil {
		b.write(func() error { return b.renderer.Put(file.Target, data) })
	}
}

// write runs a job unless the build has failed. Of several failures to write,
// which have one cause, the first is kept.
func (b *builder) write(job func() error) {
	if b.failed.Load() || b.ctx.Err() != nil {
		return
	}
	if err := job(); err != nil {
		b.failed.Store(true)
		b.mu.Lock()
		defer b.mu.Unlock()
		b.writeErr = cmp.Or(b.writeErr, err)
	}
}

// each calls do with 0 to n-1, on all cores.
func each(ctx context.Context, n int, do func(i int)) {
	var (
		next    atomic.Int64
		workers sync.WaitGroup
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				do(i)
			}
		})
	}
	workers.Wait()
}
