//go:build !windows

package publish

import (
	"errors"
	"syscall"
)

// isInUse reports whether an open file caused an error. That happens on NFS,
// which cannot remove a file that is open on this machine.
func isInUse(err error) bool { return errors.Is(err, syscall.EBUSY) && !isMountPoint(err) }
