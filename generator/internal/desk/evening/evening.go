// Package evening makes all the actions of one last cum day final, in one step
// that changes everything or nothing.
package evening

import (
	"context"
	"fmt"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/build"
	"exday/generator/internal/desk/batch"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/content"
	"exday/generator/internal/read/export"
	"exday/generator/internal/read/rates"
	"exday/generator/internal/read/text"
	"exday/generator/internal/read/tomlfile"
)

// Evening is the work of one day.
type Evening struct {
	Day     action.Date
	Actions []*Action

	sources *build.Sources
	rates   []text.File
}

// Action is an announced action, and the figures that the evening brings.
type Action struct {
	*content.Dossier
	Entries  []*Entry
	Imported export.Imported
}

// Open finds the announced actions whose last cum day is day. It returns nil
// after an error. An action that cannot be read might be one of them.
func Open(folders build.Folders, day action.Date, problems *problem.List) *Evening {
	sources := folders.Open(problems)
	if sources == nil {
		return nil
	}
	e := &Evening{Day: day, sources: sources}
	var waiting []string
	for _, id := range sources.Content.ActionIDs(problems) {
		switch d := sources.Content.Terms(id, problems); {
		case d == nil || d.HasSnapshot || d.Action.Stage() != action.Announced:
		case d.Action.LastCumDay == day:
			e.Actions = append(e.Actions, &Action{Dossier: d, Entries: entriesOf(d.Action)})
		case !d.Action.LastCumDay.IsZero():
			waiting = append(waiting, d.Action.LastCumDay.String())
		}
	}
	if slices.Sort(waiting); len(e.Actions) == 0 && problems.Errors() == 0 {
		remedy := "announce it first with exday new, or replace a snapshot with exday import --force"
		if len(waiting) > 0 {
			remedy = fmt.Sprintf("check the day (announced actions have %.100s), or ex_date", slices.Compact(waiting))
		}
		problems.Errorf(sources.Content.File("actions").Pos(), "no announced action has %s as its last cum day; %s", day, remedy)
	}
	if problems.Errors() > 0 {
		e.Close()
		return nil
	}
	return e
}

// Close releases the content folder.
func (e *Evening) Close() { e.sources.Close() }

// Read takes the ECB's files aside, and reads the others once for all the actions.
func (e *Evening) Read(files []text.File, options export.Options, problems *problem.List) {
	var exports []text.File
	for _, file := range files {
		if rates.Recognize(file) {
			e.rates = append(e.rates, file)
		} else {
			exports = append(exports, file)
		}
	}
	if len(exports) == 0 {
		problems.Errorf(files[0].Pos(), "there are only exchange rates among the files; add the day's exports")
		return
	}
	var requests []export.Request
	for _, a := range e.Actions {
		requests = append(requests, export.Request{Action: a.Action, Conventions: a.Conventions})
	}
	for i, imported := range export.Import(exports, requests, options, problems) {
		a := e.Actions[i]
		a.Imported = imported
		// A LEPO's size takes the closing price, even in a split.
		if _, hasFactor := adjust.Needs(a.Action, ""); hasFactor && slices.ContainsFunc(imported.Series, func(s action.Series) bool { return s.Kind == action.LEPO }) {
			a.Entries[0].Needed = true
		}
	}
}

// Finish writes the content and builds the site. Unless that passes, the content
// is put back as it was. kept has the paths of the ECB's files.
func (e *Evening) Finish(ctx context.Context, job *build.Job) (report *build.Report, kept []string, err error) {
	var (
		files    batch.Batch
		problems problem.List
	)
	kept = e.keepRates(&files, &problems)
	for _, a := range e.Actions {
		problems.Add(a.Terms.Path, a.write(&files))
	}
	if report = (&build.Report{Problems: problems}); problems.Errors() == 0 {
		report, err = job.Publish(ctx)
	}
	if err == nil && job.Passes(&report.Problems) {
		files.Keep()
	}
	report.Problems.Add(job.Content, files.Undo())
	return report, kept, err
}

func (a *Action) write(files *batch.Batch) error {
	editor, err := tomlfile.Edit(a.Terms)
	if err != nil {
		return err
	}
	changed := false
	for _, entry := range a.Entries {
		if entry.Value.Given() && entry.Value != entry.Written {
			changed = true
			editor.SetFigure(entry.table, entry.key, entry.Value)
		}
	}
	if changed {
		if err := files.Write(a.Terms.Path, editor.Bytes()); err != nil {
			return err
		}
	}
	return files.Write(a.Snapshot.Path, a.Imported.CSV)
}
