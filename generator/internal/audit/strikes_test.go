package audit_test

// inWholeEuros rounds the new strikes to whole euros. Its one strike, 100, becomes 100 times R.
func inWholeEuros(r string) evening {
	return sound.withEvent("[given_factor]\nreason = \"Set\"\nfactor = "+r, r).
		withProductKey("MUS", "strike_decimals = 0").
		but(calls+puts, "MUS,,2026-06-19,C,100,0,100,,1\nMUS,,2026-06-19,P,100,0,100,,1\n")
}

var strikeQuestions = []question{
	{"whole euros, as R gives them", "", inWholeEuros("0.5")},
	{"50.05 rounded to 50", "", inWholeEuros("0.5005")},
	{"50.06 rounded to 50", "coarse_strikes", inWholeEuros("0.5006")},
	{"49.95 rounded to 50", "coarse_strikes", inWholeEuros("0.4995")},
	{"no strike changes", "", closedOut("50").withProductKey("MUS", "strike_decimals = 0")},
	{"whole pence", "", inWholeEuros("0.5049").but("EUR", "GBX")},
	{"a flexible strike", "", inWholeEuros("0.5").withRows("MUS,flexible,2026-06-19,P,1.01,0,100,,1")},
	{"a LEPO", "", inWholeEuros("0.5").withRows("MUS,lepo,2026-06-19,C,1,0,100,,1")},
	{"cents of a small strike", "", sound.withRows("MUS,,2026-07-17,C,0.25,1,104,,1")},
}
