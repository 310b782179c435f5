package refdata

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/notation"
	"exday/generator/internal/read/text"
)

// Record is one element of a list: a contract, a price or a product.
type Record struct {
	problem.Pos
	raw json.RawMessage
}

// Product returns the record's product code, or "". It is much quicker than Fields.
func (r Record) Product() string {
	var brief struct{ Product string }
	if err := json.Unmarshal(r.raw, &brief); err != nil {
		return ""
	}
	return brief.Product
}

// Fields returns the record's values by their names.
func (r Record) Fields() (Fields, error) {
	var fields Fields
	if err := json.Unmarshal(r.raw, &fields); err != nil || fields == nil {
		return nil, problem.At(r.Pos, "%.40s is not a record with fields; save the whole answer to the query", r.raw)
	}
	return fields, nil
}

// Fields are the values of a record.
type Fields map[string]json.RawMessage

// Names returns the names of the fields, sorted.
func (f Fields) Names() []string { return slices.Sorted(maps.Keys(f)) }

// Has reports whether the record has a field, even if its value is null.
func (f Fields) Has(name string) bool { return f[name] != nil }

// Value returns the value of a field, which is empty if the field is null or missing.
func (f Fields) Value(name string) Value { return valueOf(f[name]) }

// Value is a field as a cell of a table would hold it.
type Value struct {
	Text string
	// IsNumber says that the JSON has a number here, so a point in Text is a decimal point.
	IsNumber bool
}

func valueOf(raw json.RawMessage) Value {
	var content string
	if len(raw) == 0 || json.Unmarshal(raw, &content) == nil {
		return Value{Text: text.Normalize(strings.TrimSpace(content))}
	}
	if number, err := notation.ParseNumber(string(raw)); err == nil {
		return Value{Text: string(number.With(notation.Point)), IsNumber: true}
	}
	return Value{Text: string(raw)}
}
