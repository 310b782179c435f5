//go:build unix

package batch

import (
	"io/fs"
	"os"
	"syscall"
)

// copyAccess gives the file at path the owner, the group and the mode of old, as
// far as it can. Only root may change an owner, only a member may pass a group
// on, and some network drives have neither groups nor modes.
func copyAccess(old fs.FileInfo, path string) {
	const unchanged = -1
	if system, known := old.Sys().(*syscall.Stat_t); known {
		_ = os.Chown(path, unchanged, int(system.Gid))
		_ = os.Chown(path, int(system.Uid), unchanged)
	}
	_ = os.Chmod(path, old.Mode().Perm())
}
