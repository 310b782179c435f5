package audit_test

const dividendFuture = "M2US,dividend_future,XC000A1KD045,XS0000000017,EUR,1000"

var (
	// In listHasTheNewISIN, the action changes the ISIN to the one that the list has.
	listHasTheNewISIN = sound.but(`isin = "XS0000000017"`, "isin = \"XS0000000033\"\nnew_isin = \"XS0000000017\"")
	ownUnderlying     = sound.but("MUSF,future,XS0000000017,", "MUSF,future,XC000A1KD045,XS0000000017")
	listedInParis     = sound.but("standard_size\n", "standard_size,market\n", "EUR,100\n", "EUR,100,XPAR\n")
	withProductISIN   = sound.with(listFile,
		"product,underlying_isin,product_isin\nMUS,XS0000000017,XS0000000041\nMUSF,XS0000000017,\n")
	withSuccessor = sound.withProductKey("MUSF", `successor = "MUSG"`)
)

var productQuestions = []question{
	{"a damaged list", "product_list", sound.withListed("M2US,dividend_future,XS0000000071,,EUR,1000")},
	{"another company's damaged row", "", sound.withListed("XYZ,option,DE000A0D9PT1,,EUR,100")},

	{"a forgotten product", "forgotten_product", sound.withListed(dividendFuture)},
	{"a listed successor", "", withSuccessor.withListed("MUSG,future,XS0000000017,,EUR,100")},

	{"an unlisted product", "foreign_product", sound.but("MUSF,future,XS0000000017", "ANDF,future,XS0000000025")},
	{"another company's ISIN", "forgotten_product foreign_product", sound.but(`"XS0000000017`, `"XS0000000025`)},
	{"another company's successor", "foreign_product", withSuccessor.but("MUSG", "AND")},
	{"another share's as the new ISIN", "foreign_product", sound.withKey(`new_isin = "XS0000000025"`)},
	{"a merger into a listed share", "", merger.but("0033", "0025")},
	{
		"a basket with a listed share's ISIN", "",
		sound.withKey(`new_isin = "XS0000000025"`).withEvent(composition("merger", "1"), ""),
	},
	{"a product without a share", "foreign_product", sound.but("MUSF,future,XS0000000017", "MUSF,future,")},
	{"old and new ISIN swapped", "foreign_product", listHasTheNewISIN},
	{"the list has moved on", "", listHasTheNewISIN.withUpdate("2026-06-09")},

	{"another type", "product_details", sound.but(`"future"`, `"tracking_future"`)},
	{"another currency", "product_details", sound.but(",EUR,", ",CHF,")},
	{"another market", "product_details", listedInParis.withKey(`market = "XETR"`)},
	{"the list's market", "", listedInParis.withKey(`market = "XPAR"`)},
	{"the list's product ISIN", "", withProductISIN.withProductKey("MUS", `isin = "XS0000000041"`)},
	{"another product ISIN", "product_details", withProductISIN.withProductKey("MUS", `isin = "XS0000000058"`)},
	{"no product ISIN", "", withProductISIN},
	{"an underlying of its own", "", ownUnderlying},
	{"which a new ISIN hides", "product_details", ownUnderlying.withKey(`new_isin = "XS0000000033"`)},

	{"a successor of another size", "standard_size", withSuccessor.withListed("MUSG,future,XS0000000017,,EUR,10")},
	{"a default that is wrong", "standard_size", sound.but("EUR,100\n", "EUR,500\n").announced()},
}
