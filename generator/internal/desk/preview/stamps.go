package preview

import (
	"fmt"
	"hash/fnv"
	"io/fs"
	"os"
	"path/filepath"

	"exday/generator/internal/build"
)

// A stamp is a number that changes when a file in a folder is added, removed or written.
type stamp uint64

// noFolder is the stamp of a folder that does not exist.
const noFolder stamp = 0

// stamps holds each action's stamp by its id, and that of all other sources under sharedSources.
type stamps map[string]stamp

// sharedSources is a key that no action can have.
const sharedSources = ""

func stampAll(folders build.Folders) stamps {
	all := stamps{sharedSources: stampShared(folders)}
	entries, _ := os.ReadDir(filepath.Join(folders.Content, "actions")) // the build reports what cannot be read
	for _, entry := range entries {
		all[entry.Name()] = stampAction(folders, entry.Name())
	}
	return all
}

func stampAction(folders build.Folders, id string) stamp {
	return stampOf(folders.Content, "actions/"+id, "")
}

// stampShared returns the stamp of the templates and of all content but the actions.
func stampShared(folders build.Folders) stamp {
	return stampOf(folders.Content, ".", "actions") + stampOf(folders.Templates, ".", "")
}

// stampOf returns the stamp of the folder top within dir. It does not look into the folder skipped.
func stampOf(dir, top, skipped string) stamp {
	result := noFolder
	hash := fnv.New64a()
	_ = fs.WalkDir(os.DirFS(dir), top, func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fs.SkipDir // the build reports the folder that cannot be read
		}
		if info, err := entry.Info(); err == nil {
			fmt.Fprintln(hash, name, info.Size(), info.ModTime().UnixNano())
			result = stamp(hash.Sum64())
		}
		if name == skipped && entry.IsDir() {
			return fs.SkipDir
		}
		return nil
	})
	return result
}
