package download

import (
	"encoding/json"
	"maps"
	"slices"
)

// These strings are null when they are empty. They differ in their schemas.
type (
	// Optional is a text or an identifier.
	Optional string
	// OptionalFigure is a decimal.
	OptionalFigure string
	// OptionalDate is a day.
	OptionalDate string
)

// MarshalJSON implements json.Marshaler.
func (o Optional) MarshalJSON() ([]byte, error) {
	if o == "" {
		return []byte("null"), nil
	}
	return json.Marshal(string(o))
}

// MarshalJSON implements json.Marshaler.
func (o OptionalFigure) MarshalJSON() ([]byte, error) { return Optional(o).MarshalJSON() }

// MarshalJSON implements json.Marshaler.
func (o OptionalDate) MarshalJSON() ([]byte, error) { return Optional(o).MarshalJSON() }

// Texts has an editor's text by language.
type Texts map[string]string

// In returns the text in a language or, failing that, the first there is.
func (t Texts) In(lang string) string {
	if text, has := t[lang]; has || len(t) == 0 {
		return text
	}
	languages := slices.Sorted(maps.Keys(t))
	return t[languages[0]]
}
