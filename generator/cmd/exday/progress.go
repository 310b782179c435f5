package main

import (
	"fmt"
	"io"
	"sync"
	"time"

	"exday/generator/internal/build"
)

const (
	progressDelay    = time.Second // a build that is done sooner shows no progress
	progressInterval = 100 * time.Millisecond
)

// showProgress shows on a terminal how many actions have been built. It writes
// nothing to a pipe or a file. The caller must call hide, which clears the line.
func showProgress(w io.Writer, progress *build.Progress) (hide func()) {
	if !isTerminal(w) {
		return func() {}
	}
	done := make(chan struct{})
	var counter sync.WaitGroup
	counter.Go(func() { countUntil(done, w, progress) })
	return func() {
		close(done)
		counter.Wait()
	}
}

// countUntil keeps rewriting one line with the count, and blanks it once done is closed.
func countUntil(done <-chan struct{}, w io.Writer, progress *build.Progress) {
	line := ""
	wait := progressDelay
	for {
		select {
		case <-done:
			if line != "" {
				fmt.Fprintf(w, "\r%*s\r", len(line), "")
			}
			return
		case <-time.After(wait):
			line = fmt.Sprintf("%d of %d actions", progress.Done.Load(), progress.Total.Load())
			fmt.Fprint(w, "\r"+line)
			wait = progressInterval
		}
	}
}
