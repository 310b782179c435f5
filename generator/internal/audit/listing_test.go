package audit_test

import (
	"fmt"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

const futureTable = "[products.MUSF]\ntype = \"future\"\n"

var (
	// Each change is announced for February. The product list is from before it.
	noEvent    = sound.announced().withEvent("", "")
	isinChange = noEvent.withKey(`new_isin = "XS0000000033"`).inFebruary()
	codeChange = noEvent.withProductKey("MUSF", `new_code = "NEUF"`).inFebruary()
	futureEnds = noEvent.withProductKey("MUSF", "ends = true").inFebruary()

	underNewISIN = sound.but(`"XS0000000017`, `"XS0000000033`)
	underNewCode = sound.but("MUSF]", "NEUF]", "MUSF,standard", "NEUF,standard")
)

// withoutFuture leaves MUSF out of the action.
func (e evening) withoutFuture() evening { return e.but(futureTable, "", future, "") }

// afterNewProductISIN states an ISIN for MUS, after an earlier action has changed the listed XS0000000041.
func afterNewProductISIN(changedTo, stated string) evening {
	change := noEvent.withProductKey("MUS", "isin = \"XS0000000041\"\nnew_isin = "+changedTo).inFebruary()
	return withProductISIN.withProductKey("MUS", `isin = "`+stated+`"`).beside("first", change)
}

var listingQuestions = []question{
	{"an ISIN that nothing explains", "foreign_product", underNewISIN},
	{"an earlier action explains it", "", underNewISIN.beside("first", isinChange)},
	{
		"two earlier actions do", "",
		underNewISIN.beside("first", isinChange.but("0033", "0041")).
			beside("second", isinChange.but("0017", "0041", "02-03", "04-01")),
	},
	{"not if withdrawn", "foreign_product", underNewISIN.beside("b", isinChange.withdrawn())},
	{"nor a later one", "foreign_product", underNewISIN.beside("b", isinChange.but("02-03", "07-01"))},
	{"the list has caught up", "", sound.but("0017", "0033").beside("first", isinChange)},
	{"the old ISIN after the change", "foreign_product", sound.beside("first", isinChange)},
	{"forgotten under the new ISIN", "forgotten_product", underNewISIN.withoutFuture().beside("0", isinChange)},
	{
		"its underlying is printed", "",
		underNewISIN.withProductKey("MUS", `underlying_isin = "XS0000000033"`).beside("first", isinChange),
	},
	{
		"it has an underlying of its own", "",
		ownUnderlying.but(`"XS0000000017`, `"XS0000000033`).
			beside("first", isinChange.withProductKey("MUSF", `underlying_isin = "XC000A1KD045"`)),
	},
	{
		"the rest follows to the new ISIN", "",
		noEvent.withKey(`new_isin = "XS0000000033"`).withoutFuture().
			but("MUSF,future,XS0000000017", "MUSF,future,XS0000000033").
			beside("first", isinChange.but("[products.MUS]\ntype = \"option\"\n", "")),
	},
	{
		"a later action leads elsewhere", "foreign_product",
		sound.but(",XS0000000017", ",XS0000000041").beside("later", laterSplit.withKey(`new_isin = "XS0000000033"`)),
	},
	{
		"the list shows a later action's ISIN", "",
		sound.but(",XS0000000017", ",XS0000000033").beside("later", laterSplit.withKey(`new_isin = "XS0000000033"`)),
	},

	{"a product's ISIN since an earlier action", "", afterNewProductISIN(`"XS0000000058"`, "XS0000000058")},
	{"its old one", "product_details", afterNewProductISIN(`"XS0000000058"`, "XS0000000041")},
	{"one that was not known then", "", afterNewProductISIN(`"unknown"`, "XS0000000058")},

	{
		"an earlier action led to another ISIN", "foreign_product",
		sound.withKey(`new_isin = "XS0000000025"`).beside("first", isinChange.but("MUS", "ALT")),
	},
	{"a code that nothing explains", "forgotten_product foreign_product", underNewCode},
	{"an earlier action explains the code", "", underNewCode.beside("first", codeChange)},
	{"the new code is forgotten", "forgotten_product", sound.withoutFuture().beside("first", codeChange)},

	{"a product that has ended", "", sound.withoutFuture().beside("first", futureEnds)},
	{
		"and was listed again", "forgotten_product",
		sound.withoutFuture().beside("first", futureEnds).beside("second", rightsIssue.but("06-02", "05-05")),
	},
	{
		"a product in another action of the day", "",
		sound.withoutFuture().beside("b", rightsIssue.but("[products.MUS]\ntype = \"option\"\n", "")),
	},
}

func TestADoubtNamesTheActionThatChangedTheList(t *testing.T) {
	doubts := sound.beside("first", isinChange).report(t).Doubts()
	st.Contains(t, fmt.Sprint(doubts), "MUS is a product on XS0000000033 (content/products.csv:2, as changed by first)")
}
