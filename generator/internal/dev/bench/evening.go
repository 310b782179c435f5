//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// evening makes an announced action final, and reviews that right after the build.
func (b *bench) evening() error {
	fmt.Printf("\nThe evening: one action becomes final\n\n")
	rebuild := &trial{name: "exday build", run: func(int) (measurement, error) {
		if err := b.publishAnnouncement(); err != nil {
			return measurement{}, err
		}
		return b.onArchive("build")
	}}
	review := &trial{name: "exday review", run: func(int) (measurement, error) {
		return b.onArchive("review", "--base", "HEAD", "--at", "2030-01-01T00:00:00Z")
	}}
	check := &trial{name: "exday check", run: func(int) (measurement, error) {
		return b.onArchive("check")
	}}
	if err := compare(b.rounds, rebuild, review, check); err != nil {
		return err
	}
	fmt.Printf("\nThe review takes %s times as long as the check.\n", ratio(review.wall(), check.wall()))
	return nil
}

// publishAnnouncement commits the archive and its site without the latest
// action's snapshot, and then puts the snapshot back.
func (b *bench) publishAnnouncement() error {
	snapshot := filepath.Join(b.latestAction(), "series.csv")
	aside := b.path("series.csv")
	if err := os.Rename(snapshot, aside); err != nil {
		return err
	}
	if _, err := b.onArchive("build"); err != nil {
		return err
	}
	return errors.Join(
		b.git("init"),
		b.git("add", "."),
		b.git("commit", "--allow-empty", "-m", "Announce"),
		os.Rename(aside, snapshot),
	)
}

// latestAction returns the folder of the archive's last action.
func (b *bench) latestAction() string {
	folders, _ := filepath.Glob(filepath.Join(b.path(archiveFolder), "actions", "*")) // the pattern is valid
	return folders[len(folders)-1]
}

// onArchive runs an exday command on the archive and its site.
func (b *bench) onArchive(args ...string) (measurement, error) {
	args = append(args, "--content", b.path(archiveFolder), "--out", b.path(siteFolder))
	return measure(b.exday, args...)
}

// git runs git without the housekeeping that it would start in the background.
func (b *bench) git(args ...string) error {
	options := []string{
		"-C", b.path(repositoryFolder),
		"-c", "user.name=bench",
		"-c", "user.email=bench@example.org",
		"-c", "commit.gpgSign=false",
		"-c", "gc.auto=0",
		"-c", "maintenance.auto=false",
	}
	_, err := measure("git", append(options, args...)...)
	return err
}
