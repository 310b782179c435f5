package xmlwalk_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/read/xmlwalk"
)

// outline names each element with its id and line. It reads the text of <t>, and skips <skip>.
func outline(w *xmlwalk.Walker) string {
	var seen []string
	err := w.Walk(func(e xmlwalk.Element) error {
		switch e.Name {
		case "skip":
			return w.Skip()
		case "t":
			var content []byte
			err := w.Text(&content, nil)
			seen = append(seen, string(content))
			return err
		}
		seen = append(seen, fmt.Sprint(e.Name, e.Attr("id"), "@", w.Line()))
		return nil
	})
	if err != nil {
		return err.Error()
	}
	return strings.Join(seen, " ")
}

func TestWalk(t *testing.T) {
	const wide = `<?xml version="1.0" encoding="UTF-16"?><t>ö</t>`
	inUTF16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(wide)
	st.Must(t, err)
	for document, want := range map[string]string{
		"<x:a r:id='7'>\n<skip><b/></skip><t>1<i>2</i><![CDATA[<]]></t><c/></x:a>": "a7@1 12< c@2",

		"<?xml version='1.0' encoding='ISO-8859-1'?><t>\xF6</t>": "ö",
		"<?xml version='1.1'?><t>a</t>\r\n\x00\x00":              "a",
		inUTF16:                            "ö",
		wide:                               "ö",
		"":                                 "it is cut off",
		"<a><b/>":                          "it is cut off",
		"<a><b></a>":                       "</a> closes nothing that is open",
		strings.Repeat("<a>", 33):          "the XML is nested deeper than the limit of 32 levels",
		"<a>" + strings.Repeat("1", 2<<20): "the XML is past the limit of 1 MiB per value",
	} {
		if got := outline(xmlwalk.New(strings.NewReader(document))); got != want {
			t.Errorf("%.80q gives %q, want %q", document, got, want)
		}
	}
	if got := outline(xmlwalk.OfText("<?xml version='1.0' encoding='ISO-8859-1'?><t>ö</t>")); got != "ö" {
		t.Errorf("decoded text was decoded again: %q", got)
	}
}
