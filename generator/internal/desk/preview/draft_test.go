package preview

import (
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"exday/generator/internal/build"
	st "exday/generator/internal/dev/sitetest"
)

// Nothing polls here, so all that is new between two builds is a draft.
func TestAnEditedActionShowsBeforeTheBuild(t *testing.T) {
	folders := build.Folders{Content: st.Action(st.Terms, st.Series).Write(t, t.TempDir())}
	s := &Server{
		Folders: func() build.Folders { return folders },
		Log:     io.Discard,
		out:     filepath.Join(t.TempDir(), "site"),
	}
	rebuild := func() { s.rebuild(t.Context(), stampAll(folders)) }
	get := func(path string, status int, text string) string {
		t.Helper()
		answer := httptest.NewRecorder()
		s.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "http://localhost:8080"+path, nil))
		if answer.Code != status || !strings.Contains(answer.Body.String(), text) {
			t.Fatalf("%s gave %d, want %d with %q:\n%s", path, answer.Code, status, text, answer.Body)
		}
		return answer.Body.String()
	}
	edit := func(name, content string) { st.Files{name: content}.Write(t, folders.Content) }
	setPrice := func(price string) { edit("actions/a/action.toml", strings.Replace(st.Terms, "50.00", price, 1)) }
	const version = "/.preview/build?page=/en/actions/a/"

	rebuild()
	before := get(version, http.StatusOK, "")
	setPrice("62")
	after := get(version, http.StatusOK, "")
	if after == before {
		t.Error("an open page would not load again")
	}
	get("/en/actions/a/", http.StatusOK, `data-build="`+after+`"`)
	get("/en/actions/a/", http.StatusOK, "0.95000000")
	get("/actions/a/nothing.csv", http.StatusNotFound, "")
	get("/actions/b/", http.StatusNotFound, "")
	drafted := get("/actions/a/action.json", http.StatusOK, "0.95000000")
	rebuild()
	get("/actions/a/action.json", http.StatusOK, drafted)
	get("/", http.StatusOK, "0,95000000")

	setPrice("6200")
	get("/actions/a/", http.StatusOK, "the build has warnings")
	setPrice("none1")
	get("/actions/a/", http.StatusInternalServerError, "action.toml:5")
	rebuild()
	setPrice("50")
	get("/actions/a/", http.StatusOK, "0,93800000")
	get("/assets/site.css", http.StatusOK, "--accent")

	rebuild()
	edit("site.toml", "publisher = \"Renamed\"\nbase_url = \"https://example.org/\"")
	get("/actions/a/", http.StatusOK, "Renamed")
	edit("actions/b/action.toml", st.Terms)
	get("/actions/b/", http.StatusOK, "Muster")
}
