package audit_test

// closedOut is a close-out at a price. Without a closing price, the future's 50.05 stands in for the share.
func closedOut(price string) evening {
	return sound.withEvent("[cash_settlement]\nprice = "+price, "").but("closing_price = 50.00\n", "")
}

// merged is a merger into the share XS0000000033.
func merged(terms, r string) evening {
	return sound.withKey(`new_isin = "XS0000000033"`).withEvent("[merger]\n"+terms, r)
}

var termsQuestions = []question{
	{"a close-out a tenth above the future", "", closedOut("55.05")},
	{"a close-out further above", "terms_against_price", closedOut("55.06")},
	{"a merger", "", merged("shares = 0.5\ncash = 10\nprice = 80", "1.6")},
	{"its ratio upside down", "terms_against_price", merged("shares = 2\nprice = 100", "0.5")},
	{"a merger into nothing", "new_underlying", sound.withEvent("[merger]\nshares = 0.5", "2")},
	{"no expected_factor", "second_person", sound.but("expected_factor = 0.938\n", "")},
}
