package download_test

import (
	"bytes"
	"html"
	"io"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

// backOffice is a member who takes both scripts from the served guide.
type backOffice struct {
	*testing.T
	served         atomic.Pointer[st.Files]
	address, store string
	poll, book     string // the scripts
}

func newBackOffice(t *testing.T, content st.Files) *backOffice {
	t.Helper()
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("the guide's scripts need python3")
	}
	office := &backOffice{T: t, store: t.TempDir()}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		http.FileServerFS(office.served.Load().FS()).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	office.address = server.URL
	office.publish(content)

	scripts := office.scriptsOn("/en/pages/downloads.html")
	if len(scripts) != 2 || !slices.Equal(scripts, office.scriptsOn("/pages/downloads.html")) {
		t.Fatalf("the guide has %d scripts, or not the same ones in both languages", len(scripts))
	}
	office.poll, office.book = scripts[0], scripts[1]
	return office
}

func (o *backOffice) publish(content st.Files) {
	site := st.MustBuild(o, content)
	o.served.Store(&site)
}

var pythonBlock = regexp.MustCompile(`(?s)<code class="language-python">(.*?)</code>`)

func (o *backOffice) scriptsOn(path string) []string {
	response, err := http.Get(o.address + path)
	st.Must(o, err)
	page, err := io.ReadAll(response.Body)
	st.Must(o, err)
	st.Must(o, response.Body.Close())
	var scripts []string
	for _, block := range pythonBlock.FindAllSubmatch(page, -1) {
		scripts = append(scripts, html.UnescapeString(string(block[1])))
	}
	return scripts
}

// books polls, books the positions for the given ex-days, and expects these lines
// with the columns of bookedColumns. It returns what the script said on failing.
func (o *backOffice) books(positions string, days []string, want ...string) (failure string) {
	o.Helper()
	if said, err := exec.Command("python3", "-c", o.poll, o.address, o.store).CombinedOutput(); err != nil {
		o.Fatalf("poll.py: %v\n%s", err, said)
	}
	// As a spreadsheet saves it.
	saved := "\uFEFF" + strings.ReplaceAll(positionsHeading+positions, "\n", "\r\n")
	file := filepath.Join(st.Files{"positions.csv": saved}.Write(o, o.TempDir()), "positions.csv")

	var stderr bytes.Buffer
	command := exec.Command("python3", append([]string{"-c", o.book, o.store, file}, days...)...)
	command.Stderr = &stderr
	output, err := command.Output()
	if (err != nil) != (stderr.Len() > 0) || len(output) == 0 {
		o.Fatalf("book.py: %v\n%s", err, &stderr)
	}
	var got []string
	for _, row := range st.Rows(o, string(output)) {
		var cells []string
		for column := range strings.FieldsSeq(bookedColumns) {
			cells = append(cells, row[column])
		}
		got = append(got, strings.Join(cells, "|"))
	}
	if !slices.Equal(got, want) {
		o.Errorf("booked:\n%s\nwant:\n%s\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"), &stderr)
	}
	return stderr.String()
}

const (
	positionsHeading = "account,product,kind,expiry,call_put,strike,version,series_id,size,quantity\n"
	bookedColumns    = "account action_id revision product strike version size changes cash problem"
)

func head(isin, currency, exDate string) string {
	return "company = \"Muster AG\"\nisin = \"" + isin + "\"\ncurrency = \"" + currency + "\"\n" +
		"issued = 2026-04-01\nex_date = " + exDate + "\n"
}

// dividend has R = 0.938, and so the size 107 in place of 106.6098… A long
// contract pays its settlement price × (107 × 0.938 − 100) = price × 0.366.
var dividend = st.Action(
	head("XS0000000017", "EUR", "2026-05-05")+"closing_price = 50\n"+st.Dividend+st.Products,
	st.Heading+`MUS,standard,2026-06-19,C,48,0,100,3.20,10
MUS,standard,2026-06-19,P,48,0,100,0.01,10
MUS,flexible,2026-06-19,C,48,0,100,3.10,10
MUSF,standard,2026-06-19,,,0,100,50.05,10
`)

func TestBookingSeveralActionsOfOneDay(t *testing.T) {
	office := newBackOffice(t, dividend.With(
		// R = 0.996 leaves the size 1004, and a long contract pays price × (1004 × 0.996 − 1000) = price × −0.016.
		"actions/pence/action.toml", head("XS0000000025", "GBX", "2026-05-05")+
			"[given_factor]\nfactor = 0.996\nreason = \"Test\"\n[products.PEN]\ntype = \"option\"\n",
		"actions/pence/series.csv", st.Heading+"PEN,standard,2026-06,C,500,0,1000,12.5,1\n",
		"actions/code/action.toml", head("XS0000000033", "EUR", "2026-05-05")+
			"[products.OLD]\ntype = \"option\"\nnew_code = \"NEW\"\n[products.SAME]\ntype = \"future\"\n",
		"actions/code/series.csv", st.Heading+"OLD,,2026-06-19,C,10,0,100,1,1\nSAME,,2026-06-19,,,0,100,10,1\n",
		"actions/out/action.toml", head("XS0000000041", "EUR", "2026-05-05")+
			"[cash_settlement]\n[products.OUT]\ntype = \"option\"\n",
		"actions/out/series.csv", st.Heading+"OUT,,2026-06-19,C,10,0,100,1,1\n",
		"actions/late/action.toml", head("XS0000000058", "EUR", "2026-05-05")+
			"[split]\nold = 1\nnew = 2\n[products.LATE]\ntype = \"option\"\n",
	))
	failure := office.books(`long,MUS,standard,2026-06-19,C,48,0,,100,7
short,MUS,standard,2026-06-19,P,48.000,0,,100,-250
small,MUS,standard,2026-06-19,P,48,0,,100,1
flexible,MUS,flexible,2026-06-19,C,48,0,,100,7
future,MUSF,standard,2026-06,,,,,100,-10
pence,PEN,standard,2026-06-19,C,500,0,,1000,13
code,old ,standard,2026-06-19,C,10,0,,100,1
unchanged,SAME,standard,2026-06-19,,,0,,100,1
elsewhere,XYZ,standard,2026-06-19,C,10,0,,100,1
expired,MUS,standard,2026-04-17,C,48,0,,100,1
closed,OUT,standard,2026-06-19,C,10,0,,100,1
unknown,MUS,standard,2026-06-19,C,49,0,,100,1
twice,MUSF,standard,2026-06-19,,,0,,106.6098,1
late,LATE,standard,2026-06-19,C,10,0,,100,1
german,MUS,standard,19.06.2026,C,48,0,,100,1
`, []string{"2026-05-05"},
		"long|a|2|MUS|45.02|1|107.0000|figures|-8.20|", // 7 × 1.1712; the rounded 1.17 would give 8.19
		"short|a|2|MUS|45.02|1|107.0000|figures|0.92|", // 250 × 0.00366 = 0.915
		"small|a|2|MUS|45.02|1|107.0000|figures|0.00|",
		"flexible|a|2|MUS|45.0240|1|107.0000|figures|-7.94|", // 7 × 1.1346
		"future|a|2|MUSF||0|106.6098|figures||",
		"pence|pence|2|PEN|498|1|1004.0000|figures|3|", // 13 × 0.2
		"code|code|2|NEW|10.00|0|100.0000|code||",
		"closed|out|2|OUT|10.00|0|100.0000|ends||",
		"unknown|||MUS|49|0|100|||0 series match",
		"twice|||MUSF||0|106.6098|||the series has the size 100.0000",
		"late|||LATE|10|0|100|||the result is not published yet",
		"german|||MUS|48|0|100|||expiry is not YYYY-MM-DD or YYYY-MM",
	)
	st.Contains(t, failure, "could not be booked: 4")
}

func TestBookingTwoActionsInARow(t *testing.T) {
	// The folder's name comes first in the alphabet, and its ex-day second.
	office := newBackOffice(t, dividend.With(
		"actions/0-split/action.toml", head("XS0000000017", "EUR", "2026-05-07")+
			"[split]\nold = 2\nnew = 3\n[products.MUS]\ntype = \"option\"\nnew_code = \"MUS1\"\n",
		"actions/0-split/series.csv", st.Heading+"MUS,standard,2026-06-19,C,45.02,1,107,3.00,10\n",
	))
	const position = "long,MUS,standard,2026-06-19,C,48,0,,100,100\n"
	const first = "long|a|2|MUS|45.02|1|107.0000|figures|-117.12|"
	// 107 / 0.66666667 = 160.4999…, so the holder receives 100 × 3.00 × (107 − 160 × 0.66666667).
	const second = "long|0-split|2|MUS1|30.01|2|160.0000|figures code|100.00|"
	failure := office.books(position, []string{"2026-05-05", "2026-05-08"}, first, second)
	failure += office.books(position, []string{"2026-05-05"}, first)
	if failure != "" {
		t.Error(failure)
	}
}

func TestBookingACorrectionAndAWithdrawal(t *testing.T) {
	const position = "long,MUS,standard,2026-06-19,C,48,0,,100,100\n"
	day := []string{"2026-05-05"}
	office := newBackOffice(t, dividend)
	office.books(position, day, "long|a|2|MUS|45.02|1|107.0000|figures|-117.12|")

	// R = 0.92 gives 109 shares, and 3.20 × (109 × 0.92 − 100) = 0.896 per contract.
	published := *office.served.Load()
	terms := strings.Replace(dividend["actions/a/action.toml"], "3.10", "4.00", 1) +
		"[corrections.1]\ndate = 2026-05-06\nen = \"The dividend is 4.00.\"\n"
	corrected := dividend.With(
		"actions/a/action.toml", terms,
		"actions/a/revisions/2/action.json", published["actions/a/action.json"],
		"actions/a/revisions/2/adjustments.csv", published["actions/a/adjustments.csv"],
	)
	office.publish(corrected)
	office.books(position, day, "long|a|3|MUS|44.16|1|109.0000|figures|-89.60|")

	office.publish(corrected.With("actions/a/action.toml", "withdrawn = 2026-05-07\n"+terms))
	office.books(position, day)
}
