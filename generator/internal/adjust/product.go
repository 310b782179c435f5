package adjust

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
)

// Status says what happened to a series, or to a product as a whole.
type Status string

// Unless a series is Adjusted, each of its new figures equals the old one.
const (
	Adjusted       Status = "adjusted"
	NoOpenInterest Status = "no_open_interest"
	Expired        Status = "expired"
	Unchanged      Status = "unchanged" // no R applies
	Settled        Status = "settled"
	Withdrawn      Status = "withdrawn"
)

// Outcome is what an action does to one product. For an announced action it
// has no figures, and Status is what is going to happen.
type Outcome struct {
	*action.Product
	Status      Status
	R           action.Figure // only if Adjusted
	WholeShares bool          // an option whose new sizes are rounded to whole shares
	Changes     Changes       // for its live series
	SeriesCount int
	Expired     int           // series
	LastExpiry  action.Expiry // of the live series

	Rows   []Row
	Sizes  []*Size // of the live series: each once, LEPOs last
	Ladder []*Rung // of the live option series: by kind, old strike and version

	SharedStrikes [][]*Rung // each group has one new strike

	hasInheritedSize bool // a future whose round size comes from an earlier adjustment
}

// Row is one series before and after. Rows with the same strike or size share
// a Rung or a Size, which is worked out once.
type Row struct {
	Series             *action.Series
	Status             Status
	Strike             *Rung // without strikes for a future
	Size               *Size
	OldPrice, NewPrice action.Figure // settlement; only a future has a new one
	Payment            action.Figure // equalization; positive if the holder pays
	UnroundedPayment   action.Figure // the same, before it is rounded to money
}

// Rung is one strike and version of the ladder.
type Rung struct {
	Kind                   action.SeriesKind
	Old, New               action.Figure
	OldVersion, NewVersion int
	// Shared is set if another old strike of this version has the same new one.
	Shared bool
	Line   int // of the first series with it
}

// Size is the contract size of one version.
type Size struct {
	LEPO                   bool
	Old, New               action.Figure
	OldVersion, NewVersion int
	CashFraction           action.Figure // of an adjusted option
	Line                   int           // of the first series with it

	Given  *action.GivenSize // set if New is the exchange's decision
	ByRule action.Figure     // only with Given: what the rules would have made New

	equalization fraction // per unit of the settlement price
}

// statusOf decides whether a product's live series are adjusted.
func statusOf(a *action.Action, p *action.Product, factor Factor, series []action.Series) Status {
	live := func(s action.Series) bool { return !s.Expiry.Before(a.ExDate) }
	open := func(s action.Series) bool { return live(s) && s.OpenInterest.Sign() > 0 }
	switch {
	case a.Stage() == action.Withdrawn:
		return Withdrawn
	case a.Final && !p.EndedEarlier() && !slices.ContainsFunc(series, live):
		return Expired
	case action.Has[*action.CashSettlement](a) && !p.EndedEarlier():
		return Settled
	case !factor.Applies(), p.Stays:
		return Unchanged
	case p.Ends, a.Final && p.DependsOnOpenInterest() && !slices.ContainsFunc(series, open):
		return NoOpenInterest
	}
	return Adjusted
}

// adjuster applies one R to the series of one product.
type adjuster struct {
	action   *action.Action
	outcome  *Outcome
	r        decimal.Decimal
	problems *problem.List
	rungs    map[rungKey]*Rung
	sizes    map[sizeKey]*Size
}

func newAdjuster(a *action.Action, outcome *Outcome, problems *problem.List) *adjuster {
	return &adjuster{a, outcome, outcome.R.Decimal(), problems, map[rungKey]*Rung{}, map[sizeKey]*Size{}}
}

type rungKey struct {
	strike  action.Figure
	version int
	kind    action.SeriesKind
	expired bool
}

type sizeKey struct {
	size, lepoStrike action.Figure
	version          int
	expired          bool
}

func adjustProduct(a *action.Action, p *action.Product, factor Factor, series []action.Series, problems *problem.List) Outcome {
	outcome := Outcome{Product: withStandardSize(p, series), Status: statusOf(a, p, factor, series), SeriesCount: len(series), Rows: make([]Row, len(series))}
	if outcome.Status == Adjusted {
		outcome.R = factor.R
	}
	outcome.WholeShares = roundsToWholeShares(p, a.EarliestExDate())
	outcome.Changes = changesOf(a, &outcome)
	checkOpenInterest(a, &outcome, series, problems)
	j := newAdjuster(a, &outcome, problems)
	for i := range series {
		outcome.Rows[i] = j.row(&series[i])
	}

	slices.SortFunc(outcome.Ladder, func(a, b *Rung) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), a.Old.Cmp(b.Old), cmp.Compare(a.OldVersion, b.OldVersion))
	})
	slices.SortFunc(outcome.Sizes, func(a, b *Size) int {
		return cmp.Or(falseFirst(a.LEPO, b.LEPO), cmp.Compare(a.OldVersion, b.OldVersion), a.Old.Cmp(b.Old), a.New.Cmp(b.New))
	})
	j.markSharedStrikes()
	return outcome
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

func (j *adjuster) row(s *action.Series) Row {
	row := Row{Series: s, Status: j.outcome.Status, OldPrice: s.SettlementPrice.Padded(j.outcome.PriceDecimals)}
	if s.Expiry.Before(j.action.ExDate) && row.Status != Withdrawn {
		row.Status = Expired
		j.outcome.Expired++
	} else {
		j.outcome.LastExpiry = max(j.outcome.LastExpiry, s.Expiry)
	}
	row.Strike, row.Size = j.rung(s, row.Status), j.size(s, row.Status)

	switch {
	case row.Status == Settled && !s.SettlementPrice.Given() && s.OpenInterest != "0":
		j.problems.Errorf(j.action.Origin.Row(s.Line), "%s is settled in cash but has no settlement_price; add its fair value", s.Name())
	case j.outcome.IsOption():
		if row.Status == Adjusted {
			row.Payment, row.UnroundedPayment = j.equalizationPayment(s, row.Size)
		}
	case row.Status == Adjusted:
		row.NewPrice = j.futurePrice(s)
	default:
		row.NewPrice = row.OldPrice
	}
	return row
}

func (j *adjuster) rung(s *action.Series, status Status) *Rung {
	key := rungKey{s.Strike, s.Version, s.Kind, status == Expired}
	if rung, done := j.rungs[key]; done {
		rung.Line = min(rung.Line, s.Line)
		return rung
	}
	old := s.Strike.Padded(j.outcome.StrikeDecimalsOf(s.Kind))
	rung := &Rung{Kind: s.Kind, Old: old, New: old, OldVersion: s.Version, NewVersion: s.Version, Line: s.Line}
	j.rungs[key] = rung
	if j.outcome.IsOption() && status == Adjusted {
		j.adjustStrike(rung)
	}
	if j.outcome.IsOption() && status != Expired {
		j.outcome.Ladder = append(j.outcome.Ladder, rung)
	}
	return rung
}

func (j *adjuster) size(s *action.Series, status Status) *Size {
	key := sizeKey{size: s.Size, version: s.Version, expired: status == Expired}
	if s.Kind == action.LEPO {
		key.lepoStrike = s.Strike
	}
	if size, done := j.sizes[key]; done {
		size.Line = min(size.Line, s.Line)
		return size
	}
	// Sizes outlive the snapshot, and a copy does not keep its text in memory.
	old := action.Figure(strings.Clone(string(s.Size))).Padded(action.SizeDecimals)
	size := &Size{LEPO: s.Kind == action.LEPO, Old: old, New: old, OldVersion: s.Version, NewVersion: s.Version, Line: s.Line}
	j.sizes[key] = size
	switch {
	case status != Adjusted:
	case j.outcome.IsOption():
		j.adjustOptionSize(size, s)
	default:
		j.adjustFutureSize(size)
	}
	if size.New.Sign() == 0 {
		j.problems.Errorf(j.action.Origin.Row(s.Line), "contract size %s rounds to zero with R = %s; "+
			"check the size and the terms, or enter the size that the exchange has set under [given_sizes.1]",
			s.Size, j.outcome.R)
	}
	if status != Expired {
		j.outcome.Sizes = append(j.outcome.Sizes, size)
	}
	return size
}
