// Package wording holds a language's texts and its ways of writing numbers and
// dates, all read from one file in templates/text.
package wording

import (
	_ "embed"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
	"exday/generator/internal/read/tomlfile"
)

// Language is the wording of one language. It is safe for concurrent use.
type Language struct {
	Code  string
	texts map[string]string // by dotted key

	thousands, decimalMark string
	months                 []string
}

// Read returns the language that a file describes. What the file lacks comes
// from fallback, if there is one.
func Read(code string, file text.File, fallback *Language, problems *problem.List) *Language {
	l := &Language{Code: code}
	var missing []string
	tomlfile.Read(file, problems, func(t *tomlfile.Table) {
		l.texts = map[string]string{}
		if fallback != nil {
			maps.Copy(l.texts, fallback.texts)
		}
		own := map[string]bool{}
		if l.readTable(t, "", fallback, own); fallback != nil && fallback.Code != code {
			missing = slices.DeleteFunc(fallback.Keys(), func(key string) bool { return own[key] })
		}
		l.readFormats(t)
	})
	if len(missing) > 0 {
		p := problem.Problem{Pos: file.Pos(), Level: problem.Question, Name: "missing_texts"}
		p.Text = fmt.Sprintf("%d texts are missing and appear as in %s.toml; copy them from there and translate them", len(missing), fallback.Code)
		if slices.ContainsFunc(missing, func(key string) bool { return strings.Contains("\n"+firstKeys, "\n"+key+"\n") }) {
			p.Level = problem.Warning
		}
		problems.Append(p)
	}
	return l
}

// firstKeys has the texts of the first release. A translation that was complete
// then must still pass a strict build.
//
//go:embed first-release.txt
var firstKeys string

var placeholderForm = regexp.MustCompile(`\{(\w+)(\|[^}]*)?\}`)

// Placeholders returns the names that a text has in braces, sorted.
func (l *Language) Placeholders(key string) (names []string) {
	for _, match := range placeholderForm.FindAllStringSubmatch(l.texts[key], -1) {
		names = append(names, match[1])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// readTable notes in own which of the fallback's texts the table replaces.
func (l *Language) readTable(t *tomlfile.Table, prefix string, fallback *Language, own map[string]bool) {
	for _, name := range t.Keys() {
		key := prefix + strings.ToLower(name)
		if t.IsTable(name) {
			l.readTable(t.Table(name), key+".", fallback, own)
			continue
		}
		l.texts[key] = t.String(name)
		if fallback == nil || !fallback.Has(key) {
			continue // a text for the user's own templates
		}
		own[key] = true
		known := fallback.Placeholders(key)
		for _, used := range l.Placeholders(key) {
			if !slices.Contains(known, used) && prefix != "format." {
				t.Errorf(name, "{%s} is not a placeholder of %s; the built-in text is %q", used, key, fallback.texts[key])
			}
		}
	}
}

var numberSample = regexp.MustCompile(`^1(\D?)234(\D)56$`)

func (l *Language) readFormats(t *tomlfile.Table) {
	if sample := numberSample.FindStringSubmatch(l.texts["format.number"]); sample != nil && sample[1] != sample[2] {
		l.thousands, l.decimalMark = strings.ReplaceAll(sample[1], " ", "\u202f"), sample[2]
	} else {
		t.Errorf("format", `format.number must show how 1234.56 is written; write it like "1.234,56"`)
	}
	if l.months = strings.Fields(l.texts["format.months"]); len(l.months) != 12 {
		t.Errorf("format", "format.months has %d names; give twelve, with spaces between them", len(l.months))
	}
}

// Keys returns the keys of all texts, sorted.
func (l *Language) Keys() []string { return slices.Sorted(maps.Keys(l.texts)) }

// Has reports whether there is a text for key.
func (l *Language) Has(key string) bool { _, has := l.texts[key]; return has }

// Mentions reports whether the text for key has a certain {placeholder}.
func (l *Language) Mentions(key, placeholder string) bool {
	return slices.Contains(l.Placeholders(key), placeholder)
}

// T returns a text with its {placeholders} filled from pairs of name and value.
// A key without a text comes back in ⟦brackets⟧, which the tests look for.
func (l *Language) T(key string, pairs ...string) string {
	rest, has := l.texts[key]
	if !has {
		return "⟦" + key + "⟧"
	}
	if len(pairs) == 0 {
		return rest
	}
	var out strings.Builder
	out.Grow(len(rest) + 32)
	for {
		before, after, _ := strings.Cut(rest, "{")
		name, after, closed := strings.Cut(after, "}")
		if !closed {
			out.WriteString(rest)
			return out.String()
		}
		out.WriteString(before)
		out.WriteString(valueOf(name, pairs))
		rest = after
	}
}

// valueOf fills {name}, or {name|singular|plural} with # for the value.
func valueOf(placeholder string, pairs []string) string {
	name, forms, counted := strings.Cut(placeholder, "|")
	singular, plural, _ := strings.Cut(forms, "|")
	for i := 0; i+1 < len(pairs); i += 2 {
		switch value := pairs[i+1]; {
		case pairs[i] != name:
		case !counted:
			return value
		case value == "1":
			return strings.ReplaceAll(singular, "#", value)
		default:
			return strings.ReplaceAll(plural, "#", value)
		}
	}
	return "⟦" + name + "⟧"
}

// Number writes a figure with the language's separators, digit for digit.
func (l *Language) Number(f action.Figure) string {
	digits, negative := strings.CutPrefix(string(f), "-")
	whole, part, hasPart := strings.Cut(digits, ".")
	if len(whole) <= 3 && (!hasPart || l.decimalMark == ".") {
		return string(f)
	}
	var out strings.Builder
	out.Grow(len(f) + 4)
	if negative {
		out.WriteByte('-')
	}
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			out.WriteString(l.thousands)
		}
		out.WriteByte(whole[i])
	}
	if hasPart {
		out.WriteString(l.decimalMark)
		out.WriteString(part)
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
	iso, month := e.String(), l.months[action.Date(e).Month()-1]
	if e.IsMonth() {
		return l.T("format.month", "yyyy", iso[:4], "mm", iso[5:7], "month", month)
	}
	return l.T("format.date", "yyyy", iso[:4], "mm", iso[5:7], "month", month, "dd", iso[8:], "d", strings.TrimPrefix(iso[8:], "0"))
}

// Kinds names what happens in an action.
func (l *Language) Kinds(kinds []action.Kind) string {
	var names []string
	for _, kind := range kinds {
		names = append(names, l.T("kind."+string(kind)))
	}
	return strings.Join(names, ", ")
}
