package audit_test

// withFutureSize gives the future another contract size.
func (e evening) withFutureSize(size string) evening { return e.but(",100,50.05", ","+size+",50.05") }

// withVersionOne adds calls of version 1 and size 107.
func withVersionOne(strikes ...string) evening {
	e := sound
	for _, strike := range strikes {
		e = e.withRows("MUS,,2026-06-19,C," + strike + ",1,107,,1")
	}
	return e
}

// sharedWithOptions gives the future one size, and adds an adjusted call with another.
func sharedWithOptions(futureSize, optionSize string) evening {
	return sound.withFutureSize(futureSize).withRows("MUS,,2026-06-19,C,46.14,1," + optionSize + ",,1")
}

var (
	// In secondDividend, R is 0.9, and the future has the size that a dividend in February left.
	secondDividend = sound.withEvent("[special_dividend]\namount = 5", "0.9").withFutureSize("106.6098").
			beside("first", sound.inFebruary())
	bonusInFebruary = sound.withEvent("[bonus_issue]\nheld = 10\nnew = 1", "0.90909091").inFebruary()
	adjustedFrom120 = sound.withFutureSize("127.9318").but("future,XS0000000017,,EUR,100", "future,XS0000000017,,,120")
	largerOptions   = replace(secondDividend.files[seriesFile], ",0,100,", ",0,500,")
)

var sizeQuestions = []question{
	{"adjusted options", "already_adjusted", withVersionOne("45.02", "46.90")},
	{"that size from another R", "", withVersionOne("44.86", "46.73")},
	{"two of three strikes follow", "already_adjusted", withVersionOne("45.02", "46.90", "46.73")},
	{"one of two follows", "", withVersionOne("45.02", "46.73")},
	{"with a fractional size", "already_adjusted", withVersionOne("45.02").but(",107,", ",106.6098,")},
	{"those strikes with another size", "", withVersionOne("45.02").but(",107,", ",108,")},
	{"that size in version 2", "", withVersionOne("45.02").but(",1,107,", ",2,107,")},
	{"that size in a LEPO", "", withVersionOne("0.01")},
	{"adjusted from the list's size", "already_adjusted contract_sizes standard_size", adjustedFrom120},
	{"an adjusted future", "already_adjusted contract_sizes", sound.withFutureSize("106.6098")},

	{"a future's odd size", "contract_sizes", sound.withFutureSize("104.0366")},
	{"which the options share", "", sharedWithOptions("104.0366", "104")},
	{"a share less than theirs", "contract_sizes", sharedWithOptions("104.5", "105.5")},
	{"just within a share", "", sharedWithOptions("104.5", "105.4999")},
	{"near the options of version 0", "contract_sizes", sound.withFutureSize("100.5")},
	{"not the standard size", "contract_sizes", sound.withProductKey("MUS", "standard_size = 500").without(listFile)},
	{
		"a size that the archive has", "",
		sound.withFutureSize("110.0000").withProductKey("MUSF", "standard_size = 100").beside("first", bonusInFebruary),
	},
	{"a version from nowhere", "contract_sizes", secondDividend.withRows("MUS,,2026-06-19,C,46.14,2,104,,1")},
	{"an odd version 0 after it", "contract_sizes", secondDividend.withRows("MUS,lepo,2026-06-19,C,0.01,0,101,,1")},
	{"another standard size", "contract_sizes", secondDividend.with(seriesFile, largerOptions).without(listFile)},
}
