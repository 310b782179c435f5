package publish

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"
)

// writeFile creates a file that must not exist yet.
func writeFile(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL|openFlags, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

// copyFile copies a file with its modification time.
func copyFile(from, to string) error {
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if err := writeFile(to, data); err != nil {
		return err
	}
	return os.Chtimes(to, time.Time{}, info.ModTime())
}

// replace makes stage the target. Afterwards stage is the old site, or gone.
func replace(stage, target, aside string) error {
	_, err := os.Stat(target)
	if errors.Is(err, fs.ErrNotExist) {
		return Rename(stage, target)
	}
	if err != nil {
		return err
	}
	// The exchange would succeed, but whoever protected the folder meant it.
	if err := checkWritable(target); err != nil {
		return err
	}
	if exchange(stage, target) == nil {
		return nil
	}
	return replaceInTwoSteps(stage, target, aside)
}

// replaceInTwoSteps is for systems without an atomic exchange. Killed between
// the steps, it leaves the old site aside, and the next build puts it back.
func replaceInTwoSteps(stage, target, aside string) error {
	if err := Rename(target, aside); err != nil {
		return err
	}
	if err := Rename(stage, target); err != nil {
		return errors.Join(err, Rename(aside, target))
	}
	_ = Rename(aside, stage) // else the next build removes it
	return nil
}

// removeTree is os.RemoveAll on all cores: the old site has thousands of folders.
func removeTree(dir string) error {
	if info, err := os.Lstat(dir); err != nil || !info.IsDir() {
		return os.RemoveAll(dir)
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	entries, _ := os.ReadDir(dir) // what is missed here is removed below
	for _, entry := range entries {
		group.Go(func() error { return os.RemoveAll(filepath.Join(dir, entry.Name())) })
	}
	if group.Wait() != nil {
		makeWritable(dir) // a read-only folder within must not block every later build
	}
	return os.RemoveAll(dir)
}

// makeWritable opens up a folder and all folders in it, as far as it can.
func makeWritable(dir string) {
	_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			_ = os.Chmod(path, 0o700)
		}
		return nil
	})
}
