package render

import (
	"cmp"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/write/theme"
)

// Consequence is something that follows for the named products.
type Consequence struct{ Name, Title, Text, Products string }

func (r *Renderer) consequencesOf(words phrasing, result *adjust.Result) []Consequence {
	report := words.T("consequence.report")
	if name := cmp.Or(result.SeriesReport, r.Site.SeriesReport); name != "" {
		report += " " + name
	}
	var list []Consequence
	for _, c := range result.Consequences() {
		var codes, sizes []string
		for _, p := range c.Products {
			codes = append(codes, string(p.Code))
			if !p.SizeAssumed { // a size that nothing confirms is not printed
				sizes = append(sizes, standardSizeOf(words.Edition, p))
			}
		}
		table := "consequence." + c.Name + "."
		key := table + "text"
		if sizes == nil && words.Has(table+"unsized") {
			key = table + "unsized"
		}
		products := strings.Join(codes, ", ")
		text := words.T(key, "ex_date", words.exDate, "last_cum_day", words.lastCumDay,
			"sizes", strings.Join(sizes, "; "), "report", report, "codes", products)
		for _, sentence := range furtherSentences(words, result.Action, c) {
			text += " " + sentence
		}
		list = append(list, Consequence{Name: c.Name, Title: words.T(table + "title"), Text: text, Products: products})
	}
	return list
}

// furtherSentences returns what follows a consequence's own text.
func furtherSentences(words phrasing, a *action.Action, c adjust.Consequence) []string {
	var sentences []string
	switch c.Name {
	case "successor":
		for _, p := range c.Products {
			// With a confirmed size, the consequence's own text has named the successor.
			if p.Successor != "" && p.SizeAssumed {
				sentences = append(sentences,
					words.T("product.succeeds", "code", string(p.CodeAfter()), "successor", string(p.Successor)))
			}
		}
	case "lepo":
		sentences = append(sentences, words.T("consequence.lepo.formula"))
		if a.ClosingPrice.Given() {
			sentences = append(sentences, words.T("consequence.lepo.price", "price", words.money(a.ClosingPrice)))
		}
	}
	if slices.ContainsFunc(a.GivenSizes, func(given action.GivenSize) bool { return overrides(given, c) }) {
		sentences = append(sentences, words.T("given.instead"))
	}
	return sentences
}

// overrides reports whether a given size is an exception to what a consequence says.
func overrides(given action.GivenSize, c adjust.Consequence) bool {
	isAboutSize := c.Name == "whole_shares" || c.Name == "lepo" && given.LEPO
	isItsProduct := func(p *action.Product) bool { return p.Code == given.Product }
	return isAboutSize && slices.ContainsFunc(c.Products, isItsProduct)
}

// standardSizeOf says what is listed with the standard size: an option's new
// series, or a future's successor.
func standardSizeOf(e *theme.Edition, p *action.Product) string {
	key := "product.named_successor"
	if p.IsOption() {
		key = "product.standard_size"
	} else if p.Successor == "" {
		key = "product.successor"
	}
	return e.T(key, "code", string(p.CodeAfter()), "successor", string(p.Successor), "size", e.Number(p.StandardSize))
}
