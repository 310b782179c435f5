package audit_test

// dueOn is the announcement with another ex-day.
func dueOn(exDay string) evening { return sound.announced().but("2026-06-02", exDay) }

var (
	undated     = sound.announced().but("ex_date = 2026-06-02\n", "")
	rightsIssue = sound.announced().withEvent("[rights_issue]\nheld = 4\nnew = 1\nprice = 25", "")
)

var duplicateQuestions = []question{
	{"entered twice", "duplicate", sound.beside("b", sound.announced())},
	{"postponed by 31 days", "duplicate", sound.beside("b", sound.announced().but("06-02", "07-03"))},
	{"postponed by 32 days", "", sound.but("06-02", "06-04").beside("b", sound.announced().but("06-02", "07-06"))},
	{"brought forward by 31 days", "duplicate", sound.but("06-02", "06-05").beside("b", dueOn("2026-05-05"))},
	{"brought forward by 32 days", "", sound.but("06-02", "06-05").beside("b", dueOn("2026-05-04"))},
	{"other terms a week later", "", sound.beside("b", dueOn("2026-06-09").but("3.10", "3.1000001", prices, ""))},
	{"other terms on the day", "duplicate", sound.beside("b", sound.announced().but("3.10", "2", prices, ""))},
	{"an undated twin", "duplicate", sound.beside("b", undated)},
	{"undated, with a dated twin", "duplicate", undated.beside("b", sound)},
	{"undated, after the last one", "", undated.beside("b", sound.inFebruary())},
	{"on the share, with other products", "duplicate", sound.beside("b", sound.announced().but("MUS", "ALT"))},
	{"the same, months earlier", "", sound.beside("b", sound.announced().inFebruary())},
	{"the twin is withdrawn", "", sound.beside("b", sound.announced().withdrawn())},

	{"a rights issue on the same day", "same_day", sound.beside("b", rightsIssue)},
	{"a rights issue on the day after", "", sound.beside("b", rightsIssue.but("06-02", "06-03"))},
	{"a rights issue on the day before", "", sound.beside("b", rightsIssue.but("06-02", "06-01"))},
	{"one that is withdrawn", "", sound.beside("b", rightsIssue.withdrawn())},
	{"one on other products", "", sound.beside("b", rightsIssue.but("MUS", "ALT"))},
	{"neither has its day", "", undated.beside("b", rightsIssue.but("ex_date = 2026-06-02\n", ""))},
}
