package audit_test

// tradedOn gives every row a trade_date.
func tradedOn(day string) evening {
	return sound.but("open_interest\n", "open_interest,trade_date\n", ",1\n", ",1,"+day+"\n", ",7\n", ",7,"+day+"\n")
}

const flexiblePut = "MUS,flexible,2026-06-19,P,40,0,100,,1"

var (
	withoutFuturePositions = sound.but("50.05,7", "50.05,0")
	withJulyFuture         = sound.withRows("MUSF,,2026-07-17,,,0,100,50.1,1")
)

var snapshotQuestions = []question{
	{"rows of the day", "", tradedOn("2026-06-01")},
	{"rows of the day before", "snapshot_day", tradedOn("2026-05-29")},

	{"no puts", "calls_and_puts", sound.but(puts, "")},
	{"one call missing", "calls_and_puts", sound.withRows("MUS,,2026-06-19,P,52,0,100,3,1")},
	{"an adjusted call alone", "", sound.withRows("MUS,,2026-06-19,C,46.14,1,104,,1")},

	{"futures that go on for longer", "", withJulyFuture},
	{"a month left out", "nearest_expiry", withJulyFuture.withRows(replace(calls+puts, "06-19", "08-21"))},
	{"options from a later month", "nearest_expiry", sound.but("MUS,standard,2026-06-19", "MUS,standard,2026-07-17")},
	{"only flexible options", "nearest_expiry", sound.but("MUS,standard", "MUS,flexible")},

	{"no position, no flexibles", "flexible_positions", withoutFuturePositions},
	{"no position, one flexible", "", withoutFuturePositions.withRows(flexiblePut)},
	{"no open interest anywhere", "open_interest", withoutFuturePositions.withRows(flexiblePut).but(",1\n", ",0\n")},

	{"expiring on the day", "", sound.withRows("MUSF,flexible,2026-06-01,,,0,100,50,1")},
	{"expired before it", "expiries", sound.withRows("MUSF,flexible,2026-05-29,,,0,100,50,1")},
	{"expiring on a Saturday", "expiries", sound.withRows("MUSF,flexible,2026-06-20,,,0,100,50,1")},
}
