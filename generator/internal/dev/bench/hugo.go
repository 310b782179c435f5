//go:build unix

package main

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"exday/generator/internal/write/download"
)

//go:embed hugo
var hugoFiles embed.FS

// frontMatter is all of an action's page in Hugo. It keeps Hugo from copying the snapshot.
const frontMatter = `+++
title = %q
[params]
r = %s
[build]
publishResources = false
+++
`

// writeHugoSite gives Hugo the archive's snapshots, and each action's R from
// the site that exday made of them.
func writeHugoSite(dir, content, site string) error {
	data, err := os.ReadFile(filepath.Join(site, download.ListJSON))
	if err != nil {
		return err
	}
	var list struct{ Actions []download.Summary }
	if err := json.Unmarshal(data, &list); err != nil {
		return err
	}
	layouts, _ := fs.Sub(hugoFiles, "hugo") // a valid name cannot fail
	if err := os.CopyFS(dir, layouts); err != nil {
		return err
	}
	for _, a := range list.Actions {
		bundle := filepath.Join(dir, "content", "actions", a.ID)
		err := errors.Join(
			os.MkdirAll(bundle, 0o777),
			os.WriteFile(filepath.Join(bundle, "index.md"), fmt.Appendf(nil, frontMatter, a.Company, a.R), 0o666),
			os.Link(filepath.Join(content, "actions", a.ID, "series.csv"), filepath.Join(bundle, "series.csv")),
		)
		if err != nil {
			return err
		}
	}
	return nil
}
