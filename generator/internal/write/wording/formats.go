package wording

import (
	"strconv"
	"strings"

	"exday/generator/internal/action"
)

// Number writes a figure with the language's separators, digit for digit.
func (l *Language) Number(f action.Figure) string {
	digits, negative := strings.CutPrefix(string(f), "-")
	whole, decimals, hasDecimals := strings.Cut(digits, ".")
	if len(whole) <= 3 && (!hasDecimals || l.decimalMark == ".") {
		return string(f) // most figures need no change, and so no copy
	}
	const roomForSeparators = 4
	var out strings.Builder
	out.Grow(len(f) + roomForSeparators)
	if negative {
		out.WriteByte('-')
	}
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			out.WriteString(l.thousands)
		}
		out.WriteByte(whole[i])
	}
	if hasDecimals {
		out.WriteString(l.decimalMark)
		out.WriteString(decimals)
	}
	return out.String()
}

// Count writes a number of things.
func (l *Language) Count(n int) string { return l.Number(action.Figure(strconv.Itoa(n))) }

// Money writes an amount with its currency.
func (l *Language) Money(currency action.Currency, amount action.Figure) string {
	return l.T("format.money", "currency", string(currency), "amount", l.Number(amount))
}

// Date writes a day, or nothing for no date.
func (l *Language) Date(d action.Date) string { return l.Expiry(action.Expiry(d)) }

// Expiry writes a day or a month, or nothing for no date.
func (l *Language) Expiry(e action.Expiry) string {
	if e == 0 {
		return ""
	}
	iso := e.String() // like 2026-06-19, or 2026-06 for a month
	year, month := iso[:4], iso[5:7]
	monthName := l.months[action.Date(e).Month()-1]
	if e.IsMonth() {
		return l.T("format.month", "yyyy", year, "mm", month, "month", monthName)
	}
	day := iso[8:]
	shortDay := strings.TrimPrefix(day, "0")
	return l.T("format.date", "yyyy", year, "mm", month, "month", monthName, "dd", day, "d", shortDay)
}
