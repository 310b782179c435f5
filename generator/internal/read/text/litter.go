package text

import (
	"io/fs"
	"path"
	"slices"
	"strings"
)

// The patterns are for path.Match, in lower case. Folders have a list of their
// own, so that none is taken for litter by the mere ending of its name.
var (
	litterFiles = []string{
		// Locks of LibreOffice, Microsoft Office and Emacs.
		".~lock.*#", "~$*", ".#*",
		// Editors' swap and backup files.
		"*.swp", "*.swo", ".*.sw[a-z]", "*.kate-swp", "#*#", "*~",
		// Files that are still being written, or were deleted while open.
		"*.tmp", "*.crdownload", "*.part", ".*.partial", ".goutputstream-*",
		".nfs[0-9a-f]*", ".smbdelete*", ".fuse_hidden*",
		// macOS. Windows and its shares show a character that they forbid as U+F000 above it.
		".ds_store", "._*", "icon[\r\uf00d]", ".localized", ".apdisk", ".volumeicon.icns",
		// Windows, and the streams that become files on other systems.
		"thumbs.db", "ehthumbs*.db", "desktop.ini", "thumbs.db[:\uf03a]*",
		"*[:\uf03a]zone.identifier", "*[:\uf03a]com.dropbox.attr*",
		// KDE, Dropbox, and what makes git keep an empty folder.
		".directory", ".dropbox", ".dropbox.attr", ".gitkeep",
	}
	litterFolders = []string{
		"__macosx", ".appledouble", ".fseventsd", ".spotlight-v100", ".temporaryitems", ".trashes",
		"$recycle.bin", "system volume information", ".trash-*",
		"@eadir", ".@__thumb", ".stfolder", ".dropbox.cache",
	}
)

// IsLitter reports whether a system or an editor left the entry behind: a lock,
// swap or system file, or a folder of such. Litter is neither read nor published.
// A sync tool's conflict copy is not litter, for it holds somebody's work.
func IsLitter(entry fs.DirEntry) bool {
	patterns, name := litterFiles, strings.ToLower(entry.Name())
	if entry.IsDir() {
		patterns = litterFolders
	}
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		matches, _ := path.Match(pattern, name) // the patterns are valid
		return matches
	})
}
