// Package export joins the exports of a day into the snapshots of its actions.
// It writes nothing. Every row, sheet and list of a file is taken, named in the
// account as left, or refused.
package export

import (
	"cmp"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/exportfile"
	"exday/generator/internal/read/sheet"
	"exday/generator/internal/read/snapshot"
	"exday/generator/internal/read/text"
)

// Request asks for the snapshot of one action.
type Request struct {
	Action      *action.Action
	Conventions snapshot.Conventions
}

// Options hold for all the files of an import.
type Options struct {
	// PreviousDayPrice takes PreviousDaySettlementPrice as the settlement price.
	PreviousDayPrice bool
}

// Import reads each file once, and returns a result for each request, in their
// order. If it adds an error, only the results' accounts hold.
func Import(files []text.File, requests []Request, options Options, problems *problem.List) []Imported {
	before := problems.Errors()
	results := make([]Imported, len(requests))
	var actions []*action.Action
	for i, r := range requests {
		results[i].Action, actions = r.Action, append(actions, r.Action)
		if r.Action.ExDate.IsZero() {
			problems.Errorf(r.Action.Origin.Key("ex_date"), "the action has no ex_date yet, so there is no last cum day whose series to import; add ex_date first")
		}
	}
	if problems.Errors() > before {
		return results
	}

	var ofFiles problem.List
	reader := exportfile.Reader{Selection: exportfile.Select(actions...), TakePreviousDayPrice: options.PreviousDayPrice}
	exports := reader.Read(files, &ofFiles)
	problems.Merge(&ofFiles)
	for i := range exports {
		exports[i].Tables = slices.DeleteFunc(exports[i].Tables, func(s *exportfile.Table) bool {
			return !s.Has(sheet.SeriesID) && !s.HasColumns([]sheet.Column{sheet.Product, sheet.Expiry}, problems)
		})
	}
	sound := problems.Errors() == before
	for i, r := range requests {
		im, before := &importing{Request: r, problems: problems, result: Imported{Action: r.Action}}, problems.Errors()
		im.read(exports)
		// What is missing would mostly follow from the faults of the files.
		if sound && problems.Errors() == before {
			im.finish()
		}
		results[i] = im.result
		// A warning about a file as a whole concerns every action.
		doubts := slices.DeleteFunc(ofFiles.Sorted(), func(p problem.Problem) bool { return p.Level == problem.Error })
		results[i].Doubts = withoutFolders(append(doubts, im.result.Doubts...), files)
	}
	return results
}

// importing is the state of one action's import.
type importing struct {
	Request
	problems *problem.List
	result   Imported

	tables  []*table
	queries []exportfile.Query
	join    *join
}

// table is what one sheet has for the action.
type table struct {
	*exportfile.Table
	series    []action.Series
	otherDays []action.Series
	source    int // in the result
	// oldInterestDay is set if all of its open interest is of another day.
	oldInterestDay action.Date
}

func (im *importing) read(exports []exportfile.Export) {
	own := exportfile.Select(im.Action)
	for _, export := range exports {
		first := len(im.tables)
		for _, s := range export.Tables {
			t := im.readTable(s.Only(own))
			t.source = len(im.result.Sources)
			im.tables, im.result.Sources = append(im.tables, t), append(im.result.Sources, t.account())
		}
		im.requireTheDay(im.tables[first:])
		im.result.LeftOut, im.queries = append(im.result.LeftOut, export.LeftOut...), append(im.queries, export.Queries...)
	}

	// A table of ids and figures finds its series once the lists are joined.
	im.join = newJoin(im.Action.LastCumDay, im.problems)
	for _, isList := range []bool{true, false} {
		for _, t := range im.tables {
			if t.Has(sheet.Expiry) == isList {
				im.result.Sources[t.source].Joined = im.join.add(t)
			}
		}
	}
}

func (im *importing) finish() {
	before := im.problems.Errors()
	rows := im.listedRows()
	im.requireKinds()
	im.settleOldFigures(rows)
	if im.problems.Errors() > before {
		return
	}
	rows = slices.DeleteFunc(rows, func(row *joinedRow) bool { return !snapshot.Complete(&row.Series, im.Action, row.pos, im.problems) })
	slices.SortStableFunc(rows, func(a, b *joinedRow) int { return a.Compare(&b.Series) })
	for _, row := range rows {
		im.result.Series = append(im.result.Series, row.Series)
	}
	if im.problems.Errors() > before {
		return
	}
	snapshot.ReportDuplicates(im.result.Series, func(i int) string { return rows[i].pos.Path }, im.problems)
	snapshot.RequireEveryProduct(im.result.Series, im.Action, im.searched(), im.problems)
	im.warnOfVanishedSeries()
	im.warnOfMissingFlexibles()
	im.result.CSV = snapshot.CSV(im.Action, im.result.Series)
}

// listedRows returns the rows that a contract list has, or should have.
func (im *importing) listedRows() []*joinedRow {
	hasSizes := slices.ContainsFunc(im.join.rows, func(r *joinedRow) bool { return r.Size.Given() })
	var rows []*joinedRow
	for _, row := range im.join.rows {
		switch unlisted := !row.Size.Given() && !row.fromListing; {
		case unlisted && hasSizes && cmp.Or(row.OpenInterest, row.old.openInterest) == "0":
			im.result.Unlisted++
		case unlisted && row.Expiry == 0 && row.ID != "":
			im.problems.Errorf(row.pos, "the series %s of %s is in no contract list; add the list that has it, which from the API is FlexibleContracts or a page of Contracts", row.ID, row.Product)
		default:
			rows = append(rows, row)
		}
	}
	return rows
}
