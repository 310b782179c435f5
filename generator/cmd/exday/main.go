// Command exday turns corporate actions into a static site of adjusted options
// and futures. This package holds the flags and the exit codes; the work is in
// generator/internal.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"exday/generator/internal/desk/scaffold"
	"exday/generator/internal/problem"
)

// version is set by make.
var version = "dev"

// The exit codes.
const (
	exitDone        = 0
	exitFailed      = 1 // the content is wrong or a check failed
	exitUsage       = 2
	exitInterrupted = 130
)

// commandLine lists the commands in the order of the help, the daily ones first.
type commandLine struct {
	Version kong.VersionFlag `help:"Print the version."`

	Status   statusCommand   `cmd:"" group:"daily" help:"List what is overdue, due tonight and coming."`
	New      newCommand      `cmd:"" group:"daily" help:"Announce an action: write its commented action.toml."`
	Finalize finalizeCommand `cmd:"" group:"daily" help:"Make the actions of a last cum day final."`
	Amend    amendCommand    `cmd:"" group:"daily" help:"Declare a change to a published action."`
	Build    buildCommand    `cmd:"" group:"daily" help:"Generate the site."`
	Review   reviewCommand   `cmd:"" group:"daily" help:"Check a change, and sum it up for the second person."`

	Explain   explainCommand   `cmd:"" group:"closer" help:"Print an action's calculation step by step."`
	Serve     serveCommand     `cmd:"" group:"closer" help:"Preview the site and rebuild it on every change."`
	Import    importCommand    `cmd:"" group:"closer" help:"Write one action's snapshot from exports."`
	Reconcile reconcileCommand `cmd:"" group:"closer" help:"Compare an action's result with an independent one."`

	Init      initCommand      `cmd:"" group:"site" help:"Start a site in a folder."`
	Templates templatesCommand `cmd:"" group:"site" help:"Write out the built-in templates, to edit them."`
	Check     checkCommand     `cmd:"" group:"site" help:"Validate the content, and that the site matches it."`
	Diff      diffCommand      `cmd:"" group:"site" help:"Describe the changes between two sites in Markdown."`
}

var commandGroups = kong.Groups{
	"daily":  "Every day:",
	"closer": "For a closer look, or a single step:",
	"site":   "For setting up and running a site:",
}

const description = `exday computes how corporate actions adjust options and futures, ` +
	`and publishes the result as HTML and CSV.

Examples:

	exday init my-site
	exday new 2026-05-05-muster special_dividend
	exday status
	exday finalize 2026-05-04 export.csv
	exday review

Exit status: 0 done; 1 the content is wrong or a check failed; 2 wrong usage.`

// console is what a command runs with.
type console struct {
	stdout, stderr io.Writer
	keyboard       *bufio.Reader // nil without a terminal
}

// errReported ends a command whose problems have been printed.
var errReported = errors.New("failed")

// usageError is a mistake in the command line.
type usageError struct{ error }

// report prints the problems, and fails on an error.
func (c *console) report(problems *problem.List) error {
	fmt.Fprint(c.stderr, problems)
	if problems.Errors() > 0 {
		return errReported
	}
	return nil
}

func main() {
	ballast := tuneCollector()
	status := run(os.Args[1:], os.Stdout, os.Stderr)
	runtime.KeepAlive(ballast)
	os.Exit(status)
}

// tuneCollector lets garbage pile up to 80 MiB plus half of what is live, which
// suits an archive of any size. A build keeps little and throws much away, so
// by default it would collect all the time. The ballast counts as live, but is
// never touched and so takes no memory. The user's own settings win.
func tuneCollector() (ballast []byte) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return nil
	}
	debug.SetGCPercent(50)
	return make([]byte, 160<<20)
}

func newParser(options ...kong.Option) *kong.Kong {
	options = append(options,
		kong.Name("exday"),
		kong.Description(description),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		commandGroups,
		kong.Vars{"version": "exday " + version, "kinds": strings.Join(scaffold.Kinds(), ", ")},
	)
	return kong.Must(&commandLine{}, options...)
}

// run carries out a command line, and returns the exit status.
func run(args []string, stdout, stderr io.Writer) int {
	// The parser wants to exit once it has printed the help or the version.
	helped := false
	parser := newParser(kong.Writers(stdout, stderr), kong.Exit(func(int) { helped = true }))
	command, err := parser.Parse(args)
	if helped {
		return exitDone
	}
	if err != nil {
		return reportFailure(usageError{err}, stderr)
	}
	err = command.Run(&console{stdout: stdout, stderr: stderr, keyboard: keyboard(stdout, stderr)})
	if err != nil {
		return reportFailure(err, stderr)
	}
	return exitDone
}

// reportFailure prints why a command has failed, and returns the exit status for that.
func reportFailure(err error, stderr io.Writer) int {
	_, isUsage := errors.AsType[usageError](err)
	_, isProblem := errors.AsType[problem.Problem](err)
	switch {
	case isUsage:
		fmt.Fprintf(stderr, "exday: %v\nSee exday --help, or exday COMMAND --help.\n", err)
		return exitUsage
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "exday: interrupted; the site is as it was")
		return exitInterrupted
	case isProblem:
		fmt.Fprintln(stderr, err)
	case !errors.Is(err, errReported):
		fmt.Fprintln(stderr, "exday:", err)
	}
	return exitFailed
}

// interruptible returns a context that ends with Ctrl-C, for a command that has
// something to clear away. A second Ctrl-C ends the process at once.
func interruptible() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
