package main

import (
	"fmt"
	"runtime/debug"
	"slices"

	"exday/generator/internal/desk/scaffold"
)

type initCommand struct {
	Dir string `arg:"" help:"The folder; it is created if it does not exist."`
}

func (*initCommand) Help() string { return "Example:\n\n\texday init my-site" }

func (i *initCommand) Run(c *console) error {
	kept, err := scaffold.Site(i.Dir, ownCommit())
	if err != nil {
		return err
	}
	fmt.Fprintf(c.stdout, "Started a site in %s. ", i.Dir)
	fmt.Fprintln(c.stdout, "In that folder, edit content/site.toml, then run exday new and exday build.")
	fmt.Fprintf(c.stdout, "To publish on GitHub Pages, say in %s where the workflows get exday.\n", scaffold.PinFile)
	for _, path := range kept {
		fmt.Fprintf(c.stdout, "Kept your %s. To see exday's, run exday init with an empty folder.\n", path)
	}
	return nil
}

// ownCommit returns the commit that this binary was built from. It is empty if
// that is unknown, or if the sources had been changed.
func ownCommit() string {
	info, known := debug.ReadBuildInfo()
	unchanged := debug.BuildSetting{Key: "vcs.modified", Value: "false"}
	if !known || !slices.Contains(info.Settings, unchanged) {
		return ""
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return setting.Value
		}
	}
	return ""
}

type templatesCommand struct {
	Dir string `arg:"" optional:"" default:"templates" help:"The folder (default: templates)."`
}

func (*templatesCommand) Help() string { return "Example:\n\n\texday templates" }

func (t *templatesCommand) Run(c *console) error {
	if err := scaffold.Templates(t.Dir); err != nil {
		return err
	}
	fmt.Fprintf(c.stdout, "Wrote the templates to %s. ", t.Dir)
	fmt.Fprintln(c.stdout, "Delete those that you do not change, so that they stay up to date.")
	return nil
}
