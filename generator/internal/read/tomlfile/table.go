package tomlfile

import (
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"exday/generator/internal/problem"
)

// Table is a TOML table whose keys match in any letter case. Its getters return
// the zero value for a key that is absent or wrong, and report the wrong one.
type Table struct {
	doc     *document
	parent  *Table
	name    string            // as written
	entries map[string]*entry // by their keys in lower case
	asked   []string          // the keys that the reader knows, as suggestions for an unknown one
}

type entry struct {
	name  string // as written
	value toml.Primitive
	table *Table // once the value has been opened as a table
	used  bool
}

func newTable(doc *document, parent *Table, name string, values map[string]toml.Primitive) *Table {
	t := &Table{doc: doc, parent: parent, name: name, entries: make(map[string]*entry, len(values))}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		key := strings.ToLower(name)
		if twin, taken := t.entries[key]; taken {
			here := problem.Pos{Path: doc.path, Line: doc.lineOf(values[name])}
			doc.problems.Errorf(here,
				"%.40s and %.40s (line %d) differ only in letter case, so they are the same key; keep one",
				name, twin.name, t.Pos(key).Line)
			continue
		}
		t.entries[key] = &entry{name: name, value: values[name]}
	}
	return t
}

// entry finds a key in any letter case. It returns nil for one that is absent.
func (t *Table) entry(key string) *entry { return t.entries[strings.ToLower(key)] }

// Pos returns the line of a key or, if it is absent, of the nearest table above it.
func (t *Table) Pos(path ...string) problem.Pos {
	pos := problem.Pos{Path: t.doc.path}
	var found *entry
	if len(path) > 0 {
		found = t.entry(path[0])
	}
	switch {
	case found == nil && t.parent == nil:
	case found == nil:
		return t.parent.Pos(t.name)
	case len(path) > 1 && found.table != nil:
		return found.table.Pos(path[1:]...)
	default:
		pos.Line = t.doc.lineOf(found.value)
	}
	return pos
}

// Locator returns the top level's Pos for later. It keeps only the file's text
// and parses that again when asked, since a parsed file takes thirty times the memory.
func (t *Table) Locator() func(path ...string) problem.Pos {
	file := t.doc.path
	source := t.doc.source
	return func(path ...string) problem.Pos {
		doc, _ := parse(file, source) // it has been parsed before
		table := doc.topLevel()
		for len(path) > 1 && table.IsTable(path[0]) {
			table = table.Table(path[0])
			path = path[1:]
		}
		return table.Pos(path...)
	}
}

// Source returns the text of the whole file.
func (t *Table) Source() string { return t.doc.source }

// Errorf reports an error at a key.
func (t *Table) Errorf(key, format string, args ...any) {
	t.doc.problems.Errorf(t.Pos(key), format, args...)
}

// Errors returns how many errors the file has had so far.
func (t *Table) Errors() int { return t.doc.problems.Errors() }

// Has reports whether the key is there.
func (t *Table) Has(key string) bool { return t.entry(key) != nil }

// Keys returns the table's keys as they were written, sorted.
func (t *Table) Keys() []string {
	names := make([]string, 0, len(t.entries))
	for _, key := range slices.Sorted(maps.Keys(t.entries)) {
		names = append(names, t.entries[key].name)
	}
	return names
}

// Require reports the key if it is absent; what says what belongs there.
func (t *Table) Require(key, what string) {
	if !t.Has(key) {
		t.Errorf(key, "%s is missing%s; add it (%s)", key, t.where(), what)
	}
}

// Close reports each key that no getter asked for.
func (t *Table) Close() {
	for _, name := range t.Keys() {
		if t.entry(name).used {
			continue
		}
		remedy := problem.Suggest(name, t.asked)
		if top := t.top(); top != t && slices.Contains(top.asked, strings.ToLower(name)) {
			// A key of the top level falls into a table if it is typed below that table's header.
			otherwise := strings.TrimSuffix(strings.Replace(remedy, "did you mean", "use", 1), "?")
			remedy = "move it above the first [table], or " + otherwise
		}
		t.Errorf(name, "unknown key %.40q%s; %s", name, t.where(), remedy)
	}
}

func (t *Table) top() *Table {
	if t.parent == nil {
		return t
	}
	return t.parent.top()
}

func (t *Table) path() []string {
	if t.parent == nil {
		return nil
	}
	return append(t.parent.path(), t.name)
}

// where names the table for a message, as in " in [split]".
func (t *Table) where() string {
	if t.parent == nil {
		return ""
	}
	return " in [" + strings.Join(t.path(), ".") + "]"
}

// IsTable reports whether the key holds a table.
func (t *Table) IsTable(key string) bool {
	_, is := t.peek(key).(map[string]any)
	return is
}

// Table returns the table at key, or nil.
func (t *Table) Table(key string) *Table {
	if t.take(key) == nil {
		return nil
	}
	if !t.IsTable(key) {
		t.Errorf(key, "%.40s must be a table; write [%.80s] once, on a line of its own, with its keys below",
			key, strings.Join(append(t.path(), key), "."))
		return nil
	}
	e := t.entry(key)
	e.table = newTable(t.doc, t, e.name, t.doc.children(e.value))
	return e.table
}

// take returns the value at key, or nil, and notes that the key is a known one.
func (t *Table) take(key string) any {
	if !slices.Contains(t.asked, key) {
		t.asked = append(t.asked, key)
	}
	if e := t.entry(key); e != nil {
		e.used = true
	}
	return t.peek(key)
}

// peek returns the value at key, or nil, without counting the key as read.
func (t *Table) peek(key string) (value any) {
	if e := t.entry(key); e != nil {
		_ = t.doc.meta.PrimitiveDecode(e.value, &value) // anything decodes into any
	}
	return value
}
