package audit_test

// afterBankHoliday is a share in pence that goes ex on the day after London's summer bank holiday.
var afterBankHoliday = sound.but("EUR", "GBX", "2026-06-19", "2026-09-18", "2026-06-02", "2026-09-01")

// issuedOn is the announcement with another date. Its ex-day is the 300th day after 2025-08-06.
func issuedOn(day string) evening { return sound.announced().but("2026-05-04", day) }

var dateQuestions = []question{
	{"issued 299 days ahead", "", issuedOn("2025-08-07")},
	{"issued 300 days ahead", "", issuedOn("2025-08-06")},
	{"issued 301 days ahead", "distant_ex_day", issuedOn("2025-08-05")},
	{"dated by an update", "", issuedOn("2025-01-06").withTable("[updates.1]", "date = 2025-08-06", `en = "Dated"`)},
	{"final a year after it was issued", "", sound.but("2026-05-04", "2025-05-05")},

	{"announced without a date", "issued", sound.announced().but("issued = 2026-05-04\n", "")},
	{"after a bank holiday", "home_market", afterBankHoliday},
	{"with its market", "", afterBankHoliday.withKey(`market = "XLON"`)},
	{"only New York is open", "", dueOn("2026-05-01").but("2026-05-04", "2026-04-07").withKey(`market = "XNYS"`)},
	{"an early last cum day", "home_market", sound.withKey("last_cum_day = 2026-05-29")},
}
