package audit

import (
	"path"
	"regexp"
	"strings"
)

// secondCopy matches the longer name under which a sync tool or a merge keeps the other side's file.
var secondCopy = regexp.MustCompile(
	`conflict|konflikt|^action\b.*\.toml|^series\b.*\.csv|^notice\b.*\.md|^(action|series)_`)

// conflictCopy catches a file that may hold a colleague's later changes.
func conflictCopy(c *checker) {
	for _, file := range c.dossier.Strays {
		name := strings.ToLower(path.Base(file.Name))
		if secondCopy.MatchString(name) {
			c.doubt(file.Pos(), "this looks like a second copy of a file, and it is not read; "+
				"compare the two, and keep the right one under the plain name")
		}
	}
}

// unreadFile catches a snapshot or a notice that is passed over because of its name.
func unreadFile(c *checker) {
	for _, file := range c.dossier.Strays {
		name := strings.ToLower(path.Base(file.Name))
		switch {
		case !c.Final && strings.HasPrefix(name, "serie"):
			c.doubt(file.Pos(), "this is not read, so the action stays announced; "+
				"name it series.csv, or convert it with exday import")
		case strings.HasPrefix(name, "notice") && strings.Contains(name, ".md"):
			c.doubt(file.Pos(), "this is not published; name it like notice.de.md or notice.en.md")
		}
	}
}

// readersDoubts passes on what the import or a reader doubted under the check's
// name, so that the review sees it and it can be answered.
func readersDoubts(c *checker) {
	for _, doubt := range c.dossier.Doubts {
		if doubt.Name == c.finding.Name {
			c.doubt(doubt.Pos, "%s", doubt.Text)
		}
	}
}
