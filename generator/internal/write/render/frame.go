package render

import (
	"html/template"
	"net/url"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/read/markdown"
	"exday/generator/internal/write/theme"
)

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

// Link is a text and its target.
type Link struct{ Text, Href string }

// LanguageLink leads to the same page in a language.
type LanguageLink struct {
	Code, Name, Href string
	Current          bool
}

// PageLink leads to a Markdown page.
type PageLink struct {
	Title   Text
	Href    string
	Current bool
}

// legalPages are linked in the footer. All other Markdown pages are in the menu.
var legalPages = []string{"imprint", "impressum", "privacy", "datenschutz"}

// frame returns the Frame of a page. Its links are relative and name index.html,
// so that the site works under any path and from a folder on disk.
func (r *Renderer) frame(e *theme.Edition, path, title string) Frame {
	f := Frame{
		Lang:       e.Code,
		Title:      title,
		Root:       upFrom(Prefix(e.Code) + path),
		Home:       upFrom(path),
		Canonical:  Address(r.Site.BaseURL, e.Code, path),
		Publisher:  r.Site.Publisher,
		Contact:    textIn(e, r.Site.Contact),
		Disclaimer: textIn(e, r.Site.Disclaimer),
	}
	if path == notFoundPath {
		// A server shows this page under whatever address was not found, so its links are absolute.
		base, _ := url.Parse(r.Site.BaseURL) // checked when it was read
		f.Root = base.EscapedPath()
		f.Home = f.Root + Prefix(e.Code)
		f.Canonical = ""
	}
	if r.Site.Logo != "" {
		f.Logo = f.Root + (&url.URL{Path: r.Site.Logo}).String()
	}
	for _, other := range r.Theme.Editions {
		f.Languages = append(f.Languages, LanguageLink{
			Code:    other.Code,
			Name:    other.T("language"),
			Href:    f.Root + Prefix(other.Code) + path,
			Current: other == e,
		})
	}
	for _, page := range r.Pages {
		target := PagePath(page.Name)
		link := PageLink{Title: textIn(e, page.Title), Href: f.Home + target, Current: target == path}
		if slices.Contains(legalPages, page.Name) {
			f.Legal = append(f.Legal, link)
		} else {
			f.Menu = append(f.Menu, link)
		}
	}
	return f
}

// textIn returns an editor's text in the page's language or, failing that, in another.
func textIn(e *theme.Edition, t action.Text) Text {
	translation := t.In(e.Code)
	if translation.Lang == e.Code {
		translation.Lang = ""
	}
	return Text(translation)
}

// prose returns an editor's Markdown, with its links made relative to the page.
func (f *Frame) prose(e *theme.Edition, html action.Text) Prose {
	text := textIn(e, html)
	linked := markdown.WithRoot(text.Text, f.Root)
	return Prose{Lang: text.Lang, HTML: template.HTML(linked)} // safe, since goldmark leaves raw HTML out
}
