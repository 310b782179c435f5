package render

import (
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/write/theme"
)

// Procedure shows how R comes about.
type Procedure struct {
	Steps []Step   // empty for a withdrawn action, since no R is applied
	Notes []string // on exchange rates, worthless rights, rounding and total return futures

	// These two are set if total return futures have an R of their own.
	TotalReturn      []Step
	TotalReturnCodes string

	WithdrawnSteps []Step // the calculation that a withdrawn action had
}

// Step is one line of the calculation. Numbers and Result are empty until they
// are known, and Numbers also where it would only repeat the result.
type Step struct {
	Symbol, Formula, Numbers, Result string
	Rounded                          bool
}

func procedureOf(words phrasing, result *adjust.Result) Procedure {
	var p Procedure
	if event := result.ForeignPayment(); event != nil {
		p.Notes = rateNotes(words, result.Action, event.PaidIn())
	}
	if words.withdrawn {
		p.WithdrawnSteps = stepsOf(words.Edition, result.Factor)
		if r := result.Factor.R; r.Given() {
			p.Notes = append(p.Notes, words.T("procedure.withdrawn_factor", "r", words.Number(r)))
		}
		return p
	}

	p.Steps = stepsOf(words.Edition, result.Factor)
	if result.Factor.Worthless {
		key := "procedure.worthless_alone"
		if result.Factor.Applies() {
			key = "procedure.worthless"
		}
		p.Notes = append(p.Notes, words.T(key, "price", words.money(result.ClosingPrice)))
	}
	if result.Factor.Applies() {
		p.Notes = append(p.Notes, roundingNote(words.Edition, result))
	}
	if result.HasOwnTotalReturnFactor() {
		p.TotalReturn = stepsOf(words.Edition, result.TotalReturn)
		p.TotalReturnCodes = totalReturnCodes(result.Action)
		p.Notes = append(p.Notes, words.T("procedure.total_return_factor"))
	}
	return p
}

func stepsOf(e *theme.Edition, factor adjust.Factor) []Step {
	notation := adjust.Notation{Number: e.Number, Symbol: func(name string) string { return symbolText(e, name) }}
	var steps []Step
	for _, step := range factor.Steps {
		steps = append(steps, Step{
			Symbol:  step.Symbol,
			Formula: step.Formula.Symbols(notation),
			Numbers: step.Worked(notation),
			Result:  step.Result(notation),
			Rounded: step.Rounded,
		})
	}
	return steps
}

// symbolText words the name of an operand. A pair like (USD/EUR) is spelt out,
// because the market writes that same rate the other way round.
func symbolText(e *theme.Edition, name string) string {
	if currency, isPair := strings.CutSuffix(strings.TrimPrefix(name, "("), "/EUR)"); isPair {
		return e.T("symbol.per_euro", "currency", currency)
	}
	if e.Has("symbol." + name) {
		return e.T("symbol." + name)
	}
	return name // the result of an earlier step, such as S1
}

// rateNotes says at which rate a payment in a foreign currency is converted.
func rateNotes(words phrasing, a *action.Action, payment *action.Payment) []string {
	if payment.FXRate.Given() {
		return []string{words.T("procedure.given_rate",
			"share", string(a.Currency), "rate", words.Number(payment.FXRate), "paid", string(payment.Currency))}
	}
	var notes []string
	for _, quote := range a.ECBQuotes() {
		notes = append(notes, words.T("procedure.ecb_rate", "date", words.Date(a.ECBRate.Date),
			"rate", words.Number(quote.PerEuro), "currency", string(quote.Currency)))
	}
	if notes == nil {
		return []string{words.say("procedure.pending_rate", "date", words.lastCumDay)}
	}
	return notes
}

// roundingNote states the rounding rules that apply to the adjusted products.
func roundingNote(e *theme.Edition, result *adjust.Result) string {
	var (
		whole, fractional []string
		hasOption         bool
	)
	for i := range result.Outcomes {
		o := &result.Outcomes[i]
		if o.Status != adjust.Adjusted {
			continue
		}
		hasOption = hasOption || o.IsOption()
		if o.WholeShares {
			whole = append(whole, string(o.Code))
		} else {
			fractional = append(fractional, string(o.Code))
		}
	}

	var sentences []string
	if hasOption {
		sentences = append(sentences, e.T("procedure.rounding.strikes"))
	}
	switch {
	case whole != nil && fractional != nil:
		sentences = append(sentences, e.T("procedure.rounding.mixed_sizes",
			"whole", strings.Join(whole, ", "), "fractional", strings.Join(fractional, ", ")))
	case whole != nil:
		sentences = append(sentences, e.T("procedure.rounding.whole_sizes"))
	case fractional != nil:
		sentences = append(sentences, e.T("procedure.rounding.sizes"))
	}
	if len(result.GivenSizes) > 0 {
		sentences = append(sentences, e.T("given.instead"))
	}
	sentences = append(sentences, e.T("procedure.rounding.halves"))
	return strings.Join(sentences, " ")
}

func totalReturnCodes(a *action.Action) string {
	var codes []string
	for _, p := range a.Products {
		if p.Type == action.TotalReturnFuture {
			codes = append(codes, string(p.Code))
		}
	}
	return strings.Join(codes, ", ")
}
