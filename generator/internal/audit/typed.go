package audit

import (
	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/problem"
)

// PriceDoubts returns what the review would doubt about a closing price that
// has just been typed. It makes the checks that need the price, on series that
// are not stored yet, and leaves the action as it is. No doubt reveals R.
func PriceDoubts(a *action.Action, series []action.Series, typed action.Figure) []problem.Problem {
	priced := *a
	priced.Final = true
	priced.ClosingPrice = typed
	priced.ExpectedFactor = ""
	priced.Answers = nil

	// R may still lack another figure. The build reports that, and the market can be compared without it.
	result := adjust.Unadjusted(&priced, series)
	result.Factor = adjust.WhatIf(&priced, &problem.List{}).Factor

	report := &Report{Result: result}
	for i := range checks {
		if checks[i].needs&price != 0 || checks[i].Name == "worthless_right" {
			report.Findings = append(report.Findings, Finding{Check: &checks[i]})
		}
	}
	report.run(alone, inquiry{})
	return report.Doubts()
}
