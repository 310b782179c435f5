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
func (f Figure) Decimals() int {
	if point := strings.IndexByte(string(f), '.'); point >= 0 {
		return len(f) - point - 1
	}
	return 0
}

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
	if f.Given() && g.Given() && (f[0] == '-' || g[0] == '-') {
		return f.Decimal().Cmp(g.Decimal())
	}
	fWhole, fPart, _ := strings.Cut(string(f), ".")
	gWhole, gPart, _ := strings.Cut(string(g), ".")
	if order := cmp.Or(cmp.Compare(len(fWhole), len(gWhole)), strings.Compare(fWhole, gWhole)); order != 0 {
		return order
	}
	return strings.Compare(strings.TrimRight(fPart, "0"), strings.TrimRight(gPart, "0"))
}
