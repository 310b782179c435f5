package preview

import (
	"bytes"
	"embed"
	"html/template"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"
)

//go:embed problems.html reload.js
var files embed.FS

var pages = template.Must(template.ParseFS(files, "problems.html"))

// ServeHTTP serves the latest site or, while the content is wrong, its problems.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// A web page elsewhere could point a name of its own at loopback and read
	// figures that are not yet public.
	if host, _, _ := net.SplitHostPort(r.Host); host != "localhost" && !net.ParseIP(host).IsLoopback() {
		http.Error(w, "The preview answers only to localhost.", http.StatusForbidden)
		return
	}
	w.Header().Set("Cache-Control", "no-store")
	latest := s.latest.Load()
	switch r.URL.Path {
	case "/.preview/build":
		name := latest.nameOf(r.FormValue("page"))
		id, _ := s.versionOf(name, latest)
		_, _ = io.WriteString(w, id) // the browser may have left
	case "/.preview/reload.js":
		http.ServeFileFS(w, r, files, "reload.js")
	case "/.preview/problems":
		send(w, http.StatusOK, latest.render("page"))
	default:
		s.serveFile(w, r, latest)
	}
}

// nameOf returns the name in the site for the path of an address.
func (o *outcome) nameOf(address string) string {
	if strings.HasSuffix(address, "/") {
		address += "index.html"
	}
	withinSite := strings.TrimPrefix(path.Clean(address), o.basePath)
	return strings.TrimPrefix(withinSite, "/")
}

// serveFile answers with a draft, a file of the latest build, or the problems that stand in their way.
func (s *Server) serveFile(w http.ResponseWriter, r *http.Request, latest *outcome) {
	site := os.DirFS(s.out)
	name := latest.nameOf(r.URL.Path)
	data, result := s.draft(r.Context(), name, latest)
	// A draft needs its style sheet before the build has caught up with a mended error.
	if result.failed && !strings.HasPrefix(name, "assets/") {
		send(w, http.StatusInternalServerError, result.render("page"))
		return
	}
	if info, err := fs.Stat(site, name); err == nil && info.IsDir() {
		http.Redirect(w, r, "/"+name+"/", http.StatusFound)
		return
	}
	if data == nil {
		data, _ = fs.ReadFile(site, name) // nil if there is none
	}
	switch {
	case data == nil:
		data, _ = fs.ReadFile(site, "404.html") // every build has one
		send(w, http.StatusNotFound, result.withPreview(data))
	case path.Ext(name) == ".html":
		send(w, http.StatusOK, result.withPreview(data))
	default:
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
	}
}

var mainTag = regexp.MustCompile(`<main[^>]*>`)

// withPreview adds the script that reloads the page, and a link to any warnings.
func (o *outcome) withPreview(page []byte) []byte {
	// The script asks the preview for its build, which the site's Content-Security-Policy forbids.
	page = bytes.Replace(page, []byte("default-src 'none';"), []byte("default-src 'none'; connect-src 'self';"), 1)
	insertAt := len(page)
	if tag := mainTag.FindIndex(page); tag != nil {
		insertAt = tag[1]
	}
	return slices.Concat(page[:insertAt], o.render("banner"), page[insertAt:])
}

// outcomeView is the data of the templates in problems.html.
type outcomeView struct {
	ID, Problems string
	Failed       bool
}

// render executes one of the templates in problems.html.
func (o *outcome) render(name string) []byte {
	var out bytes.Buffer
	view := outcomeView{ID: o.id, Problems: o.problems, Failed: o.failed}
	_ = pages.ExecuteTemplate(&out, name, view) // printing strings into memory cannot fail
	return out.Bytes()
}

func send(w http.ResponseWriter, status int, page []byte) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = w.Write(page) // the browser may have left
}
