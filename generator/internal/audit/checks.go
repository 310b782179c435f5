package audit

import (
	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/problem"
)

// Check is one doubt. Its name is how it is answered, and never changes.
type Check struct {
	Name  string
	Level problem.Level
	Claim string // what holds if it passes

	needs need
	phase phase
	run   func(*inquiry)
}

// phase is when a check can run.
type phase int

const (
	alone phase = iota
	withArchive
	atRelease
)

// need is what must be there for a check to be possible.
type need int

const (
	terms need = 1 << iota // an action that is not withdrawn
	snapshot
	price
	list
)

func (n need) lacking(r *adjust.Result, evidence Evidence) string {
	switch {
	case n != 0 && r.Stage() == action.Withdrawn:
		return "the action is withdrawn"
	case n&(snapshot|price) != 0 && !r.Final:
		return "there is no snapshot yet"
	case n&price != 0 && !r.ClosingPrice.Given():
		return "there is no closing_price"
	case n&list != 0 && evidence.List == nil:
		return "there is no products.csv"
	}
	return ""
}

const (
	question = problem.Question
	warning  = problem.Warning
)

// checks is in the order of the review's summary. docs/checks.md has each one.
var checks []Check

// The check of the answers reads this table, so it cannot be an initializer.
func init() {
	checks = []Check{
		{"price_against_future", question, "The closing price fits the nearest future", price, alone, priceAgainstFuture},
		{"price_against_options", question, "The closing price fits put-call parity", price, alone, priceAgainstOptions},
		{"terms_against_price", question, "A merger's or close-out's terms fit the share price", snapshot, alone, termsAgainstPrice},
		{"price_unit", warning, "The closing price is in the unit of the strikes", price, alone, priceUnit},
		{"settlement_prices", question, "Every settlement price is possible", snapshot, alone, settlementPrices},
		{"fx_rate", warning, "A given exchange rate is near the ECB's", terms, alone, fxRate},
		{"worthless_right", warning, "A right has a value", terms, alone, worthlessRight},
		{"second_person", question, "expected_factor equals R", snapshot, alone, secondPerson},

		{"snapshot_day", question, "The snapshot is of the last cum day", snapshot, alone, snapshotDay},
		{"already_adjusted", question, "The snapshot is from before the adjustment", snapshot, alone, alreadyAdjusted},
		{"calls_and_puts", question, "Each standard strike has its call and its put", snapshot, alone, callsAndPuts},
		{"nearest_expiry", question, "Each product has standard series, and the options the futures' nearest months", snapshot, alone, nearestExpiry},
		{"flexible_positions", question, "Flexible positions count towards a future's open interest", snapshot, alone, flexiblePositions},
		{"open_interest", question, "Open interest is filled in", snapshot, alone, openInterest},
		{"expiries", question, "Every expiry is a trading day, and not past", snapshot, alone, expiries},
		{"long_expired", warning, "No series expired months ago", snapshot, alone, longExpired},
		{"contract_sizes", question, "Sizes fit the standard size or the archive", snapshot, withArchive, contractSizes},
		{"size_against_archive", warning, "Sizes are those that the previous action left", snapshot, withArchive, sizeAgainstArchive},
		{"two_sizes", warning, "Each version has one size", snapshot, alone, twoSizes},
		{"strike_decimals", warning, "Standard strikes have the product's decimals", snapshot, alone, strikeDecimals},
		{"shared_strikes", warning, "No two strikes round to one", snapshot, alone, sharedStrikes},

		{"product_list", question, "The product list can be read", list, alone, productList},
		{"forgotten_product", question, "Every listed product on the share is in the action", list, alone, forgottenProduct},
		{"foreign_product", question, "Every product is on this share", list, alone, foreignProduct},
		{"product_details", question, "Types, currencies and ISINs are the list's", list, alone, productDetails},
		{"standard_size", question, "Standard sizes are the list's", list, alone, standardSize},

		{"duplicate", question, "The action is entered once", terms, withArchive, duplicate},
		{"new_underlying", question, "A merger names the share received", snapshot, alone, newUnderlying},
		{"issued", question, "An announcement has its date", terms, alone, issued},
		{"dates", warning, "The dates are in order", terms, alone, dates},
		{"home_market", question, "The home market is open on both days", terms, alone, homeMarket},
		{"overdue", warning, "The result is not overdue", terms, atRelease, overdue},
		{"conflict_copy", question, "The folder has no second copy of a file", 0, alone, conflictCopy},
		{"unread_file", warning, "No file is misnamed", 0, alone, unreadFile},
		{"markdown", warning, "The notice's text appears as written", 0, alone, markdownText},
		{"answers", question, "Each answer names a check", 0, alone, answers},
	}
}

// Names returns the names of all checks.
func Names() []string {
	var names []string
	for _, c := range checks {
		names = append(names, c.Name)
	}
	return names
}
