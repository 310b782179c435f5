package audit_test

// closedOut is a cash settlement at a price. Without a closing price, the future's 50.05 stands in for the share.
func closedOut(price string) evening {
	return sound.withEvent("[cash_settlement]\nprice = "+price, "").but("closing_price = 50.00\n", "")
}

// merged is a merger into the share XS0000000033.
func merged(terms, r string) evening {
	return sound.withKey(`new_isin = "XS0000000033"`).withEvent("[merger]\n"+terms, r)
}

func dividend(amount, r string) evening {
	return sound.withEvent("[special_dividend]\namount = "+amount, r)
}

// distributed hands out shares worth 20, and cash.
func distributed(cash, r string) evening {
	return sound.withEvent("[distribution]\nshares = 1\nprice = 20\ncash = "+cash, r)
}

// repaid is a repayment for each share that is left after ten have become one.
func repaid(amount, r string) evening {
	return sound.withEvent("[consolidation]\nold = 10\nnew = 1\n"+
		"[capital_repayment]\nper = \"new_share\"\namount = "+amount, r)
}

var termsQuestions = []question{
	{"a dividend below half the price", "", dividend("24.99", "0.5002")},
	{"a dividend of half the price", "", dividend("25", "0.5")},
	{"a larger dividend", "large_payment", dividend("25.01", "0.4998")},
	{"one that is large only in dollars", "", dividend("30\ncurrency = \"USD\"\nfx_rate = 1.2", "0.5")},
	{"shares, and half the price in cash", "", distributed("25", "0.1")},
	{"shares, and more cash", "large_payment", distributed("25.01", "0.0998")},
	{"a repayment of half the price", "", repaid("250", "5")},
	{"a larger repayment", "large_payment", repaid("250.1", "4.998")},
	{"a split into four", "", sound.withEvent("[split]\nold = 1\nnew = 4", "0.25")},

	{"a cash settlement a tenth above the future", "", closedOut("55.055")},
	{"a cash settlement further above", "terms_against_price", closedOut("55.06")},
	{"a merger", "", merged("shares = 0.5\ncash = 10\nprice = 80", "1.6")},
	{"its ratio upside down", "terms_against_price", merged("shares = 2\nprice = 100", "0.5")},
	{"a merger into nothing", "new_underlying", sound.withEvent("[merger]\nshares = 0.5", "2")},
	{"no expected_factor", "second_person", sound.but("expected_factor = 0.938\n", "")},
}
