package action

// Text is what an editor wrote, in one or more languages.
type Text []Translation

// Translation is a text in one language. Lang is empty where the editor named none.
type Translation struct {
	Lang, Text string
}

// In returns the text in lang or, failing that, the first there is.
func (t Text) In(lang string) Translation {
	for _, translation := range t {
		if translation.Lang == lang {
			return translation
		}
	}
	if len(t) == 0 {
		return Translation{}
	}
	return t[0]
}
