package preview

import (
	"context"
	"fmt"

	"exday/generator/internal/problem"
	"exday/generator/internal/write/download"
)

// versionOf returns an id that changes when a file of the site should be loaded
// again. It also reports whether the file belongs to an action whose sources
// have changed since the latest build.
func (s *Server) versionOf(name string, latest *outcome) (id string, isOutdated bool) {
	actionID := download.ActionOf(name)
	if actionID == "" {
		return latest.id, false
	}
	own := stampAction(s.Folders(), actionID)
	shared := stampShared(s.Folders())
	isAsBuilt := own == latest.sources[actionID] && shared == latest.sources[sharedSources]
	if own == noFolder || isAsBuilt {
		return latest.id, false
	}
	return fmt.Sprintf("%s-%x-%x", latest.id, own, shared), true
}

// draft builds one action by itself, if its files in the latest build are
// outdated, and returns the named file with the outcome of that. Otherwise it
// returns no file, and the latest outcome.
func (s *Server) draft(ctx context.Context, name string, latest *outcome) ([]byte, *outcome) {
	id, isOutdated := s.versionOf(name, latest)
	if !isOutdated {
		return nil, latest
	}
	var problems problem.List
	files := s.Folders().Draft(ctx, download.ActionOf(name), &problems)
	return files[name], &outcome{id: id, failed: problems.Errors() > 0, problems: problems.String()}
}
