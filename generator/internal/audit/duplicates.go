package audit

import (
	"slices"

	"exday/generator/internal/action"
)

// longestPostponement is how many days apart two actions with the same terms are still taken for one.
const longestPostponement = 31

// duplicate catches an action that was entered twice, or entered anew when it was postponed.
func duplicate(c *checker) {
	others := c.narrowToNear(c.archive.byShare[c.ISIN])
	for _, p := range c.Products {
		others = append(others, c.narrowToNear(c.archive.byCode[p.Code])...)
	}
	for i, other := range others {
		isRepeated := slices.Contains(others[:i], other)
		if other != c.Report && !isRepeated && looksTheSame(c.Action, other.Action) {
			c.doubt(c.key("ex_date"),
				"%s looks like the same action; keep one, and change a published one with exday amend", other.ID)
		}
	}
}

// narrowToNear returns a new list of the reports that can be the same action by
// their dates: those within a postponement of it, and the undated ones.
func (c *checker) narrowToNear(reports []*Report) []*Report {
	if c.ExDate.IsZero() {
		return slices.Clone(reports)
	}
	start := from(reports, c.ExDate.AddDays(-longestPostponement))
	end := from(reports, c.ExDate.AddDays(longestPostponement+1))
	undated := reports[from(reports, action.Undated):]
	return slices.Concat(reports[start:end], undated)
}

// looksTheSame reports whether another action on the share or a product, which
// narrowToNear has let through, looks like a second entry of this one.
func looksTheSame(own, other *action.Action) bool {
	switch {
	case other.Stage() == action.Withdrawn || own.Kinds()[0] != other.Kinds()[0]:
		return false
	case own.ExDate.IsZero() || other.ExDate.IsZero():
		// An action that went ex before the other was announced cannot be that one.
		return own.Place() >= other.AnnouncedOn() && other.Place() >= own.AnnouncedOn()
	}
	return own.ExDate == other.ExDate || slices.Equal(termsOf(own), termsOf(other))
}

// termsOf returns the values of all the terms of an action's events.
func termsOf(a *action.Action) []string {
	var values []string
	for _, event := range a.Events {
		for _, term := range event.Terms() {
			values = append(values, term.Value(""))
		}
	}
	return values
}
