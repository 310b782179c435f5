package preview_test

import (
	"context"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"exday/generator/internal/build"
	"exday/generator/internal/desk/preview"
	st "exday/generator/internal/dev/sitetest"
)

func TestPreviewFollowsTheContent(t *testing.T) {
	dir := st.Action(st.Terms, st.Series).Write(t, t.TempDir())
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	st.Must(t, err)
	ctx, stop := context.WithCancel(t.Context())
	stopped := make(chan error)
	server := &preview.Server{Folders: func() build.Folders { return build.Folders{Content: dir} }, Log: io.Discard}
	go func() { stopped <- server.Serve(ctx, listener) }()

	// await asks until the answer is the wanted one.
	await := func(host, path string, status int, text string) {
		t.Helper()
		var body []byte
		for range 200 {
			request, _ := http.NewRequest(http.MethodGet, "http://"+listener.Addr().String()+path, nil)
			request.Host = host
			answer, err := http.DefaultClient.Do(request)
			st.Must(t, err)
			body, _ = io.ReadAll(answer.Body)
			_ = answer.Body.Close()
			if answer.StatusCode == status && strings.Contains(string(body), text) {
				return
			}
			time.Sleep(50 * time.Millisecond)
		}
		t.Fatalf("%s never gave %d with %q; last:\n%s", path, status, text, body)
	}
	setPrice := func(price string) {
		st.Files{"actions/a/action.toml": strings.Replace(st.Terms, "50.00", price, 1)}.Write(t, dir)
	}

	await("", "/actions/a", http.StatusOK, "0,93800000")
	await("", "/", http.StatusOK, "reload.js")
	await("", "/ca/assets/site.css", http.StatusOK, "--accent")
	await("", "/nowhere", http.StatusNotFound, "Seite nicht gefunden")
	await("example.org:80", "/", http.StatusForbidden, "localhost")
	setPrice(`"<b>"`)
	await("", "/actions/a/", http.StatusInternalServerError,
		"action.toml:5: closing_price = &#34;&lt;b&gt;&#34; is not a number")
	setPrice("6200")
	await("", "/", http.StatusOK, "the build has warnings")
	setPrice("62")
	await("", "/actions/a/series-MUS.csv", http.StatusOK, "0.95000000")

	stop()
	st.Must(t, <-stopped)
}
