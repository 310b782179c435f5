package export

import (
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/read/exportfile"
	"exday/generator/internal/read/sheet"
	"exday/generator/internal/read/snapshot"
)

// requireKinds refuses a list under an alias if nothing says whether its
// contracts are flexible.
func (im *importing) requireKinds() {
	told := map[string]bool{}
	for _, t := range im.tables {
		if t.Query == exportfile.Contracts || t.Query == exportfile.FlexibleContracts || t.Query != exportfile.SomeContracts && t.TellsKinds() {
			for _, s := range t.series {
				told[s.ID] = s.ID != ""
			}
		}
	}
	for _, t := range im.tables {
		if t.Query == exportfile.SomeContracts && slices.ContainsFunc(t.series, func(s action.Series) bool { return s.Kind == 0 && !told[s.ID] }) {
			im.problems.Errorf(t.At(t.HeadingLine), "under this alias, the list may be of Contracts or of FlexibleContracts; add the field Contract to the query, or start the alias with standard or flexible")
		}
	}
}

// warnOfMissingFlexibles points out that Contracts has only a part of the open interest.
func (im *importing) warnOfMissingFlexibles() {
	if slices.Contains(im.queries, exportfile.FlexibleContracts) || slices.Contains(im.queries, exportfile.SomeContracts) ||
		slices.ContainsFunc(im.result.Series, func(s action.Series) bool { return s.Kind == action.Flexible }) {
		return
	}
	for _, t := range im.tables {
		if t.Query == exportfile.Contracts && t.Has(sheet.OpenInterest) && len(t.series) > 0 {
			im.doubt(t.At(1), snapshot.DoubtFlexible, "Contracts has no flexible contracts, and no file answers FlexibleContracts; add that answer, even if it is empty")
			return
		}
	}
}
