package export

import (
	"regexp"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/exportfile"
	"exday/generator/internal/read/notation"
	"exday/generator/internal/read/sheet"
	"exday/generator/internal/read/snapshot"
)

// readTable keeps the rows of the last cum day. In the API's lists of contracts,
// a row's day is only that of its figures; oldfigures.go deals with those.
func (im *importing) readTable(s *exportfile.Table) *table {
	t, day := &table{Table: s}, im.Action.LastCumDay
	if s.Query.ListsContracts() {
		day = 0
	}
	t.series, t.otherDays = s.Series(im.Action, day, im.Conventions, im.problems)
	if len(s.Records) == 0 {
		return t
	}
	if i := slices.IndexFunc(t.series, func(s action.Series) bool { return s.TradeDate == 0 }); i >= 0 && len(t.otherDays) > 0 {
		im.problems.Errorf(s.At(t.series[i].Line), "%.40q is empty here, and other rows are of other days than the last cum day; fill in the day", s.HeadingOf(sheet.TradeDate))
	}
	asOf := dayOf(s.AsOf)
	if s.Query.ListsContracts() {
		im.checkListDay(t, asOf)
		im.requireUnadjusted(s)
	}
	t.oldInterestDay = im.oldInterestDay(s)
	if !s.Has(sheet.TradeDate) {
		im.checkTitleDay(s)
	}
	if s.PreviousDayPrice && s.Has(sheet.SettlementPrice) {
		for i := range t.series {
			if stated := max(t.series[i].TradeDate, asOf); stated != 0 {
				t.series[i].TradeDate = stated.PreviousTradingDay()
			}
		}
	}
	return t
}

func dayOf(text string) action.Date {
	date, _ := notation.ParseDay(text)
	return action.Date(date.Only())
}

func (im *importing) checkListDay(t *table, asOf action.Date) {
	const wrongDay = "these are the contracts of %s, but the last cum day is %s; series may be missing or already adjusted, so export that day's"
	s := t.Table
	for _, series := range t.series {
		if series.TradeDate > im.Action.LastCumDay {
			asOf = max(asOf, series.TradeDate)
		}
	}
	hasPrice := s.Has(sheet.SettlementPrice) && !s.PreviousDayPrice
	switch day := im.Action.LastCumDay; {
	case asOf != 0 && asOf != day && (hasPrice || s.Has(sheet.OpenInterest)):
		im.problems.Errorf(s.At(1), wrongDay, asOf, day)
	case asOf != 0 && asOf != day:
		im.doubt(s.At(1), snapshot.DoubtDay, wrongDay, asOf, day)
	case hasPrice && !s.Has(sheet.TradeDate):
		im.doubt(s.At(1), snapshot.DoubtDay, "the prices have no SettlementDate, and in the evening they can still be the day before's; add that field to the query")
	}
}

// requireUnadjusted refuses a list that has this action's result, which would be adjusted again.
func (im *importing) requireUnadjusted(s *exportfile.Table) {
	if !s.Has(sheet.AdjustmentDate) {
		return
	}
	for i := range s.Records {
		if day := dayOf(s.Records[i].Cells[sheet.AdjustmentDate]); day > im.Action.LastCumDay {
			im.problems.Errorf(s.At(s.Records[i].Line), "this contract is already adjusted for %s, after the last cum day %s; use an answer from before the adjustment", day, im.Action.LastCumDay)
			return
		}
	}
}

// oldInterestDay returns the latest day in a column that dates the open interest,
// unless that has the last cum day.
func (im *importing) oldInterestDay(s *exportfile.Table) (latest action.Date) {
	if !s.Has(sheet.InterestDate) {
		return 0
	}
	for i := range s.Records {
		date, _ := notation.ParseDay(s.Records[i].Cells[sheet.InterestDate])
		if im.mayBeTheDay(date) {
			return 0
		}
		latest = max(latest, action.Date(date.With(im.Conventions.DateOrder)))
	}
	return latest
}

func (im *importing) mayBeTheDay(date notation.Date) bool {
	day := action.Expiry(im.Action.LastCumDay)
	return date.First == day || date.Second == day
}

// dayInTitle matches a day, and before it any name of the trade date.
var dayInTitle = regexp.MustCompile(`(?i)((?:(?:trade|trading|business)[ _]?da(?:te|y)|handels(?:tag|datum)|geschäftstag)\W*)?` +
	`\b(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}|\d\d?\.? \pL{3,9} \d{4}|20\d{6})\b`)

// checkTitleDay refuses a title that names another trade date. Of any other day it
// only warns, since that may be the one on which the table was printed.
func (im *importing) checkTitleDay(s *exportfile.Table) {
	const wrongDay = "the title says %s, but the last cum day is %s; "
	var other string
	var hasTheDay bool
	for _, match := range dayInTitle.FindAllStringSubmatch(s.Title, -1) {
		switch date, err := notation.ParseDay(match[2]); {
		case err != nil:
		case im.mayBeTheDay(date):
			hasTheDay = true
		case match[1] != "":
			im.problems.Errorf(s.At(1), wrongDay+"export that day's", match[0], im.Action.LastCumDay)
			return
		default:
			other = match[2]
		}
	}
	if other != "" && !hasTheDay {
		im.doubt(s.At(1), snapshot.DoubtDay, wrongDay+"check that the figures are of that day", other, im.Action.LastCumDay)
	}
}

// requireTheDay refuses a file whose rows are all of other days. A page of the
// API's prices may be.
func (im *importing) requireTheDay(file []*table) {
	var (
		dated *table
		other []action.Series
	)
	for _, t := range file {
		if len(t.Records) > len(t.otherDays) {
			return
		}
		if len(t.otherDays) > 0 && t.Query == 0 {
			dated, other = t, append(other, t.otherDays...)
		}
	}
	if dated != nil {
		im.problems.Errorf(dated.At(dated.otherDays[0].Line), "by the column %.40q, the figures are of %s, and none of the last cum day %s; export that day's",
			dated.HeadingOf(sheet.TradeDate), listDays(daysOf(other)), im.Action.LastCumDay)
	}
}

// warnOfVanishedSeries names series that were open on the latest earlier day, and
// that the last cum day lacks. Its rows may be incomplete.
func (im *importing) warnOfVanishedSeries() {
	var latest action.Date
	for _, t := range im.tables {
		for _, s := range t.otherDays {
			if s.TradeDate < im.Action.LastCumDay {
				latest = max(latest, s.TradeDate)
			}
		}
	}
	const mostNamed = 10
	var (
		vanished int
		lastPos  problem.Pos
	)
	for _, t := range im.tables {
		for _, s := range t.otherDays {
			wasOpen := s.TradeDate == latest && s.OpenInterest.Sign() > 0 && !s.Expiry.Before(im.Action.ExDate)
			if !wasOpen || len(im.join.matches(&s)) > 0 {
				continue
			}
			vanished++
			lastPos = t.At(s.Line)
			if vanished <= mostNamed {
				im.doubt(lastPos, snapshot.DoubtDay, "%s had open interest on %s, but has no row of the "+
					"last cum day %s, and is left; check that it was closed", nameOf(s), latest, im.Action.LastCumDay)
			}
		}
	}
	if vanished > mostNamed {
		im.doubt(lastPos, snapshot.DoubtDay, "in all, %d series had open interest on %s, but have no row of the "+
			"last cum day %s; check that the export is whole", vanished, latest, im.Action.LastCumDay)
	}
}

// searched says where a product had to have a row.
func (im *importing) searched() string {
	if slices.ContainsFunc(im.tables, func(t *table) bool { return len(t.otherDays) > 0 && t.Query == 0 }) {
		return "the imported files for the last cum day " + im.Action.LastCumDay.String()
	}
	return "the imported files"
}

func daysOf(series []action.Series) []action.Date {
	var days []action.Date
	for _, s := range series {
		days = append(days, s.TradeDate)
	}
	slices.Sort(days)
	return slices.Compact(days)
}

func listDays(sorted []action.Date) string {
	const most = 5
	if len(sorted) > most {
		return sorted[0].String() + " to " + sorted[len(sorted)-1].String()
	}
	var names []string
	for _, day := range sorted {
		names = append(names, day.String())
	}
	return strings.Join(names, ", ")
}
