package content

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/markdown"
	"exday/generator/internal/read/rates"
	"exday/generator/internal/read/snapshot"
	"exday/generator/internal/read/text"
	"exday/generator/internal/read/tomlfile"
)

// Dossier is the content of one action's folder.
type Dossier struct {
	Action      *action.Action
	Conventions snapshot.Conventions
	Series      []action.Series // the valid ones, sorted
	Notice      action.Text     // HTML
	Revisions   []Kept
	Snapshot    text.File // whether it exists or not
	HasSnapshot bool
	Terms       text.File // action.toml

	// For the audit, where they can be answered.
	Strays []text.File       // not read
	Doubts []problem.Problem // of the import and the Markdown reader

	// Computable is set if the terms are sound, although other keys may be wrong.
	// The rules can then add their own problems in the same run.
	Computable bool

	productsKnown bool
	files         map[string]text.File // by lower-case name
}

// Terms reads only an action's action.toml, as if there were no snapshot yet.
// It returns nil if there is nothing to go on with.
func (f Folder) Terms(id string, problems *problem.List) *Dossier {
	return f.open(id, false, problems)
}

// Dossier reads an action's folder. It returns nil if there is nothing to go on with.
func (f Folder) Dossier(id string, table *rates.Table, problems *problem.List) *Dossier {
	d := f.open(id, true, problems)
	if d == nil {
		return nil
	}
	a := d.Action
	if a.Final && d.productsKnown {
		d.Series = snapshot.Read(d.Snapshot, a, d.Conventions, problems)
	}
	if d.Computable && (a.Final || a.ClosingPrice.Given()) {
		if err := ResolveRate(a, table); err != nil && a.Final {
			problems.Add("", err)
			d.Computable = false
		}
	}
	if file, exists := d.files[snapshot.DoubtsFile]; exists && a.Final {
		d.Doubts = snapshot.ReadDoubts(file)
	}
	d.doubtMergeConflict(d.Terms, tomlfile.MaxSize)
	d.readNotice(f.Languages, problems)
	if folder, exists := d.files["revisions"]; exists {
		d.Revisions = f.revisions(folder, problems)
	}
	for _, name := range slices.Sorted(maps.Keys(d.files)) {
		if name != "action.toml" && name != "series.csv" && name != snapshot.DoubtsFile {
			d.Strays = append(d.Strays, d.files[name])
		}
	}
	return d
}

func (d *Dossier) readNotice(languages []string, problems *problem.List) {
	var own problem.List
	for _, lang := range languages {
		name := "notice." + lang + ".md"
		if file, written := d.files[name]; written {
			if html := markdown.Section(file, &own).HTML; html != "" {
				d.Notice = append(d.Notice, action.Translation{Lang: lang, Text: html})
			}
			d.doubtMergeConflict(file, markdown.MaxSize)
			delete(d.files, name)
		}
	}
	for _, p := range own.Sorted() {
		if p.Level == problem.Error {
			problems.Append(p)
		} else {
			d.Doubts = append(d.Doubts, p)
		}
	}
}

// doubtMergeConflict asks about the markers of a merge conflict. Within a text
// they are no error, and would be published as they are.
func (d *Dossier) doubtMergeConflict(file text.File, maxSize int64) {
	if conflict, found := errors.AsType[problem.Problem](file.Conflict(maxSize)); found {
		conflict.Level = problem.Question
		conflict.Name = "merge_conflict"
		d.Doubts = append(d.Doubts, conflict)
	}
}

func (f Folder) open(id string, withSnapshot bool, problems *problem.List) *Dossier {
	folder := path.Join("actions", id)
	if _, err := fs.Lstat(f.FS, folder); errors.Is(err, fs.ErrNotExist) || action.CheckID(id) != nil {
		remedy := "create it with exday new"
		if ids := f.ActionIDs(&problem.List{}); len(ids) > 0 {
			remedy = problem.Suggest(id, ids[max(len(ids)-20, 0):])
		}
		problems.Errorf(f.File("actions").Pos(), "there is no action %.100q; %s", id, remedy)
		return nil
	}
	before := problems.Errors()
	files := map[string]text.File{}
	for _, entry := range f.list(folder, problems) {
		file, name := f.File(path.Join(folder, entry.Name())), strings.ToLower(entry.Name())
		if twin, taken := files[name]; taken {
			problems.Errorf(file.Pos(), "the name differs only in letter case from %s; keep one", twin.Path)
		}
		files[name] = file
	}
	terms, hasTerms := files["action.toml"]
	if !hasTerms {
		if problems.Errors() == before {
			problems.Errorf(f.File(folder+"/action.toml").Pos(), "the file is missing; write it with exday new, or remove the folder")
		}
		return nil
	}
	series, final := files["series.csv"]
	if !final {
		series = f.File(folder + "/series.csv")
	}

	var d *Dossier
	tomlfile.Read(terms, problems, func(t *tomlfile.Table) {
		d = readAction(t, final && withSnapshot, f.Languages)
		d.Action.ID, d.Action.Origin = id, action.Origin{Key: t.Locator(), Snapshot: series.Path}
		d.Terms, d.Snapshot, d.HasSnapshot, d.files = terms, series, final, files
	})
	return d
}

// ResolveRate sets the ECB rate of the last cum day, if the action needs one.
// No other day's rate stands in for it.
func ResolveRate(a *action.Action, table *rates.Table) error {
	event := a.ForeignPayment()
	if event == nil || event.PaidIn().FXRate.Given() {
		return nil
	}
	if a.LastCumDay.IsZero() {
		return problem.At(a.Origin.Key("ex_date"), "without ex_date there is no day whose ECB rate applies; add it, or set fx_rate (--fx-rate in a what-if)")
	}
	var found bool
	paid := event.PaidIn().Currency
	if a.ECBRate, found = table.Pair(paid, a.Currency, a.LastCumDay); found {
		return nil
	}
	return problem.At(a.Origin.Key(string(event.Kind()), "currency"),
		"there is no ECB rate to convert %s into %s on %s, the last cum day; put the ECB's file for that day into rates/, or set fx_rate (--fx-rate in a what-if)", paid, a.Currency, a.LastCumDay)
}
