package adjust

import (
	"github.com/shopspring/decimal"

	"exday/generator/internal/action"
)

// Formula is an expression that yields both a value and its own text, so that
// the formula on a page cannot drift from the one that was computed.
type Formula struct {
	operator    string // empty for an operand
	left, right *Formula

	symbol string        // an operand's name; a constant has none
	figure action.Figure // an operand's digits; not given while it is unknown
	under  action.Figure // set if the operand is a fraction
	step   *Step         // set if the operand is the result of an earlier step
}

func operand(symbol string, figure action.Figure) *Formula {
	return &Formula{symbol: symbol, figure: figure}
}

func ratio(symbol string, r action.Ratio) *Formula {
	return &Formula{symbol: symbol, figure: r.Over, under: r.Under}
}

func constant(figure action.Figure) *Formula { return &Formula{figure: figure} }

func (f *Formula) plus(g *Formula) *Formula  { return &Formula{operator: "+", left: f, right: g} }
func (f *Formula) minus(g *Formula) *Formula { return &Formula{operator: "−", left: f, right: g} }
func (f *Formula) times(g *Formula) *Formula { return &Formula{operator: "×", left: f, right: g} }
func (f *Formula) over(g *Formula) *Formula  { return &Formula{operator: "/", left: f, right: g} }

// fraction is an exact value. Its one division happens when it is rounded.
type fraction struct{ numerator, denominator decimal.Decimal }

var one = decimal.NewFromInt(1)

func (v fraction) sign() int { return v.numerator.Sign() * v.denominator.Sign() }

// rounded rounds half away from zero, as every rule does.
func (v fraction) rounded(decimals int) action.Figure {
	return action.Fixed(v.numerator.DivRound(v.denominator, int32(decimals)), decimals)
}

// value returns the exact value, unless an operand is unknown or a divisor is zero.
func (f *Formula) value() (v fraction, known bool) {
	switch {
	case f.step != nil:
		return f.step.exact, f.step.Value.Given()
	case f.under.Given():
		return fraction{f.figure.Decimal(), f.under.Decimal()}, true
	case f.isOperand():
		return fraction{f.figure.Decimal(), one}, f.figure.Given()
	}
	left, leftKnown := f.left.value()
	right, rightKnown := f.right.value()
	if !leftKnown || !rightKnown {
		return fraction{}, false
	}
	// Both sides are brought to a common denominator.
	denominator := left.denominator.Mul(right.denominator)
	leftNumerator := left.numerator.Mul(right.denominator)
	rightNumerator := right.numerator.Mul(left.denominator)
	switch f.operator {
	case "+":
		return fraction{leftNumerator.Add(rightNumerator), denominator}, true
	case "−":
		return fraction{leftNumerator.Sub(rightNumerator), denominator}, true
	case "×":
		return fraction{left.numerator.Mul(right.numerator), denominator}, true
	}
	return fraction{leftNumerator, rightNumerator}, !rightNumerator.IsZero()
}

// isOperand reports whether there is nothing to work out.
func (f *Formula) isOperand() bool { return f.operator == "" }

// Notation spells a formula's operands in some language.
type Notation struct {
	Symbol func(name string) string
	Number func(action.Figure) string
}

// Plain is the notation of messages: names as they are, and a decimal point.
var Plain = Notation{
	Symbol: func(name string) string { return name },
	Number: func(f action.Figure) string { return string(f) },
}

// Symbols writes the formula with the names of its operands.
func (f *Formula) Symbols(n Notation) string {
	return f.write(func(o *Formula) string {
		if o.symbol == "" {
			return n.Number(o.figure)
		}
		return n.Symbol(o.symbol)
	})
}

// Numbers writes the formula with every known figure put in.
func (f *Formula) Numbers(n Notation) string {
	return f.write(func(o *Formula) string {
		switch {
		case o.step != nil && o.step.Value.Given():
			return o.step.Result(n)
		case o.under.Given():
			return "(" + action.Ratio{Over: o.figure, Under: o.under}.Write(n.Number) + ")"
		case o.figure.Given():
			return n.Number(o.figure)
		}
		return n.Symbol(o.symbol)
	})
}

// write spells each operand, and adds the brackets that the order of operations needs.
func (f *Formula) write(spell func(*Formula) string) string {
	if f.isOperand() {
		return spell(f)
	}
	left := f.left.write(spell)
	right := f.right.write(spell)
	if f.left.precedence() < f.precedence() {
		left = "(" + left + ")"
	}
	if f.right.precedence() <= f.precedence() {
		right = "(" + right + ")"
	}
	return left + " " + f.operator + " " + right
}

// precedence is higher for an operator that binds more tightly.
func (f *Formula) precedence() int {
	switch f.operator {
	case "+", "−":
		return 1
	case "×", "/":
		return 2
	}
	return 3
}
