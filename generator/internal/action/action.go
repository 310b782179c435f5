// Package action is the vocabulary of the trade: a corporate action, its
// events, the products it touches and their series. It reads no files and
// computes no adjustment.
package action

import (
	"slices"

	"exday/generator/internal/problem"
)

// Action is one corporate action of one company.
type Action struct {
	ID                  string
	Company, NewCompany string
	ISIN, NewISIN       ISIN
	Currency            Currency // of the share price and the strikes

	Issued, LastCumDay, ExDate Date
	ClosingPrice               Figure // S1, on the last cum day
	ExpectedFactor             Figure // a second person's R

	Events   []Event   // a value event comes before a share-count event
	Products []Product // by code
	Final    bool      // the snapshot of the last cum day is in

	// ECBRate converts a payment in a foreign currency that has no fx_rate.
	ECBRate ECBRate

	Rules, Website string
	Source         Text
	Corrections    []Correction // by number
	Withdrawn      Date

	Origin Origin
}

// Origin ties an action to its files, so that later stages can point at a line.
type Origin struct {
	Key      func(path ...string) problem.Pos // a key of action.toml, or the nearest table that exists
	Snapshot string                           // the path of series.csv
}

// Row returns the position of a series in the snapshot.
func (o Origin) Row(line int) problem.Pos { return problem.Pos{Path: o.Snapshot, Line: line} }

// Correction records a change to figures that were already published.
type Correction struct {
	Number int
	Date   Date
	Text   Text
}

// Stage is how far an action has come.
type Stage string

// The stages of an action.
const (
	Announced Stage = "announced"
	Final     Stage = "final"
	Withdrawn Stage = "withdrawn"
)

// Stages lists the stages in their order.
var Stages = []Stage{Announced, Final, Withdrawn}

// Stage returns how far the action has come.
func (a *Action) Stage() Stage {
	switch {
	case !a.Withdrawn.IsZero():
		return Withdrawn
	case a.Final:
		return Final
	}
	return Announced
}

// The changes of identifiers, which count as kinds of action beside the events.
const (
	ISINChange Kind = "isin_change"
	NameChange Kind = "name_change"
	CodeChange Kind = "code_change"
)

// Kinds returns what happens: the events, then the changes of identifiers.
func (a *Action) Kinds() []Kind {
	var kinds []Kind
	for _, e := range a.Events {
		kinds = append(kinds, e.Kind())
	}
	if a.NewISIN != "" || slices.ContainsFunc(a.Products, func(p Product) bool { return p.NewISIN != "" }) {
		kinds = append(kinds, ISINChange)
	}
	if a.NewCompany != "" {
		kinds = append(kinds, NameChange)
	}
	if slices.ContainsFunc(a.Products, func(p Product) bool { return p.NewCode != "" }) {
		kinds = append(kinds, CodeChange)
	}
	return kinds
}

// Product returns the product with the given code, or nil.
func (a *Action) Product(code Code) *Product {
	for i := range a.Products {
		if a.Products[i].Code == code {
			return &a.Products[i]
		}
	}
	return nil
}

// Codes returns the codes of the action's products.
func (a *Action) Codes() []string {
	codes := make([]string, len(a.Products))
	for i, p := range a.Products {
		codes[i] = string(p.Code)
	}
	return codes
}

// LastChange returns the latest day on which the content says something was
// published. The build has no clock, so every date it prints comes from here.
func (a *Action) LastChange() Date {
	last := max(a.AnnouncedOn(), a.Withdrawn)
	if a.Final {
		last = max(last, a.LastCumDay)
	}
	for _, c := range a.Corrections {
		last = max(last, c.Date)
	}
	return last
}

// AnnouncedOn returns the date of the notice or, without one, the last day on
// which it can have been issued.
func (a *Action) AnnouncedOn() Date {
	if a.Issued.IsZero() {
		return a.LastCumDay
	}
	return a.Issued
}
