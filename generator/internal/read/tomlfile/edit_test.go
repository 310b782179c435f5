package tomlfile_test

import (
	"testing"

	"exday/generator/internal/action"
	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/tomlfile"
)

type editCase struct{ before, after string }

func edited(t *testing.T, source string, edit func(*tomlfile.Editor)) string {
	t.Helper()
	editor, err := tomlfile.Edit(st.File("a.toml", source))
	st.Must(t, err)
	edit(editor)
	return string(editor.Bytes())
}

func testEdit(t *testing.T, edit func(*tomlfile.Editor), cases []editCase) {
	t.Helper()
	for _, c := range cases {
		if got := edited(t, c.before, edit); got != c.after {
			t.Errorf("%q\n became %q\n   want %q", c.before, got, c.after)
		}
	}
}

func TestSetAtTheTopLevelLeavesTheRestAlone(t *testing.T) {
	testEdit(t, func(e *tomlfile.Editor) { e.Set("", "price", "48.62") }, []editCase{
		{"a = 1\n# price = \"\"     # help\n\n[t]\n", "a = 1\nprice = 48.62    # help\n\n[t]\n"},
		{"Price   =  \"50,00\"  # old\n[t]\nprice = 3\n", "Price   =  48.62    # old\n[t]\nprice = 3\n"},
		{
			"\uFEFFa = 1\r\n# price = 47 was Friday's\r\n\r\n[t]\r\nprice = 3",
			"\uFEFFa = 1\r\nprice = 48.62\r\n# price = 47 was Friday's\r\n\r\n[t]\r\nprice = 3\r\n",
		},
		{"a = '''\n# price = \"\"\n[x]\n'''\n[t]\n", "a = '''\n# price = \"\"\n[x]\n'''\nprice = 48.62\n[t]\n"},
		{"[t]\n# price = \"\"\n", "price = 48.62\n[t]\n# price = \"\"\n"},
		{"name = \"M\xFCller\"\n", "name = \"Müller\"\nprice = 48.62\n"},
		{"\"pr\\u0069ce\"\u00a0=\u00a0\"\"\"\n4 7\"\"\"\n", "\"pr\\u0069ce\"\u00a0=\u00a048.62\n"},
	})
}

func TestSetWritesInTheFormOfTheTable(t *testing.T) {
	testEdit(t, func(e *tomlfile.Editor) { e.Set("t", "price", "48.62") }, []editCase{
		{"price = 1\n[ T ] # here\n  a = 1\n\n[u]\n", "price = 1\n[ T ] # here\n  a = 1\n  price = 48.62\n\n[u]\n"},
		{"t = { a = 1 }\n", "t = { a = 1, price = 48.62 }\n"},
		{"t = {price=4_7e-1,a=1}\n", "t = {price=48.62,a=1}\n"},
		{"t = {}\n", "t = { price = 48.62 }\n"},
		{"'T' . a = 1\nb = 2\n", "'T' . a = 1\n'T'.price = 48.62\nb = 2\n"},
		{"[t.inner]\na = 1\n", "[t.inner]\na = 1\n\n[t]\nprice = 48.62\n"},
	})
}

func TestAppend(t *testing.T) {
	testEdit(t, func(e *tomlfile.Editor) { e.Append("updates.2", "n = 2", `en = "a = b"`) }, []editCase{
		{"[Updates.1]\nn = 1\n", "[Updates.1]\nn = 1\n\n[Updates.2]\nn = 2\nen = \"a = b\"\n"},
		{"updates.1.n = 1\n", "updates.1.n = 1\n\n[updates.2]\nn = 2\nen = \"a = b\"\n"},
		{"updates = { 1.n = 1 }\n", "updates = { 1.n = 1, 2 = { n = 2, en = \"a = b\" } }\n"},
	})
}

func TestRemove(t *testing.T) {
	testEdit(t, func(e *tomlfile.Editor) { e.Remove("u.2") }, []editCase{
		{"a = 1\n\n[u.2]\nn = 2 # two\n\n# Next\n[v]\n", "a = 1\n\n# Next\n[v]\n"},
		{"u.2.n = 2\nu.20.n = 20\n", "u.20.n = 20\n"},
		{"u = { 1 = 1, 2 = { n = 2 }, 3 = 3 }\n", "u = { 1 = 1, 3 = 3 }\n"},
		{"u = { 1 = 1, 2 = 2 }\n", "u = { 1 = 1 }\n"},
	})
}

func TestRename(t *testing.T) {
	testEdit(t, func(e *tomlfile.Editor) { e.Rename("u.2", "c.1") }, []editCase{
		{"[u.2] # mine\nn = 2 # two\n[v]\n", "[c.1] # mine\nn = 2 # two\n[v]\n"},
		{"u.2 = { n = 2 }\na = 1\n", "a = 1\n\n[c.1]\nn = 2\n"},
		{"c = {}\n[u.2]\nn = 2\n", "c = { 1 = { n = 2 } }\n"},
		{"c.1.n = 1\n[u.2]\nn = 2\n", "c.1.n = 1\n[u.2]\nn = 2\n"},
	})
}

func TestEditRefusesWhatIsNotTOML(t *testing.T) {
	_, err := tomlfile.Edit(st.File("a.toml", "a = 1\nb = {\n"))
	if err == nil {
		t.Error("the file was opened")
	}
}

func TestSetFigureKeepsTheMeaningOfOtherNumbers(t *testing.T) {
	for source, amount := range map[string]action.Figure{
		"amount = 1.250":                                                          "1.25",
		"amount = '1.250'\nprice = '47,50'":                                       "1250",
		"amount = '1.250'\nother = '0,50'":                                        "1250",
		"amount = '1.250'\nprice = 47.5":                                          "1.25",
		"amount = '1,250'\nprice = '47,50'\nrules = '2.6'":                        "1.25",
		"amount = '1,250'\nprice = '47.50'\nrules = '2,6'":                        "1250",
		"t = { n = 1 }\namount = '''1.250'''\nprice = \"47,500 \"\nother = '1,5'": "1250",
	} {
		for _, price := range []action.Figure{"50", "49.6", "49.625", "0.00000012", "123456789.123456789"} {
			after := edited(t, source, func(e *tomlfile.Editor) { e.SetFigure("", "price", price) })
			var (
				problems            problem.List
				gotAmount, gotPrice action.Figure
			)
			tomlfile.Read(st.File("a.toml", after), &problems, func(top *tomlfile.Table) {
				top.Figure("other")
				gotAmount = top.Figure("amount")
				gotPrice = top.Figure("price")
			})
			if gotAmount != amount || gotPrice != price {
				t.Errorf("%q reads as amount %s and price %s\n%s", after, gotAmount, gotPrice, &problems)
			}
		}
	}
}
