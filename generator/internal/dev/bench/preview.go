//go:build unix

package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// preview renames a company, and waits until exday serve shows the new name.
func (b *bench) preview() error {
	server := exec.Command(b.exday, "serve", "--content", b.path(archiveFolder), "--port", "0")
	log, _ := server.StdoutPipe() // it fails only after Start
	if err := server.Start(); err != nil {
		return err
	}
	defer func() {
		_ = server.Process.Signal(os.Interrupt)
		_ = server.Wait()
	}()
	listAddress, err := addressIn(log)
	if err != nil {
		return err
	}
	noticeAddress := listAddress + "actions/" + filepath.Base(b.latestAction()) + "/"
	termsFile := filepath.Join(b.latestAction(), "action.toml")
	terms, err := os.ReadFile(termsFile)
	if err != nil {
		return err
	}

	fmt.Printf("\nexday serve, from saving an action\n\n")
	var saved time.Time
	newName := func(round int) []byte { return fmt.Appendf(nil, " Round %d AG", round) }
	notice := &trial{name: "until its page is new", run: func(round int) (measurement, error) {
		time.Sleep(time.Second) // for the last build to clear up
		saved = time.Now()
		renamed := bytes.Replace(terms, []byte(" AG"), newName(round), 1)
		if err := os.WriteFile(termsFile, renamed, 0o666); err != nil {
			return measurement{}, err
		}
		err := await(noticeAddress, newName(round))
		return measurement{wall: time.Since(saved)}, err
	}}
	list := &trial{name: "until the list is new", run: func(round int) (measurement, error) {
		err := await(listAddress, newName(round))
		return measurement{wall: time.Since(saved)}, err
	}}
	if err := compare(b.rounds, notice, list); err != nil {
		return err
	}
	fmt.Printf("\nThe page takes %s of the cold build's time.\n", ratio(notice.wall(), b.coldBuild.wall()))
	return nil
}

// addressIn reads the output of exday serve until that names the preview's address.
func addressIn(log io.Reader) (string, error) {
	lines := bufio.NewScanner(log)
	for lines.Scan() {
		if rest, found := strings.CutPrefix(lines.Text(), "Preview at "); found {
			return strings.Fields(rest)[0], nil
		}
	}
	return "", errors.New("exday serve ended before it named its address")
}

// await fetches a page until it has a text, as often as the preview's script asks.
func await(address string, text []byte) error {
	deadline := time.Now().Add(time.Minute)
	for time.Now().Before(deadline) {
		time.Sleep(100 * time.Millisecond)
		page, err := fetch(address)
		if err != nil {
			return err
		}
		if bytes.Contains(page, text) {
			return nil
		}
	}
	return fmt.Errorf("%s never showed %q", address, text)
}

func fetch(address string) ([]byte, error) {
	answer, err := http.Get(address)
	if err != nil {
		return nil, err
	}
	defer answer.Body.Close()
	return io.ReadAll(answer.Body)
}
