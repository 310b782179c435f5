package audit_test

// withFuture gives MUSF another type and one other series.
func withFuture(productType, row string) evening {
	return sound.but(`"future"`, `"`+productType+`"`, future, row+"\n").without(listFile)
}

// withStrike52 adds a call at a price, and its put.
func withStrike52(callPrice string) evening {
	return sound.withRows("MUS,,2026-06-19,C,52,0,100,"+callPrice+",1", "MUS,,2026-06-19,P,52,0,100,3,1")
}

const laterCall = "MUS,,2026-08-21,C,54,1,104,12,1"

var settlementQuestions = []question{
	{"a call just above the share", "", sound.withRows("MUS,lepo,2026-06-19,C,0.01,0,100,50.77,1")},
	{"a call above the share", "settlement_prices", sound.withRows("MUS,lepo,2026-06-19,C,0.01,0,100,50.78,1")},
	{"and further above", "settlement_prices", closedOut("50").withRows("MUS,lepo,2026-06-19,C,1,0,100,55.08,1")},
	{"a put at its strike", "", sound.withRows("MUS,flexible,2026-06-19,P,40,0,100,40,1")},
	{"a put above its strike", "settlement_prices", sound.withRows("MUS,flexible,2026-06-19,P,40,0,100,40.01,1")},
	{"a higher call a little dearer", "", withStrike52("2.04")},
	{"a higher call dearer", "settlement_prices", withStrike52("2.05")},
	{"a lower put a little dearer", "", sound.but("0.80", "2.03")},
	{"a lower put dearer", "settlement_prices", sound.but("0.80", "2.04")},
	{"a dearer call of another version", "", sound.withRows("MUS,,2026-06-19,C,52,1,104,9,1")},
	{"a dearer call of a later expiry", "", sound.withRows("MUS,,2026-07-17,C,52,1,104,9,1", laterCall)},
	{"a flexible call without a price", "", sound.withRows("MUS,flexible,2026-06-19,C,1,0,100,,1")},
	{"a put 15% too cheap", "", sound.withRows("MUS,flexible,2026-06-19,P,100,0,100,35,1")},
	{"a cheaper put", "settlement_prices", sound.withRows("MUS,flexible,2026-06-19,P,100,0,100,34.99,1")},
	{"a put above the share", "", sound.withRows("MUS,flexible,2026-06-19,P,200,0,100,150,1")},
	{"a call 10% above the future", "", closedOut("50").withRows("MUS,lepo,2026-06-19,C,1,0,100,55.075,1")},
	{"a LEPO 15% too cheap", "", sound.withRows("MUS,lepo,2026-06-19,C,0.01,0,100,42.49,1")},
	{"a cheaper LEPO", "settlement_prices", sound.withRows("MUS,lepo,2026-06-19,C,0.01,0,100,42.48,1")},
	{"a strike of ten times the share", "", sound.withRows("MUS,flexible,2026-06-19,C,500,0,100,0.01,1")},
	{"a higher strike", "settlement_prices", sound.withRows("MUS,flexible,2026-06-19,C,500.01,0,100,0.01,1")},

	{"a far future 15% away", "", sound.withRows("MUSF,,2026-12-18,,,0,100,57.50,1")},
	{"a far future further away", "settlement_prices", sound.withRows("MUSF,,2026-12-18,,,0,100,57.51,1")},
	{"a far future far below", "settlement_prices", sound.withRows("MUSF,,2026-12-18,,,0,100,42.49,1")},
	{"a tracking future 20% up", "", withFuture("tracking_future", "MUSF,,2026-06-19,,,0,100,60,7")},
	{"and higher up", "settlement_prices", withFuture("tracking_future", "MUSF,,2026-06-19,,,0,100,60.01,7")},
	{"a total return future 60% up", "", withFuture("total_return_future", "MUSF,,2026-06-19,,,0,100,80,7")},
	{"and further up", "settlement_prices", withFuture("total_return_future", "MUSF,,2026-06-19,,,0,100,80.01,7")},
	{"a dividend at the share price", "", withFuture("dividend_future", "MUSF,,2026-12-18,,,0,1000,50,1")},
	{"a dividend above it", "settlement_prices", withFuture("dividend_future", "MUSF,,2026-12-18,,,0,1000,50.001,1")},
}
