// Package render makes the HTML pages. It turns adjusted actions into typed
// views, whose figures are already written out in the page's language, and hands
// them to the templates. The views' exported names are a public interface.
package render

import (
	"bytes"
	"html/template"
	"net/url"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/read/content"
	"exday/generator/internal/read/markdown"
	"exday/generator/internal/write/download"
	"exday/generator/internal/write/theme"
)

// Renderer writes pages. It is safe for concurrent use.
type Renderer struct {
	Theme *theme.Theme
	Site  content.Site
	Pages []content.Page
	Put   download.Put
}

// Frame is what every page has.
type Frame struct {
	Lang      string
	Title     string
	Root      string // from the page to the site's root, such as "../../"
	Home      string // from the page to the root of its language
	Canonical string // empty for the 404 page

	Publisher           string
	Logo                string // its address, or empty
	Contact, Disclaimer Text
	Languages           []LanguageLink
	Menu, Legal         []PageLink
}

// Text is an editor's text. Lang is set only if it is not in the page's language.
type Text struct{ Lang, Text string }

// Prose is an editor's Markdown. Lang is set only if it is not in the page's language.
type Prose struct {
	Lang string
	HTML template.HTML
}

// LanguageLink leads to the same page in a language.
type LanguageLink struct {
	Code, Name, Href string
	Current          bool
}

// Link is a text and its target.
type Link struct{ Text, Href string }

// none stands in a table where there is no value.
const none = "–"

// PageLink leads to a Markdown page.
type PageLink struct {
	Title   Text
	Href    string
	Current bool
}

// legalPages are linked in the footer; all others in the menu.
var legalPages = []string{"imprint", "impressum", "privacy", "datenschutz"}

// Prefix returns the folder of a language's pages.
func Prefix(lang string) string {
	if lang == theme.DefaultLanguage {
		return ""
	}
	return lang + "/"
}

// Address returns the public address of a page, given by its path in its language.
func Address(baseURL, lang, path string) string {
	return baseURL + Prefix(lang) + strings.TrimSuffix(path, "index.html")
}

// The paths of the pages within their language.
const (
	IndexPath    = "index.html"
	notFoundPath = "404.html"
)

// seriesFile is the page of an action's long tables, in the action's folder.
const seriesFile = "series.html"

// NoticePath returns the path of an action's page.
func NoticePath(id string) string { return download.Folder(id) + "index.html" }

// SeriesPath returns the path of an action's long tables.
func SeriesPath(id string) string { return download.Folder(id) + seriesFile }

// ProductPath returns the path of a product code's page.
func ProductPath(code action.Code) string { return "products/product-" + string(code) + ".html" }

// PagePath returns the path of a Markdown page.
func PagePath(name string) string { return "pages/" + name + ".html" }

// frame links relatively and names index.html, so that the site works under any
// path and from a folder on disk.
func (r *Renderer) frame(e *theme.Edition, path, title string) Frame {
	f := Frame{
		Lang: e.Code, Title: title, Canonical: Address(r.Site.BaseURL, e.Code, path),
		Root: strings.Repeat("../", strings.Count(Prefix(e.Code)+path, "/")), Home: strings.Repeat("../", strings.Count(path, "/")),
		Publisher: r.Site.Publisher, Contact: textIn(e, r.Site.Contact), Disclaimer: textIn(e, r.Site.Disclaimer),
	}
	if path == notFoundPath {
		// A server shows this page under whatever address was not found.
		base, _ := url.Parse(r.Site.BaseURL) // checked when it was read
		f.Root, f.Home, f.Canonical = base.EscapedPath(), base.EscapedPath()+Prefix(e.Code), ""
	}
	if r.Site.Logo != "" {
		f.Logo = f.Root + (&url.URL{Path: r.Site.Logo}).String()
	}
	for _, other := range r.Theme.Editions {
		f.Languages = append(f.Languages, LanguageLink{Code: other.Code, Name: other.T("language"), Href: f.Root + Prefix(other.Code) + path, Current: other == e})
	}
	for _, page := range r.Pages {
		link := PageLink{textIn(e, page.Title), f.Home + PagePath(page.Name), PagePath(page.Name) == path}
		if slices.Contains(legalPages, page.Name) {
			f.Legal = append(f.Legal, link)
		} else {
			f.Menu = append(f.Menu, link)
		}
	}
	return f
}

func textIn(e *theme.Edition, t action.Text) Text {
	translation := t.In(e.Code)
	if translation.Lang == e.Code {
		translation.Lang = ""
	}
	return Text(translation)
}

func (f *Frame) prose(e *theme.Edition, html action.Text) Prose {
	t := textIn(e, html)
	return Prose{t.Lang, template.HTML(markdown.WithRoot(t.Text, f.Root))} // goldmark leaves raw HTML out
}

// page writes one page in every language.
func (r *Renderer) page(templateName, path string, view func(*theme.Edition) any) error {
	for _, e := range r.Theme.Editions {
		err := e.Execute(templateName, view(e), func(page []byte) error { return r.Put(Prefix(e.Code)+path, page) })
		if err != nil {
			return err
		}
	}
	return nil
}

// MarkdownPage is the view of page.html.
type MarkdownPage struct {
	Frame
	Heading Text
	Body    Prose
}

// NotFound is the view of 404.html.
type NotFound struct{ Frame }

// Fixed writes what does not depend on the actions: the Markdown pages, the
// 404 page and the assets.
func (r *Renderer) Fixed() error {
	for _, page := range r.Pages {
		err := r.page("page.html", PagePath(page.Name), func(e *theme.Edition) any {
			title := textIn(e, page.Title)
			frame := r.frame(e, PagePath(page.Name), title.Text)
			return MarkdownPage{frame, title, frame.prose(e, page.HTML)}
		})
		if err != nil {
			return err
		}
	}
	for _, asset := range r.Theme.Assets {
		if err := r.Put(asset.Name, bytes.ReplaceAll(asset.Data, []byte("{{accent}}"), []byte(r.Site.Accent))); err != nil {
			return err
		}
	}
	return r.page("404.html", notFoundPath, func(e *theme.Edition) any {
		return NotFound{r.frame(e, notFoundPath, e.T("not_found.title"))}
	})
}
