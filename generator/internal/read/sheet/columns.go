package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Column is one of the things that a row says about a series.
type Column int

// The columns, in the order of series.csv.
const (
	Product Column = iota
	Kind
	Expiry
	CallPut
	Strike
	Version
	ContractSize
	SettlementPrice
	OpenInterest
	SeriesID
	TradeDate
	InterestDate   // the day of the open interest, which only exports have
	AdjustmentDate // the day of the last adjustment, which only exports have
	ColumnCount
)

var columnNames = [ColumnCount]string{
	"product", "kind", "expiry", "call_put", "strike", "version", "contract_size", "settlement_price",
	"open_interest", "series_id", "trade_date", "open_interest_date", "adjustment_date",
}

func (c Column) String() string { return columnNames[c] }

// NumberColumns are the columns that hold figures.
var NumberColumns = []Column{Strike, Version, ContractSize, SettlementPrice, OpenInterest}

// Rank orders the names of one column. The lowest in a heading counts.
type Rank int

// The ranks of SnapshotNames. A fallback can mean something else beside a proper
// name: the reference data has both Product (QIA) and ProductID (a number).
const (
	Proper   Rank = 10
	Fallback Rank = 20
)

// Meaning is what a name in a heading stands for.
type Meaning struct {
	Column Column
	Rank   Rank
}

// Names has the meaning of each name, as PlainName leaves it.
type Names map[string]Meaning

// Spellings has the names of each column, with spaces between them.
type Spellings [ColumnCount]string

// With adds names of one rank, and returns n.
func (n Names) With(rank Rank, spellings Spellings) Names {
	for c, names := range spellings {
		for name := range strings.FieldsSeq(names) {
			n[name] = Meaning{Column: Column(c), Rank: rank}
		}
	}
	return n
}

// SnapshotNames are the headings of a stored series.csv. A further name could
// change how a published action is read, so it goes into exportfile/headings.go.
// A generation number is deliberately not a version.
var SnapshotNames = Names{}.With(Proper, Spellings{
	Product: "product productcode productsymbol produkt produktcode produktkuerzel",
	Kind:    "kind serieskind seriestype art serienart serientyp",
	Expiry: "expiry expirydate expiration expirationdate verfall verfalltag verfallstag verfalldatum verfallsdatum " +
		"verfalltermin verfallstermin",
	CallPut:      "callput putcall callorput putorcall callputflag calloderput cp",
	Strike:       "strike strikeprice exerciseprice basispreis ausuebungspreis",
	Version:      "version versionnr versionno versionnumber versionsnummer versionsnr",
	ContractSize: "contractsize kontraktgroesse kontraktgrosse",
	SettlementPrice: "settlementprice dailysettlementprice dailysettlemprice dsettle abrechnungspreis " +
		"taeglicherabrechnungspreis settlementpreis",
	OpenInterest: "openinterest offenepositionen offenekontrakte oi",
	SeriesID:     "seriesid serienid",
	TradeDate: "tradedate tradeday tradingday tradingdate businessdate businessday handelstag handelsdatum " +
		"geschaeftstag",
}).With(Fallback, Spellings{
	Product: "productid produktid symbol kuerzel",
	Expiry: "contractdate maturity maturitydate faelligkeit expirymonth contractmonth verfallmonat verfallsmonat " +
		"kontraktmonat",
	CallPut:         "optiontype optionstyp optionsart type typ",
	ContractSize:    "tradingunit handelseinheit size",
	SettlementPrice: "settlement settle",
	OpenInterest:    "openinterestadj",
	SeriesID:        "contractid kontraktid",
	TradeDate:       "settlementdate",
})

const currencyUnit = `(eur|chf|gbx|usd|€)`

var (
	unitInHeading = regexp.MustCompile(
		`\s*(\(` + currencyUnit + `\)|\[` + currencyUnit + `\]| in ` + currencyUnit + `)$`)
	umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")
)

// PlainName reduces a heading to its lower-case letters and digits, without a currency.
func PlainName(heading string) string {
	const longest = 80
	if len(heading) > longest {
		return ""
	}
	name := strings.ToLower(heading)
	if strings.ContainsAny(name, " ([") {
		name = unitInHeading.ReplaceAllString(name, "")
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, umlauts.Replace(name))
}

// IsHeading tells the heading from a title row, which may name a column or two.
// Days do not count, since titles name them too.
func (n Names) IsHeading(cells []string) bool {
	var found []Column
	for _, cell := range cells {
		meaning, known := n[PlainName(cell)]
		if known && meaning.Column < TradeDate && !slices.Contains(found, meaning.Column) {
			found = append(found, meaning.Column)
		}
	}
	return len(found) >= 3 || len(found) == 2 && slices.Contains(found, SeriesID)
}

// Candidate is a cell of a heading that names a column.
type Candidate struct {
	Index int
	Rank  Rank
}

// Candidates has the candidates for each column, the best first.
type Candidates [ColumnCount][]Candidate

// Candidates returns the cells of a heading that name a column.
func (n Names) Candidates(heading []string) Candidates {
	var all Candidates
	for i, cell := range heading {
		if meaning, known := n[PlainName(cell)]; known {
			all[meaning.Column] = append(all[meaning.Column], Candidate{Index: i, Rank: meaning.Rank})
		}
	}
	for _, found := range all {
		slices.SortStableFunc(found, func(a, b Candidate) int { return int(a.Rank - b.Rank) })
	}
	return all
}
