package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/scaffold"
	"exday/generator/internal/snapshot"
	"exday/generator/internal/text"
)

type initCommand struct {
	Dir string `arg:"" help:"The folder; it is created if it does not exist."`
}

func (*initCommand) Help() string { return "Example:\n\n\texday init my-site" }

func (i *initCommand) Run(c *console) error {
	if err := scaffold.Site(i.Dir); err != nil {
		return err
	}
	fmt.Fprintf(c.stdout, "Started a site in %s. In that folder, edit content/site.toml, then run exday new and exday build.\n", i.Dir)
	return nil
}

type templatesCommand struct {
	Dir string `arg:"" optional:"" default:"templates" help:"The folder (default: templates)."`
}

func (*templatesCommand) Help() string { return "Example:\n\n\texday templates" }

func (t *templatesCommand) Run(c *console) error {
	if err := scaffold.Templates(t.Dir); err != nil {
		return err
	}
	fmt.Fprintf(c.stdout, "Wrote the templates to %s. Delete those that you do not change, so that they stay up to date.\n", t.Dir)
	return nil
}

type newCommand struct {
	contentFlag
	ID      string            `arg:"" help:"The action's folder and URL, such as 2026-05-05-muster."`
	Events  []string          `arg:"" name:"event" help:"What happens: ${kinds}."`
	Product []string          `placeholder:"CODE:TYPE" help:"A product, such as MUS:option. Repeat it, or list several with commas."`
	Set     map[string]string `placeholder:"KEY=VALUE" mapsep:"none" help:"Fill in a key, such as amount=2.50 or special_dividend.currency=USD."`
}

func (*newCommand) Help() string {
	return `Required keys that --set does not give stay empty, and the build names them.

Examples:

	exday new 2026-05-05-muster capital_repayment consolidation
	exday new 2026-05-05-muster special_dividend --product MUS:option \
	  --set company="Muster AG" --set isin=XS0000000017 --set currency=EUR \
	  --set ex_date=2026-05-05 --set amount=3.10`
}

func (n *newCommand) Run(c *console) error {
	toml, open, err := scaffold.Action(scaffold.Draft{Kinds: n.Events, Products: n.Product, Values: n.Set})
	if err = errors.Join(action.CheckID(n.ID), err); err != nil {
		return usageError{err}
	}
	if _, err := os.Stat(filepath.Join(n.Content, "site.toml")); err != nil {
		return problem.At(problem.Pos{Path: n.Content}, "there is no site.toml here; name the content folder with --content, or start a site with exday init")
	}
	path := filepath.Join(n.Content, "actions", n.ID, "action.toml")
	if err := scaffold.Write(path, toml, false); errors.Is(err, fs.ErrExist) {
		return problem.At(problem.Pos{Path: path}, "this action exists already; edit it, or choose another id")
	} else if err != nil {
		return err
	}
	if open > 0 {
		fmt.Fprintf(c.stdout, "Wrote %s. Fill in its %d open entries, then run exday build.\n", path, open)
	} else {
		fmt.Fprintf(c.stdout, "Wrote %s. Run exday build.\n", path)
	}
	return nil
}

type importCommand struct {
	sourceFlags
	ID               string   `arg:"" help:"The action."`
	Files            []string `arg:"" name:"file" help:"CSV, .xlsx, or JSON from Eurex's reference data API."`
	Force            bool     `help:"Replace an existing series.csv."`
	PreviousDayPrice bool     `help:"Take PreviousDaySettlementPrice as the settlement price. In an export of the last cum day, that is the wrong day's."`
}

func (*importCommand) Help() string {
	return `Keeps the rows of the action's products, and joins the files by series.

Examples:

	exday import 2026-05-05-muster export.xlsx
	exday import 2026-05-05-muster contracts.json statistics.csv --force`
}

func (i *importCommand) Run(c *console) error {
	var problems problem.List
	sources := i.folders().Open(&problems)
	if sources == nil {
		return c.report(&problems)
	}
	defer sources.Close()
	dossier := sources.Content.Terms(i.ID, &problems)
	if problems.Errors() > 0 {
		return c.report(&problems)
	}
	exists := problem.At(dossier.Snapshot.Pos(), "the snapshot exists already; add --force to replace it")
	if _, err := os.Lstat(dossier.Snapshot.Path); err == nil && !i.Force {
		return exists
	}

	var files []text.File
	for _, path := range i.Files {
		files = append(files, text.FileAt(path))
	}
	importer := snapshot.Importer{Action: dossier.Action, Conventions: dossier.Conventions, PreviousDayPrice: i.PreviousDayPrice}
	imported := importer.Import(files, &problems)
	fmt.Fprint(c.stdout, imported.Account())
	if err := c.report(&problems); err != nil {
		return err
	}
	if err := scaffold.Write(dossier.Snapshot.Path, snapshot.CSV(dossier.Action, imported.Series), i.Force); errors.Is(err, fs.ErrExist) {
		return exists
	} else if err != nil {
		return err
	}
	fmt.Fprintf(c.stdout, "Wrote %s: %s.\n", dossier.Snapshot.Path, imported.Tally())
	return nil
}
