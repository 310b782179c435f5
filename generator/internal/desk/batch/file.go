package batch

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"exday/generator/internal/problem"
	"exday/generator/internal/write/publish"
)

// WriteFile writes one file whole or not at all, and creates the folders above
// it. A file that exists keeps its mode and its group. If the path is a symbolic
// link, the link stays and the file behind it is replaced.
func WriteFile(path string, data []byte) error {
	return cannotWrite(path, writeThroughLinks(path, data))
}

func writeThroughLinks(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return replace(path, data, nil)
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	old, err := os.Stat(target)
	if err != nil {
		return err
	}
	return replace(target, data, old)
}

// replace writes the data beside path, and then renames it. Unless old is nil,
// the new file gets the access rights of that one.
func replace(path string, data []byte, old fs.FileInfo) error {
	// The name is hidden, so that a build passes over a file that is left behind.
	partial := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".partial")
	if err := removeIfThere(partial); err != nil {
		return err
	}
	defer func() { _ = os.Remove(partial) }() // it is gone once it has been renamed
	if err := os.WriteFile(partial, data, 0o666); err != nil {
		return err
	}
	if old != nil {
		copyAccess(old, partial)
	}
	return publish.Rename(partial, path)
}

func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	remedy := "check the folder's permissions and the free space"
	if errors.Is(err, publish.ErrInUse) {
		remedy = "close it there and try again; if it is not open, check its permissions"
	}
	return problem.At(problem.Pos{Path: path}, "cannot be written (%v); %s", problem.Cause(err), remedy)
}
