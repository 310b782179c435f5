package adjust

import (
	"exday/generator/internal/action"
)

// WholeShares reports whether option sizes are rounded to whole shares on an
// ex-day, with an equalization payment for the difference.
func WholeShares(exDate action.Date) bool { return exDate >= 2025_11_14 }

func roundsToWholeShares(p *action.Product, exDate action.Date) bool {
	return p.IsOption() && !p.KeepsFractions && WholeShares(exDate)
}

// adjustStrike multiplies the strike by R and raises the version. A LEPO keeps
// its strike.
func (j *adjuster) adjustStrike(rung *Rung) {
	rung.NewVersion++
	if rung.Kind == action.LEPO {
		return
	}
	rung.New = action.Fixed(rung.Old.Decimal().Mul(j.r), j.outcome.StrikeDecimalsOf(rung.Kind))
	if rung.New.Sign() == 0 {
		j.problems.Errorf(j.action.Origin.Row(rung.Line), "strike %s × R = %s rounds to zero; check the strike and the terms, or raise strike_decimals of %s",
			rung.Old, j.outcome.R, j.outcome.Code)
	}
}

// adjustOptionSize divides the size by R and rounds it once.
func (j *adjuster) adjustOptionSize(size *Size, s *action.Series) {
	size.NewVersion++
	old := size.Old.Decimal()
	unrounded := fraction{old, j.r}
	if size.LEPO {
		var ok bool
		if unrounded, ok = j.lepoSize(s); !ok {
			return
		}
	}

	decimals := action.SizeDecimals
	if j.outcome.WholeShares {
		decimals = 0
	}
	size.New = unrounded.rounded(decimals).Padded(action.SizeDecimals)
	j.takeGivenSize(size)
	if j.outcome.WholeShares {
		// old size × (new size / unrounded size − 1)
		gained := size.New.Decimal().Mul(unrounded.denominator).Sub(unrounded.numerator)
		size.equalization = fraction{old.Mul(gained), unrounded.numerator}
	}
	size.CashFraction = action.Fixed(size.New.Decimal().Mod(one), action.SizeDecimals)
}

// lepoSize keeps a LEPO's value although its strike X stays:
// old × (S − X) / (round8(S × R) − X).
func (j *adjuster) lepoSize(s *action.Series) (fraction, bool) {
	if !j.action.ClosingPrice.Given() {
		j.problems.Errorf(j.action.Origin.Key("closing_price"),
			"closing_price is missing, and the size of %s's LEPOs depends on it; add the closing auction price of %s", s.Product, j.action.LastCumDay)
		return fraction{}, false
	}
	cum, strike := j.action.ClosingPrice.Decimal(), s.Strike.Decimal()
	ex := cum.Mul(j.r).Round(action.FactorDecimals)
	if !cum.GreaterThan(strike) || !ex.GreaterThan(strike) {
		j.problems.Errorf(j.action.Origin.Row(s.Line), "the LEPO's strike %s is not below the share price (%s before, %s after), so it has no size; check its kind and closing_price",
			s.Strike, cum, ex)
		return fraction{}, false
	}
	return fraction{s.Size.Decimal().Mul(cum.Sub(strike)), ex.Sub(strike)}, true
}

// equalizationPayment returns what makes up for rounding to whole shares:
// settlement price × old size × (new size / unrounded size − 1), to the
// currency's smallest unit and with 8 decimals.
func (j *adjuster) equalizationPayment(s *action.Series, size *Size) (rounded, unrounded action.Figure) {
	perUnit := size.equalization
	if perUnit.denominator.IsZero() || !s.SettlementPrice.Given() {
		return "", ""
	}
	payment := fraction{s.SettlementPrice.Decimal().Mul(perUnit.numerator), perUnit.denominator}
	rounded = payment.rounded(j.action.Currency.MinorDigits()).Padded(action.MoneyDecimals)
	return rounded, payment.rounded(action.UnroundedDecimals)
}

// markSharedStrikes finds old strikes that round to one new strike. Every row
// is kept, but a member can no longer tell those series apart by their strike.
func (j *adjuster) markSharedStrikes() {
	groups := make(map[rungKey][]*Rung, len(j.outcome.Ladder))
	keyOf := func(r *Rung) rungKey { return rungKey{strike: r.New, version: r.NewVersion, kind: r.Kind} }
	for _, rung := range j.outcome.Ladder {
		groups[keyOf(rung)] = append(groups[keyOf(rung)], rung)
	}
	for _, rung := range j.outcome.Ladder {
		group := groups[keyOf(rung)]
		if rung.Shared = len(group) > 1; rung.Shared && rung == group[0] {
			j.outcome.SharedStrikes = append(j.outcome.SharedStrikes, group)
		}
	}
}
