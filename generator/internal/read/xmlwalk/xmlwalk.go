// Package xmlwalk reads XML of any size element by element, within limits.
//
// It is the one XML reader of workbooks and exchange rates. Names count without
// their prefixes, since writers choose those freely. A document that is cut off
// or wrongly nested fails with a Damage, to which the caller adds the remedy.
package xmlwalk

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/net/html/charset"

	"exday/generator/internal/read/text"
)

// The limits of a document.
const (
	MaxNesting = 32
	MaxValue   = text.MaxLine // bytes of one tag, or of one element's text
)

// The errors for a document past the limits.
var (
	ErrTooDeep = fmt.Errorf("the XML is nested deeper than the limit of %d levels", MaxNesting)
	ErrTooLong = fmt.Errorf("the XML is past the limit of %s per value", text.Bytes(MaxValue))
)

// Damage says why a document is not well-formed, or could not be read to its end.
type Damage struct {
	Line  int
	Cause string
	// IsEmpty says that nothing is wrong but that the document has no element.
	IsEmpty bool
}

func (d Damage) Error() string { return d.Cause }

// Element is a start tag.
type Element struct {
	Name  string // without its prefix
	Attrs []xml.Attr
}

// Attr returns the value of the first attribute with that name, or "".
func (e Element) Attr(name string) string {
	for i := range e.Attrs {
		if e.Attrs[i].Name.Local == name {
			return e.Attrs[i].Value
		}
	}
	return ""
}

// Visit is shown an element that has just been opened. It may read the element
// to its end with the Walker's Children, Text or Skip. If it does not, it is
// shown the elements inside too.
type Visit func(Element) error

// Walker is a position in a document.
type Walker struct {
	decoder *xml.Decoder
	source  *boundedReader
	buffer  *bufio.Reader // between source and decoder
	open    []xml.Name
	hasRoot bool
}

// New returns a Walker for bytes in the encoding that they declare.
func New(source io.Reader) *Walker {
	w := newWalker(text.Stream(source))
	w.allowVersion11()
	w.decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		// Stream has decoded real UTF-16, and some writers declare it for UTF-8.
		if strings.HasPrefix(strings.ToLower(label), "utf-16") {
			return input, nil
		}
		return charset.NewReaderLabel(label, input)
	}
	return w
}

// OfText returns a Walker for text that is decoded already, whatever it declares.
func OfText(source string) *Walker {
	w := newWalker(strings.NewReader(source))
	w.decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return w
}

func newWalker(source io.Reader) *Walker {
	bounded := &boundedReader{Reader: source}
	buffer := bufio.NewReaderSize(bounded, 32<<10)
	return &Walker{source: bounded, buffer: buffer, decoder: xml.NewDecoder(buffer)}
}

// Walk visits the whole document, and reads its source to the end.
func (w *Walker) Walk(visit Visit) error {
	if err := w.Children(visit); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// Children visits the elements inside the one just opened.
func (w *Walker) Children(visit Visit) error { return w.Text(nil, visit) }

// Skip passes over the rest of the element just opened.
func (w *Walker) Skip() error { return w.Text(nil, nil) }

// Text appends the text inside the element just opened to into, and visits the
// elements inside it. Both into and visit may be nil.
func (w *Walker) Text(into *[]byte, visit Visit) error {
	for depth := len(w.open); len(w.open) >= depth; {
		token, err := w.next()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if visit != nil {
				err = visit(Element{Name: token.Name.Local, Attrs: token.Attr})
			}
		case xml.CharData:
			if into != nil {
				err = appendText(into, token)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func appendText(into *[]byte, more []byte) error {
	*into = append(*into, more...)
	if len(*into) > MaxValue {
		return ErrTooLong
	}
	return nil
}

// Line returns the line up to which the document has been read.
func (w *Walker) Line() int {
	line, _ := w.decoder.InputPos()
	return line
}

// next returns the next token, and io.EOF only after a whole document.
func (w *Walker) next() (xml.Token, error) {
	token, err := w.decoder.RawToken()
	w.source.sinceToken = 0
	switch {
	case err == nil:
		return token, w.checkNesting(token)
	case errors.Is(err, ErrTooLong):
		return nil, err
	case !errors.Is(err, io.EOF):
		return nil, Damage{Line: w.Line(), Cause: err.Error()}
	case len(w.open) > 0 || !w.hasRoot:
		return nil, Damage{Line: w.Line(), Cause: "it is cut off", IsEmpty: !w.hasRoot}
	}
	return nil, io.EOF
}

func (w *Walker) checkNesting(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		w.hasRoot = true
		w.open = append(w.open, token.Name)
		if len(w.open) > MaxNesting {
			return ErrTooDeep
		}
	case xml.EndElement:
		innermost := len(w.open) - 1
		if innermost < 0 || w.open[innermost] != token.Name {
			return Damage{Line: w.Line(), Cause: fmt.Sprintf("</%s> closes nothing that is open", token.Name.Local)}
		}
		w.open = w.open[:innermost]
		if innermost == 0 {
			w.skipPadding()
		}
	}
	return nil
}

// skipPadding passes over the NUL bytes that follow the document if its writer
// has saved a whole buffer.
func (w *Walker) skipPadding() {
	for {
		next, err := w.buffer.Peek(1) // the decoder meets an error again
		if err != nil || next[0] > ' ' {
			return
		}
		_, _ = w.buffer.Discard(1) // it has been peeked
	}
}

// allowVersion11 rewrites the declaration of XML 1.1, which the decoder refuses.
// The two versions differ only in characters that no figure has.
func (w *Walker) allowVersion11() {
	const start = `<?xml version="1.1"`
	declaration, _ := w.buffer.Peek(len(start)) // the decoder meets an error again
	if strings.ReplaceAll(string(declaration), "'", `"`) == start {
		declaration[len(start)-2] = '0'
	}
}

// boundedReader keeps the decoder from gathering an endless token.
type boundedReader struct {
	io.Reader
	sinceToken int
}

func (r *boundedReader) Read(p []byte) (int, error) {
	if r.sinceToken > MaxValue {
		return 0, ErrTooLong
	}
	n, err := r.Reader.Read(p)
	r.sinceToken += n
	return n, err
}
