package audit_test

// afterBankHoliday is a share in pence that goes ex on the day after London's summer bank holiday.
var afterBankHoliday = sound.but("EUR", "GBX", "2026-06-19", "2026-09-18", "2026-06-02", "2026-09-01")

var dateQuestions = []question{
	{"announced without a date", "issued", sound.announced().but("issued = 2026-05-04\n", "")},
	{"after a bank holiday", "home_market", afterBankHoliday},
	{"with its market", "", afterBankHoliday.withKey(`market = "XLON"`)},
	{"an early last cum day", "home_market", sound.withKey("last_cum_day = 2026-05-29")},
}
