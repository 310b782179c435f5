package audit_test

var fileQuestions = []question{
	{"a conflict copy", "conflict_copy", sound.with("actions/a/action (conflicted copy 2026-06-01).toml", "")},
	{"another machine's copy", "conflict_copy", sound.with("actions/a/series-DESK7.csv", "")},
	{"the export in the folder", "", sound.with("actions/a/export.csv", "")},
}
