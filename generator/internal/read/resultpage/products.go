package resultpage

import (
	"regexp"
	"slices"
	"strings"

	"exday/generator/internal/action"
)

// listOf matches codes as in "AMS, AMSE", "GI6A/GI6F" and "DBW1,2,4".
func listOf(code string) string {
	return code + `(?: ?(?:[/,&]|and |und ) ?(?:` + code + `|\d\b)){0,30}`
}

const (
	anyCode = `[A-Z0-9]{1,12}\b`
	// Amid words, a code must be as short as Eurex's own, and have a letter.
	shortCode = `(?:[A-Z][A-Z0-9]{1,3}|\d[A-Z][A-Z0-9]{0,2}|\d\d[A-Z][A-Z0-9]?|\d{3}[A-Z])\b`
)

var (
	leftAloneLine = regexp.MustCompile(`(?i)\b(?:no adjustments?|keine anpassung(?:en)?)\b(.*?)(?:\b(?:due to|because|as there|wegen|mangels|aufgrund|da)\b.*)?` +
		`(?:open.?interest|open positions?|\bOI\b|offenen? positionen)`)
	someExpiries = regexp.MustCompile(`(?i)maturit|expir|verfall|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\d\d\b`)
	codeLists    = regexp.MustCompile(`\b` + listOf(shortCode))
	inBrackets   = regexp.MustCompile(`\([^()]*\)`)
	word         = regexp.MustCompile(`[\pL\d]+`)

	notCodes = strings.Fields("and und LEPO FLEX OTC OI DSP SSF SSDF SSD TRF ETRF ISIN EUR CHF GBP GBX USD OLD NEW AG SE SA NV PLC")
)

// codesIn returns the codes of a list. A lone digit replaces the last of the code before.
func codesIn(list string) []action.Code {
	var codes []action.Code
	before := " "
	for _, w := range word.FindAllString(list, -1) {
		if len(w) == 1 && isDigits(w) && isDigits(before[len(before)-1:]) {
			w = before[:len(before)-1] + w
		}
		if before = w; !isDigits(w) && !slices.Contains(notCodes, w) && !slices.Contains(codes, action.Code(w)) {
			codes = append(codes, action.Code(w))
		}
	}
	return codes
}

func isDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

func (r *reader) adjusts(codes ...action.Code) {
	for _, code := range codes {
		r.shows(FreeText)
		r.Adjusted = append(r.Adjusted, Mention{Line: r.line, Product: code})
	}
}

// leftAlone reads "No adjustment in Futures SOFH, TSOF due to no Open Interest".
func (r *reader) leftAlone(s string) string {
	match := leftAloneLine.FindStringSubmatch(s)
	if match == nil || someExpiries.MatchString(match[1]) {
		return s
	}
	// In "Futures on KPN (KPNI)", only what is in brackets is a code.
	codes := codesAmid(strings.Join(inBrackets.FindAllString(match[1], -1), " "))
	if len(codes) == 0 {
		codes = codesAmid(match[1])
	}
	subject := strings.ToLower(match[1])
	for _, code := range codes {
		r.shows(FreeText)
		r.LeftAlone = append(r.LeftAlone, Mention{
			Line: r.line, Product: code, IsFuture: strings.Contains(subject, "futures on") && !strings.Contains(subject, "option"),
		})
	}
	if len(codes) == 0 {
		r.Unread = append(r.Unread, r.line)
		return ""
	}
	return strings.Replace(s, match[0], " ", 1)
}

const maxCodesInLine = 100

func codesAmid(words string) []action.Code {
	return codesIn(strings.Join(codeLists.FindAllString(words, maxCodesInLine), " "))
}
