package adjust_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/problem"
)

// The oracle below restates docs/rules.md in big.Rat, which rounds half away
// from zero. It shares no code with the package.

func rat(f action.Figure) *big.Rat {
	r, _ := new(big.Rat).SetString(string(f))
	return r
}

func add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
func sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func div(a, b *big.Rat) *big.Rat { return new(big.Rat).Quo(a, b) }

func round(r *big.Rat, decimals int) action.Figure {
	s := r.FloatString(decimals)
	if strings.Trim(s, "-0.") == "" {
		s = strings.TrimPrefix(s, "-")
	}
	return action.Figure(s)
}

type dice struct{ *rand.Rand }

// figure draws from low to high.
func (d dice) figure(low, high int64, decimals int) action.Figure {
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(decimals)), nil).Int64()
	return action.Figure(big.NewRat(low*unit+1+d.Int64N((high-low)*unit), unit).FloatString(decimals)).Trimmed()
}

// shareCount draws a share-count event, or none, with old over new shares.
func (d dice) shareCount() (action.Event, *big.Rat) {
	few := d.figure(1, 4, d.IntN(3))
	many := d.figure(4, 9, 0)
	switch d.IntN(5) {
	case 0:
		return &action.Split{Old: few, New: many}, div(rat(few), rat(many))
	case 1:
		return &action.Consolidation{Old: many, New: few}, div(rat(many), rat(few))
	case 2:
		return &action.BonusIssue{Held: many, New: few}, div(rat(many), add(rat(many), rat(few)))
	}
	return nil, rat("1")
}

// payment draws a currency, with what one unit of it is worth in the share's.
func (d dice) payment(a *action.Action) (action.Payment, *big.Rat) {
	paid := d.figure(1, 3, 4)
	share := d.figure(1, 2, 5)
	switch d.IntN(4) {
	case 0:
		return action.Payment{Currency: "USD", FXRate: paid}, div(rat("1"), rat(paid))
	case 1:
		a.Currency, a.ECBRate = "CHF", action.ECBRate{Paid: paid, Share: share}
		return action.Payment{Currency: "USD"}, div(rat(share), rat(paid))
	case 2:
		a.ECBRate = action.ECBRate{Paid: paid, Share: "1"}
		return action.Payment{Currency: action.GBX}, div(rat("0.01"), rat(paid))
	}
	return action.Payment{}, rat("1")
}

// valueEvent draws a value event with its value part, and says whether it counts
// for total return futures. shareRatio is nil if the share count stays.
func (d dice) valueEvent(a *action.Action, shareRatio *big.Rat) (action.Event, *big.Rat, bool) {
	closing := rat(a.ClosingPrice)
	amount := d.figure(0, 3, 4)
	extra := d.figure(0, 3, 2) // an ordinary dividend, a dividend disadvantage or cash
	held := d.figure(5, 20, 0)
	few := d.figure(0, 2, 0)
	switch d.IntN(5) {
	case 0:
		payment, worth := d.payment(a)
		cum := sub(closing, mul(rat(extra), worth))
		ex := sub(cum, mul(rat(amount), worth))
		return &action.SpecialDividend{Amount: amount, Ordinary: extra, Payment: payment}, div(ex, cum), false
	case 1:
		payment, worth := d.payment(a)
		event := &action.CapitalRepayment{Amount: amount, Payment: payment}
		if shareRatio != nil && d.IntN(2) == 0 {
			event.Per = action.PerNewShare
			worth = div(worth, shareRatio)
		}
		return event, div(sub(closing, mul(rat(amount), worth)), closing), false
	case 2:
		price := d.figure(1, 50, 2)
		event := &action.RightsIssue{Held: held, New: few, Price: price, DividendDisadvantage: extra}
		holding := add(mul(rat(held), closing), mul(rat(few), add(rat(price), rat(extra))))
		return event, div(holding, mul(add(rat(held), rat(few)), closing)), true
	case 3:
		price := round(add(closing, rat(amount)), 4)
		event := &action.TenderRights{Held: held, Tendered: few, Price: price}
		holding := sub(mul(rat(held), closing), mul(rat(few), rat(price)))
		return event, div(holding, mul(sub(rat(held), rat(few)), closing)), true
	}
	event := &action.Distribution{Shares: action.Ratio{Over: amount}, Price: few, Cash: extra}
	ex := sub(sub(closing, mul(rat(amount), rat(few))), rat(extra))
	return event, div(ex, closing), true
}

// action draws events, with R and the R of total return futures. The ex-day is
// the last one before the whole-share rule, or the first one under it.
func (d dice) action() (a *action.Action, r, totalReturn action.Figure) {
	a = &action.Action{
		Currency:     action.EUR,
		ClosingPrice: d.figure(60, 500, 3),
		ExDate:       action.Date(2025_11_13).AddDays(d.IntN(2)),
		Final:        true,
		Origin:       action.Origin{Key: func(...string) problem.Pos { return problem.Pos{} }},
	}
	if d.IntN(8) == 0 {
		merger := &action.Merger{
			Shares: action.Ratio{Over: d.figure(0, 3, 3)},
			Cash:   d.figure(0, 40, 2),
			Price:  d.figure(20, 400, 2),
		}
		a.Events = []action.Event{merger}
		received := add(rat(merger.Shares.Over), div(rat(merger.Cash), rat(merger.Price)))
		r = round(div(rat("1"), received), 8)
		return a, r, r
	}
	countEvent, shareRatio := d.shareCount()
	r = round(shareRatio, 8)
	if countEvent == nil {
		shareRatio = nil
	} else {
		a.Events, totalReturn = []action.Event{countEvent}, r
	}
	if countEvent == nil || d.IntN(3) > 0 {
		event, valuePart, countsForAll := d.valueEvent(a, shareRatio)
		a.Events = append([]action.Event{event}, a.Events...)
		r = round(mul(valuePart, rat(r)), 8)
		if countsForAll {
			totalReturn = r
		}
	}
	return a, r, totalReturn
}

// series draws a future F, an option O with each kind of series, and a total return future T.
func (d dice) series() []action.Series {
	series := []action.Series{
		{Product: "F", Kind: action.Standard},
		{Product: "O", Kind: action.Standard, Strike: d.figure(5, 900, 2)},
		{Product: "O", Kind: action.LEPO, Strike: "0.01"},
		{Product: "O", Kind: action.Flexible, Strike: d.figure(5, 900, 4)},
		{Product: "T", Kind: action.Standard},
	}
	for i := range series {
		s := &series[i]
		s.Expiry = 2026_12_18
		s.Version = d.IntN(3)
		s.OpenInterest = "1"
		s.Size = d.figure(50, 1500, 4*d.IntN(2))
		s.SettlementPrice = d.figure(0, 200, 4)
	}
	return series
}

func TestAgainstExactFractions(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(20, 25))}
	for trial := range 4000 {
		a, wantR, wantTotalReturn := d.action()
		a.Products = []action.Product{
			action.NewProduct("F", action.Future, a.Currency),
			action.NewProduct("O", action.Option, a.Currency),
			action.NewProduct("T", action.TotalReturnFuture, a.Currency),
		}
		var problems problem.List
		result := adjust.Apply(a, d.series(), &problems)
		label := fmt.Sprintf("trial %d, %v at %s", trial, a.Kinds(), a.ClosingPrice)
		if problems.Errors() > 0 || result.R() != wantR || result.Outcomes[2].R != wantTotalReturn {
			t.Fatalf("%s: R = %s and %s, want %s and %s\n%s",
				label, result.R(), result.TotalReturn.R, wantR, wantTotalReturn, &problems)
		}
		for _, o := range result.Outcomes {
			for i := 0; o.R.Given() && i < len(o.Rows); i++ {
				checkRow(t, label, a, rat(o.R), o.Rows[i])
			}
		}
	}
}

// figures is what the rules make of a series.
type figures struct {
	strike, size, price, payment, unroundedPayment action.Figure
	version                                        int
}

func futureFigures(s *action.Series, r *big.Rat) figures {
	return figures{
		size:    round(div(rat(s.Size), r), 4),
		price:   round(mul(rat(s.SettlementPrice), r), 4),
		version: s.Version,
	}
}

func optionFigures(a *action.Action, s *action.Series, r *big.Rat) figures {
	want := figures{version: s.Version + 1}
	size := div(rat(s.Size), r)
	switch s.Kind {
	case action.Standard:
		want.strike = round(mul(rat(s.Strike), r), 2)
	case action.Flexible:
		want.strike = round(mul(rat(s.Strike), r), 4)
	case action.LEPO:
		want.strike = "0.01"
		cum := rat(a.ClosingPrice)
		ex := rat(round(mul(cum, r), 8))
		size = div(mul(rat(s.Size), sub(cum, rat(s.Strike))), sub(ex, rat(s.Strike)))
	}
	want.size = round(size, 4)
	if a.ExDate == 2025_11_14 {
		want.size = round(size, 0) + ".0000"
		gain := sub(div(rat(want.size), size), rat("1"))
		payment := mul(mul(rat(s.SettlementPrice), rat(s.Size)), gain)
		want.payment = round(payment, 2)
		want.unroundedPayment = round(payment, 8)
	}
	return want
}

func checkRow(t *testing.T, label string, a *action.Action, r *big.Rat, row adjust.Row) {
	t.Helper()
	s := row.Series
	want := futureFigures(s, r)
	if s.Product == "O" {
		want = optionFigures(a, s, r)
	}
	got := figures{row.Strike.New, row.Size.New, row.NewPrice, row.Payment, row.UnroundedPayment, row.Size.NewVersion}
	if got != want {
		t.Fatalf("%s, %s: got %+v, want %+v", label, s.Name(), got, want)
	}
	if s.Product == "O" && s.Kind != action.LEPO {
		checkValueIsKept(t, label, a, row)
	}
}

// checkValueIsKept allows strike × size to move only by what the two roundings explain.
func checkValueIsKept(t *testing.T, label string, a *action.Action, row adjust.Row) {
	t.Helper()
	strike := rat(row.Strike.New)
	size := rat(row.Size.New)
	strikeError := rat(action.Figure("0." + strings.Repeat("0", row.Strike.New.Decimals()) + "5"))
	sizeError := rat("0.00005")
	if a.ExDate == 2025_11_14 {
		sizeError = rat("0.5")
	}
	allowed := add(add(mul(strike, sizeError), mul(size, strikeError)), mul(strikeError, sizeError))
	moved := sub(mul(strike, size), mul(rat(row.Series.Strike), rat(row.Series.Size)))
	if moved.Abs(moved).Cmp(allowed) > 0 {
		t.Fatalf("%s, %s: strike × size moved by %s, more than %s",
			label, row.Series.Name(), moved.FloatString(6), allowed.FloatString(6))
	}
}
