package tomlfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/notation"
	"exday/generator/internal/read/text"
)

// String returns a text on one line, with single spaces.
func (t *Table) String(key string) string {
	value := t.take(key)
	s, isText := value.(string)
	s = strings.Join(strings.Fields(s), " ")
	switch {
	case value == nil:
	case !isText:
		t.Errorf(key, "%s must be text; put the value in quotation marks", key)
	case s == "":
		t.refuseEmpty(key)
	case !text.IsPrintable(s):
		t.Errorf(key, "%s = %.60q has a control character or a lost letter; type it again", key, s)
	default:
		return s
	}
	return ""
}

func (t *Table) refuseEmpty(key string) {
	t.Errorf(key, "%s is empty; fill it in, or remove the line if the key is optional", key)
}

// Parse returns a text as parse reads it. Its error has the form "what; remedy".
func Parse[T any](t *Table, key string, parse func(string) (T, error)) T {
	var value T
	if s := t.String(key); s != "" {
		var err error
		if value, err = parse(s); err != nil {
			t.Errorf(key, "%s: %v", key, err)
		}
	}
	return value
}

var asUnderscores = strings.NewReplacer(" ", "_", "-", "_")

// Choice returns one of the given words, written in any letter case and with
// spaces or hyphens for underscores.
func Choice[T ~string](t *Table, key string, words ...T) T {
	return Parse(t, key, func(s string) (T, error) {
		word := T(asUnderscores.Replace(strings.ToLower(s)))
		if slices.Contains(words, word) {
			return word, nil
		}
		known := make([]string, len(words))
		for i, w := range words {
			known[i] = string(w)
		}
		return "", fmt.Errorf("%.40q is unknown; %s", s, problem.Suggest(s, known))
	})
}

// Text returns a text, or a table of texts by language.
func (t *Table) Text(key string, languages []string) action.Text {
	if !t.IsTable(key) {
		if s := t.String(key); s != "" {
			return action.Text{{Text: s}}
		}
		return nil
	}
	translations := t.Table(key)
	defer translations.Close()
	return translations.Translations(languages)
}

// Translations returns the texts whose keys are languages; there must be one.
func (t *Table) Translations(languages []string) action.Text {
	var all action.Text
	for _, lang := range languages {
		if s := t.String(lang); s != "" {
			all = append(all, action.Translation{Lang: lang, Text: s})
		}
	}
	if !slices.ContainsFunc(languages, t.Has) {
		t.Require(languages[0], "the text, under "+strings.Join(languages, " and "))
	}
	return all
}

// Figure returns a number, bare or quoted, exactly as it was typed.
func (t *Table) Figure(key string) action.Figure {
	var typed string
	bare := true
	switch value := t.take(key).(type) {
	case nil:
		return ""
	case int64:
		typed = strconv.FormatInt(value, 10)
	case float64: //nolint:forbidigo // the parser's type; only its digits are used
		if t.hasLostDigits(key) {
			t.Errorf(key, "%s has more than 15 digits, which a bare number does not keep; put it in quotation marks", key)
			return ""
		}
		// Up to 15 digits, the shortest form that reads back is the one typed.
		typed, t.doc.barePoints = strconv.FormatFloat(value, 'g', -1, 64), true
	case string:
		typed, bare = strings.TrimSpace(value), false
	default:
		t.Errorf(key, "%s must be a number; write it like 2.56", key)
		return ""
	}

	number, err := notation.ParseNumber(typed)
	switch {
	case typed == "":
		t.refuseEmpty(key)
		return ""
	case err != nil:
		t.Errorf(key, "%s = %.40q %v", key, typed, err)
		return ""
	case bare:
		return number.With(notation.Point)
	}
	return t.quotedFigure(key, typed, number)
}

// maxBareDigits is how many digits survive the parser, which reads a bare number as a float.
const maxBareDigits = 15

var (
	bareNumber = regexp.MustCompile(`^(?:[^=\n]*=)??\s*[+-]?([\d_.]+)`)
	onlyDigits = strings.NewReplacer("_", "", ".", "")
)

func (t *Table) hasLostDigits(key string) bool {
	start := t.doc.position(t.entries[strings.ToLower(key)].value).Start
	match := bareNumber.FindStringSubmatch(t.doc.source[min(start, len(t.doc.source)):])
	return match != nil && len(strings.Trim(onlyDigits.Replace(match[1]), "0")) > maxBareDigits
}

func (t *Table) quotedFigure(key, typed string, number notation.Number) action.Figure {
	figure := t.decide(typed, number, t.doc.barePoints)
	if !figure.Given() {
		t.Errorf(key, "%s = %q is ambiguous: it can be %s or %s; write %[1]s = %[3]s or %[1]s = %[4]s, without quotation marks", key, typed, number.First, number.Second)
	}
	return figure
}

// decide lets the file's other quoted numbers choose between two readings, and
// returns nothing if they cannot. Bare numbers have no choice of mark, so all
// they can show is that "1.250" is meant like them.
func (t *Table) decide(typed string, number notation.Number, likeBare bool) action.Figure {
	doc := t.doc
	doc.marks.Add(number.Shows(), 0, typed)
	if !number.Ambiguous() {
		return number.Only()
	}
	doc.undecided = true
	marks := doc.marks
	if likeBare && strings.Contains(typed, ".") {
		marks.Add(notation.Point, 0, "")
	}
	if marks.Verdict() == 0 {
		return ""
	}
	return number.With(marks.Verdict())
}

// Bool returns true or false, bare or quoted.
func (t *Table) Bool(key string) bool {
	value := t.take(key)
	word := strings.ToLower(strings.TrimSpace(fmt.Sprint(value)))
	if value != nil && word != "true" && word != "false" {
		t.Errorf(key, "%s = %.40q is neither true nor false; write %[1]s = true, or remove the line", key, word)
	}
	return word == "true"
}

// Positive returns a number above zero.
func (t *Table) Positive(key string) action.Figure {
	figure := t.Figure(key)
	if figure.Given() && figure.Sign() <= 0 {
		t.Errorf(key, "%s = %s is not above zero; check the figure", key, figure)
		return ""
	}
	return figure
}

// Int returns a whole number from 0 to most, or otherwise if the key is absent.
func (t *Table) Int(key string, most, otherwise int) int {
	figure := t.Figure(key)
	n, err := strconv.Atoi(string(figure))
	switch {
	case !figure.Given():
	case err != nil || n < 0 || n > most:
		t.Errorf(key, "%s = %s is out of range; write a whole number from 0 to %d", key, figure, most)
	default:
		return n
	}
	return otherwise
}

// Date returns a day, bare or quoted.
func (t *Table) Date(key string) action.Date {
	var typed string
	switch value := t.take(key).(type) {
	case nil:
		return 0
	case time.Time:
		// In the value's own zone: a conversion could move the day.
		typed = strings.TrimSuffix(value.Format(time.DateTime), " 00:00:00")
	default:
		typed = fmt.Sprint(value)
	}

	date, err := notation.ParseDate(typed)
	t.doc.orders.Add(date.Shows(), 0, typed)
	t.doc.undecided = t.doc.undecided || date.Ambiguous()
	switch order := t.doc.orders.Verdict(); {
	case typed == "":
		t.refuseEmpty(key)
	case err != nil:
		t.Errorf(key, "%s = %.40q %v", key, typed, err)
	case date.Ambiguous() && order == 0:
		t.Errorf(key, "%s = %q is ambiguous: it can be %s or %s; write %[1]s = %[3]s or %[1]s = %[4]s", key, typed, date.First, date.Second)
	case date.Only().IsMonth():
		t.Errorf(key, "%s = %q is only a month; add the day", key, typed)
	default:
		return action.Date(date.With(order))
	}
	return 0
}

// TimeOfDay returns a time such as "17:30" as the time since midnight, or
// otherwise if the key is absent.
func (t *Table) TimeOfDay(key string, otherwise time.Duration) time.Duration {
	value := t.take(key)
	clock, isTime := value.(time.Time)
	for _, layout := range []string{"15:04", "15:04:05"} {
		if parsed, err := time.Parse(layout, fmt.Sprint(value)); err == nil && !isTime {
			clock, isTime = parsed, true
		}
	}
	if !isTime || clock.Year() != 0 {
		if value != nil {
			t.Errorf(key, `%s = %.40q is not a time of day; write it like "17:30"`, key, fmt.Sprint(value))
		}
		return otherwise
	}
	hour, minute, second := clock.Clock()
	return time.Duration(hour)*time.Hour + time.Duration(minute)*time.Minute + time.Duration(second)*time.Second
}
