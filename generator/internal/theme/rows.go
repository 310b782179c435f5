package theme

import (
	"bytes"
	"fmt"
	"html/template"
	"reflect"
	"strings"
	"text/template/parse"
)

// rows is the templates' {{rows "name" list}}: the named template once for each
// element. It gives the same bytes as a range, but a template that only puts
// fields between fixed markup is run once and then filled in like a stencil.
// html/template takes longer over a row than everything else in the build.
func (e *Edition) rows(name string, list any) (template.HTML, error) {
	elements := reflect.ValueOf(list)
	if elements.Kind() != reflect.Slice {
		return "", fmt.Errorf("rows needs a list, not %T", list)
	}
	s := e.stencil(name, elements.Type().Elem())
	var out bytes.Buffer
	for i := range elements.Len() {
		element := elements.Index(i)
		if s == nil || !s.fill(&out, element) {
			if err := e.set.ExecuteTemplate(&out, name, element.Interface()); err != nil {
				return "", err
			}
		}
		if i == 0 {
			out.Grow(out.Len() * elements.Len() * 9 / 8)
		}
	}
	return template.HTML(out.String()), nil //nolint:gosec // the output of an escaped template
}

// stencil is a template's output with gaps: markup[0], fields[0], markup[1], …
type stencil struct {
	markup []string
	fields [][]int
}

type stencilKey struct {
	name string
	row  reflect.Type
}

// plainFields returns the fields that a template prints, if it does nothing else.
func plainFields(root *parse.ListNode) (fields []string, plain bool) {
	for _, node := range root.Nodes {
		if node.Type() == parse.NodeText {
			continue
		}
		action, ok := node.(*parse.ActionNode)
		if !ok || len(action.Pipe.Decl) > 0 || len(action.Pipe.Cmds) != 1 || len(action.Pipe.Cmds[0].Args) != 1 {
			return nil, false
		}
		field, ok := action.Pipe.Cmds[0].Args[0].(*parse.FieldNode)
		if !ok || len(field.Ident) != 1 {
			return nil, false
		}
		fields = append(fields, field.Ident[0])
	}
	return fields, true
}

// probe has every kind of character that fill lets through. Where it comes out
// of the template whole, no escaping applies to those characters.
const probe = "zQ0 .,-:/()_ä"

func (e *Edition) stencil(name string, row reflect.Type) *stencil {
	key := stencilKey{name, row}
	cached, known := e.stencils.Load(key)
	if !known {
		cached, _ = e.stencils.LoadOrStore(key, e.cutStencil(name, row))
	}
	s, _ := cached.(*stencil)
	return s
}

// cutStencil returns nil for a template that needs to be run for each row.
func (e *Edition) cutStencil(name string, row reflect.Type) *stencil {
	names, plain := e.rowParts[name]
	if !plain || row.Kind() != reflect.Struct {
		return nil
	}
	s, sample := &stencil{}, reflect.New(row).Elem()
	for _, fieldName := range names {
		field, exists := row.FieldByName(fieldName)
		if !exists || !field.IsExported() || field.Type != reflect.TypeFor[string]() {
			return nil
		}
		sample.FieldByIndex(field.Index).SetString(probe)
		s.fields = append(s.fields, field.Index)
	}
	var out strings.Builder
	if e.set.ExecuteTemplate(&out, name, sample.Interface()) != nil {
		return nil
	}
	if s.markup = strings.Split(out.String(), probe); len(s.markup) != len(s.fields)+1 {
		return nil
	}
	return s
}

// fill appends a row, unless one of its values may need escaping.
func (s *stencil) fill(out *bytes.Buffer, row reflect.Value) bool {
	line := out.AvailableBuffer()
	for i, field := range s.fields {
		value := row.FieldByIndex(field).String()
		for j := range len(value) {
			if !inert[value[j]] {
				return false
			}
		}
		line = append(append(line, s.markup[i]...), value...)
	}
	out.Write(append(line, s.markup[len(s.fields)]...))
	return true
}

// inert has the bytes of probe's kinds: letters, digits, its punctuation, and
// the two-byte letters of UTF-8.
var inert = func() (set [256]bool) {
	for b := range len(set) {
		lower := b | 0x20
		set[b] = b >= '0' && b <= '9' || lower >= 'a' && lower <= 'z' || strings.IndexByte(probe, byte(b)) >= 0 || b >= 0x80 && b < 0xE0
	}
	return set
}()
