// Package templates carries the built-in templates into the binary. It is
// outside internal only because go:embed cannot reach a parent folder, and is
// no interface for other programs.
package templates

import "embed"

// Files holds the templates, the wording and the assets.
//
//go:embed *.html text assets
var Files embed.FS
