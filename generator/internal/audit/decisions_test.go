package audit_test

// givenSize halves the number of shares, and sets the option's new size, which would be 50.
func givenSize(size string) evening {
	return sound.withEvent("[consolidation]\nold = 2\nnew = 1", "2").
		withTable("[given_sizes.1]", `product = "MUS"`, "version = 0", "size = "+size, `reason = "Set"`)
}

var (
	merger        = merged("shares = 0.5", "2")
	futureStays   = merger.withProductKey("MUSF", "stays = true")
	futureEnded   = merger.withProductKey("MUSF", "ends = true\nlast_trading_day = 2026-05-12").but(future, "")
	keepsFraction = sound.withProductKey("MUS", "whole_shares = false")

	// The evening afterMerger is a dividend of the acquirer, on the option that a merger in February brought to it.
	afterMerger = sound.but(`"XS0000000017`, `"XS0000000033`, "[products.MUSF]\ntype = \"future\"\n", "", future, "").
			withRows("MUS,,2026-06-19,C,96,1,50,,1")
)

var decisionQuestions = []question{
	{"a given size 25% above", "", givenSize("62.5")},
	{"a given size further above", "given_sizes", givenSize("62.5001")},
	{"a given size 25% below", "", givenSize("37.5")},
	{"a given size further below", "given_sizes", givenSize("37.4999")},
	{"a size below one share", "", givenSize("0.4").but("old = 2", "old = 250", "factor = 2", "factor = 250")},
	{
		"the action after a given size", "",
		sound.withFutureSize("50").withRows("MUS,,2026-06-19,C,96,1,50.5,,1").
			withProductKey("MUSF", "standard_size = 100").beside("first", givenSize("50.5").inFebruary()),
	},

	{"a future stays", "", futureStays.but("50.05,7", "50.05,0")},
	{"it has the size that R would give", "", futureStays.but("100,50.05,7", "50,50.05,0").without(listFile)},
	{"it stays with positions", "staying_positions", futureStays},
	{"its positions expire in time", "", futureStays.but("2026-06-19,,", "2026-06-01,,")},
	{"the action after it stayed", "", afterMerger.beside("first", futureStays.inFebruary())},

	{"a future ended earlier", "", futureEnded},
	{"it has left the list", "", futureEnded.but("MUSF,future,XS0000000017,,EUR,100\n", "")},
	{"it had another size", "", futureEnded.but("future,XS0000000017,,EUR,100", "future,XS0000000017,,EUR,500")},
	{"the action after it ended", "", afterMerger.beside("first", futureEnded.inFebruary().but("05-12", "01-12"))},

	{"an option keeps fractions", "", keepsFraction},
	{
		"the action after it", "",
		secondDividend.withRows("MUS,,2026-06-19,C,45.02,1,106.6098,,1").beside("first", keepsFraction.inFebruary()),
	},
}
