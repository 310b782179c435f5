package reconcile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/read/resultpage"
)

var scopes = map[resultpage.Layout]string{
	resultpage.StrikeList: "Read as a strike list. It has no closing price, R, sizes, futures' prices or payments to compare.",
	resultpage.FreeText:   "Read as a result page in free text.",
	resultpage.Sections:   "Read as a result page in the layout used since 2025.",
}

// comparison holds a page against our result.
type comparison struct {
	Ours
	page   *resultpage.Page
	report *Report
}

func comparePage(ours Ours, page *resultpage.Page) *Report {
	c := comparison{Ours: ours, page: page, report: newReport(ours, scopes[page.Layout])}
	if page.Layout >= resultpage.FreeText {
		c.closingPrices()
		c.factors()
		c.adjusted()
		c.leftAlone()
	}
	c.strikes()
	if page.Layout >= resultpage.FreeText {
		c.sizes()
		c.prices()
		c.payments()
	}
	for _, line := range page.Unread {
		c.report.skips(line.Pos, "%.120s", line.Text)
	}
	return c.report
}

// closingPrices tells the share's price from that of a share which its holders
// receive. A page can have either or both, in either order.
func (c *comparison) closingPrices() {
	own, other, hasOther := c.ClosingPrice, action.Figure(""), false
	for _, event := range c.Events {
		switch e := event.(type) {
		case *action.Distribution:
			other, hasOther = e.Price, true
		case *action.Merger:
			other, hasOther = e.Price, true
		}
	}
	is := func(p resultpage.ClosingPrice, ours action.Figure) bool {
		return p.Price.Is(ours)
	}
	ownAt := slices.IndexFunc(c.page.ClosingPrices, func(p resultpage.ClosingPrice) bool { return is(p, own) })

	t, ownStated := c.report.tallies[""], false
	for _, p := range c.page.ClosingPrices {
		isOthers := !c.namesShare(p.Label) && (hasOther || ownAt >= 0 && p.Label != c.page.ClosingPrices[ownAt].Label)
		ours := own
		if !is(p, own) && (isOthers || is(p, other)) {
			ours = other
		} else {
			ownStated = true
		}
		if !ours.Given() {
			c.report.skips(p.Pos, "%.120s (action.toml has no such price)", p.Text)
			continue
		}
		if t.compared[closingPrice]++; !is(p, ours) {
			c.report.differs(p.Pos, "closing price%.80s: the page has %s, we have %s", strings.TrimRight(" "+p.Label, " "), p.Price.Value, ours)
		}
	}
	if own.Given() && !ownStated {
		t.lacking[closingPrice]++
	}
}

// namesShare reports whether a label is empty, or has the first word of the
// company's name or one of its products' codes.
func (c *comparison) namesShare(label string) bool {
	name := wordsOf(c.Company)
	return label == "" || slices.ContainsFunc(wordsOf(label), func(w string) bool {
		return len(name) > 0 && w == name[0] || c.outcome(action.Code(w)) != nil
	})
}

func wordsOf(s string) []string {
	return strings.FieldsFunc(strings.ToUpper(s), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

var totalReturnLabel = regexp.MustCompile(`(?i)total.?return|\bE?TRFs?\b`)

func (c *comparison) factors() {
	// Where no R applies, a page may print the one that changes nothing.
	main, totalReturn := cmp.Or(c.R(), "1"), cmp.Or(c.TotalReturn.R, "1")
	t, mainStated := c.report.tallies[""], false
	for _, f := range c.page.Factors {
		isTotalReturn := totalReturnLabel.MatchString(f.Label) || slices.ContainsFunc(f.Products, func(code action.Code) bool {
			o := c.outcome(code)
			return o != nil && o.Type == action.TotalReturnFuture
		})
		ours, name := main, "R"
		if isTotalReturn || mainStated && f.R.Cmp(totalReturn) == 0 {
			ours, name = totalReturn, "R of total return futures"
		} else {
			mainStated = true
		}
		if t.compared[factor]++; f.R.Cmp(ours) != 0 {
			c.report.differs(f.Pos, "%s: the page has %s, we have %s", name, f.R.Padded(action.FactorDecimals), ours.Padded(action.FactorDecimals))
		}
	}
	if c.R().Given() && !mainStated {
		t.lacking[factor]++
	}
}

// adjusted finds the products that the page adjusts and we do not.
func (c *comparison) adjusted() {
	done := map[action.Code]bool{}
	for _, m := range c.page.Adjusted {
		if done[m.Product] {
			continue
		}
		done[m.Product] = true
		switch o := c.outcome(m.Product); {
		case o == nil && c.Only == "" && !c.isCompany(m.Product):
			c.report.differs(m.Pos, "%s is adjusted on the page, but is not among our products; none of its figures is compared", m.Product)
		case o != nil && c.isChosen(o) && o.Status != adjust.Adjusted:
			c.report.differs(m.Pos, "%s is adjusted on the page, but our status for it is %s", m.Product, o.Status)
		}
	}
}

// isCompany reports whether free text has the company's name where a code could stand.
func (c *comparison) isCompany(code action.Code) bool {
	return c.page.Layout < resultpage.Sections && slices.Contains(wordsOf(c.Company), string(code))
}

func (c *comparison) leftAlone() {
	stated := map[*adjust.Outcome]bool{}
	for _, m := range c.page.LeftAlone {
		switch o := c.outcome(m.Product); {
		case o == nil && c.Only == "" && !c.isCompany(m.Product):
			c.report.skips(m.Pos, "%s, which the page leaves alone, is not among our products", m.Product)
		case o == nil || !c.isChosen(o) || m.IsFuture && o.IsOption():
		default:
			stated[o] = true
			if c.report.tallies[o.Code].compared[leftAlone]++; o.Status == adjust.Adjusted {
				c.report.differs(m.Pos, "%s is left alone on the page for want of open interest, but we adjust it", o.Code)
			}
		}
	}
	for _, o := range c.chosen() {
		if o.Status == adjust.NoOpenInterest && !stated[o] {
			c.report.tallies[o.Code].lacking[leftAlone]++
		}
	}
}

// named returns those of a statement's products that are compared, and whether
// that leaves none out.
func (c *comparison) named(codes []action.Code) (named []*adjust.Outcome, all bool) {
	all = true
	for _, code := range codes {
		switch o := c.outcome(code); {
		case o == nil && c.isCompany(code):
		case o == nil || !c.isChosen(o):
			all = false
		case !slices.Contains(named, o):
			named = append(named, o)
		}
	}
	return named, all
}
