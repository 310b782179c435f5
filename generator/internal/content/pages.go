package content

import (
	"cmp"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/markdown"
	"exday/generator/internal/problem"
	"exday/generator/internal/text"
)

// MaxStaticSize is the limit of a file in static/.
const MaxStaticSize = 64 << 20

// Page is a Markdown page from pages/NAME.LANG.md.
type Page struct {
	Name        string
	Title, HTML action.Text
}

// Pages reads the Markdown pages, sorted by name.
func (f Folder) Pages(problems *problem.List) []Page {
	files := map[string]map[string]text.File{} // by name and language
	for _, entry := range f.list("pages", problems) {
		file := f.File(path.Join("pages", entry.Name()))
		stem, isMarkdown := strings.CutSuffix(strings.ToLower(entry.Name()), ".md")
		name, lang, _ := strings.Cut(stem, ".")
		_, taken := files[name][lang]
		switch err := action.CheckID(name); {
		case stem == "readme":
		case !isMarkdown || !slices.Contains(f.Languages, lang):
			problems.Errorf(file.Pos(), "this is not named like a page; call it NAME.%s.md, or move it to static/", strings.Join(f.Languages, ".md or NAME."))
		case err != nil:
			problems.Errorf(file.Pos(), "the page's name %v", err)
		case taken:
			problems.Errorf(file.Pos(), "the name differs only in letter case from %s; keep one", files[name][lang].Path)
		case files[name] == nil:
			files[name] = map[string]text.File{lang: file}
		default:
			files[name][lang] = file
		}
	}

	var pages []Page
	for _, name := range slices.Sorted(maps.Keys(files)) {
		page := Page{Name: name}
		for _, lang := range f.Languages {
			if file, written := files[name][lang]; written {
				doc := markdown.Page(file, problems)
				page.Title = append(page.Title, action.Translation{Lang: lang, Text: cmp.Or(doc.Title, name)})
				page.HTML = append(page.HTML, action.Translation{Lang: lang, Text: doc.HTML})
			}
		}
		pages = append(pages, page)
	}
	return pages
}

// StaticFile is a file that is published as it is.
type StaticFile struct {
	text.File
	Target string // its name in the site
}

// Static lists the files below static/.
func (f Folder) Static(problems *problem.List) []StaticFile {
	if _, err := fs.Lstat(f.FS, "static"); err != nil {
		return nil
	}
	var files []StaticFile
	_ = fs.WalkDir(f.FS, "static", func(name string, entry fs.DirEntry, err error) error {
		file := f.File(name)
		switch {
		case err != nil:
			problems.Add(file.Path, file.Explain(err))
		case strings.EqualFold(entry.Name(), ".git"):
			problems.Errorf(file.Pos(), "a repository must not be published; move it out of static/")
			return fs.SkipAll
		case name == "static" && !entry.IsDir():
			problems.Errorf(file.Pos(), "this must be a folder; move the file into a folder of that name")
		case !entry.IsDir() && !isLitter(entry.Name()):
			files = append(files, StaticFile{file, strings.TrimPrefix(name, "static/")})
		}
		return nil
	})
	return files
}
