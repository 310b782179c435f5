package audit_test

// withOrdinary has an ordinary dividend of 5, which the options reflect. 42.21 / 45 is 0.938 too.
var withOrdinary = sound.but("amount = 3.10", "amount = 2.79\nordinary = 5", "1.51,", "6.40,", "0.80,", "4.50,")

var priceQuestions = []question{
	{"sound", "", sound},
	{"without a list", "", sound.without(listFile)},
	{"withdrawn", "", sound.but("expected_factor = 0.938", "withdrawn = 2026-06-02", puts, "")},

	{"a future 2.6% below", "", sound.but("50.05", "48.70")},
	{"a future further below", "price_against_future", sound.but("50.05", "48.69")},
	{"a future 1.5% above", "", sound.but("50.05", "50.75")},
	{"a future further above", "price_against_future", sound.but("50.05", "50.76")},
	{"3% above, three months later", "", sound.but("06-19", "09-18", "50.05", "51.50")},
	{"further above, three months later", "price_against_future", sound.but("06-19", "09-18", "50.05", "51.51")},
	{"4.1% below, three months later", "", sound.but("06-19", "09-18", "50.05", "47.95")},
	{"further below, three months later", "price_against_future", sound.but("06-19", "09-18", "50.05", "47.94")},
	{"2% above, 35 days later", "price_against_future", sound.but("06-19", "07-06", "50.05", "51")},
	{"2% above, 36 days later", "", sound.but("06-19", "07-07", "50.05", "51")},
	{"2% above, in a month 48 days later", "", sound.but("2026-06-19", "2026-07", "50.05", "51")},
	{"a flexible future is not the nearest", "", sound.but("MUSF,standard", "MUSF,flexible", "50.05", "52").
		withRows("MUSF,,2026-07-17,,,0,100,50,1")},
	{"a future that expires cum dividend", "", withOrdinary.but("2026-06-19,,", "2026-06-01,,")},
	{"an ordinary dividend", "", withOrdinary.but("50.05", "45.05")},
	{"which the future ignores", "price_against_future settlement_prices", withOrdinary},
	{"an expiry month on expiry day", "", sound.but("3.10", "2.976\nordinary = 2", "2026-06-19", "2026-06")},

	{"parity 2.6% and two cents below", "", sound.but("1.51,", "2.82,")},
	{"parity further below", "price_against_options", sound.but("1.51,", "2.83,")},
	{"parity 1.5% and two cents above", "", sound.but("1.50,", "2.28,")},
	{"calls exercised cum dividend", "", withOrdinary.but("50.05", "45", "6.40", "1.50", "4.50", "0.80")},
	{"parity further above", "price_against_options", sound.but("1.50,", "2.29,")},
}
