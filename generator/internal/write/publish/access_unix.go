//go:build unix

package publish

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"exday/generator/internal/problem"
)

// makeStage makes the new site's folder with the old one's group and mode, on
// which a web server's access may depend.
func (s *Site) makeStage() error {
	old, err := os.Stat(s.target)
	if errors.Is(err, fs.ErrNotExist) {
		return os.Mkdir(s.stage, 0o777)
	}
	if err != nil {
		return err
	}
	if err := os.Mkdir(s.stage, 0o777); err != nil {
		return err
	}
	group := groupOf(old)
	_ = os.Lchown(s.stage, -1, group) // the outcome counts: not every file system has groups
	stage, err := os.Stat(s.stage)
	if err != nil {
		return err
	}

	mode := old.Mode()
	hasGroup := groupOf(stage) == group
	passesGroupOn := mode&fs.ModeSetgid != 0
	switch {
	case passesGroupOn && !isMember(group):
		return s.inheritStage(mode)
	case !hasGroup && groupReadsMoreThanOthers(mode):
		return problem.At(problem.Pos{Path: s.dir},
			"a build would shut out this folder's group (%d), to which you do not belong, so the site is as it was; "+
				"join the group, have root set chmod g+s on the folder, or chgrp it to a group of yours", group)
	case hasGroup && !passesGroupOn && group != os.Getegid():
		s.giveToGroup = func(path string) { _ = os.Lchown(path, -1, group) }
	}
	return os.Chmod(s.stage, mode)
}

// groupReadsMoreThanOthers reports whether a folder's group may read or enter it where others may not.
func groupReadsMoreThanOthers(mode fs.FileMode) bool {
	const readAndEnter = 0o5
	group := mode >> 3 & readAndEnter
	others := mode & readAndEnter
	return group&^others != 0
}

// inheritStage is for a user outside the site's group, who can pass it on only
// by making the stage within the site. A chmod of theirs would clear the setgid
// bit, so the mode has to be right from the start. Every other writer is waiting
// for the stage, and does not see the umask change.
func (s *Site) inheritStage(mode fs.FileMode) error {
	within := filepath.Join(s.target, filepath.Base(s.stage))
	if err := errors.Join(os.Remove(s.stage), os.RemoveAll(within)); err != nil {
		return err
	}
	defer os.RemoveAll(within)
	umask := syscall.Umask(0)
	defer syscall.Umask(umask)
	if err := os.Mkdir(within, mode); err != nil {
		return err
	}
	return os.Rename(within, s.stage)
}

func groupOf(info fs.FileInfo) int {
	system, _ := info.Sys().(*syscall.Stat_t)
	return int(system.Gid)
}

// isMember reports whether the user may give a file to a group.
func isMember(group int) bool {
	groups, _ := os.Getgroups() // without them, the user's own group remains
	return os.Geteuid() == 0 || slices.Contains(append(groups, os.Getegid()), group)
}
