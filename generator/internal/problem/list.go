package problem

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// PerFile is how many errors, and how many warnings, a List keeps of one file.
// One wrong column would otherwise bury every other file's problems.
const PerFile = 20

// List collects problems. The zero value is ready; it is not safe for
// concurrent use.
type List struct {
	kept             []Problem
	tallies          map[tallyKey]int
	errors, warnings int
}

type tallyKey struct {
	path    string
	warning bool
}

// Errorf adds an error. The text has the form "what is wrong; what to do".
func (l *List) Errorf(pos Pos, format string, args ...any) {
	if l.count(tallyKey{pos.Path, false}, 1) {
		l.kept = append(l.kept, Problem{pos, false, fmt.Sprintf(format, args...)})
	}
}

// Warnf adds a warning.
func (l *List) Warnf(pos Pos, format string, args ...any) {
	if l.count(tallyKey{pos.Path, true}, 1) {
		l.kept = append(l.kept, Problem{pos, true, fmt.Sprintf(format, args...)})
	}
}

// Add adds err, if there is one. An error without a position of its own is
// taken as a failure to read path.
func (l *List) Add(path string, err error) {
	if p, ok := errors.AsType[Problem](err); ok {
		l.Errorf(p.Pos, "%s", p.Text)
	} else if err != nil {
		l.Errorf(Pos{Path: path}, "cannot be read (%v); check that it exists and that you may read it", Cause(err))
	}
}

// Merge adds the problems of other.
func (l *List) Merge(other *List) {
	dropped := make(map[tallyKey]int, len(other.tallies))
	for key, n := range other.tallies {
		dropped[key] = n - min(n, PerFile)
	}
	for _, p := range other.kept {
		if l.count(tallyKey{p.Path, p.Warning}, 1) {
			l.kept = append(l.kept, p)
		}
	}
	for key, n := range dropped {
		l.count(key, n)
	}
}

// count notes n more problems and reports whether the file is within its cap.
func (l *List) count(key tallyKey, n int) bool {
	if l.tallies == nil {
		l.tallies = map[tallyKey]int{}
	}
	if key.warning {
		l.warnings += n
	} else {
		l.errors += n
	}
	l.tallies[key] += n
	return l.tallies[key] <= PerFile
}

// Errors returns the number of errors, including those past the cap.
func (l *List) Errors() int { return l.errors }

// Warnings returns the number of warnings, including those past the cap.
func (l *List) Warnings() int { return l.warnings }

// Sorted returns the problems by path and line. A file that passed the cap
// ends with a count of the rest.
func (l *List) Sorted() []Problem {
	all := slices.Clone(l.kept)
	slices.SortFunc(all, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Text, b.Text))
	})
	var out []Problem
	seen := map[tallyKey]int{}
	for i, p := range all {
		if i == 0 || p != all[i-1] {
			out = append(out, p)
		}
		key := tallyKey{p.Path, p.Warning}
		seen[key]++
		if rest := l.tallies[key] - PerFile; seen[key] == PerFile && rest > 0 {
			p.Text = fmt.Sprintf("%d more in this file; mend the ones above and run again", rest)
			out = append(out, p)
		}
	}
	return out
}

// String returns the sorted problems, one to a line.
func (l *List) String() string {
	var b strings.Builder
	for _, p := range l.Sorted() {
		b.WriteString(p.Error())
		b.WriteByte('\n')
	}
	return b.String()
}
