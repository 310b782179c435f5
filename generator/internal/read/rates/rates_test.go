package rates_test

import (
	"archive/zip"
	"fmt"
	"strings"
	"testing"

	"exday/generator/internal/action"
	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/rates"
)

var forms = map[string]string{
	"history.csv": "Date,USD,CYP,CZK,\n2024-01-30,1.0846,N/A,24.9,\n2024-01-29,1.0823,N/A,24.806,\n",
	"daily.csv":   "Date, USD, CZK, \n29 January 2024, 1.08230, 24.806, \n",
	"remarks.csv": "Date,USD,GBP,CZK,Remark\n2024-01-29,1.0823,0.8532,24.806,checked\n",
	"excel.csv":   "Datum;USD;CZK\r\n29.01.2024;1,0823;24,806\r\n",
	"daily.xml": `<?xml version="1.0" encoding="UTF-8"?>
<gesmes:Envelope xmlns:gesmes="urn:example"><Cube><Cube time='2024-01-29'>
<Cube currency='USD' rate='1.0823'/><Cube currency='CZK' rate='24.806'/></Cube></Cube></gesmes:Envelope>`,
	"history.zip": zipped("eurofxref-hist.csv", "Date,USD,CZK,\n2024-01-29,1.0823,24.806,\n"),
	"by-hand.zip": zipped(
		"ecb/", "",
		"ecb/usd.csv", "Date,USD\n2024-01-29,1.0823\n",
		"__MACOSX/ecb/._usd.csv", "\x00\x05",
		"ecb/czk.xml", `<Cube time="2024-01-29"><Cube currency="CZK" rate="24.806"/></Cube>`),
	"portal.csv": `"DATE","TIME PERIOD","Czech koruna/Euro (EXR.D.CZK.EUR.SP00.A)",` +
		`"US dollar/Euro (EXR.D.USD.EUR.SP00.A)"
"2024-01-28","28 Jan 2024","",""
"2024-01-29","29 Jan 2024","24.806","1.0823"`,
	"short-rows.csv": `"DATE","TIME PERIOD","Koruna (EXR.D.CZK.EUR.SP00.A)","Dollar (EXR.D.USD.EUR.SP00.A)"
"2024-01-27","27 Jan 2024"
"2024-01-28","28 Jan 2024","24.748"
2024-01-29,29 Jan 2024,24.806,1.0823`,
	"api.csv": `KEY,FREQ,CURRENCY,CURRENCY_DENOM,EXR_TYPE,EXR_SUFFIX,TIME_PERIOD,OBS_VALUE,OBS_STATUS,TITLE
EXR.D.CZK.EUR.SP00.A,D,CZK,EUR,SP00,A,2024-01-29,24.806,A,"Koruna, daily"
EXR.D.USD.EUR.SP00.A,D,USD,EUR,SP00,A,2024-01-28,,H,"Dollar, daily"
EXR.D.USD.EUR.SP00.A,D,USD,EUR,SP00,A,2024-01-29,1.0823,A,"Dollar, daily"`,
	"sdmx.csv": `DATAFLOW,FREQ,CURRENCY,CURRENCY_DENOM,EXR_TYPE,EXR_SUFFIX,TIME_PERIOD,OBS_VALUE
ECB:EXR(1.0),D,CZK,EUR,SP00,A,2024-01-29,24.806
ECB:EXR(1.0),D,USD,EUR,SP00,A,2024-01-29,1.0823`,
	"compact.xml": `<CompactData xmlns="http://www.SDMX.org/resources/SDMXML/schemas/v2_0/message"><DataSet>
<Series FREQ="D" CURRENCY="USD" CURRENCY_DENOM="EUR" EXR_TYPE="SP00" EXR_SUFFIX="A">
<Obs TIME_PERIOD="2024-01-28" OBS_VALUE="NaN"/><Obs TIME_PERIOD="2024-01-29" OBS_VALUE="1.0823"/></Series>
<Series FREQ="D" CURRENCY="CZK" CURRENCY_DENOM="EUR" EXR_TYPE="SP00" EXR_SUFFIX="A">
<Obs TIME_PERIOD="2024-01-29" OBS_VALUE="24.806"/></Series></DataSet></CompactData>`,
	"data": `<m:GenericData xmlns:m="http://www.sdmx.org/resources/sdmxml/schemas/v2_1/message"><m:DataSet>` +
		genericSeries("USD", "1.0823") + genericSeries("CZK", "24.806") + `</m:DataSet></m:GenericData>`,
}

func genericSeries(currency, rate string) string {
	return `<g:Series><g:SeriesKey><g:Value id="FREQ" value="D"/><g:Value id="CURRENCY" value="` + currency + `"/>
<g:Value id="CURRENCY_DENOM" value="EUR"/><g:Value id="EXR_TYPE" value="SP00"/>
<g:Value id="EXR_SUFFIX" value="A"/></g:SeriesKey>
<g:Obs><g:ObsDimension value="2024-01-29"/><g:ObsValue value="` + rate + `"/>
<g:Attributes><g:Value id="OBS_STATUS" value="A"/></g:Attributes></g:Obs></g:Series>`
}

// zipped returns an archive of names and their contents.
func zipped(files ...string) string {
	var data strings.Builder
	archive := zip.NewWriter(&data)
	for i := 0; i < len(files); i += 2 {
		w, _ := archive.Create(files[i])
		_, _ = w.Write([]byte(files[i+1]))
	}
	_ = archive.Close()
	return data.String()
}

func TestEveryFormGivesTheDaysRates(t *testing.T) {
	var (
		together rates.Table
		problems problem.List
	)
	for name, data := range forms {
		var table rates.Table
		table.Read(st.File(name, data), &problems)
		together.Read(st.File(name, data), &problems)
		pair, _ := table.Pair("USD", "CZK", 2024_01_29)
		_, hasNeighbour := table.Rate("USD", 2024_01_28)
		_, hasNA := table.Rate("CYP", 2024_01_29)
		isRight := pair.Paid == "1.0823" && pair.Share == "24.806"
		if !isRight || hasNeighbour || hasNA {
			t.Errorf("%s: got %+v; the day before: %v; N/A: %v", name, pair, hasNeighbour, hasNA)
		}
	}
	if problems.Errors() > 0 {
		t.Error(&problems)
	}
}

func TestRecognize(t *testing.T) {
	for name, data := range forms {
		if !rates.Recognize(st.File("download", data)) {
			t.Errorf("%s is not recognized", name)
		}
	}
	for _, data := range []string{
		"", "Date,Product,Typ,Strike\n2024-01-29,MUS,C,40\n", "Datum;Typ\n", "Date,Product,EUR,USD\n",
		`{"data":{}}`,
		"<html><table><tr><td>Product",
		zipped("export.csv", "product,strike\n"), zipped("[Content_Types].xml", "<Types/>"),
	} {
		if rates.Recognize(st.File("eurofxref.csv", data)) {
			t.Errorf("%q is taken for rates", data)
		}
	}
}

func TestLatestIsTheLastDayWithARate(t *testing.T) {
	var table rates.Table
	if table.Latest() != 0 {
		t.Error("an empty table has a latest day")
	}
	const unsorted = "Date,USD\n2024-01-26,1.0871\n2024-01-30,N/A\n2024-01-29,1.0823\n2024-01-25,1.0893\n"
	table.Read(st.File("r.csv", unsorted), &problem.List{})
	if got := table.Latest(); got != 2024_01_29 {
		t.Errorf("got %s", got)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ name, data, want string }{
		{"b.csv", "Date,USD\n2024-01-29,1.0832\n", "b.csv:2: USD on 2024-01-29 is 1.0832 here, but 1.0823 at a.csv:3"},
		{"b.csv", "Date,USD,GBP,\n2024-01-26,1.08", "b.csv:2: the row has 2 cells"},
		{"b.csv", forms["short-rows.csv"] + "\n2024-01-30,30 Jan 2024,24.8", "b.csv:5: the row has 3 cells"},
		{"b.csv", forms["short-rows.csv"] + "\n2024-01-30,30 Jan 2024,\"24.8", "b.csv:5: a quotation mark opens"},
		{"b.csv", "Date,USD\n<<<<<<< HEAD\n=======\n>>>>>>> main\n", "b.csv:2: this line is a marker of an unresolved"},
		{"b.xml", "<Cube>\n<<<<<<< HEAD\n</Cube>", "b.xml:2: this line is a marker of an unresolved"},
		{"b.csv", "Date,USD,USD\n2024-01-26,1.08,1.09\n", "b.csv:2: USD on 2024-01-26 is 1.09 here, but 1.08 at"},
		{"b.xml", `<Cube time="2024-01-26"><Cube currency="USD"/></Cube>`, `b.xml:1: "" is not a rate for USD`},
		{"b.csv", "Date,USD\n2024-01-26,0\n", `b.csv:2: "0" is not a rate for USD`},
		{"b.csv", "Date;CZK\n2024-01-26;24.806\n", `b.csv:2: "24.806" is ambiguous`},
		{"b.csv", "Date,USD\n01/02/2024,1.08\n", `b.csv:2: "01/02/2024" is ambiguous`},
		{"b.csv", "Date,USD,GBP,CZK\n2024-01-26,\"1,0871\",0.85368,24.748\n", `b.csv:2: "24.748" is ambiguous`},
		{"b.csv", "Date,CZK\n2024-01-26,\"24,748\"\n", `b.csv:2: "24,748" is ambiguous`},
		{"b.csv", "", "b.csv:1: there is no heading"},
		{"b.xml", forms["daily.xml"][:150], "b.xml:3: the XML is damaged"},
		{
			"b.csv", "DATE,TIME PERIOD,Dollar (EXR.M.USD.EUR.SP00.A)\n2024-01-31,2024Jan,1.0905\n",
			`b.csv:1: the series "EXR.M.USD.EUR.SP00.A" is not a daily`,
		},
		{
			"b.csv", strings.ReplaceAll(forms["api.csv"], "USD.EUR", "USD.GBP"),
			`b.csv:4: the series "EXR.D.USD.GBP.SP00.A" is not a daily`,
		},
		{"b.csv", "TIME_PERIOD,OBS_VALUE\n2024-01-26,1.0871\n", "b.csv:1: no column KEY"},
		{
			"b.xml", strings.ReplaceAll(forms["compact.xml"], "SP00", "EN00"),
			`b.xml:3: the series "EXR.D.USD.EUR.EN00.A" is not a daily`,
		},
		{"b.zip", zipped("e.csv", "Date,USD\n2024-01-29,1.0832\n"), "b.zip/e.csv:2: USD on 2024-01-29 is 1.0832 here"},
		{"b.zip", forms["history.zip"][:90], "b.zip:1: the archive is damaged"},
		{"b.zip", zipped(".DS_Store", "x"), "the archive is empty"},
		{"b.zip", zipped("e.csv", strings.Repeat("\n", rates.MaxSize+1)), "more than the limit of 100 files or 32 MiB"},
		{"b.csv", zipped("[Content_Types].xml", "<Types/>"), "this is a workbook"},
		{"b.csv", `{"header":{}}`, "this is JSON"},
		{"b.zip", "<!DOCTYPE html><p>Not found", "this is a web page"},
		{"b.xml", strings.Repeat("<a>", 100), "nested deeper than the limit"},
	} {
		var (
			table    rates.Table
			problems problem.List
		)
		table.Read(st.File("a.csv", forms["history.csv"]), &problems)
		table.Read(st.File(c.name, c.data), &problems)
		st.Contains(t, problems.String(), c.want)
	}
}

func TestMergeReturnsTheNewRatesAsAFileThatReadsBack(t *testing.T) {
	var (
		known, given, again rates.Table
		problems            problem.List
	)
	known.Read(st.File("a.csv", "Date,USD,CZK\n2024-01-29,1.0823,N/A\n2024-01-26,1.0871,24.748\n"), &problems)
	given.Read(st.File("b.csv", forms["history.csv"]+"2024-01-26,1.0871,N/A,24.748,\n"), &problems)
	added := known.Merge(&given, &problems).CSV()
	if want := "Date,CZK,USD\n2024-01-30,24.9,1.0846\n2024-01-29,24.806,\n"; added != want {
		t.Errorf("got %q, want %q", added, want)
	}
	again.Read(st.File("c.csv", added), &problems)
	for _, table := range []*rates.Table{&known, &again} {
		if rate, _ := table.Rate("CZK", 2024_01_29); rate != "24.806" || problems.Errors() > 0 {
			t.Errorf("got %q\n%s", rate, &problems)
		}
	}
}

// history returns the ECB's history with so many days, up to 2024-01-29 or before.
func history(days int) string {
	const allDays = 1000
	csv := "Date,USD,\n"
	for back := allDays - days; back < allDays; back++ {
		csv += fmt.Sprintf("%s,1.%04d,\n", action.Date(2024_01_29).AddDays(-back), back)
	}
	return csv
}

func TestEarlierEditionsOfAHistoryAreNotParsed(t *testing.T) {
	var (
		table    rates.Table
		problems problem.List
	)
	table.Read(st.File("latest.zip", zipped("h.csv", history(1000))), &problems)
	for _, edition := range []string{history(999), zipped("h.csv", history(900))} {
		file := st.File("earlier", edition)
		if allocations := testing.AllocsPerRun(1, func() { table.Read(file, &problems) }); allocations > 200 {
			t.Errorf("%v allocations, which is about one for each row", allocations)
		}
	}
	if problems.Errors() > 0 {
		t.Error(&problems)
	}

	// An edition that differs in one digit is no repetition.
	table.Read(st.File("edited.zip", zipped("h.csv", strings.Replace(history(999), "1.0500", "1.0501", 1))), &problems)
	st.Contains(t, problems.String(), "is 1.0501 here, but 1.05 at latest.zip/h.csv:502")
}

func FuzzRead(f *testing.F) {
	for name, data := range forms {
		f.Add(data, strings.HasSuffix(name, ".xml"))
	}
	f.Fuzz(func(t *testing.T, data string, isXML bool) {
		var table rates.Table
		name := "r.csv"
		if isXML {
			name = "r.xml"
		}
		table.Read(st.File(name, data), &problem.List{})
		rates.Recognize(st.File("r", data))
		table.Read(st.File("again", data[len(data)/2:]), &problem.List{})
		if rate, found := table.Rate("USD", 2024_01_29); found && !rate.Decimal().IsPositive() {
			t.Errorf("took %q for a rate", rate)
		}
	})
}
