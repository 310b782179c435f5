package content

import (
	"exday/generator/internal/action"
	"exday/generator/internal/read/notation"
	"exday/generator/internal/read/snapshot"
	"exday/generator/internal/read/tomlfile"
)

// readAction reads the top level of action.toml.
func readAction(t *tomlfile.Table, final bool, languages []string) *Dossier {
	a := &action.Action{Final: final}
	d := &Dossier{Action: a}
	sound := func(read func()) bool {
		before := t.Errors()
		read()
		return t.Errors() == before
	}

	readIdentity(t, a, languages)
	d.Computable = sound(func() {
		t.Require("currency", "of the share price and the strikes")
		a.Currency = tomlfile.Parse(t, "currency", action.ParseCurrency)
		a.ClosingPrice, a.ExpectedFactor = t.Positive("closing_price"), t.Positive("expected_factor")
		readDays(t, a)
		a.Events = readEvents(t, a, languages)
	})
	a.Products, d.productsKnown = readProducts(t, a)
	d.productsKnown = sound(func() { d.Conventions = readConventions(t.Table("snapshot")) }) && d.productsKnown
	if d.productsKnown {
		d.Computable = sound(func() { readGivenSizes(t, a, languages) }) && d.Computable
	} else {
		t.Table("given_sizes") // they name products, so they are read once those are right
	}
	readNotes(t, a, languages)
	a.Answers = readAnswers(t.Table("answers"))

	// A misspelt key would be reported again as a missing one.
	d.Computable = sound(t.Close) && d.Computable
	if d.Computable && t.Errors() == 0 && len(a.Kinds()) == 0 {
		t.Errorf("", "nothing happens in this action; add an event such as [special_dividend], or new_isin or new_company")
	}
	return d
}

func readIdentity(t *tomlfile.Table, a *action.Action, languages []string) {
	t.Require("company", "the issuer's name")
	t.Require("isin", "of the share")
	a.Company = t.String("company")
	a.NewCompany = changed(t.String("new_company"), a.Company)
	a.ISIN = tomlfile.Parse(t, "isin", action.ParseISIN)
	a.NewISIN = changed(tomlfile.Parse(t, "new_isin", action.ParseISIN), a.ISIN)
	a.Rules = t.String("rules")
	a.SeriesReport = t.String("series_report")
	a.Website = tomlfile.Parse(t, "website", parseWebAddress)
	a.Source, a.Condition = t.Text("source", languages), t.Text("condition", languages)
}

// changed returns a new identifier, or nothing if it is the old one: notices
// repeat an ISIN that stays.
func changed[T ~string](after, before T) T {
	if after == before {
		return ""
	}
	return after
}

func readDays(t *tomlfile.Table, a *action.Action) {
	a.ExDate, a.LastCumDay, a.Issued = t.Date("ex_date"), t.Date("last_cum_day"), t.Date("issued")
	a.Market = tomlfile.Parse(t, "market", action.ParseMarket)
	switch {
	case a.Final || t.Has("last_cum_day"):
		t.Require("ex_date", "the first day without the entitlement")
	case !t.Has("ex_date") && !t.Has("issued"):
		t.Errorf("ex_date", "ex_date is missing; add it (the first day without the entitlement) or, while nobody knows it, add issued (the date of the notice)")
	}
	switch {
	case a.ExDate.IsZero():
		return
	case a.Market.Trades(a.ExDate):
	case a.Market == nil && !a.ExDate.IsWeekend():
		t.Errorf("ex_date", "ex_date %s, a %s, is not a trading day; "+
			"check the date or, if only the home market is open, name that with market",
			a.ExDate, a.ExDate.Time().Weekday())
	case !a.ExDate.IsTradingDay():
		t.Errorf("ex_date", "ex_date %s, a %s, is not a trading day; check the date", a.ExDate, a.ExDate.Time().Weekday())
	default:
		t.Errorf("ex_date", "ex_date %s is not a trading day, because %s is closed; check the date and market", a.ExDate, a.Market.Name)
	}
	switch {
	case a.LastCumDay.IsZero():
		a.LastCumDay = a.Market.PreviousTradingDay(a.ExDate)
	case a.LastCumDay >= a.ExDate || a.LastCumDay.IsWeekend():
		t.Errorf("last_cum_day", "last_cum_day %s is not a weekday before ex_date %s; check both dates", a.LastCumDay, a.ExDate)
	}
}

func readConventions(t *tomlfile.Table) snapshot.Conventions {
	if t == nil {
		return snapshot.Conventions{}
	}
	defer t.Close()
	marks := map[string]notation.Mark{"point": notation.Point, "comma": notation.Comma}
	orders := map[string]notation.Order{"day_first": notation.DayFirst, "month_first": notation.MonthFirst}
	return snapshot.Conventions{
		DecimalMark: marks[tomlfile.Choice(t, "decimal_mark", "point", "comma")],
		DateOrder:   orders[tomlfile.Choice(t, "date_order", "day_first", "month_first")],
	}
}
