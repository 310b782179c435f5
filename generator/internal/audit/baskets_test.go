package audit_test

import (
	"fmt"
	"slices"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

const basketFutureTable = "[products.BSKF]\ntype = \"future\"\n"

// composition is a basket of Muster AG and so many shares of Tochter AG.
func composition(cause, daughters string) string {
	return "[basket]\ncause = \"" + cause + "\"\n" +
		"[basket.XS0000000017]\ncompany = \"Muster AG\"\nshares = 1\n" +
		"[basket.XS0000000025]\ncompany = \"Tochter AG\"\nshares = " + daughters
}

var (
	// In February, the spinOff puts the option BSK and the future BSKF on a basket. Their series expire in June.
	spinOff = sound.withEvent(composition("spin_off", "0.2"), "").but("MUS", "BSK").inFebruary()
	// The newComposition has the ex-day of the sound evening.
	newComposition = sound.withEvent(composition("component", "0.25"), "").but("MUS", "BSK").without(listFile)

	afterSpinOff = sound.beside("spin-off", spinOff)
	// The basket has an ISIN of its own in the list.
	basketListed = []string{"BSK,option,XS0000000041,,EUR,100", "BSKF,future,XS0000000041,,EUR,100"}
	recomposed   = onTheBasket(newComposition)
	longAgo      = spinOff.but("2026-06-19", "2026-03-20")
)

// onTheBasket returns the sound evening with another action a, after the spin-off, and with the basket in the list.
func onTheBasket(e evening) evening {
	return afterSpinOff.withListed(basketListed...).beside("a", e)
}

var basketQuestions = slices.Concat(questionsOfTheShare, questionsOfTheComposition)

// questionsOfTheShare are about an action on one of a basket's shares.
var questionsOfTheShare = []question{
	{"an action on a basket's share", "basket_products", afterSpinOff},
	{"without a product list", "basket_products", afterSpinOff.without(listFile)},
	{"on its other share", "basket_products", sound.but("0017", "0025").without(listFile).beside("spin-off", spinOff)},
	{"on a share outside it", "", sound.but("0017", "0033").beside("spin-off", spinOff)},
	{"the basket is only announced", "basket_products", sound.beside("spin-off", spinOff.announced())},
	{"it is withdrawn", "", sound.beside("spin-off", spinOff.withdrawn())},
	{"it comes later", "", sound.beside("spin-off", spinOff.announced().but("02-03", "06-03"))},
	{"only a product ends", "", noEvent.withProductKey("MUSF", "ends = true").beside("spin-off", spinOff)},
	{"listed under the share", "basket_products", afterSpinOff.withListed("BSK,option,XS0000000017,,,")},
	{
		"the share has a new ISIN since", "basket_products",
		underNewISIN.beside("spin-off", spinOff).beside("second", isinChange.but("02-03", "04-01")),
	},

	{"the new composition is there", "", afterSpinOff.beside("b", newComposition)},
	{"it lacks the future", "basket_products", afterSpinOff.beside("b", newComposition.but("BSKF", "XF"))},
	{"it has another day", "basket_products", afterSpinOff.beside("b", newComposition.but("06-02", "06-03"))},
	{"the share has left it", "", afterSpinOff.beside("b", newComposition.but("06-02", "05-05", "0017]", "0033]"))},
	{
		"it has had an R of its own since", "basket_products",
		afterSpinOff.beside("b", inWholeEuros("0.5").announced().but("MUS", "BSK", "06-02", "05-05")),
	},
	{"it was closed out", "", afterSpinOff.beside("b", closedOut("50").but("MUS", "BSK", "06-02", "05-05"))},
	{"it was exchanged", "", afterSpinOff.beside("b", merger.but("MUS", "BSK", "06-02", "05-05"))},
	{
		"its products did not follow", "",
		sound.beside("spin-off",
			spinOff.announced().withProductKey("BSK", "stays = true").withProductKey("BSKF", "ends = true")),
	},

	{"its series have expired", "", sound.beside("spin-off", longAgo)},
	{"but it is still listed", "basket_products", sound.withListed(basketListed...).beside("spin-off", longAgo)},
	{"or no list can tell", "basket_products", sound.without(listFile).beside("spin-off", longAgo)},
	{"its codes are the plain share's again", "", sound.beside("spin-off", longAgo.but("BSK", "MUS"))},

	{"the share's R for the basket", "basket_products", sound.beside("spin-off", spinOff.but("BSK", "MUS"))},
	{
		"an R of the basket's own", "",
		onTheBasket(sound.withEvent("[given_factor]\nfactor = 0.9\nreason = \"Set\"", "0.9").but("MUS", "BSK")).
			beside("b", sound),
	},
}

// questionsOfTheComposition are about the action that publishes the new composition.
var questionsOfTheComposition = []question{
	{"a composition under the share's ISIN", "", recomposed},
	{"beside the share's action", "", recomposed.beside("b", sound)},
	{"under the basket's ISIN", "", recomposed.but(`"XS0000000017`, `"XS0000000041`)},
	{"a week after the spin-off", "", recomposed.but("2026-06-02", "2026-02-10", "05-04", "02-04")},
	{"a week after another", "", recomposed.beside("b", newComposition.but("06-02", "05-26", ".25", ".3"))},
	{"beside a spin-off of the share", "", recomposed.beside("b", spinOff.but("BSK", "MUS", "02-03", "06-02"))},
	{"beside that of another basket", "", recomposed.beside("b", newComposition.but("BSK", "ALT"))},
	{"a composition entered twice", "duplicate", recomposed.beside("b", newComposition)},
	{
		"with another company's product", "foreign_product",
		recomposed.announced().withTable("[products.XYZ]", `type = "option"`).withListed("XYZ,option,XS0000000058,,,"),
	},
	{
		"without the basket's future", "basket_products",
		onTheBasket(newComposition.announced().but(`"XS0000000017`, `"XS0000000058`, basketFutureTable, "")),
	},
	{
		"of a basket that the archive lacks", "",
		sound.withListed("BSK,,XS0000000025,,,", "BSKF,,XS0000000025,,,").beside("a", newComposition),
	},
}

func TestAForgottenBasketIsNamedWithItsRemedy(t *testing.T) {
	st.Contains(t, fmt.Sprint(afterSpinOff.report(t).Doubts()),
		"BSK is on the basket of spin-off", "BSKF is on the basket of spin-off", `cause = "component"`)
}
