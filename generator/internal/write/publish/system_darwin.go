package publish

import "golang.org/x/sys/unix"

const openFlags = 0

// exchange swaps two folders in one step.
func exchange(a, b string) error { return unix.RenamexNp(a, b, unix.RENAME_SWAP) }

func checkWritable(dir string) error { return unix.Access(dir, unix.W_OK) }
