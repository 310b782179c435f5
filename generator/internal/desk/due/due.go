// Package due says which announced actions still wait for their result, and how
// urgently. The command status and the review's summary both use it, so they
// always agree.
package due

import (
	"cmp"
	"slices"
	"time"

	"exday/generator/internal/action"
	"exday/generator/internal/read/content"
)

// When says how an action's last cum day lies to today.
type When string

// The degrees of urgency. Their values are the words that users read.
const (
	Overdue When = "overdue"     // the last cum day was before today
	Tonight When = "due tonight" // the last cum day is today, before or after the close
	Coming  When = "coming"      // the last cum day is after today
	Undated When = "undated"     // the action has no ex-day yet
)

// Item is an announced action with its urgency.
type Item struct {
	*action.Action
	When When
}

// Today returns the day that the desk's calendar shows at the time now.
func Today(site content.Site, now time.Time) action.Date {
	return action.DateOf(now.In(site.Zone))
}

// List returns the announced ones among the actions, the most urgent first.
// Actions of the same last cum day are in the order of their ids.
func List(actions []*action.Action, site content.Site, now time.Time) []Item {
	today := Today(site, now)
	var items []Item
	for _, a := range actions {
		if a.Stage() == action.Announced {
			items = append(items, Item{Action: a, When: when(a.LastCumDay, today)})
		}
	}
	slices.SortFunc(items, func(a, b Item) int {
		return cmp.Or(cmp.Compare(a.dueOn(), b.dueOn()), cmp.Compare(a.ID, b.ID))
	})
	return items
}

func when(lastCumDay, today action.Date) When {
	switch {
	case lastCumDay.IsZero():
		return Undated
	case lastCumDay < today:
		return Overdue
	case lastCumDay == today:
		return Tonight
	}
	return Coming
}

// dueOn returns the last cum day. Without one, it returns a day after all others.
func (i Item) dueOn() action.Date { return cmp.Or(i.LastCumDay, action.Undated) }
