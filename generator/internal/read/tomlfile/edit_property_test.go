package tomlfile_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/read/tomlfile"
)

// author writes a file in any of the forms that TOML has.
type author struct{ *rand.Rand }

func (a author) oneOf(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a author) space() string { return a.oneOf("", " ", " ", "\t", "\u00a0") }

func (a author) lineEnd() string {
	return a.oneOf("\n", "\n", "\n\n", " # it's [a] = {\"\n", "\n# x = \"\"\n")
}

func (a author) value() string {
	return a.oneOf("1", "1_000.5", "+5e-1", "0xFF", "true", "2026-05-04", "2026-05-04 17:30:00",
		`"a # b"`, `"\"}, x = 1"`, `'c:\'`, `""`, "[1, [2], # ]\n{ x = 3 }]",
		"\"\"\"\nx = 1\n[a]\n\\\"\"\"\n\"\"\"", "'''\n# x = \"\"\n'''", `"""a"""""`, `''''a''''`)
}

func (a author) key(path []string) string {
	var parts []string
	for _, name := range path {
		parts = append(parts, a.space()+a.oneOf(name, name, `"`+name+`"`, "'"+name+"'")+a.space())
	}
	return strings.Join(parts, ".")
}

// table returns the assignments of a table, whose keys start with dotted, and the
// sections of the inner tables that have headers. Within braces there are none.
func (a author) table(path, dotted []string, inBraces bool) (assignments []string, sections string) {
	with := func(path []string, name string) []string { return append(path[:len(path):len(path)], name) }
	for _, name := range []string{"x", "y"} {
		if a.IntN(3) > 0 {
			assignments = append(assignments, a.key(with(dotted, a.inAnyCase(name)))+"="+a.space()+a.value())
		}
	}
	for _, name := range []string{"a", "b"} {
		if len(path) == 3 || a.IntN(4) == 0 {
			continue
		}
		name = a.inAnyCase(name)
		inner := with(path, name)
		switch form := a.oneOf("header", "dotted", "braces"); {
		case form == "header" && !inBraces:
			own, below := a.table(inner, nil, false)
			if len(own) > 0 || a.IntN(2) == 0 {
				sections += "[" + a.key(inner) + "]" + a.lineEnd() + a.lines(own)
			}
			sections += below
		case form == "dotted":
			own, below := a.table(inner, with(dotted, name), inBraces)
			assignments = append(assignments, own...)
			sections += below
		default:
			own, _ := a.table(inner, nil, true)
			assignments = append(assignments, a.key(with(dotted, name))+"= "+a.braces(own))
		}
	}
	a.Shuffle(len(assignments), func(i, j int) { assignments[i], assignments[j] = assignments[j], assignments[i] })
	return assignments, sections
}

func (a author) inAnyCase(name string) string { return a.oneOf(name, name, strings.ToUpper(name)) }

func (a author) braces(assignments []string) string {
	if len(assignments) == 0 || a.IntN(3) > 0 {
		return "{" + strings.Join(assignments, ",") + a.space() + "}"
	}
	return "{\n" + strings.Join(assignments, ","+a.lineEnd()) + a.oneOf("", ",") + a.lineEnd() + "}"
}

func (a author) lines(assignments []string) string {
	var lines strings.Builder
	for _, assignment := range assignments {
		lines.WriteString(assignment + a.lineEnd())
	}
	return lines.String()
}

func (a author) file() string {
	assignments, sections := a.table(nil, nil, false)
	return a.lines(assignments) + sections
}

// reading holds a file's values as the TOML library reads them, by their dotted
// names in lower case. Tables that differ only in letter case are an error.
type reading map[string]string

func readingOf(source string) (reading, error) {
	plain := strings.NewReplacer("\u00a0", " ", "\r\n", "\n").Replace(source)
	var top map[string]any
	if _, err := toml.Decode(plain, &top); err != nil {
		return nil, err
	}
	all := reading{}
	return all, all.add("", top)
}

func (r reading) add(prefix string, table map[string]any) error {
	seen := map[string]bool{}
	for key, value := range table {
		name := prefix + strings.ToLower(key)
		if seen[name] {
			return fmt.Errorf("%s is there in two letter cases", name)
		}
		seen[name] = true
		inner, isTable := value.(map[string]any)
		if !isTable {
			r[name] = fmt.Sprint(value)
		} else if err := r.add(name+".", inner); err != nil {
			return err
		}
	}
	return nil
}

// take removes a key or a table, and returns its values by the rest of their names.
func (r reading) take(name string) reading {
	taken := reading{}
	for key, value := range r {
		if strings.HasPrefix(key+".", name+".") {
			taken[key[len(name):]] = value
			delete(r, key)
		}
	}
	return taken
}

// edit makes one random edit, both in the file and in what it should read as.
func (a author) edit(editor *tomlfile.Editor, want reading) (description string) {
	table := a.oneOf("a", "b", "a.a", "a.b", "b.a", "b.b", "a.b.a", "b.c", "c.a")
	switch a.IntN(4) {
	case 0:
		name := table + a.oneOf("", ".x")
		editor.Remove(name)
		want.take(name)
		return "remove " + name
	case 1:
		name := a.oneOf("a.d", "b.d", "d.d")
		if editor.Rename(table, name) {
			for rest, value := range want.take(table) {
				want[name+rest] = value
			}
		}
		return "rename " + table + " to " + name
	}
	table = a.oneOf("", table, table)
	key := a.oneOf("x", "y", "z")
	editor.Set(table, key, "48.62")
	name := strings.TrimPrefix(table+"."+key, ".")
	want[name] = "48.62"
	return "set " + name
}

func TestAnEditedFileReadsAsTheOldOnePlusTheEdit(t *testing.T) {
	for seed := range uint64(500) {
		a := author{rand.New(rand.NewPCG(seed, 0))}
		source := strings.ReplaceAll(a.file(), "\n", a.oneOf("\n", "\r\n"))
		want, err := readingOf(source)
		if err != nil {
			t.Fatalf("seed %d wrote no valid file: %v\n%s", seed, err, source)
		}
		editor, err := tomlfile.Edit(st.File("a.toml", source))
		st.Must(t, err)
		if string(editor.Bytes()) != source {
			t.Fatalf("seed %d: without an edit, the file became\n%s", seed, editor.Bytes())
		}
		for range 4 {
			before := editor.Bytes()
			description := a.edit(editor, want)
			got, err := readingOf(string(editor.Bytes()))
			if err != nil || !maps.Equal(got, want) {
				t.Fatalf("seed %d: %s in\n%s\ngave (%v)\n%s", seed, description, before, err, editor.Bytes())
			}
		}
	}
}

func FuzzEdit(f *testing.F) {
	for seed := range uint64(10) {
		f.Add(author{rand.New(rand.NewPCG(seed, 0))}.file())
	}
	f.Fuzz(func(t *testing.T, source string) {
		editor, err := tomlfile.Edit(st.File("a.toml", source))
		if err != nil {
			return
		}
		want, err := readingOf(string(editor.Bytes()))
		_, isValue := want["a"]
		if err != nil || isValue || strings.Contains(source, "[[") {
			return // no such file builds
		}
		editor.Remove("a.x")
		editor.Set("a", "x", "1")
		want.take("a.x")
		want["a.x"] = "1"
		if got, err := readingOf(string(editor.Bytes())); err != nil || !maps.Equal(got, want) {
			t.Errorf("%q became %q (%v)", source, editor.Bytes(), err)
		}
	})
}
