package action

import (
	"cmp"
	"strings"

	"github.com/shopspring/decimal"
)

// Figure is an exact decimal number, held as the digits that get published:
// an optional minus, no grouping, a decimal point. The empty Figure is one that
// was not given.
//
// Most figures are only sorted and printed, which text does without allocating.
// All arithmetic goes through Decimal. Readers deliver figures without trailing
// zeros; once padded, 1.5 and 1.50 differ under == but not under Cmp.
type Figure string

// Exact returns d with all its digits and no trailing zeros.
func Exact(d decimal.Decimal) Figure { return Figure(d.String()) }

// Fixed returns d with exactly so many decimals, rounded half away from zero.
func Fixed(d decimal.Decimal, decimals int) Figure {
	return Figure(d.StringFixed(int32(decimals)))
}

// Given reports whether there is a figure.
func (f Figure) Given() bool { return f != "" }

// Decimal returns the figure's value, or zero if it was not given.
func (f Figure) Decimal() decimal.Decimal {
	if !f.Given() {
		return decimal.Zero
	}
	return decimal.RequireFromString(string(f))
}

// Sign returns -1, 0 or 1.
func (f Figure) Sign() int {
	for i := range len(f) {
		if f[i] >= '1' && f[i] <= '9' {
			if f[0] == '-' {
				return -1
			}
			return 1
		}
	}
	return 0
}

// Decimals returns the number of digits after the point.
func (f Figure) Decimals() int { return max(len(f)-f.point()-1, 0) }

// Padded returns the figure with at least so many decimals. It never rounds.
func (f Figure) Padded(decimals int) Figure {
	have := f.Decimals()
	switch {
	case !f.Given() || have >= decimals:
		return f
	case have == 0:
		return f + "." + Figure(strings.Repeat("0", decimals))
	}
	return f + Figure(strings.Repeat("0", decimals-have))
}

// Trimmed returns the figure without trailing zeros after the point.
func (f Figure) Trimmed() Figure {
	if f.Decimals() == 0 {
		return f
	}
	return Figure(strings.TrimSuffix(strings.TrimRight(string(f), "0"), "."))
}

// Cmp orders two figures by value. A figure that was not given comes first.
func (f Figure) Cmp(g Figure) int {
	if f == g {
		return 0
	}
	bothGiven := f.Given() && g.Given()
	if bothGiven && (f[0] == '-' || g[0] == '-') {
		return f.Decimal().Cmp(g.Decimal())
	}
	// Without leading zeros, more digits before the point make the larger number.
	if order := cmp.Compare(f.point(), g.point()); order != 0 {
		return order
	}
	// The points line up, so the text decides, unless one only goes on with zeros.
	common := min(len(f), len(g))
	if order := strings.Compare(string(f[:common]), string(g[:common])); order != 0 {
		return order
	}
	return cmp.Compare(f[common:].Sign(), g[common:].Sign())
}

// point returns the index of the decimal point, or the length if there is none.
func (f Figure) point() int {
	i := 0
	for i < len(f) && f[i] != '.' {
		i++
	}
	return i
}
