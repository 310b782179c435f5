package audit_test

import "strings"

// tradedOn gives every row a trade_date.
func tradedOn(day string) evening {
	return sound.but("open_interest\n", "open_interest,trade_date\n", ",1\n", ",1,"+day+"\n", ",7\n", ",7,"+day+"\n")
}

// withMonths adds futures and options with later expiries in 2026, given with spaces between them.
func withMonths(futureDays, optionDays string) evening {
	e := sound
	for day := range strings.FieldsSeq(futureDays) {
		e = e.withRows(replace(future, "06-19", day))
	}
	for day := range strings.FieldsSeq(optionDays) {
		e = e.withRows(replace(calls+puts, "06-19", day))
	}
	return e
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
	{"calls and puts of different expiries", "calls_and_puts", sound.but("06-19,P", "07-17,P")},
	{"an adjusted call alone", "", sound.withRows("MUS,,2026-06-19,C,46.14,1,104,,1")},

	{"futures that go on for longer", "", withJulyFuture},
	{"a month left out", "nearest_expiry", withJulyFuture.withRows(replace(calls+puts, "06-19", "08-21"))},
	{"options from a later month", "nearest_expiry", sound.but("MUS,standard,2026-06-19", "MUS,standard,2026-07-17")},
	{"the third month left out", "nearest_expiry", withMonths("07-17 08-21", "07-17 09-18")},
	{"the fourth month left out", "", withMonths("07-17 08-21 09-18", "07-17 08-21 12-18")},
	{"a weekly option beside it", "", withJulyFuture.without(listFile).withTable("[products.MUS2]", `type = "option"`).
		withRows("MUS2,,2026-08-14,C,48,1,104,,1")},
	{"only flexible options", "nearest_expiry", sound.but("MUS,standard", "MUS,flexible")},

	{"no position, no flexibles", "flexible_positions", withoutFuturePositions},
	{"no position, one flexible", "", withoutFuturePositions.withRows(flexiblePut)},
	{"only the future has the column", "", withoutFuturePositions.withRows(flexiblePut).but(",1\n", ",\n")},
	{"no open interest anywhere", "open_interest", withoutFuturePositions.withRows(flexiblePut).but(",1\n", ",0\n")},

	{"expiring on the day", "", sound.withRows("MUSF,flexible,2026-06-01,,,0,100,50,1")},
	{"expired before it", "expiries", sound.withRows("MUSF,flexible,2026-05-29,,,0,100,50,1")},
	{"expired 62 days before the ex-day", "expiries", sound.withRows("MUSF,flexible,2026-04-01,,,0,100,50,1")},
	{"expiring on a Saturday", "expiries", sound.withRows("MUSF,flexible,2026-06-20,,,0,100,50,1")},
}
