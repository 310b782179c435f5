package adjust

import "exday/generator/internal/action"

// Step is one line of a calculation: Symbol = Formula = Value.
type Step struct {
	Symbol  string
	Formula *Formula
	Value   action.Figure // not given while an operand is unknown
	Rounded bool          // Value is rounded, and later steps use it as it is
	Cut     bool          // Value is only the first digits; later steps use them all

	exact fraction
}

// shownDecimals is how much of an unrounded value is shown: enough to get R on a calculator.
const shownDecimals = 12

// Worked writes the formula with its figures put in, or nothing where that
// would only repeat the formula or the result.
func (s *Step) Worked(n Notation) string {
	numbers := s.Formula.Numbers(n)
	if s.Formula.isOperand() || numbers == s.Formula.Symbols(n) {
		return ""
	}
	return numbers
}

// Result writes the step's value, marking digits that go on.
func (s *Step) Result(n Notation) string {
	switch {
	case !s.Value.Given():
		return ""
	case s.Cut:
		return n.Number(s.Value) + "…"
	}
	return n.Number(s.Value)
}

// worksheet collects the steps of one calculation.
type worksheet struct{ steps []*Step }

// price adds a share price, which is never rounded, and returns it as an operand.
func (w *worksheet) price(symbol string, f *Formula) *Formula {
	step := &Step{Symbol: symbol, Formula: f}
	if v, known := f.value(); known {
		digits, rest := v.numerator.QuoRem(v.denominator, shownDecimals)
		step.exact = v
		step.Cut = !rest.IsZero()
		step.Value = action.Exact(digits).Padded(action.MoneyDecimals)
		if step.Cut {
			step.Value = step.Value.Padded(shownDecimals)
		}
	}
	return w.add(step)
}

// factor adds a ratio, rounded to 8 decimals, and returns it as an operand.
func (w *worksheet) factor(symbol string, f *Formula) *Formula {
	step := &Step{Symbol: symbol, Formula: f, Rounded: true}
	if v, known := f.value(); known {
		step.Value = v.rounded(action.FactorDecimals)
		step.exact = fraction{step.Value.Decimal(), one}
	}
	return w.add(step)
}

func (w *worksheet) add(step *Step) *Formula {
	w.steps = append(w.steps, step)
	return &Formula{symbol: step.Symbol, step: step}
}
