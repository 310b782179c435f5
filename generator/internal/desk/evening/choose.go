package evening

import (
	"fmt"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/content"
)

// Choice says which of the day's actions to take. The zero value takes all the announced ones.
type Choice struct {
	Only, Skip []string // ids

	// Redo also takes the actions that are final, unless IsPublishedAsFinal holds for them.
	Redo               bool
	IsPublishedAsFinal func(id string) (bool, error)
}

func (c Choice) includes(id string) bool {
	isNamed := len(c.Only) == 0 || slices.Contains(c.Only, id)
	return isNamed && !slices.Contains(c.Skip, id)
}

// Reason says why an action of the day is not taken, and what to do about it.
type Reason string

// The reasons for leaving an action.
const (
	Later        Reason = "left for later; run exday finalize again when its figures are there"
	AlreadyFinal Reason = "already final; to repeat a result that is not published yet, add --redo"
	Published    Reason = "already published as final; to correct it, " +
		"edit action.toml or run exday import --force, and then run exday amend"
	Withdrawn Reason = "withdrawn; if it takes place after all, remove withdrawn and run exday amend"
	NotChosen Reason = "final, and left out by --only or --skip"
)

// Left is an action of the day that the evening does not take.
type Left struct {
	ID     string
	Reason Reason
}

func (l Left) Error() string { return l.ID + " is " + string(l.Reason) }

// UnknownError is the error for a name that fits none of the day's actions.
type UnknownError struct {
	Name  string
	Day   action.Date
	Known []string
}

func (u UnknownError) Error() string {
	return fmt.Sprintf("no announced action %.100q has %s as its last cum day; %s",
		u.Name, u.Day, problem.Suggest(u.Name, u.Known))
}

// Choose divides the day's actions into Actions and Left. It adds an error if there
// is nothing to take, or if an action that the choice names cannot be taken.
// The error that it returns is an UnknownError, or that of IsPublishedAsFinal.
func (e *Evening) Choose(choice Choice, problems *problem.List) error {
	var ids []string
	for _, d := range e.archive {
		if d.Action.LastCumDay != e.Day {
			continue
		}
		ids = append(ids, d.Action.ID)
		reason, err := choice.reasonToLeave(d)
		switch {
		case err != nil:
			return err
		case reason == "":
			e.Actions = append(e.Actions, newAction(d))
		default:
			e.Left = append(e.Left, Left{ID: d.Action.ID, Reason: reason})
		}
	}
	if len(ids) == 0 {
		e.refuseDay(problems)
		return nil
	}
	for _, id := range slices.Concat(choice.Only, choice.Skip) {
		if !slices.Contains(ids, id) {
			return UnknownError{Name: id, Day: e.Day, Known: ids}
		}
	}
	for _, left := range e.Left {
		isAskedFor := len(choice.Only) > 0 && choice.includes(left.ID)
		if isAskedFor || len(choice.Only) == 0 && len(e.Actions) == 0 {
			problems.Errorf(e.sources.Content.File("actions/"+left.ID).Pos(), "%v", left)
		}
	}
	if len(e.Actions) == 0 && problems.Errors() == 0 {
		problems.Errorf(e.sources.Content.File("actions").Pos(), "--skip leaves no action to take; remove it")
	}
	return nil
}

// reasonToLeave returns "" for an action that is taken.
func (c Choice) reasonToLeave(d *content.Dossier) (Reason, error) {
	isIncluded := c.includes(d.Action.ID)
	switch {
	case d.Action.Stage() == action.Withdrawn:
		return Withdrawn, nil
	case !d.HasSnapshot && isIncluded:
		return "", nil
	case !d.HasSnapshot:
		return Later, nil
	case !isIncluded:
		return NotChosen, nil
	case !c.Redo:
		return AlreadyFinal, nil
	}
	isPublished, err := c.IsPublishedAsFinal(d.Action.ID)
	if err != nil || isPublished {
		return Published, err
	}
	return "", nil
}

// refuseDay reports a day without actions, and names the days that have some.
func (e *Evening) refuseDay(problems *problem.List) {
	var days []string
	for _, d := range e.archive {
		isAnnounced := !d.HasSnapshot && d.Action.Stage() == action.Announced
		if isAnnounced && !d.Action.LastCumDay.IsZero() {
			days = append(days, d.Action.LastCumDay.String())
		}
	}
	slices.Sort(days)
	remedy := "check the day, or announce the action first with exday new"
	if len(days) > 0 {
		remedy = fmt.Sprintf("check the day (announced actions have %.100s), or ex_date", slices.Compact(days))
	}
	problems.Errorf(e.sources.Content.File("actions").Pos(),
		"no announced action has %s as its last cum day; %s", e.Day, remedy)
}

// Entry returns the entry that a flag names. If there is none, the error is the
// action's Left or an UnknownError. A figure that fits no entry is a slip, and is
// never dropped in silence.
func (e *Evening) Entry(flag Flag, name string) (*Entry, error) {
	var names []string
	for _, entry := range e.Entries() {
		if entry.Flag != flag {
			continue
		}
		if entry.Name == name {
			return entry, nil
		}
		names = append(names, entry.Name)
	}
	for _, left := range e.Left {
		if strings.HasPrefix(name+".", left.ID+".") {
			return nil, left
		}
	}
	return nil, UnknownError{Name: name, Day: e.Day, Known: names}
}
