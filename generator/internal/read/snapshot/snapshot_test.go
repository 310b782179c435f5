package snapshot_test

import (
	"fmt"
	"strings"
	"testing"

	"exday/generator/internal/action"
	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/snapshot"
)

func muster() *action.Action {
	return &action.Action{
		LastCumDay: 2025_06_02, ExDate: 2025_06_03,
		Products: []action.Product{
			action.NewProduct("MUS", action.Option, action.EUR), action.NewProduct("MUSF", action.Future, action.EUR),
		},
		Origin: action.Origin{Key: func(...string) problem.Pos { return problem.Pos{Path: "action.toml"} }},
	}
}

const (
	clean = st.Heading +
		"MUS,standard,2026-12-04,C,1200.00,0,100.0000,4.3500,1500\n" +
		"MUSF,standard,2026-12-18,,,0,1000.0000,1.2560,7\n"
	semicolon = "product;expiry;call_put;strike;version;contract_size;settlement_price;open_interest\n"
)

var forms = map[string]string{
	"a future's placeholders": st.Heading +
		"MUS,,2026-12-04,C,1200,0E-8,100,4.35,1500\n" +
		"MUSF,-,2026-12-18,n.a.,0.0,-,1000,1.256,7\n",
	"zeros show no mark": semicolon +
		"MUS;4.12.2026;c;1.200;0.0;100;4,35;1.500\n" +
		"MUSF;18.12.26;0;0.0;0;1.000;1,256;7\n",
	"Swiss grouping": semicolon +
		"MUS;20261204;C;1'200;0;100;4.35;1'500\n" +
		"MUSF;20261218;;;;1’000;1.256;7\n",
	"spaces as grouping": semicolon +
		"MUS;4 Dec 2026;C;1 200,00;0;100;4,35;1\u00a0500\n" +
		"MUSF;18. Dezember 2026;;;;1 000;1,256;7\n",
	"day first": semicolon +
		"MUS;04/12/2026;C;1200;0;100;4.35;1500\n" +
		"MUSF;18/12/2026;;;;1000;1.256;7\n",
	"month first": semicolon +
		"MUS;12/4/2026 0:00;C;1200;0;100;4.35;1500\n" +
		"MUSF;12/18/2026 0:00;;;;1000;1.256;7\n",
	"trailing separators": st.Heading +
		"MUS,,2026-12-04,C,1200,0,100,4.35,1500,\n" +
		"MUSF,,2026-12-18,,,,1000,1.256,7,,\n",
	"an index and both ids": ",ProductID,Product,ContractDate,ExpirationDate,CallPut,Strike (EUR)," +
		"GenerationNr,VersionNr,ContractSize,dSettle,OpenInterest\n" +
		"0,77,MUS,202612,2026-12-04,Call,1200,8,0,100,4.35,1500\n" +
		"1,78,MUSF,202612,2026-12-18,,,8,0,1000,1.256,7\n",
}

func TestEveryFormGivesTheCleanResult(t *testing.T) {
	for name, data := range forms {
		var problems problem.List
		series := snapshot.Read(st.File("s.csv", data), muster(), snapshot.Conventions{}, &problems)
		if got := string(snapshot.CSV(muster(), series)); got != clean || problems.String() != "" {
			t.Errorf("%s:\n%s%s", name, got, &problems)
		}
	}
}

func TestConventionsSettleButDoNotOverrule(t *testing.T) {
	const open = semicolon + "MUS;03/12/2026;C;1.200;0;100;;\nMUSF;03/12/2026;;;0;100;;0\n"
	for _, c := range []struct{ keys, series, want string }{
		{"decimal_mark = \"Comma\"\ndate_order = \"day first\"", open, "2026-12-03 1200.00"},
		{"decimal_mark = \"point\"\ndate_order = \"month_first\"", open, "2026-03-12 1.20"},
		{
			"decimal_mark = \"comma\"\ndate_order = \"day_first\"", open + "MUS;12/18/2026;C;2.50;0;100;;\n",
			"2026-03-12 1.20",
		},
	} {
		row := st.Rows(t,
			st.MustBuild(t, st.Action(st.Terms+"[snapshot]\n"+c.keys, c.series))["actions/a/adjustments.csv"])[0]
		if got := row["expiry"] + " " + row["old_strike"]; got != c.want {
			t.Errorf("%s: got %s, want %s", c.keys, got, c.want)
		}
	}
}

// What is read without an error must be read the same from its clean form.
func FuzzRead(f *testing.F) {
	for _, data := range forms {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data string) {
		var problems problem.List
		series := snapshot.Read(st.File("s.csv", data), muster(), snapshot.Conventions{}, &problems)
		if problems.Errors() > 0 {
			return
		}
		first := string(snapshot.CSV(muster(), series))
		again := string(
			snapshot.CSV(muster(), snapshot.Read(st.File("s.csv", first), muster(), snapshot.Conventions{}, &problems)))
		if first != again || !strings.HasPrefix(first, "product,") {
			t.Errorf("first:\n%sagain:\n%s%s", first, again, &problems)
		}
	})
}

// What a stored file has under a heading that only later came to mean something
// must neither stop it nor change a figure.
func TestAStoredFileGivesItsDayAndNothingElseChanges(t *testing.T) {
	for _, c := range []struct {
		headings, option, future string
		want                     action.Date
	}{
		{headings: "trade_date", option: "2025-05-30", future: "2025-05-30", want: 2025_05_30},
		{headings: "Business Date,Handelstag", option: "2.6.2025 18:00,x", future: "2.6.2025,x", want: 2025_06_02},
		{headings: "trade_date", option: "yesterday", future: "#N/A"},
		{headings: "trade_date", option: "02/06/2025", future: "02/06/2025"},
		{headings: "trade_date", option: "30/05/2025", future: "05/30/2025", want: 2025_05_30},
		{
			headings: "Date,Vers. num.,Contract Type,Flex,Contract Date",
			option:   "2025-05-30,3,FLEXIBLE,Y,1",
			future:   "2025-05-30,3,FLEXIBLE,Y,1",
		},
	} {
		data := strings.NewReplacer("interest\n", "interest,"+c.headings+"\n", "1500\n", "1500,"+c.option+"\n", "7\n",
			"7,"+c.future+"\n").Replace(clean)
		var problems problem.List
		series := snapshot.Read(st.File("s.csv", "Product,Trade date,Expiry\n"+data), muster(),
			snapshot.Conventions{}, &problems)
		for i := range series {
			if series[i].TradeDate != c.want {
				t.Errorf("%sthe day is %s, want %s", data, series[i].TradeDate, c.want)
			}
			series[i].TradeDate = 0
		}
		if got := string(snapshot.CSV(muster(), series)); got != clean || problems.String() != "" {
			t.Errorf("%s%s%s", data, got, &problems)
		}
	}
}

func TestAProductThatEndedEarlierNeedsNoRowsOrColumns(t *testing.T) {
	a := muster()
	a.Product("MUSF").Ends, a.Product("MUSF").LastTradingDay = true, 2025_05_16
	const onlyOptions = "product,expiry,call_put,strike,version,contract_size\nMUS,2026-12,C,48,0,100\n"
	var problems problem.List
	if series := snapshot.Read(st.File("s.csv", onlyOptions), a, snapshot.Conventions{}, &problems); len(series) != 1 {
		t.Errorf("got %v", series)
	}
	st.Lacks(t, problems.String(), "s.csv")
}

func TestAMergeConflictIsNamedInPlaceOfItsSymptoms(t *testing.T) {
	const conflict = "<<<<<<< HEAD\nMUS,,2026-12,P,5,0,100,1,1\n=======\nMUS,,2026-12,P,5,0,100,2,1\n>>>>>>> main\n"
	var problems problem.List
	snapshot.Read(st.File("s.csv", clean+conflict), muster(), snapshot.Conventions{}, &problems)
	st.Contains(t, problems.String(), "s.csv:4: this line is a marker of an unresolved merge conflict")
	if problems.Errors() != 1 {
		t.Errorf("more is said:\n%s", &problems)
	}

	// Above the heading, any line is a title.
	var ofTitles problem.List
	snapshot.Read(st.File("s.csv", "<<<<<<< a\n=======\n>>>>>>> b\n"+clean), muster(), snapshot.Conventions{},
		&ofTitles)
	st.Lacks(t, ofTitles.String(), "s.csv")
}

// BenchmarkRead reads a snapshot as import writes it.
func BenchmarkRead(b *testing.B) {
	var data strings.Builder
	data.WriteString(st.Heading)
	for month := 1; month <= 10; month++ {
		for _, right := range []string{"C", "P"} {
			for strike := 20; strike < 60; strike++ {
				fmt.Fprintf(&data, "MUS,standard,2026-%02d-18,%s,%d.50,0,100.0000,%d.%02d00,%d\n",
					month, right, strike, strike/7, strike, strike*month)
			}
		}
	}
	data.WriteString("MUSF,standard,2026-12-18,,,0,1000.0000,1.2560,7\n")
	file := st.File("s.csv", data.String())
	a := muster()
	for b.Loop() {
		var problems problem.List
		if series := snapshot.Read(file, a, snapshot.Conventions{}, &problems); len(series) != 801 {
			b.Fatal(&problems)
		}
	}
}
