package resultpage

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	// "4000 0 -> 4004 1": strike in units of its last decimal, then version.
	// The context keeps the 00 of a 40.00 from passing for a strike.
	listEntry = regexp.MustCompile(`(?:^|[^\d.,]|\D[.,]|^[.,])(\d{1,15}) (\d{1,3}) -> (\d{1,15}) (\d{1,3})\b`)
	// An arrow between words, as in a heading "old -> new", is no entry.
	strayArrow = regexp.MustCompile(`[\d…] *->|-> *[\d…]`)
	// Sizes and prices have arrows too, but no version beside a bare number.
	brokenEntry = regexp.MustCompile(`^(?:[\d ]*\d \d+ ->|[\d ]*-> \d+ \d)[-> \d]*$`)
)

func printedAs(units, version string) Printed {
	number, _ := strconv.Atoi(version) // it matched digits
	return Printed{Units: strings.TrimLeft(units, "0"), Version: number}
}

// strikes reads a line's entries, and leaves … in place of each.
func (r *reader) strikes(s string) string {
	var around strings.Builder
	for at := listEntry.FindStringSubmatchIndex(s); at != nil; at = listEntry.FindStringSubmatchIndex(s) {
		part := func(n int) string { return s[at[2*n]:at[2*n+1]] }
		r.Strikes = append(r.Strikes, Strike{Line: r.line, Products: r.productsOf(aboutStrikes), Old: printedAs(part(1), part(2)), New: printedAs(part(3), part(4))})
		around.WriteString(s[:at[2]] + "…")
		s = s[at[1]:]
	}
	rest := around.String() + s
	switch where := (Line{Pos: r.line.Pos, Text: rest}); {
	case !strayArrow.MatchString(rest):
	case around.Len() > 0 || brokenEntry.MatchString(rest):
		r.refuseEntry(where)
		return ""
	default:
		r.strayArrows = append(r.strayArrows, where)
	}
	return rest
}

func (r *reader) refuseEntry(line Line) {
	r.problems.Errorf(line.Pos, "%.60q is not an entry of a strike list; write old strike, version, arrow, new strike, version, as in 4000 0 -> 4004 1", line.Text)
}
