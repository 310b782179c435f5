package publish

import (
	"errors"

	"golang.org/x/sys/windows"
)

// isInUse reports whether an open file may have caused an error. That includes a
// denied access, which is all that Windows says of a folder with an open file in it.
func isInUse(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
}
