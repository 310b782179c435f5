//go:build browser

package browsertest

import (
	"context"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"exday/generator/internal/build"
	"exday/generator/internal/desk/preview"
	st "exday/generator/internal/dev/sitetest"
)

func TestThePreviewReloadsAnEditedPage(t *testing.T) {
	content := st.Action(st.Terms, st.Series).Write(t, t.TempDir())
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	st.Must(t, err)
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error)
	server := &preview.Server{Folders: func() build.Folders { return build.Folders{Content: content} }, Log: io.Discard}
	go func() { stopped <- server.Serve(ctx, listener) }()
	t.Cleanup(func() { // runs after the browser has closed
		stop()
		st.Must(t, <-stopped)
	})

	b := open(t, nil)
	b.base = "http://" + listener.Addr().String() + "/"
	b.visit("actions/a/")
	b.sees(".r", "0,93800000")
	edited := st.Files{"action.toml": strings.Replace(st.Terms, "50.00", "62", 1)}.Write(t, t.TempDir())
	st.Must(t, os.Rename(filepath.Join(edited, "action.toml"), filepath.Join(content, "actions", "a", "action.toml")))
	for range 200 {
		// This fails while the page is loading.
		r, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string](`document.querySelector(".r").textContent`))
		if r == "0,95000000" {
			return
		}
		time.Sleep(50 * time.Millisecond)
	}
	t.Error("the page did not reload")
}
