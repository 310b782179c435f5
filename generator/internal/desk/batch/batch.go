// Package batch writes several content files so that all change or none does.
//
// A batch changes the files at once, so that a build can read them, and
// remembers how to take each change back. Its user ends it with Keep or Undo.
package batch

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"exday/generator/internal/problem"
)

// Batch remembers what its files were. The zero value is ready.
type Batch struct {
	undo []func() error
}

// Write replaces or creates a file as WriteFile does.
func (b *Batch) Write(path string, data []byte) error {
	old, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return b.create(path, data)
	}
	if err != nil {
		return err
	}
	if err := WriteFile(path, data); err != nil {
		return err
	}
	b.onUndo(func() error { return WriteFile(path, old) })
	return nil
}

func (b *Batch) create(path string, data []byte) error {
	for _, folder := range missingFolders(path) {
		b.onUndo(func() error { return removeIfThere(folder) })
	}
	if err := WriteFile(path, data); err != nil {
		return err
	}
	b.onUndo(func() error { return removeIfThere(path) })
	return nil
}

// Remove deletes a file, if there is one.
func (b *Batch) Remove(path string) error {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	old, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := os.Remove(path); err != nil {
		return problem.At(problem.Pos{Path: path},
			"cannot be removed (%v); check the folder's permissions", problem.Cause(err))
	}
	b.onUndo(func() error { return cannotWrite(path, replace(path, old, info)) })
	return nil
}

// Keep ends the batch with its changes in place.
func (b *Batch) Keep() { b.undo = nil }

// Undo takes back whatever has not been kept.
func (b *Batch) Undo() error {
	var failures []error
	for _, undo := range slices.Backward(b.undo) {
		failures = append(failures, undo())
	}
	b.undo = nil
	return errors.Join(failures...)
}

func (b *Batch) onUndo(step func() error) { b.undo = append(b.undo, step) }

// missingFolders returns the folders above a file that do not exist, the outermost first.
func missingFolders(path string) []string {
	var missing []string
	for folder := filepath.Dir(path); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Lstat(folder); errors.Is(err, fs.ErrNotExist) {
			missing = append(missing, folder)
		}
	}
	slices.Reverse(missing)
	return missing
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
