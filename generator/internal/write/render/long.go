package render

import (
	"slices"
	"strings"

	"exday/generator/internal/write/theme"
)

// noticeRows is how many rows a notice's tables may have together. It keeps the
// page under 100 KB, and so its diff within what a pull request shows.
const noticeRows = 400

// fewPayments is how many equalization payments may stand unfolded below the strikes.
const fewPayments = 30

// Tables are those of a product's tables that grow with its series.
type Tables struct {
	Code, Currency string
	RunningHead    string // names product and company above each printed part of a table
	Strikes        bool   // the rows can be searched by strike
	Ladders        []Ladder
	Futures        []FutureRow
	Payments       []SeriesRow
	OpenPayments   bool // they are few or stand alone, so they need not be folded away
	Settled        []SeriesRow
}

// SeriesPage is the view of series.html: the tables that are too long for the notice.
type SeriesPage struct {
	Frame
	Heading
	RunningHead string // names company and products on each printed sheet
	Currency    string
	Products    []Product // each has its tables in Moved
}

func (r *Renderer) seriesPageOf(e *theme.Edition, notice *Notice, moved []Product) SeriesPage {
	return SeriesPage{
		Frame:       r.frame(e, SeriesPath(notice.ID), notice.Title+": "+e.T("series.title")),
		Heading:     notice.Heading,
		RunningHead: notice.RunningHead,
		Currency:    notice.Currency,
		Products:    moved,
	}
}

// movableTable is one table that can stand in the notice or on the page of long tables.
type movableTable struct {
	title string
	rows  int
	addTo func(*Tables)
}

// divideTables fills each product's Shown and Moved, moving the longest tables
// until the rest fit. It returns the products that have moved ones.
func divideTables(e *theme.Edition, products []Product) (moved []Product) {
	tables := make([][]movableTable, len(products))
	for i := range products {
		tables[i] = movableTables(e, &products[i])
	}
	limit := longestShown(slices.Concat(tables...))

	for i := range products {
		p := &products[i]
		var titles []string
		for _, table := range tables[i] {
			if table.rows <= limit {
				table.addTo(&p.Shown)
			} else {
				table.addTo(&p.Moved)
				titles = append(titles, table.title)
			}
		}
		if titles != nil {
			p.MovedHref = seriesFile + "#" + p.Code
			p.MovedTitles = strings.Join(titles, ", ")
			moved = append(moved, *p)
		}
	}
	return moved
}

// longestShown returns how many rows a table may have to stay in the notice.
// Tables of the same length stay or move together.
func longestShown(tables []movableTable) int {
	slices.SortFunc(tables, func(a, b movableTable) int { return a.rows - b.rows })
	total := 0
	for _, table := range tables {
		total += table.rows
		if total > noticeRows {
			return table.rows - 1
		}
	}
	return noticeRows
}

func movableTables(e *theme.Edition, p *Product) []movableTable {
	var tables []movableTable
	add := func(title string, rows int, addTo func(*Tables)) {
		if rows > 0 {
			tables = append(tables, movableTable{title: title, rows: rows, addTo: addTo})
		}
	}
	for _, ladder := range p.Ladders {
		add(ladder.Title, len(ladder.Rungs), func(t *Tables) {
			t.Ladders = append(t.Ladders, ladder)
			t.Strikes = true
		})
	}
	add(e.T("product.futures"), len(p.Futures), func(t *Tables) { t.Futures = p.Futures })
	add(e.T("product.payments"), len(p.Payments), func(t *Tables) {
		t.Payments = p.Payments
		t.OpenPayments = len(p.Payments) <= fewPayments || t.Ladders == nil
		t.Strikes = true
	})
	add(e.T("product.settled"), len(p.Settled), func(t *Tables) {
		t.Settled = p.Settled
		t.Strikes = p.Settled[0].Strike != ""
	})
	return tables
}
