package publish

import "golang.org/x/sys/unix"

// openFlags spares each open the four system calls with which Go would set this
// flag and clear it again. It means nothing for an ordinary file.
const openFlags = unix.O_NONBLOCK

// exchange swaps two folders in one step.
func exchange(a, b string) error {
	return unix.Renameat2(unix.AT_FDCWD, a, unix.AT_FDCWD, b, unix.RENAME_EXCHANGE)
}

func checkWritable(dir string) error { return unix.Access(dir, unix.W_OK) }
