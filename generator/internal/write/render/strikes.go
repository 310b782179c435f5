package render

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/write/theme"
)

// Strikes holds the old and new strikes of one action, for each of its outcomes.
// The product pages need them after the action's series are dropped. A whole
// archive's strikes stay in memory, so they are packed into a few strings.
type Strikes [][]packedStrikes

// packedStrikes holds the strikes of one kind of series and one version.
type packedStrikes struct {
	kind                   action.SeriesKind
	oldVersion, newVersion int
	pairs                  string // like "34.00 31.70\n36.00 33.56\n"
}

// StrikesOf returns the strikes of a result that still has its series.
func StrikesOf(result *adjust.Result) Strikes {
	strikes := make(Strikes, len(result.Outcomes))
	for i := range result.Outcomes {
		if o := &result.Outcomes[i]; o.Status == adjust.Adjusted {
			strikes[i] = pack(o.Ladder)
		}
	}
	return strikes
}

func pack(ladder []*adjust.Rung) []packedStrikes {
	var groups []packedStrikes
	pairs := map[packedStrikes][]byte{}
	for _, rung := range ladder {
		group := packedStrikes{kind: rung.Kind, oldVersion: rung.OldVersion, newVersion: rung.NewVersion}
		if pairs[group] == nil {
			groups = append(groups, group)
		}
		pairs[group] = append(pairs[group], rung.Old+" "+rung.New+"\n"...)
	}
	for i, group := range groups {
		groups[i].pairs = string(pairs[group])
	}
	return groups
}

// trail is the way of one strike through adjustments that follow each other.
type trail struct {
	kind                   action.SeriesKind
	first, last            int // the indexes of its first and last adjustment
	oldVersion, newVersion int
	strikes                []action.Figure // before the first adjustment, then after each
}

// listedStrike identifies a strike between two adjustments.
type listedStrike struct {
	kind    action.SeriesKind
	version int
	strike  action.Figure // without trailing zeros, since a product's decimals can change
}

// trailsOf follows each strike through a product's adjustments. A trail goes on
// where the next adjustment starts from the strike and version that it reached.
// Two strikes that were rounded to the same new one both go on.
func trailsOf(adjustments []historyStep) []*trail {
	var (
		trails []*trail
		before map[listedStrike][]*trail // the trails that the previous adjustment left
	)
	for i, adjustment := range adjustments {
		after := map[listedStrike][]*trail{}
		for _, group := range adjustment.strikes {
			for line := range strings.Lines(group.pairs) {
				oldStrike, newStrike := unpack(line)
				continued := before[listedStrike{group.kind, group.oldVersion, oldStrike.Trimmed()}]
				if continued == nil {
					start := &trail{kind: group.kind, first: i, oldVersion: group.oldVersion}
					start.strikes = append(start.strikes, oldStrike)
					continued = []*trail{start}
					trails = append(trails, start)
				}
				for _, t := range continued {
					t.last, t.newVersion = i, group.newVersion
					t.strikes = append(t.strikes, newStrike)
				}
				reached := listedStrike{group.kind, group.newVersion, newStrike.Trimmed()}
				after[reached] = append(after[reached], continued...)
			}
		}
		before = after
	}
	slices.SortFunc(trails, compareTrails)
	return trails
}

func unpack(line string) (oldStrike, newStrike action.Figure) {
	oldText, newText, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
	return action.Figure(oldText), action.Figure(newText)
}

// compareTrails puts the trails that reach the latest adjustment first, and
// among them the longest. Trails through the same adjustments go by strike.
func compareTrails(a, b *trail) int {
	if order := cmp.Or(b.last-a.last, a.first-b.first, cmp.Compare(a.kind, b.kind)); order != 0 {
		return order
	}
	return cmp.Or(a.strikes[0].Cmp(b.strikes[0]), a.oldVersion-b.oldVersion)
}

// StrikeGroup is the strikes that went through the same adjustments.
type StrikeGroup struct {
	Title string // names the ex-days
	Rows  []StrikeRow
}

// StrikeRow is one strike through all of its adjustments.
type StrikeRow struct {
	Kind                   string // empty for a standard series
	Earlier                string // all values but the last, like "34.00 → 31.70"
	Latest                 string
	OldVersion, NewVersion string // before the first adjustment, and after the last
	Find                   string // all values with a decimal point, for the search
}

func strikeGroupsOf(e *theme.Edition, adjustments []historyStep, trails []*trail) []StrikeGroup {
	var groups []StrikeGroup
	rows := make([]StrikeRow, len(trails)) // of all groups, one group after the other
	groupStart := 0
	for i, t := range trails {
		if i == 0 || t.first != trails[i-1].first || t.last != trails[i-1].last {
			groups = append(groups, StrikeGroup{Title: strikeGroupTitle(e, adjustments, t)})
			groupStart = i
		}
		rows[i] = strikeRowOf(e, t)
		groups[len(groups)-1].Rows = rows[groupStart : i+1]
	}
	return groups
}

func strikeGroupTitle(e *theme.Edition, adjustments []historyStep, t *trail) string {
	var exDates []string
	for _, adjustment := range adjustments[t.first : t.last+1] {
		exDates = append(exDates, e.Date(adjustment.ExDate))
	}
	dates := strings.Join(exDates, ", ")
	if next := t.last + 1; next < len(adjustments) {
		return e.T("history.not_continued", "dates", dates, "next", e.Date(adjustments[next].ExDate))
	}
	return e.T("history.adjusted_on", "dates", dates)
}

func strikeRowOf(e *theme.Edition, t *trail) StrikeRow {
	last := len(t.strikes) - 1
	row := StrikeRow{
		Earlier:    e.Number(t.strikes[0]),
		Latest:     e.Number(t.strikes[last]),
		OldVersion: strconv.Itoa(t.oldVersion),
		NewVersion: strconv.Itoa(t.newVersion),
		Find:       string(t.strikes[0] + " " + t.strikes[last]),
	}
	for _, strike := range t.strikes[1:last] {
		row.Earlier += " → " + e.Number(strike)
		row.Find += " " + string(strike)
	}
	if t.kind != action.Standard {
		row.Kind = e.T("series." + t.kind.String())
	}
	return row
}
