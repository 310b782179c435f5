package adjust

import (
	"fmt"
	"strconv"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
)

// takeGivenSize replaces the size that the rules gave, if the exchange has set another.
func (ad *adjuster) takeGivenSize(size *Size) {
	size.Given = ad.action.GivenSize(ad.outcome.Code, size.OldVersion, size.LEPO)
	if size.Given != nil {
		size.ByRule, size.New = size.New, size.Given.Size
	}
}

// checkGivenSizes refuses each given size of a product that would have no
// effect, or that would be the new size of several different old ones.
func checkGivenSizes(a *action.Action, o *Outcome, problems *problem.List) {
	lacksItsRows := a.Final && o.SeriesCount == 0 && !o.EndedEarlier() // the snapshot's reader has said so
	if o.Status == Withdrawn || lacksItsRows {
		return
	}
	for i := range a.GivenSizes {
		given := &a.GivenSizes[i]
		if given.Product != o.Code {
			continue
		}
		if fault := faultOfGivenSize(given, o, a.Final); fault != "" {
			at := a.Origin.Key("given_sizes", strconv.Itoa(given.Number), "product")
			problems.Errorf(at, "[given_sizes.%d] %s", given.Number, fault)
		}
	}
}

// faultOfGivenSize returns what is wrong with a given size and the remedy, or nothing.
func faultOfGivenSize(given *action.GivenSize, o *Outcome, final bool) string {
	if o.Status != Adjusted {
		return fmt.Sprintf("matches no series, because %s is not adjusted (its status is %s); "+
			"check product, or remove the table", o.Code, o.Status)
	}
	var old action.Figure
	for _, size := range o.Sizes {
		if size.Given != given {
			continue
		}
		if old.Given() && old != size.Old {
			return fmt.Sprintf("matches series of two contract sizes, %s and %s, and cannot be the new size of both; "+
				"check their versions and sizes in the snapshot", old, size.Old)
		}
		old = size.Old
	}
	if final && !old.Given() {
		return fmt.Sprintf("matches no series: %s has no live series of version %d with lepo = %t; "+
			"check product, lepo and version, which is the one before the action", o.Code, given.Version, given.LEPO)
	}
	return ""
}
