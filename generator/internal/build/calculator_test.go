package build_test

import (
	"encoding/json"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/write/download"
)

const onlyFuture = "[products.MUSF]\ntype = \"future\"\n"

func futureOfSize(size string) string { return strings.Replace(st.Future, ",100,", ","+size+",", 1) }

// earlierAction returns the files of a final action on the future, before the plain one.
func earlierAction(exDate, terms, row string) []string {
	folder := "actions/" + exDate + "/"
	head := strings.Replace(st.Head, "2025-06-03", exDate, 1)
	return []string{folder + "action.toml", head + terms, folder + "series.csv", st.Heading + row}
}

func TestAnInheritedSizeIsNoStandardSize(t *testing.T) {
	const fourForOne = "[split]\nold = 1\nnew = 4\n"
	var (
		dividend     = st.Head + st.Dividend + onlyFuture
		at400        = st.Action(dividend, st.Heading+futureOfSize("400"))
		split        = earlierAction("2025-03-04", fourForOne+onlyFuture, st.Future)
		withOptions  = st.Heading + st.Option + "MUS,,2026-12,C,12,1,400,,\n"
		dividendType = strings.Replace(st.Terms, `"future"`, `"dividend_future"`, 1)
		asOLD        = strings.NewReplacer("MUSF", "OLD").Replace
		withdrawn    = earlierAction("2025-03-04", "withdrawn = 2025-03-04\n"+fourForOne+onlyFuture, st.Future)
		splitAsOLD   = earlierAction("2025-03-04", asOLD(fourForOne+onlyFuture), asOLD(st.Future))
		renamed      = earlierAction("2025-04-01", asOLD(onlyFuture)+`new_code = "MUSF"`, asOLD(futureOfSize("400")))
	)
	for _, c := range []struct {
		name    string
		content st.Files
		want    download.OptionalFigure // the standard size; nothing if it is not known
	}{
		{"nothing speaks against it", at400, "400"},
		{"after a split", at400.With(split...), ""},
		{"stated after a split",
			at400.With(split...).With("actions/a/action.toml", dividend+"standard_size = 100"), "100"},
		{"a split that comes later",
			at400.With(earlierAction("2025-09-02", fourForOne+onlyFuture, st.Future)...), "400"},
		{"a split that was withdrawn",
			at400.With(withdrawn...), "400"},
		{"a new name that left the size alone",
			at400.With(earlierAction("2025-03-04", "new_company = \"B\"\n"+onlyFuture, futureOfSize("400"))...), "400"},
		{"a split, and then a new code", at400.With(splitAsOLD...).With(renamed...), ""},

		{"the options were split", st.Action(st.Terms, withOptions+futureOfSize("400")), ""},
		{"the options were split without it", st.Action(st.Terms, withOptions+st.Future), "100"},
		{"the options were split to its size from another",
			st.Action(st.Terms, strings.Replace(withOptions, ",0,100,", ",0,50,", 1)+futureOfSize("400")), ""},
		{"the options were adjusted and kept their size",
			st.Action(st.Terms, strings.Replace(withOptions, "400", "100", 1)+st.Future), "100"},
		{"a dividend future was split with the options", st.Action(dividendType, withOptions+futureOfSize("4000")), ""},
		{"a dividend future has their size by chance", st.Action(dividendType, withOptions+futureOfSize("400")), "400"},
	} {
		var record download.ActionRecord
		st.Must(t, json.Unmarshal([]byte(st.MustBuild(t, c.content)["actions/a/action.json"]), &record))
		future := record.Products[len(record.Products)-1]
		if future.StandardSize != c.want || future.SizeAssumed != (c.want == "") {
			t.Errorf("%s: got %q (assumed: %t), want %q", c.name, future.StandardSize, future.SizeAssumed, c.want)
		}
	}
}
