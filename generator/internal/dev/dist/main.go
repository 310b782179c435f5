// Command dist builds the release archives and their checksums. It runs in the
// project's top folder, and needs nothing but Go.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	command    = "exday/generator/cmd/exday"
	allTargets = "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64"
)

// A target is an operating system and a processor, as GOOS and GOARCH name them.
type target struct{ system, arch string }

func main() {
	log.SetFlags(0)
	version := flag.String("version", "dev", "what exday --version prints")
	out := flag.String("out", "dist", "the folder for the archives")
	targets := flag.String("targets", allTargets, "the systems to build for")
	flag.Parse()
	if err := run(*version, *out, strings.Fields(*targets)); err != nil {
		log.Fatal(err)
	}
}

// run writes an archive for each target, and their checksums, into the folder out.
func run(version, out string, targets []string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, pair := range targets {
		system, arch, _ := strings.Cut(pair, "/")
		name, data, err := target{system, arch}.archive(version)
		if err != nil {
			return err
		}
		path := filepath.Join(out, name)
		if err := os.WriteFile(path, data, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(path)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// archive returns the target's archive and its file name. All files in the
// archive lie in one folder of the same name.
func (t target) archive(version string) (name string, data []byte, err error) {
	files, err := t.contents(version)
	if err != nil {
		return "", nil, err
	}
	folder := fmt.Sprintf("exday-%s-%s-%s", version, t.system, t.arch)
	for i := range files {
		files[i].name = folder + "/" + files[i].name
	}
	pack, ending := packTar, ".tar.gz"
	if t.system == "windows" {
		pack, ending = packZip, ".zip"
	}
	var packed bytes.Buffer
	err = pack(&packed, files)
	return folder + ending, packed.Bytes(), err
}

// contents returns the manual, the licences of the dependencies, and the binary.
func (t target) contents(version string) ([]file, error) {
	files, err := manual(os.DirFS("."))
	if err != nil {
		return nil, err
	}
	licences, err := t.notices()
	if err != nil {
		return nil, err
	}
	binary, err := t.binary(version)
	if err != nil {
		return nil, err
	}
	return append(files, file{name: noticesFile, mode: 0o644, data: licences}, binary), nil
}

// binary compiles exday for the target.
func (t target) binary(version string) (file, error) {
	scratch, err := os.MkdirTemp("", "exday-dist-")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(scratch)
	name := "exday"
	if t.system == "windows" {
		name += ".exe"
	}
	path := filepath.Join(scratch, name)
	linkerFlags := "-s -w -X main.version=" + version
	if _, err := t.runGo("build", "-trimpath", "-ldflags", linkerFlags, "-o", path, command); err != nil {
		return file{}, err
	}
	data, err := os.ReadFile(path)
	return file{name: name, mode: 0o755, data: data}, err
}

// runGo runs the go command for the target, and returns what it printed.
func (t target) runGo(args ...string) ([]byte, error) {
	process := exec.Command("go", args...)
	process.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.system, "GOARCH="+t.arch)
	process.Stderr = os.Stderr
	return process.Output()
}
