package build

import (
	"path"
	"strings"
	"sync"

	"exday/generator/internal/write/download"
	"exday/generator/internal/write/publish"
)

// names remembers the files and folders that a build has generated, so that no
// static file displaces one. It ignores letter case, because the site is also
// checked out on Windows and macOS.
type names struct {
	mu      sync.Mutex
	files   map[string]string // lower case → as published
	folders map[string]string
}

// noting returns a Put that remembers each file's name and then calls put.
func (n *names) noting(put download.Put) download.Put {
	n.files = map[string]string{publish.Marker: publish.Marker}
	n.folders = map[string]string{}
	return func(name string, data []byte) error {
		n.add(name)
		return put(name, data)
	}
}

// add remembers a file and the folders above it.
func (n *names) add(name string) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.files[strings.ToLower(name)] = name
	for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
		key := strings.ToLower(folder)
		if n.folders[key] != "" {
			return // the folders above a known one are known too
		}
		n.folders[key] = folder
	}
}

// collision returns the file or folder that a new file of this name would
// displace, or "" if there is none.
func (n *names) collision(name string) string {
	name = strings.ToLower(name)
	if folder := n.folders[name]; folder != "" {
		return folder + "/"
	}
	for ; name != "."; name = path.Dir(name) {
		if file := n.files[name]; file != "" {
			return file
		}
	}
	return ""
}
