// Package theme loads the templates, wording and assets: the built-in ones,
// each replaced by the user's file of the same name.
//
// An Edition is the templates in one language. html/template parses and escapes
// them, and can execute any of them. But it spends over a microsecond on each
// action, which would be half of a build. So a template that only prints, tests
// and repeats fields is cut into a stencil, which is filled in directly:
//
//	cut.go         turns the tree of a template into a stencil
//	stencil.go     the parts of a stencil: markup, printing, if, range, template
//	expression.go  their values: fields, t, and, or, not
//	place.go       escaping, as learnt from html/template
//
// A stencil gives up on whatever it does not know, and html/template then
// executes the template from its start. Stencils can therefore change only the
// speed, and the tests hold their bytes against those of html/template.
package theme

import (
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
	"exday/generator/internal/write/wording"
	"exday/templates"
)

// MaxSize is the limit of a template or an asset.
const MaxSize = 1 << 20

// DefaultLanguage is at the root of the site; every other has a folder.
const DefaultLanguage = "de"

// fallbackLanguage fills the gaps in a language that is not built in.
const fallbackLanguage = "en"

// Theme is everything that decides how the site looks and reads.
type Theme struct {
	Editions []*Edition // the default language first
	Assets   []Asset
}

// Asset is a style sheet, script or image that is published under assets/.
type Asset struct {
	Name string // in the site
	Data []byte
}

// Languages returns the codes of the editions.
func (t *Theme) Languages() []string {
	var codes []string
	for _, e := range t.Editions {
		codes = append(codes, e.Code)
	}
	return codes
}

var wordingFile = regexp.MustCompile(`^text/([a-z]{2})\.toml$`)

// Load reads the theme. own holds the user's files, found at ownPath, and may be nil.
func Load(own fs.FS, ownPath string, problems *problem.List) *Theme {
	builtIn := list(templates.Files, "built-in templates", problems)
	files, overrides := maps.Clone(builtIn), map[string]text.File{}
	if own != nil {
		overrides = list(own, ownPath, problems)
	}
	for name, file := range overrides {
		if _, replaces := builtIn[name]; replaces || wordingFile.MatchString(name) || strings.HasPrefix(name, "assets/") {
			files[name] = file
		} else if ext := path.Ext(name); ext != ".go" && ext != ".md" {
			problems.Warnf(file.Pos(), "unused_template", "this replaces no built-in template and is not used; %s", problem.Suggest(name, slices.Sorted(maps.Keys(builtIn))))
		}
	}

	theme := &Theme{}
	var (
		sources, replaced []source
		languages         = []string{DefaultLanguage}
	)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		switch match := wordingFile.FindStringSubmatch(name); {
		case strings.HasPrefix(name, "assets/"):
			theme.Assets = append(theme.Assets, Asset{name, readAsset(files[name], problems)})
		case match == nil:
			content, err := files[name].Read(MaxSize)
			if err == nil && strings.TrimSpace(content) == "" {
				err = problem.At(files[name].Pos(), "the template is empty; fill it, or delete it to use the built-in one")
			}
			problems.Add(files[name].Path, err)
			sources = append(sources, source{files[name], content})
			if original, _ := builtIn[name].Read(MaxSize); original != content {
				replaced = append(replaced, source{builtIn[name], original})
			}
		case match[1] != DefaultLanguage:
			languages = append(languages, match[1])
		}
	}
	before := problems.Errors()
	for _, code := range languages {
		edition := &Edition{Language: readLanguage(code, builtIn, overrides, problems)}
		if problems.Errors() == before {
			problems.Add(ownPath, edition.parse(sources, replaced))
		}
		theme.Editions = append(theme.Editions, edition)
	}
	return theme
}

// readLanguage lays the user's wording over the built-in one key by key, so
// that it keeps working when a release adds a text.
func readLanguage(code string, builtIn, overrides map[string]text.File, problems *problem.List) *wording.Language {
	name, base := "text/"+code+".toml", code
	if _, isBuiltIn := builtIn[name]; !isBuiltIn {
		base = fallbackLanguage
	}
	language := wording.Read(base, builtIn["text/"+base+".toml"], nil, problems)
	if file, overridden := overrides[name]; overridden {
		return wording.Read(code, file, language, problems)
	}
	return language
}

func list(fsys fs.FS, root string, problems *problem.List) map[string]text.File {
	files := map[string]text.File{}
	_ = fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		file := text.File{FS: fsys, Name: name, Path: filepath.Join(root, filepath.FromSlash(name))}
		hidden := err == nil && name != "." && (strings.HasPrefix(entry.Name(), ".") || strings.HasSuffix(name, "~") || text.IsLitter(entry))
		switch {
		case err != nil:
			problems.Add(file.Path, err)
		case entry.IsDir() && hidden:
			return fs.SkipDir
		case !entry.IsDir() && !hidden:
			files[name] = file
		}
		return nil
	})
	return files
}

func readAsset(file text.File, problems *problem.List) []byte {
	data, err := file.ReadBytes(MaxSize)
	if ext := path.Ext(file.Name); err == nil && (ext == ".css" || ext == ".js" || ext == ".svg") {
		var decoded string
		decoded, err = text.Decode(file.Path, data)
		data = []byte(decoded)
	}
	problems.Add(file.Path, err)
	return data
}
