package due_test

import (
	"slices"
	"testing"
	"time"

	"exday/generator/internal/action"
	"exday/generator/internal/desk/due"
	"exday/generator/internal/read/content"
)

func TestListGoesByTheDayAtTheDesk(t *testing.T) {
	site := content.Site{Zone: time.FixedZone("CEST", 2*60*60)}
	actions := []*action.Action{
		{ID: "a"},
		{ID: "b", LastCumDay: 2026_09_01},
		{ID: "d", LastCumDay: 2026_08_31},
		{ID: "c", LastCumDay: 2026_08_31},
		{ID: "e", LastCumDay: 2026_08_28},
		{ID: "final", LastCumDay: 2026_08_31, Final: true},
		{ID: "withdrawn", LastCumDay: 2026_08_31, Withdrawn: 2026_08_20},
	}
	for clock, want := range map[string][]string{
		"2026-08-30T21:59:59Z": {"e overdue", "c coming", "d coming", "b coming", "a undated"},
		"2026-08-30T22:00:00Z": {"e overdue", "c due tonight", "d due tonight", "b coming", "a undated"},
		"2026-08-31T21:59:59Z": {"e overdue", "c due tonight", "d due tonight", "b coming", "a undated"},
		"2026-08-31T22:00:00Z": {"e overdue", "c overdue", "d overdue", "b due tonight", "a undated"},
	} {
		now, err := time.Parse(time.RFC3339, clock)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, item := range due.List(actions, site, now) {
			got = append(got, item.ID+" "+string(item.When))
		}
		if !slices.Equal(got, want) {
			t.Errorf("at %s: got %q, want %q", clock, got, want)
		}
	}
}
