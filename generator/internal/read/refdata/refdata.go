// Package refdata decodes the answers of Eurex's reference data API, for exports
// and for the product list alike.
//
// An answer is JSON with lists under data.NAME.data. A file may hold several
// answers, in a row or in an array. The records are streamed, since a list of the
// whole exchange's contracts has hundreds of megabytes.
package refdata

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
)

// List is the answer to one query, or one page of that answer.
type List struct {
	Name   string // the query's, or its alias
	Number int    // in the file, from 1
	Line   int

	// The rest is known only at the end of the list.
	Answered     bool // the list is not null
	Date         string
	HasNextPage  *bool // nil if the answer does not say
	PageInfoLine int
}

// Visitor is shown each list, its records, and the list again at its end.
type Visitor interface {
	StartList(List)
	Record(Record) error
	EndList(List) error
}

// Read shows the answers in a file of at most limit bytes to the visitor.
func Read(file text.File, limit int64, visitor Visitor) error {
	if err := checkLimits(file, limit); err != nil {
		return err
	}
	opened, _, err := file.Open(limit)
	if err != nil {
		return err
	}
	defer opened.Close()
	lines := &lineCounter{reader: text.Stream(opened)}
	d := &decoder{Decoder: json.NewDecoder(lines), lines: lines, path: file.Path, visitor: visitor}

	err = d.readFile()
	if _, isProblem := errors.AsType[problem.Problem](err); err != nil && !isProblem {
		return problem.At(d.pos(), "the JSON is damaged or cut off (%.200v); download it again", err)
	}
	return err
}

// decoder is the state of one file.
type decoder struct {
	*json.Decoder
	lines   *lineCounter
	path    string
	visitor Visitor
	list    List // the present one
}

func (d *decoder) pos() problem.Pos {
	return problem.Pos{Path: d.path, Line: d.lines.lineAt(d.InputOffset())}
}

func (d *decoder) readFile() error {
	readAnswer := func() error { return d.readValue(d.readAnswerMember, nil) }
	for d.More() {
		if err := d.readValue(d.readAnswerMember, readAnswer); err != nil {
			return err
		}
	}
	// More also stops at a stray closing bracket.
	if _, err := d.Token(); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// readValue reads null, or an object through readMember, or an array through
// readElement. Either may be nil, if such a value is not to be expected.
func (d *decoder) readValue(readMember func(name string) error, readElement func() error) error {
	token, err := d.Token()
	var readNext func() error
	switch {
	case err != nil || token == nil:
		return err
	case token == json.Delim('[') && readElement != nil:
		readNext = readElement
	case token == json.Delim('{') && readMember != nil:
		readNext = func() error {
			key, err := d.Token()
			if err != nil {
				return err
			}
			name, _ := key.(string)
			return readMember(name)
		}
	default:
		return problem.At(d.pos(),
			"this is not the shape of the reference data, data.NAME.data[]; save the whole answer to the query")
	}
	for d.More() {
		if err := readNext(); err != nil {
			return err
		}
	}
	_, err = d.Token() // the closing bracket
	return err
}

func (d *decoder) readAnswerMember(name string) error {
	if strings.EqualFold(name, "data") {
		return d.readValue(d.readList, nil)
	}
	return d.skipMember(name)
}

// skipMember passes over a value, unless it reports errors.
func (d *decoder) skipMember(name string) error {
	var value json.RawMessage
	if err := d.Decode(&value); err != nil {
		return err
	}
	if strings.EqualFold(name, "errors") && bytes.ContainsAny(value, `{"`) {
		oneLine := strings.Join(strings.Fields(string(value)), " ")
		return problem.At(d.pos(),
			"the API reported errors, so the list may be incomplete (%.200s); run the query again", oneLine)
	}
	return nil
}

func (d *decoder) readList(name string) error {
	if name == "__typename" || name == "errors" {
		return d.skipMember(name)
	}
	d.list = List{Name: name, Number: d.list.Number + 1, Line: d.pos().Line}
	if d.list.Number > MaxLists {
		return problem.At(d.pos(),
			"the file has more than the limit of %d lists; check that this is the right file", MaxLists)
	}
	d.visitor.StartList(d.list)
	if err := d.readValue(d.readListMember, nil); err != nil {
		return err
	}
	return d.visitor.EndList(d.list)
}

func (d *decoder) readListMember(name string) error {
	switch strings.ToLower(name) {
	case "data":
		d.list.Answered = true
		return d.readValue(nil, d.readRecord)
	case "date":
		var date json.RawMessage
		err := d.Decode(&date)
		d.list.Date = valueOf(date).Text
		return err
	case "pageinfo":
		var info struct{ HasNextPage *bool }
		err := d.Decode(&info)
		d.list.HasNextPage, d.list.PageInfoLine = info.HasNextPage, d.pos().Line
		return err
	}
	return d.skipMember(name)
}

func (d *decoder) readRecord() error {
	var raw json.RawMessage
	if err := d.Decode(&raw); err != nil {
		return err
	}
	line := d.lines.lineAt(d.InputOffset() - int64(len(raw)))
	return d.visitor.Record(Record{Pos: problem.Pos{Path: d.path, Line: line}, raw: raw})
}
