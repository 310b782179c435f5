// Package preview serves a site on loopback and rebuilds it when its sources
// change. It builds into a temporary folder, so the committed site stays as it is.
//
// A large archive takes seconds to build, and an editor should not wait that
// long to see one action. So while an action's sources are newer than the latest
// build, its pages and downloads are drafted on request. The lists follow with
// the build.
//
// Each page gets a script, reload.js, which keeps asking for the page's version
// and loads the page again when that changes.
package preview

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"sync/atomic"
	"time"

	"exday/generator/internal/build"
)

// pollInterval is how often the sources are looked at. Polling also works on
// network drives, and for folders that appear later.
const pollInterval = 300 * time.Millisecond

// Server previews one site.
type Server struct {
	// Folders is asked each time, since a templates folder may appear later.
	Folders func() build.Folders
	Log     io.Writer

	out    string // the temporary site
	latest atomic.Pointer[outcome]
}

// An outcome is the result of one build, or of one draft.
type outcome struct {
	id       string // differs for each outcome
	sources  stamps // taken before the sources were read
	failed   bool
	problems string
	basePath string // of the public address, which the 404 page links to
}

// Serve runs until ctx is done. The listener must be on loopback.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	scratch, err := os.MkdirTemp("", "exday-preview-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	s.out = filepath.Join(scratch, "site")

	s.rebuild(ctx, stampAll(s.Folders()))
	server := &http.Server{Handler: s, ReadHeaderTimeout: 10 * time.Second}
	stopped := make(chan error, 1)
	go func() { stopped <- server.Serve(listener) }()
	fmt.Fprintf(s.Log, "Preview at http://%s/ (Ctrl-C ends it)\n", listener.Addr())

	for {
		select {
		case <-ctx.Done():
			return server.Close()
		case err := <-stopped:
			return err
		case <-time.After(pollInterval):
			if now := stampAll(s.Folders()); !maps.Equal(now, s.latest.Load().sources) {
				s.rebuild(ctx, now)
			}
		}
	}
}

// rebuild builds the whole site, makes that the latest outcome, and logs it.
func (s *Server) rebuild(ctx context.Context, sources stamps) {
	job := build.Job{Folders: s.Folders(), Out: s.out}
	report, err := job.Publish(ctx)
	result := &outcome{
		id:       strconv.FormatInt(time.Now().UnixNano(), 36),
		sources:  sources,
		failed:   !job.Passes(&report.Problems),
		problems: report.Problems.String(),
	}
	if base, err := url.Parse(report.Site.BaseURL); err == nil {
		result.basePath = base.Path
	}
	s.latest.Store(result)
	if errors.Is(err, context.Canceled) {
		return
	}
	fmt.Fprint(s.Log, result.problems)
	if !result.failed {
		fmt.Fprintln(s.Log, report.Summary())
	}
}
