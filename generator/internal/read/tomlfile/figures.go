package tomlfile

import (
	"regexp"
	"strconv"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/read/notation"
)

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
			t.Errorf(key, "%s has more than %d digits, which a bare number does not keep; put it in quotation marks",
				key, maxBareDigits)
			return ""
		}
		// Up to 15 digits, the shortest form that reads back is the one typed.
		typed = strconv.FormatFloat(value, 'g', -1, 64)
		t.doc.barePoints = true
	case string:
		typed = strings.TrimSpace(value)
		bare = false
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

// hasLostDigits counts the significant digits of a bare number as the file has it.
func (t *Table) hasLostDigits(key string) bool {
	start := t.doc.position(t.entry(key).value).Start
	match := bareNumber.FindStringSubmatch(t.doc.source[min(start, len(t.doc.source)):])
	if match == nil {
		return false
	}
	significant := strings.Trim(onlyDigits.Replace(match[1]), "0")
	return len(significant) > maxBareDigits
}

func (t *Table) quotedFigure(key, typed string, number notation.Number) action.Figure {
	figure := t.decide(typed, number, t.doc.barePoints)
	if !figure.Given() {
		t.Errorf(key, "%s = %q is ambiguous: it can be %s or %s; "+
			"write %[1]s = %[3]s or %[1]s = %[4]s, without quotation marks", key, typed, number.First, number.Second)
	}
	return figure
}

// decide returns a quoted number's figure. If the number has two readings, the
// file's other quoted numbers choose, and the figure is empty if they cannot.
//
// With pointIsDecimal, a point in this number is itself evidence of a decimal
// point. That holds in a file whose bare numbers have decimals.
func (t *Table) decide(typed string, number notation.Number, pointIsDecimal bool) action.Figure {
	doc := t.doc
	doc.marks.Add(number.Shows(), 0, typed)
	if !number.Ambiguous() {
		return number.Only()
	}
	doc.undecided = true
	marks := doc.marks
	if pointIsDecimal && strings.Contains(typed, ".") {
		marks.Add(notation.Point, 0, "")
	}
	if marks.Verdict() == 0 {
		return ""
	}
	return number.With(marks.Verdict())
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

// Ratio returns a number above zero, or a quoted fraction of two such numbers.
func (t *Table) Ratio(key string) action.Ratio {
	typed, _ := t.peek(key).(string)
	over, under, isFraction := strings.Cut(typed, "/")
	if !isFraction {
		return action.Ratio{Over: t.Positive(key)}
	}
	t.take(key)
	ratio := action.Ratio{Over: t.partOfFraction(key, typed, over)}
	if ratio.Over.Given() {
		ratio.Under = t.partOfFraction(key, typed, under)
	}
	return ratio
}

// partOfFraction reads the number above or below the slash. A fraction has to be
// quoted, so its point counts as a decimal point, as that of a bare number does,
// unless the file's other numbers have decimal commas.
func (t *Table) partOfFraction(key, typed, part string) action.Figure {
	part = strings.TrimSpace(part)
	number, err := notation.ParseNumber(part)
	if err != nil {
		t.Errorf(key, `%s = %.40q is not a fraction; write it like "74/149"`, key, typed)
		return ""
	}
	figure := t.decide(part, number, true)
	switch {
	case !figure.Given():
		t.Errorf(key, "%s = %q is ambiguous: %s can have decimals or thousands; "+
			"add a zero to the decimals, or leave the separator out", key, typed, part)
	case figure.Sign() <= 0:
		t.Errorf(key, "%s = %q has a part that is not above zero; check the fraction", key, typed)
	default:
		return figure
	}
	return ""
}
