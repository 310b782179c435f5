package review

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/audit"
	"exday/generator/internal/desk/explain"
	"exday/generator/internal/write/download"
	"exday/generator/internal/write/history"
)

// Markdown returns all that a second person needs to approve, the verdict first.
func (r *Review) Markdown() string {
	var w writer
	switch {
	case !r.Passes():
		w.WriteString("## ❌ Not ready to merge\n")
	case r.isUnchanged:
		w.WriteString("## Nothing to review\n")
	default:
		w.WriteString("## ✅ Ready to merge\n")
	}
	w.list("**⚠ These files decide how the site is built, checked or deployed.**", r.tooling, shownItems)
	var blockers []string
	for _, p := range r.blockers {
		blockers = append(blockers, escape(fmt.Sprintf("%.1000s", p.Error())))
	}
	w.list("Mend these, or answer a question or warning under `[answers]` in the action's `action.toml`:", blockers, 2*shownItems)
	if r.Comparison == nil {
		return w.String()
	}
	r.writeAlarm(&w)
	w.printf("\nCompared with %s, at %s.", escape(r.comparedWith), r.at.Format("2006-01-02 15:04 -07:00"))
	if r.isEmpty() {
		w.WriteString(" The site does not change.")
	}
	w.WriteString("\n")
	r.write(&w)
	return w.String()
}

func (c *actionChange) writeSummary(w *writer) {
	r := c.report
	if c.Needs() != "" && !c.isNew() && c.After.Files[download.RevisionFolder(c.Before.Revision)+download.Record] == "" {
		w.printf("\nRevision %d is not kept, so the notice cannot say what changed. `exday amend` would keep it.\n", c.Before.Revision)
	}
	calculation := explain.Calculation(r.Result)
	if r.Final && r.Factor.Applies() {
		calculation += "\nThe second person's R: " + cmp.Or(string(r.ExpectedFactor.Padded(action.FactorDecimals)), "none")
	}
	w.fenced("text", calculation)

	w.WriteString("\n| Product | Type | Status | R | Standard size | Size by version | Identifiers |\n|---|---|---|--:|--:|---|---|\n")
	for _, p := range c.After.Products {
		var sizes []string
		for _, s := range p.Sizes[:min(len(p.Sizes), shownItems)] {
			size := fmt.Sprintf("v%d: %s → %s", s.OldVersion, s.Old, s.New)
			if s.LEPO {
				size = "LEPO " + size
			}
			sizes = append(sizes, size)
		}
		standard := orDash(string(p.StandardSize))
		if p.SizeAssumed {
			standard += " (assumed)"
		}
		w.printf("| %s | %s | %s | %s | %s | %s | %s |\n", p.Code, p.Type, p.Status, orDash(string(p.R)), standard, orDash(strings.Join(sizes, "; ")), orDash(identifiersOf(p)))
	}
	series, _ := c.After.Series() // it has been parsed before
	w.grid(series)
	w.findings(r.Findings)
}

func identifiersOf(p download.Product) string {
	var parts []string
	add := func(name string, value download.Optional) {
		if value != "" {
			parts = append(parts, name+" "+string(value))
		}
	}
	add("isin", p.ISIN)
	add("new_isin", p.NewISIN)
	add("underlying_isin", p.UnderlyingISIN)
	add("new_underlying_isin", p.NewUnderlyingISIN)
	add("new_code", p.NewCode)
	add("successor", p.Successor)
	if p.Ends {
		parts = append(parts, "ends")
	}
	if p.NeedsOpenInterest {
		parts = append(parts, "needs_open_interest")
	}
	return strings.Join(parts, ", ")
}

// grid counts the series by expiry month. Calls stand beside puts, and a month
// that a product lacks is a dot, so that a gap stands out.
func (w *writer) grid(series history.Series) {
	const mostMonths = 120
	type cell struct{ month, column string }
	var columns []string
	counts, months := map[cell]int{}, map[string]bool{}
	for _, row := range series.Rows {
		month, kind := fmt.Sprintf("%.7s", series.Cell(row, "expiry")), series.Cell(row, "kind")
		if kind == "standard" {
			kind = series.Cell(row, "call_put")
		}
		column := strings.TrimSpace(series.Cell(row, "product") + " " + kind)
		if !slices.Contains(columns, column) {
			columns = append(columns, column)
			if product, isSide := strings.CutSuffix(column, " C"); isSide {
				columns = append(columns, product+" P")
			} else if product, isSide := strings.CutSuffix(column, " P"); isSide {
				columns = slices.Insert(columns, len(columns)-1, product+" C")
			}
		}
		counts[cell{month: month, column: column}]++
		months[month] = true
	}
	if len(columns) == 0 {
		return
	}
	w.printf("\n| %d series | %s |\n|---|%s\n", len(series.Rows), strings.Join(columns, " | "), strings.Repeat("--:|", len(columns)))
	for _, month := range slices.Sorted(maps.Keys(months))[:min(len(months), mostMonths)] {
		w.printf("| %s |", month)
		for _, column := range columns {
			n, text := counts[cell{month: month, column: column}], "·"
			if n > 0 {
				text = strconv.Itoa(n)
			}
			if other := otherSide.Replace(column + "\n"); n < counts[cell{month: month, column: strings.TrimSpace(other)}] {
				text = fmt.Sprintf("**%d** ◂", n)
			}
			w.printf(" %s |", text)
		}
		w.WriteString("\n")
	}
}

var otherSide = strings.NewReplacer(" C\n", " P", " P\n", " C")

// findings puts what needs a look first.
func (w *writer) findings(findings []audit.Finding) {
	var open, answered, passed, impossible []string
	for _, f := range findings {
		var doubts []string
		for _, p := range f.Doubts {
			doubts = append(doubts, escape(p.Text))
		}
		if f.More > 0 {
			doubts = append(doubts, fmt.Sprintf("and %d more", f.More))
		}
		row := func(state, detail string) string {
			return fmt.Sprintf("| %s | %s (`%s`) | %s |\n", state, f.Claim, f.Name, detail)
		}
		switch {
		case f.IsOpen():
			open = append(open, row("❌ **open**", strings.Join(doubts, "<br>")))
		case len(f.Doubts) > 0:
			answered = append(answered, row("💬 **answered**", strings.Join(doubts, "<br>")+"<br>**Answer:** "+escape(f.Answer)))
		case f.Impossible != "":
			impossible = append(impossible, row("not possible", f.Impossible))
		default:
			passed = append(passed, row("passed", escape(f.Seen)))
		}
	}
	w.WriteString("\n| | Check | Detail |\n|---|---|---|\n" + strings.Join(slices.Concat(open, answered, passed, impossible), ""))
}
