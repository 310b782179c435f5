package audit_test

const importDoubts = "actions/a/import-doubts.txt"

var fileQuestions = []question{
	{"the import saw another day", "export_day", sound.with(importDoubts, "export_day: e.csv:1: the title says")},
	{"the import saw no flexibles", "export_flexible", sound.with(importDoubts, "export_flexible: e.json:1: none")},
	{"the import saw a full page", "export_page", sound.with(importDoubts, "export_page: e.json:1: a full page")},
	{"the import's doubts were deleted", "export_record", sound.with(importDoubts, "")},
	{"their snapshot is gone", "", sound.with(importDoubts, "export_day: e.csv:1: the title says").announced()},

	{"a conflict copy", "conflict_copy", sound.with("actions/a/action (conflicted copy 2026-06-01).toml", "")},
	{"another machine's copy", "conflict_copy", sound.with("actions/a/series-DESK7.csv", "")},
	{"the export in the folder", "", sound.with("actions/a/export.csv", "")},
}
