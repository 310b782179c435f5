package resultpage

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
)

var (
	// Word processors and mail programs change dashes and arrows.
	arrow      = regexp.MustCompile(`[-–—]+ ?>|[→⟶➔]`)
	typography = strings.NewReplacer("−", "-", "–", "-", "\u2011", "-", "’", "'")

	// The digits in a code or an ISIN are no figure.
	loneFigure = regexp.MustCompile(`(?:^|[^\pL\d])\d+(?:$|[^\pL\d])`)
)

// plain returns a line with single spaces and one kind of arrow, and without
// what is invisible or marks it as quoted.
func plain(line string) string {
	line = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) {
			return -1
		}
		return r
	}, line)
	line = arrow.ReplaceAllString(strings.Join(strings.Fields(line), " "), " -> ")
	return strings.TrimLeft(typography.Replace(strings.Join(strings.Fields(line), " ")), ">•* ")
}

// reader remembers under which heading a line stands.
type reader struct {
	Page
	line     Line
	heading  heading
	problems *problem.List

	strayArrows []Line
}

// Read reads the parts of one page. A part may go on where the one before ends.
func Read(parts []text.File, problems *problem.List) *Page {
	r := reader{problems: problems}
	for _, file := range parts {
		content, err := file.Read(MaxSize)
		problems.Add(file.Path, err)
		for i, line := range strings.Split(content, "\n") {
			r.line = Line{Pos: problem.Pos{Path: file.Path, Line: i + 1}, Text: plain(line)}
			r.read(r.line.Text)
		}
	}
	if r.Layout == StrikeList {
		for _, line := range r.strayArrows {
			r.refuseEntry(line)
		}
	}
	return &r.Page
}

// read offers the line to each kind of statement, which returns what it leaves.
func (r *reader) read(rest string) {
	for _, take := range []func(string) string{
		r.payment, r.section, r.factor, r.closingPrice, r.leftAlone, r.topicHeading, r.strikes, r.size, r.price,
	} {
		if rest = strings.TrimSpace(take(rest)); rest == "" {
			return
		}
	}
	if loneFigure.MatchString(rest) {
		r.Unread = append(r.Unread, r.line)
	}
}

func (r *reader) shows(layout Layout) { r.Layout = max(r.Layout, layout) }

// Signs says how much a file looks like a page.
type Signs uint8

// An export can have R or the closing price in its title, but no arrows or payments.
const (
	NoSigns Signs = iota
	WeakSigns
	SureSigns
)

var arrowBetweenFigures = regexp.MustCompile(`\d -> (?:: )?(?i:adjusted |LEPO |Version )*\d`)

// SignsIn looks for what only a page has.
func SignsIn(file text.File) Signs {
	content, _ := file.Read(MaxSize) // whoever reads the file reports a failure
	signs := NoSigns
	for line := range strings.SplitSeq(content, "\n") {
		line = plain(line)
		if arrowBetweenFigures.MatchString(line) || paymentLine.MatchString(line) {
			return SureSigns
		}
		if slices.ContainsFunc([]*regexp.Regexp{factorText, closingPriceLine, leftAloneLine}, func(form *regexp.Regexp) bool { return form.MatchString(line) }) {
			signs = WeakSigns
		}
	}
	return signs
}
