package audit_test

var duplicateQuestions = []question{
	{"entered twice", "duplicate", sound.beside("b", sound.announced())},
	{"postponed by 31 days", "duplicate", sound.beside("b", sound.announced().but("06-02", "07-03"))},
	{"the same, months earlier", "", sound.beside("b", sound.announced().inFebruary())},
	{"the twin is withdrawn", "", sound.beside("b", sound.announced().withKey("withdrawn = 2026-05-05"))},
}
