//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// A measurement is what one run took. Only a run with a process of its own has
// a processor time and a peak.
type measurement struct {
	wall, processor time.Duration
	peak            int64 // the highest resident size, in bytes
}

// measure runs a program to its end.
func measure(program string, args ...string) (measurement, error) {
	syscall.Sync() // the last command's writes must not be charged to this one
	command := exec.Command(program, args...)
	start := time.Now()
	output, err := command.CombinedOutput()
	wall := time.Since(start)
	if err != nil {
		return measurement{}, fmt.Errorf("%v: %w\n%s", command, err, output)
	}
	process := command.ProcessState
	return measurement{wall: wall, processor: process.UserTime() + process.SystemTime(), peak: peakOf(process)}, nil
}

func peakOf(process *os.ProcessState) int64 {
	usage, _ := process.SysUsage().(*syscall.Rusage)
	if runtime.GOOS == "darwin" {
		return usage.Maxrss
	}
	return usage.Maxrss * 1024 // other systems count in KiB
}

// A trial is one thing to measure, and its measurements.
type trial struct {
	name string
	run  func(round int) (measurement, error)

	walls, processors []time.Duration
	peak              int64
}

func (t *trial) wall() time.Duration { return median(t.walls) }

func (t *trial) processor() time.Duration { return median(t.processors) }

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

// ratio writes how many times as long a is as b.
func ratio(a, b time.Duration) string { return fmt.Sprintf("%.2f", a.Seconds()/b.Seconds()) }

// meanOf returns a trial whose every round is the mean of several runs.
func (t *trial) meanOf(runs int) *trial {
	return &trial{name: t.name, run: func(round int) (measurement, error) {
		var mean measurement
		for i := range runs {
			m, err := t.run(round*runs + i)
			if err != nil {
				return measurement{}, err
			}
			mean.wall += m.wall / time.Duration(runs)
			mean.processor += m.processor / time.Duration(runs)
			mean.peak = max(mean.peak, m.peak)
		}
		return mean, nil
	}}
}

// compare runs the trials in turn, so that a busy moment hits them alike, and prints their table.
func compare(rounds int, trials ...*trial) error {
	for round := range rounds {
		for _, t := range trials {
			m, err := t.run(round)
			if err != nil {
				return err
			}
			t.walls = append(t.walls, m.wall)
			t.processors = append(t.processors, m.processor)
			t.peak = max(t.peak, m.peak)
		}
	}
	printTable(trials)
	return nil
}

// printTable prints Markdown whose columns also line up in a terminal.
func printTable(trials []*trial) {
	const row = "| %-32s | %8s | %15s | %9s | %11s |\n"
	fmt.Printf(row, "", "time", "range", "processor", "peak memory")
	fmt.Println("|---|--:|--:|--:|--:|")
	for _, t := range trials {
		wall := fmt.Sprintf("%.3f s", t.wall().Seconds())
		spread := fmt.Sprintf("%.3f–%.3f s", slices.Min(t.walls).Seconds(), slices.Max(t.walls).Seconds())
		var processor, peak string
		if t.peak > 0 {
			processor = fmt.Sprintf("%.3f s", t.processor().Seconds())
			peak = fmt.Sprintf("%d MB", t.peak/1e6)
		}
		fmt.Printf(row, t.name, wall, spread, processor, peak)
	}
}
