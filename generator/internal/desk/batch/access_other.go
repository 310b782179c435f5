//go:build !unix

package batch

import "io/fs"

// copyAccess does nothing, because on Windows a file inherits access from its folder.
func copyAccess(fs.FileInfo, string) {}
