package audit_test

import (
	"fmt"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

var (
	// The laterSplit starts from what R = 0.938 leaves: strike 46.90 and size 107, and 106.6098 in the future.
	laterSplit = sound.withEvent("[split]\nold = 1\nnew = 2", "0.5").but("06-02", "06-09").
			withFutureSize("106.6098").withRows("MUS,,2026-06-19,C,46.90,1,107,,1")
	withCorrection = sound.withTable("[corrections.1]", "date = 2026-06-10", `en = "Wrong"`)
	// The repriced action has R = 0.9375, and leaves strike 46.88 and size 107, and 106.6667 in the future.
	repriced = withCorrection.but("closing_price = 50.00", "closing_price = 49.60", "0.938", "0.9375")
)

// withoutLaterFuture is laterSplit for the option alone.
var withoutLaterFuture = laterSplit.but(futureTable, "", "MUSF,standard,2026-06-19,,,0,106.6098,50.05,7\n", "")

var laterQuestions = []question{
	{"a later action that follows", "", sound.beside("later", laterSplit)},
	{"a correction of no figure", "", withCorrection.beside("later", laterSplit)},
	{"a correction of R", "later_actions", repriced.beside("later", laterSplit)},
	{"which shows only in the strikes", "later_actions", repriced.beside("later", withoutLaterFuture)},
	{"both are corrected", "", repriced.beside("later", laterSplit.but("46.90", "46.88", "106.6098", "106.6667"))},
	{"the later one is announced", "", repriced.beside("later", laterSplit.announced())},
	{"the later one is withdrawn", "", repriced.beside("later", laterSplit.withdrawn())},
	{
		"under a new code", "later_actions",
		repriced.withProductKey("MUS", `new_code = "NEU"`).beside("later", withoutLaterFuture.but("MUS", "NEU")),
	},
	{
		"the future's series have expired", "",
		withCorrection.beside("later", laterSplit.but("06-09", "07-07", "06-19", "09-18", "106.6098", "100")),
	},

	{"a withdrawal", "later_actions", sound.withdrawn().beside("later", withoutLaterFuture)},
	{"and its replacement", "", sound.withdrawn().beside("b", sound).beside("later", laterSplit)},
}

func TestACorrectionNamesTheLaterActionAndTheFigure(t *testing.T) {
	st.Contains(t, fmt.Sprint(repriced.beside("later-split", laterSplit).report(t).Doubts()),
		"in the later action later-split, MUS version 1 has strike 46.90, which this action does not leave",
		"later-split, MUSF version 0 has contract size 106.6098, but this action leaves 106.6667")
}
