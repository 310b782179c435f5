package markdown

import (
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
)

// The limits of a Markdown file. Without the last three, a small file could
// take minutes and gigabytes.
const (
	MaxSize       = 64 << 10
	MaxNesting    = 100     // the parser's time grows with the square of the depth
	MaxTableCells = 20_000  // it fills up short rows
	MaxLinkBytes  = 1 << 20 // it repeats a reference's target at each use
)

var (
	nestingMarker = regexp.MustCompile(`>|[-+*.)]\s`)
	lineStart     = regexp.MustCompile(`^(\s|>|[-+*]\s|\d+[.)]\s)*`)
)

// checkSource refuses what cannot be published, and what would take the parser too long.
func checkSource(path, source string) error {
	pos := problem.Pos{Path: path}
	var (
		openBrackets, columns int // in the present paragraph
		cells                 int
	)
	for line := range strings.SplitSeq(source, "\n") {
		pos.Line++
		if !text.IsPrintable(strings.ReplaceAll(line, "\t", " ")) {
			return problem.At(pos, "the line has a control character or a lost letter; type it again")
		}
		if strings.TrimSpace(line) == "" {
			openBrackets, columns = 0, 0
		}
		columns = max(columns, strings.Count(line, "|"))
		cells += columns
		if cells > MaxTableCells {
			return problem.At(pos,
				"the tables have more than the limit of %d cells; put the data into static/ and link it", MaxTableCells)
		}
		deepest := 0
		for _, c := range []byte(line) {
			switch c {
			case '[', '(':
				openBrackets++
				deepest = max(deepest, openBrackets)
			case ']', ')':
				openBrackets = max(openBrackets-1, 0)
			}
		}
		quotesAndLists := nestingMarker.FindAllStringIndex(lineStart.FindString(line), MaxNesting+1)
		if max(deepest, len(quotesAndLists)) > MaxNesting {
			return problem.At(pos,
				"quotes, lists or brackets are nested deeper than the limit of %d; simplify the text", MaxNesting)
		}
	}
	return nil
}

// linkBytes adds up the targets and titles of all links and images.
func linkBytes(root ast.Node) (total int) {
	each(root, func(node ast.Node) {
		switch n := node.(type) {
		case *ast.Link:
			total += len(n.Destination) + len(n.Title)
		case *ast.Image:
			total += len(n.Destination) + len(n.Title)
		}
	})
	return total
}
